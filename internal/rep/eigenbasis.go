package rep

import (
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split/projector"
)

// Eigenbasis returns r in the form in which package projector splits products: unitary, and in a basis of common
// eigenvectors of the abelian subgroup K that the plan has chosen. It is computed once, so a group must always pass the
// same table and plan.
func (r *Rep) Eigenbasis(j *job.Job, table *chartab.Table, plan *projector.Plan) (*projector.Eigenbasis, error) {
	if f := r.cache().eigenbasis.Peek(); f != nil {
		return f, nil
	}
	return r.cache().eigenbasis.Get(j, func() (*projector.Eigenbasis, error) {
		// An eigenbasis has a matrix for each double coset of K, and about this many more while it is being made.
		const scratch = 6
		if err := r.checkSize(j, plan.Cosets()+scratch); err != nil {
			return nil, err
		}
		source, err := r.source(j, table, plan)
		if err != nil {
			return nil, err
		}
		return plan.NewEigenbasis(j, source)
	})
}

// source gathers the matrices and eigenvalues from which package projector makes an eigenbasis. If r is not unitary,
// the matrices are taken in the basis of [Rep.Unitarize].
func (r *Rep) source(j *job.Job, table *chartab.Table, plan *projector.Plan) (source projector.Source, err error) {
	series, err := r.Series(j, table)
	if err != nil {
		return source, err
	}
	gens, err := r.Generators(j)
	if err != nil {
		return source, err
	}
	source.Dim = r.Dim
	source.Real = dense.AllReal(gens)
	unitary := r
	if !r.Unitary {
		change, err := r.Unitarize(j)
		if err != nil {
			return source, err
		}
		unitary, source.From, source.To = change.Rep, change.From, change.To
	}
	source.Basic, err = each.Try(r.Group.Basic, func(x int) (dense.Matrix, error) { return unitary.At(j, x) })
	if err != nil {
		return source, err
	}
	// For each generator of K, the character gives the eigenvalues. If there is only one, the matrix is a scalar and is
	// not needed. Otherwise take a power with the same eigenvectors, whose eigenvalues lie far apart.
	source.Cycles = make([]projector.Cycle, len(plan.K.Basis))
	for i, x := range plan.K.Basis {
		cycle := &source.Cycles[i]
		eigenvalues := spectrum(table, series, x)
		cycle.Spectrum = make([]int, len(eigenvalues))
		for k, e := range eigenvalues {
			cycle.Spectrum[k] = e.Exponent
		}
		if len(eigenvalues) == 1 {
			continue
		}
		cycle.Power = plan.Separate(i, cycle.Spectrum)
		cycle.Matrix, err = unitary.At(j, r.Group.Pow(x, cycle.Power))
		if err != nil {
			return source, err
		}
	}
	return source, nil
}

package core

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/rep"
)

// MonomialRep returns the representation in which generator s takes basis vector i to phases[s][i] times basis vector
// images[s][i], after checking the relations. A list of images that is shorter than the longest leaves the remaining
// vectors fixed. If phases or phases[s] is empty, those phases are 1.
func (g *Group) MonomialRep(j *job.Job, images [][]int, phases [][]complex128) (*Rep, error) {
	if len(images) != len(g.Generators) {
		return nil, fmt.Errorf("%w: %d permutations for %d generators", job.ErrInvalid, len(images), len(g.Generators))
	}
	if err := checkPhases(images, phases); err != nil {
		return nil, err
	}
	images, err := finite.Pad(j, images)
	if err != nil {
		return nil, err
	}
	if len(images) == 0 {
		return g.Given(j, Spec{})
	}
	if len(images[0]) == 0 {
		return nil, fmt.Errorf("%w: the permutations have no points", job.ErrInvalid)
	}
	gens, err := sparse.Monomials(j, images, phases)
	if err != nil {
		return nil, err
	}
	given := each.Map(gens, func(m *sparse.Matrix) hybrid.Matrix { return hybrid.Sparse(m, j.Limits.ResultBytes) })
	r, err := g.givenMonomial(j, gens, Spec{Matrices: given})
	if err != nil {
		return nil, err
	}
	return g.NewRep(r, ""), nil
}

// checkPhases returns an error if the lists of phases do not match the permutations in number or in length, or if the
// modulus of a phase is not 1 to six digits.
func checkPhases(images [][]int, phases [][]complex128) error {
	if len(phases) != 0 && len(phases) != len(images) {
		return fmt.Errorf("%w: %d lists of phases for %d permutations", job.ErrInvalid, len(phases), len(images))
	}
	for s, list := range phases {
		if len(list) != 0 && len(list) != len(images[s]) {
			return fmt.Errorf("%w: permutation %d has %d points, but %d phases",
				job.ErrInvalid, s, len(images[s]), len(list))
		}
		for i, phase := range list {
			if !(math.Abs(dense.Abs2(phase)-1) <= 2*finite.Rounding) {
				return fmt.Errorf("%w: phase %d of permutation %d is %v, whose modulus is not 1 to six digits",
					job.ErrInvalid, i, s, phase)
			}
		}
	}
	return nil
}

// givenIfMonomial calls givenMonomial if spec has matrices, and all are monomial, finite, square and of one dimension
// above [rep.Small]. Otherwise it returns nil and no error, and leaves them to the dense check.
func (g *Group) givenIfMonomial(j *job.Job, spec Spec) (*rep.Rep, error) {
	var gens []*sparse.Matrix
	for _, m := range spec.Matrices {
		rows, cols := m.Dims()
		if rows <= rep.Small || rows != spec.Matrices[0].Dim() || rows != cols || !sparse.IsMonomial(m.Reader()) {
			return nil, nil
		}
		gen, err := sparse.Compress(j, "a monomial matrix", m.Reader())
		if err != nil {
			return nil, err
		}
		gens = append(gens, gen)
	}
	if gens == nil {
		return nil, nil
	}
	return g.givenMonomial(j, gens, spec)
}

// givenMonomial checks monomial matrices of the generators without expanding them, and sets Unitary and Noise in the
// result. The matrices gens are spec.Matrices in compressed form.
func (g *Group) givenMonomial(j *job.Job, gens []*sparse.Matrix, spec Spec) (*rep.Rep, error) {
	r, partition, err := rep.Monomial(j, g.Group, gens, spec.Matrices, spec.Exact)
	if err != nil {
		return nil, err
	}
	// An entry of a product of monomial matrices is a product of entries, with no sum. So its relative error is the
	// sum of their relative errors, and the error per step needs no factor for the dimension or the size of entries.
	err = partition.Walk(j, func(row, x, s int, miss float64) error {
		r.Noise = max(r.Noise, miss)
		if g.explains(spec.rounding(), x, s, miss) {
			return nil
		}
		err := g.blame(j, each.Map(gens, func(m *sparse.Matrix) sparse.RowReader { return m }), x, s, miss)
		return fmt.Errorf("%w; there is a fault in the orbit of basis vector %d", err, row)
	})
	if err != nil {
		return nil, err
	}
	for _, m := range gens {
		for _, v := range m.Values().Data {
			r.Unitary = r.Unitary && CountsAsUnitary(math.Abs(dense.Abs2(v)-1), r.Noise)
		}
	}
	return r, nil
}

package corep

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// Prove returns the entries of the matrices, one after another, in exact arithmetic.
func (h *Hamiltonian) Prove(j *job.Job) ([]cyclo.Radical, error) {
	all, err := h.exact.Get(j, h.prove)
	if err != nil {
		return nil, err
	}
	var entries []cyclo.Radical
	for k := range h.monomials {
		floats := dense.New(h.Rep.Dim(), h.Rep.Dim())
		exact := (*all)[h.Index][k*len(floats.Data):][:len(floats.Data)]
		if at, present := slices.BinarySearch(h.present, k); present {
			floats = h.Matrices[at]
			entries = append(entries, exact...)
		}
		if err := proof.Agree(exact, floats); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

// prove returns the entries of all terms.
func (b *basis) prove(m *proof.Meter) (*[][]cyclo.Radical, error) {
	product := b.invariants.Rep
	var seeds []proof.Seed
	for _, mixture := range b.invariants.mixtures {
		seeds = append(seeds, mixture.seed)
		if product.Group.T == 0 {
			seeds = append(seeds, proof.Seed{Row: mixture.seed.Row, Imaginary: true})
		}
	}
	if err := m.Reserve(float64(len(seeds)) * float64(product.Dim())); err != nil {
		return nil, err
	}
	var factors []*proof.Corep
	for _, f := range product.Factors {
		exact, err := f.Exact(m.Job)
		if err != nil {
			return nil, err
		}
		factors = append(factors, exact)
	}
	all, err := proof.Hermitian(m, factors, product.Group.T != 0, seeds, b.space.Orderings(), b.pivots)
	return &all, err
}

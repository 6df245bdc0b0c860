package polynomial

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// solve finds the multiplets in exact arithmetic, as the vectors of the product that all generators fix, and takes
// their floats from there. It serves non-unitary bases, in which the floats of a high degree keep too few digits to
// tell which coefficients are 0. It returns ErrInexact if there is no exact form within the limits.
func (b *Basis) solve(j *job.Job, product *core.Rep) error {
	m := &proof.Meter{Job: j}
	if err := m.Reserve(float64(product.Dim) * float64(product.Dim)); err != nil {
		return err
	}
	exact, err := product.Exact(j)
	if err != nil {
		return err
	}
	invariants, pivots, err := exact.Invariants(m)
	if err != nil {
		return err
	}
	all, err := invariants.Echelon(m, b.Orderings(), pivots)
	if err != nil {
		return err
	}
	monomial := b.Monomials()
	for _, entries := range all {
		multiplet := b.addMultiplet(product.Dim / b.width)
		for k, x := range entries {
			if p := multiplet[k/b.width]; !x.C.IsZero() {
				p.Terms = append(p.Terms, Term{x.Complex(), monomial(k % b.width).Powers, k})
			}
		}
	}
	// Store the exact coefficients, so that Prove has nothing left to do.
	_, err = b.exact.Get(j, func(*proof.Meter) (*[][]cyclo.Radical, error) { return &all, nil })
	return err
}

// Prove returns the exact coefficient of each of p.Terms. The first call proves all polynomials of the basis.
func (p *Polynomial) Prove(j *job.Job) ([]cyclo.Radical, error) {
	all, err := p.exact.Get(j, p.prove)
	if err != nil {
		return nil, err
	}
	coefficients := make([]cyclo.Radical, len(p.Terms))
	for i, t := range p.Terms {
		coefficients[i] = (*all)[p.Multiplet][t.index]
	}
	return coefficients, nil
}

// prove returns the exact coefficients of each multiplet, by coordinate and with the zeros. It finds the invariant
// vectors exactly, checks that they are invariant, and eliminates at the pivots that the floats chose. The result must
// agree with the floats, and be exactly 0 wherever a polynomial has no term.
func (b *Basis) prove(m *proof.Meter) (*[][]cyclo.Radical, error) {
	if err := m.Reserve(float64(b.invariants.Rows()) * float64(len(b.pivots))); err != nil {
		return nil, err
	}
	invariants, err := b.invariants.ExactBlocks(m)
	if err != nil {
		return nil, err
	}
	if err := invariants.Check(m, false); err != nil {
		return nil, err
	}
	all, err := invariants.Echelon(m, b.Orderings(), b.pivots)
	if err != nil {
		return nil, err
	}
	for i, multiplet := range b.Multiplets {
		floats := dense.New(1, len(all[i]))
		for _, p := range multiplet {
			for _, t := range p.Terms {
				floats.Data[t.index] = t.Coefficient
			}
		}
		if err := proof.AgreeInZeros(all[i], floats); err != nil {
			return nil, err
		}
	}
	return &all, nil
}

package polynomial

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// solve finds the multiplets in exact arithmetic alone. In a non-unitary basis the floats of a high degree keep too few digits to tell a zero.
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
	_, err = b.exact.Get(j, func(*proof.Meter) (*[][]cyclo.Radical, error) { return &all, nil })
	return err
}

// Prove returns the coefficients of the terms in exact arithmetic.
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

// prove returns the coordinates of all multiplets.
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

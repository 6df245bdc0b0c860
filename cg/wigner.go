package cg

import (
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/hybrid"
)

// WignerEckart returns the reduced matrix elements of a tensor operator, one for
// each copy μ of bra in op ⊗ ket. They satisfy
//
//	⟨bra i | T_q | ket k⟩ = Σ reduced[μ]·conj(⟨op q, ket k | bra i⟩_μ).
//
// components[q] is T_q, with dim(bra) rows and dim(ket) columns. If an entry misses
// that equation by more than 1e-5 of the largest, T is no tensor operator of
// that irrep, and the error, an [qgroup.ErrInvalid], gives the residual.
func WignerEckart(g *qgroup.Group, bra, op, ket *qgroup.Irrep, components []qgroup.Matrix, options ...qgroup.Option) ([]complex128, error) {
	v, err := newVertices(g, options, bra, op, ket)
	if err != nil {
		return nil, err
	}
	if len(components) != op.Dim() {
		return nil, fmt.Errorf("%w: %d components for an operator of dimension %d", qgroup.ErrInvalid, len(components), op.Dim())
	}
	rest := dense.New(op.Dim()*ket.Dim(), bra.Dim()) // T†, laid out like a block
	for q, component := range components {
		m := hybrid.Matrix(component).Floats()
		if err := checkOperator(fmt.Sprint("component ", q), m, bra.Dim(), ket.Dim()); err != nil {
			return nil, err
		}
		rest.Paste(q*ket.Dim(), 0, m.Adjoint())
	}
	copies, err := v.unitary(core.Open(op), core.Open(ket), core.Open(bra))
	if err != nil {
		return nil, err
	}
	scale, reduced := rest.MaxAbs(), make([]complex128, len(copies))
	for mu, c := range copies {
		along := dense.Times(1/float64(bra.Dim()), dense.Dot(c.columns.Data, rest.Data))
		dense.Axpy(rest.Data, -along, c.columns.Data)
		reduced[mu] = dense.Chop(dense.Conj(along), zero*scale)
	}
	if residual := rest.MaxAbs(); !(residual <= 1e-5*scale) {
		return nil, fmt.Errorf("%w: the matrices are no tensor operator %v between %v and %v: the residual is %.3g", qgroup.ErrInvalid, op, bra, ket, residual)
	}
	return reduced, nil
}

package cg

import (
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/model/couple"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// WignerEckart returns the reduced matrix elements of a tensor operator T that transforms as the irrep op. There is one
// for each copy μ of bra in op ⊗ ket, and they satisfy
//
//	⟨bra i | T_q | ket k⟩ = Σ reduced[μ]·conj(⟨op q, ket k | bra i⟩_μ).
//
// The matrix components[q] is T_q, with dim(bra) rows and dim(ket) columns. If some entry misses the equation by more
// than 1e-5 of the largest entry, T is not a tensor operator of the irrep op. The error is then [qgroup.ErrInvalid],
// and its message gives the residual.
func WignerEckart(g *qgroup.Group, bra, op, ket *qgroup.Irrep, components []qgroup.Matrix,
	options ...qgroup.Option) ([]complex128, error) {
	// Components that were typed to six digits miss the equation by less than this.
	const typed = 1e-5
	v, in, err := open(g, options, bra, op, ket)
	if err != nil {
		return nil, err
	}
	rows, count, cols := in[0].Dim, in[1].Dim, in[2].Dim
	if len(components) != count {
		return nil, fmt.Errorf("%w: %d components for an operator of dimension %d",
			qgroup.ErrInvalid, len(components), count)
	}
	// Stack the adjoints of the components, so that entry (q·dim(ket) + k, i) stands as in a block of op ⊗ ket.
	rest := dense.New(count*cols, rows)
	for q, component := range components {
		m, err := openOperator(&v.Job, fmt.Sprint("component ", q), component, rows, cols)
		if err != nil {
			return nil, err
		}
		rest.Paste(q*cols, 0, m.Adjoint())
	}
	copies, err := v.Unitary(in[1], in[2], in[0])
	if err != nil {
		return nil, err
	}
	// The copies are orthogonal, each with the squared length dim(bra). Project on each in turn, and subtract.
	// For a tensor operator, nothing is left.
	scale, reduced := rest.MaxAbs(), make([]complex128, len(copies))
	for mu, c := range copies {
		along := dense.Times(1/float64(rows), dense.Dot(c.Columns.Data, rest.Data))
		dense.Axpy(rest.Data, -along, c.Columns.Data)
		reduced[mu] = dense.Chop(dense.Conj(along), couple.Zero*scale)
	}
	if residual := rest.MaxAbs(); !(residual <= typed*scale) {
		return nil, fmt.Errorf("%w: the matrices are no tensor operator %v between %v and %v: the residual is %.3g",
			qgroup.ErrInvalid, op, bra, ket, residual)
	}
	return reduced, nil
}

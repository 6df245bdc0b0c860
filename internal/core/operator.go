package core

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/naming"
	"github.com/qgroup/qgroup/internal/sparse"
)

// operatorNoise is the share of an operator's largest entry that rounding leaves where a zero belongs.
const operatorNoise = 1e-14

// An Operator is a matrix that commutes with a representation.
type Operator struct {
	*sparse.Matrix
	hermitian bool
}

// NewOperator reports a generator and a place at which a matrix does not commute with r, which must be unitary.
func (r *Rep) NewOperator(j *job.Job, op *sparse.Matrix) (Operator, error) {
	// Each entry is judged by its own terms, so that a large one elsewhere hides no broken symmetry.
	// The noise of r grows with the length of its relations, but the error of a generator does not.
	const least, perNoise, most = 1e-10, 100, 5e-6
	share := min(max(least, perNoise*r.Noise), most)
	floor := operatorNoise * op.Values().MaxAbs()
	g := r.Group
	err := j.Each(len(g.Basic), 10*float64(op.Len()), func(i int) error {
		m, err := r.Sparse(j, g.Basic[i])
		if err != nil {
			return err
		}
		w, err := sparse.Commute(j, m, op, share, floor)
		if w != nil {
			s := slices.Index(g.Generators, g.Basic[i])
			err = fmt.Errorf("%w: the operator H does not commute with generator %d, %s: entry (%d, %d) is %.12g in ρ·H, but %.12g in H·ρ",
				job.ErrInvalid, s, naming.Quote(g.GeneratorNames[s]), w.Row, w.Column, w.AB, w.BA)
		}
		return err
	})
	if err != nil {
		return Operator{}, err
	}
	return Operator{op, op.IsHermitian(operatorNoise)}, nil
}

// OperatorBlock returns the matrix of an operator between the copies of one irrep. The bases must be unitary.
func (c *CG) OperatorBlock(j *job.Job, op Operator, copies []Block) (*sparse.Matrix, error) {
	m, d := len(copies), copies[0].Irrep.Dim
	image, sum := sparse.NewAccumulator(op.Cols), sparse.NewAccumulator(m)
	var sample, row, entries []dense.Term
	const what = "a block of the operator"
	block, err := sparse.Build(j, what, m, m, 0, func(dst []dense.Term, a int) []dense.Term {
		var scale float64
		for l := range d {
			sample = c.appendSample(sample[:0], copies[a], l)
			for _, t := range sample {
				columns, values := op.Row(t.Index)
				for at, k := range columns {
					image.Add(int(k), dense.Conj(t.Value)*values[at])
					scale = max(scale, math.Abs(real(values[at])), math.Abs(imag(values[at])))
				}
			}
			row = image.Drain(row[:0], 0)
			for _, t := range row {
				entries = c.appendCopies(entries[:0], t.Index, copies, l)
				for _, e := range entries {
					sum.Add(e.Index, t.Value*e.Value)
				}
			}
		}
		return sum.Drain(dst, operatorNoise*scale)
	})
	if err != nil || !op.hermitian {
		return block, err
	}
	// Rounding leaves a block Hermitian only at the scale of the operator, which may be far above its own.
	return block.HermitianPart(j, what)
}

// appendSample is [orbit.Basis.AppendSample] for column l of a block. Of a dense one, the sample is the last column.
func (c *CG) appendSample(dst []dense.Term, b Block, l int) []dense.Term {
	switch {
	case c.basis != nil:
		return c.basis.AppendSample(dst, b.Column+l)
	case l == b.Irrep.Dim-1:
		return c.U().AppendColumn(dst, b.Column+l)
	}
	return dst
}

// appendCopies appends the entries that a row has in column l of each copy of an irrep, numbered by copy.
func (c *CG) appendCopies(dst []dense.Term, row int, copies []Block, l int) []dense.Term {
	if c.basis != nil {
		return c.basis.AppendCopies(dst, row, copies[0].Column+l)
	}
	for i, b := range copies {
		if v := c.Floats.At(row, b.Column+l); v != 0 {
			dst = append(dst, dense.Term{Index: i, Value: v})
		}
	}
	return dst
}

package core

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split"
)

// OperatorNoise is the share of an operator's largest entry that rounding leaves where a zero belongs.
const OperatorNoise = 1e-14

// An Operator is a matrix that commutes with a representation.
type Operator struct {
	*sparse.Matrix
	Hermitian bool
}

// NewOperator reports a generator and a place at which a matrix does not commute with r, which must be unitary.
func (r *Rep) NewOperator(j *job.Job, op *sparse.Matrix) (Operator, error) {
	g := r.Group
	err := j.Each(len(g.Basic), 10*float64(op.Len()), func(i int) error {
		m, err := r.Sparse(j, g.Basic[i])
		if err != nil {
			return err
		}
		s := slices.Index(g.Generators, g.Basic[i])
		return CheckCommutes(j, fmt.Sprintf("generator %d, %s", s, naming.Quote(g.GeneratorNames[s])), m, false, r.Noise, op)
	})
	if err != nil {
		return Operator{}, err
	}
	return Operator{op, op.IsHermitian(OperatorNoise)}, nil
}

// CheckCommutes reports a place at which an operator does not commute with the matrix of one element, which has some noise.
func CheckCommutes(j *job.Job, element string, m *sparse.Matrix, antiunitary bool, noise float64, op *sparse.Matrix) error {
	// Each entry is judged by its own terms, so that a large one elsewhere hides no broken symmetry.
	// The noise of a representation grows with the length of its relations, but the error of a generator does not.
	const least, perNoise, most = 1e-10, 100, 5e-6
	share := min(max(least, perNoise*noise), most)
	w, err := sparse.Commute(j, m, op, antiunitary, share, OperatorNoise*op.Values().MaxAbs())
	if w == nil {
		return err
	}
	product := "ρ·H"
	if antiunitary {
		product = "ρ·conj(H)"
	}
	return fmt.Errorf("%w: the operator H does not commute with %s: entry (%d, %d) is %.12g in %s, but %.12g in H·ρ",
		job.ErrInvalid, element, w.Row, w.Column, w.AB, product, w.BA)
}

const operatorBlock = "a block of the operator"

// OperatorBlock returns the matrix of an operator between the copies of one irrep. The bases must be unitary.
func (c *CG) OperatorBlock(j *job.Job, op Operator, copies []split.Block) (*sparse.Matrix, error) {
	var entries []dense.Term
	block, err := c.overlaps(j, op.Matrix, copies, func(sum *sparse.Accumulator, t dense.Term, l int) {
		entries = c.AppendCopies(entries[:0], t.Index, copies, l)
		for _, e := range entries {
			sum.Add(e.Index, t.Value*e.Value)
		}
	})
	if err != nil || !op.Hermitian {
		return block, err
	}
	// Rounding leaves a block Hermitian only at the scale of the operator, which may be far above its own.
	return block.HermitianPart(j, operatorBlock)
}

// AntilinearBlock is OperatorBlock for op·K, which takes the copies Uₖ of one irrep to as
// many copies Vₗ of one irrep. It returns the A with op·conj(Uₖ) = Σ A[l, k]·Vₗ·twist.
func (c *CG) AntilinearBlock(j *job.Job, op *sparse.Matrix, from, to []split.Block, twist dense.Sparse) (*sparse.Matrix, error) {
	var entries []dense.Term
	return c.overlaps(j, op, to, func(sum *sparse.Accumulator, t dense.Term, l int) {
		for _, q := range twist[l] {
			entries = c.AppendCopies(entries[:0], t.Index, from, q.Index)
			for _, e := range entries {
				sum.Add(e.Index, t.Value*dense.Conj(q.Value*e.Value))
			}
		}
	})
}

// overlaps returns a square matrix with a row for each of some copies. It hands each term of sample†·op, for column l of a copy, to add.
func (c *CG) overlaps(j *job.Job, op *sparse.Matrix, copies []split.Block, add func(sum *sparse.Accumulator, t dense.Term, l int)) (*sparse.Matrix, error) {
	m, d := len(copies), copies[0].Dim
	image, sum := sparse.NewAccumulator(op.Cols), sparse.NewAccumulator(m)
	var sample, row []dense.Term
	return sparse.Build(j, operatorBlock, m, m, 0, func(dst []dense.Term, a int) []dense.Term {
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
				add(sum, t, l)
			}
		}
		return sum.Drain(dst, OperatorNoise*scale)
	})
}

// Sectors returns the classes of rows, each descending, that neither the group nor
// an operator joins, and the class that holds a column. A dense matrix has one class.
func (c *CG) Sectors(op *sparse.Matrix) (rows [][]int32, ofColumn func(column int) int) {
	if c.orbits() != nil {
		return c.orbits().Sectors(op)
	}
	all := make([]int32, c.Rows())
	for i := range all {
		all[i] = int32(len(all) - 1 - i)
	}
	return [][]int32{all}, func(int) int { return 0 }
}

// appendSample is [orbit.Basis.AppendSample] for column l of a block. Of a dense one, the sample is the last column.
func (c *CG) appendSample(dst []dense.Term, b split.Block, l int) []dense.Term {
	switch {
	case c.orbits() != nil:
		return c.orbits().AppendSample(dst, b.Column+l)
	case l == b.Dim-1:
		return c.U().AppendColumn(dst, b.Column+l)
	}
	return dst
}

// AppendCopies appends the entries that a row has in column l of each copy of an irrep, numbered by copy.
func (c *CG) AppendCopies(dst []dense.Term, row int, copies []split.Block, l int) []dense.Term {
	if c.orbits() != nil {
		return c.orbits().AppendCopies(dst, row, copies[0].Column+l)
	}
	for i, b := range copies {
		if v := c.Floats.At(row, b.Column+l); v != 0 {
			dst = append(dst, dense.Term{Index: i, Value: v})
		}
	}
	return dst
}

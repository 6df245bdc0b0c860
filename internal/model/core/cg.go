package core

import (
	"slices"
	"sort"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/orbit"
)

// A Block is one copy of an irrep among the columns of a CG matrix.
type Block struct {
	Irrep    *Irrep
	Copy     int
	Column   int
	Symmetry int
}

// A CG is a matrix that splits Rep into the blocks.
type CG struct {
	Ref    Ref[CG]
	Rep    *Rep
	Blocks []Block
	Paths  [][]Block // if it was coupled factor by factor: for each block, its block in each pair's matrix

	// If its copies were sorted by their symmetry under exchange: the factors in each row of each block's tableau, and the matrix before.
	Tableaux [][][]int
	Unsorted *CG

	// The matrix is one of these two. Whoever makes a dense one writes it, and all others read it through U.
	Floats dense.Matrix
	basis  *orbit.Basis
	room   int64 // the bytes that the basis may take in another form, where a call has no limits of its own
}

// Invariants returns the copies of the trivial irrep in r.
func (r *Rep) Invariants(s *Settings) (*CG, error) {
	irreps, err := r.Group.Irreps(&s.Job)
	if err != nil {
		return nil, err
	}
	return r.Reduce(s.For(irreps.Trivial()))
}

// NewCG returns a zero matrix with a block for each copy in a series.
func NewCG(j *job.Job, r *Rep, series Series) (*CG, error) {
	if err := j.CheckEntries("the CG matrix", float64(r.Dim)*float64(series.Dim())); err != nil {
		return nil, err
	}
	u, err := dense.Allocate(j, r.Dim, series.Dim())
	if err != nil {
		return nil, err
	}
	c := newBlocks(r, series)
	c.Floats = u
	return c, nil
}

// newBlocks is NewCG without a matrix.
func newBlocks(r *Rep, series Series) *CG {
	copies := 0
	for _, t := range series {
		copies += t.Count
	}
	c := &CG{Rep: r, Blocks: make([]Block, 0, copies)}
	c.Ref.to = c
	column := 0
	for _, t := range series {
		for i := range t.Count {
			c.Blocks = append(c.Blocks, Block{Irrep: t.Irrep, Copy: i, Column: column})
			column += t.Irrep.Dim
		}
	}
	return c
}

// U returns the matrix, however it is stored.
func (c *CG) U() sparse.LineReader {
	if c.basis != nil {
		return c.basis
	}
	return (*sparse.Full)(&c.Floats)
}

// Rows returns the number of rows.
func (c *CG) Rows() int { return c.Rep.Dim }

// Cols returns the number of columns.
func (c *CG) Cols() int {
	_, cols := c.U().Dims()
	return cols
}

// Matrix returns U in the form that users get.
func (c *CG) Matrix() hybrid.Matrix {
	if c.basis != nil {
		return hybrid.Sparse(c.basis, c.room)
	}
	return hybrid.Wrap(c.Floats)
}

// Dense returns U with its zeros, if the limit allows that. The caller must not change it.
func (c *CG) Dense(j *job.Job) (dense.Matrix, error) { return sparse.Expand(j, "the CG matrix", c.U()) }

// SetFloats puts other entries in the place of U.
func (c *CG) SetFloats(u dense.Matrix) { c.Floats, c.basis = u, nil }

// Columns returns those of a block, with their zeros.
func (c *CG) Columns(j *job.Job, b Block) (dense.Matrix, error) {
	if c.basis == nil {
		return c.Floats.Columns(b.Column, b.Irrep.Dim), nil
	}
	if err := j.CheckEntries("a block with its zeros", float64(c.Rows())*float64(b.Irrep.Dim)); err != nil {
		return dense.Matrix{}, err
	}
	columns := dense.New(c.Rows(), b.Irrep.Dim)
	for l := range columns.Cols {
		for _, t := range c.basis.AppendColumn(nil, b.Column+l) {
			columns.Set(t.Index, l, t.Value)
		}
	}
	return columns, nil
}

// Copies returns the blocks of one irrep.
func (c *CG) Copies(r *Irrep) []Block {
	before := func(index int) int {
		return sort.Search(len(c.Blocks), func(i int) bool { return c.Blocks[i].Irrep.Index >= index })
	}
	return c.Blocks[before(r.Index):before(r.Index+1)]
}

// Unitary reports whether all bases are unitary, and so the columns orthonormal.
func (c *CG) Unitary() bool {
	return c.Rep.Unitary && !slices.ContainsFunc(c.Blocks, func(b Block) bool { return !b.Irrep.Unitary }) &&
		!slices.ContainsFunc(c.Paths, func(path []Block) bool {
			return slices.ContainsFunc(path, func(b Block) bool { return !b.Irrep.Unitary })
		})
}

// Series returns the irreps of the blocks.
func (c *CG) Series() Series {
	var series Series
	for _, b := range c.Blocks {
		if b.Copy == 0 {
			series = append(series, Term{Irrep: b.Irrep})
		}
		series[len(series)-1].Count++
	}
	return series
}

// CheckUnitary refuses a CG for work that takes its adjoint for its inverse.
func (c *CG) CheckUnitary() error {
	if !c.Unitary() {
		return NotUnitary(c.Rep.String())
	}
	return nil
}

// An Entry is one coefficient.
type Entry struct {
	Row, Column int
	Block       int
	Value       complex128
}

// NonZero yields the non-zero coefficients, row by row.
func (c *CG) NonZero(yield func(Entry) bool) {
	blocks := make([]int32, c.Cols())
	for i, b := range c.Blocks {
		for l := range b.Irrep.Dim {
			blocks[b.Column+l] = int32(i)
		}
	}
	for e := range c.U().NonZero {
		if !yield(Entry{e.Row, e.Column, int(blocks[e.Column]), e.Value}) {
			return
		}
	}
}

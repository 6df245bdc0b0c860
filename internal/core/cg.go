package core

import (
	"slices"

	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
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
	U      dense.Matrix
	Blocks []Block
	Paths  [][]Block // if it was coupled factor by factor: for each block, its block in each pair's matrix
}

// A Reducer splits a representation. The root package has the one in use, and internal code is handed it.
type Reducer func(*Rep, *Settings) (*CG, error)

// NewCG returns a zero matrix with a block for each copy in a series.
func NewCG(j *job.Job, r *Rep, series Series) (*CG, error) {
	if err := j.CheckEntries("the CG matrix", float64(r.Dim)*float64(series.Dim())); err != nil {
		return nil, err
	}
	u, err := dense.Allocate(j, r.Dim, series.Dim())
	if err != nil {
		return nil, err
	}
	copies := 0
	for _, t := range series {
		copies += t.Count
	}
	c := &CG{Rep: r, U: u, Blocks: make([]Block, 0, copies)}
	c.Ref.to = c
	column := 0
	for _, t := range series {
		for i := range t.Count {
			c.Blocks = append(c.Blocks, Block{Irrep: t.Irrep, Copy: i, Column: column})
			column += t.Irrep.Dim
		}
	}
	return c, nil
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
	for row := range c.U.Rows {
		for i, b := range c.Blocks {
			for l, v := range c.U.Row(row)[b.Column:][:b.Irrep.Dim] {
				if v != 0 && !yield(Entry{row, b.Column + l, i, v}) {
					return
				}
			}
		}
	}
}

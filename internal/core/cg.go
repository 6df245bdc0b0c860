package core

import (
	"slices"

	"github.com/qgroup/qgroup/internal/dense"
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

// NewCG returns a CG without blocks.
func NewCG(r *Rep) *CG {
	c := &CG{Rep: r}
	c.Ref.to = c
	return c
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

package core

import (
	"math"

	"github.com/qgroup/qgroup/internal/dense"
)

// MarkSymmetries sets the Symmetry of the blocks of a square. It is told how
// many copies of each term of the series, the first ones, the gauge made symmetric.
func (c *CG) MarkSymmetries(symmetric func(term int) int) {
	if c.Rep.squaresProduct {
		c.findSymmetries()
	}
	if !c.Rep.IsSquare() {
		return
	}
	term := -1
	for i, b := range c.Blocks {
		if b.Copy == 0 {
			term++
		}
		c.Blocks[i].Symmetry = -1
		if b.Copy < symmetric(term) {
			c.Blocks[i].Symmetry = 1
		}
	}
}

// findSymmetries marks the blocks of p ⊗ p, for a product p, that are symmetric or
// antisymmetric under exchange. There the gauge does not sort the copies, and they may be neither.
func (c *CG) findSymmetries() {
	side, tolerance := int(math.Round(math.Sqrt(float64(c.U.Rows)))), c.tolerance()
	for i, b := range c.Blocks {
		// By Schur's lemma the last column, of length 1, speaks for the block.
		last := b.Column + b.Irrep.Dim - 1
		var even, odd float64
		for row := range c.U.Rows {
			v, exchanged := c.U.At(row, last), c.U.At(row%side*side+row/side, last)
			even += dense.Abs2(v + exchanged)
			odd += dense.Abs2(v - exchanged)
		}
		switch {
		case math.Sqrt(odd) <= tolerance:
			c.Blocks[i].Symmetry = 1
		case math.Sqrt(even) <= tolerance:
			c.Blocks[i].Symmetry = -1
		}
	}
}

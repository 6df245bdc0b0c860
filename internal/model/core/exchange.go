package core

import (
	"math"

	"github.com/qgroup/qgroup/internal/num/dense"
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
	u, side, tolerance := c.U(), int(math.Round(math.Sqrt(float64(c.Rows())))), c.tolerance()
	var terms []dense.Term
	for i, b := range c.Blocks {
		// By Schur's lemma the last column, of length 1, speaks for the block.
		last := b.Column + b.Dim - 1
		var even, odd float64
		terms = u.AppendColumn(terms[:0], last)
		for _, t := range terms {
			exchanged := u.At(t.Index%side*side+t.Index/side, last)
			even += dense.Abs2(t.Value + exchanged)
			odd += dense.Abs2(t.Value - exchanged)
		}
		switch {
		case math.Sqrt(odd) <= tolerance:
			c.Blocks[i].Symmetry = 1
		case math.Sqrt(even) <= tolerance:
			c.Blocks[i].Symmetry = -1
		}
	}
}

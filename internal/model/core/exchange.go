package core

import (
	"math"

	"github.com/qgroup/qgroup/internal/num/dense"
)

// MarkSymmetries sets the Symmetry of the blocks after the dense route, if the representation is a square.
// In a ⊗ a, the gauge puts the symmetric copies of each target first, and symmetric(term) must return their number
// for the term with that index in the series.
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

// findSymmetries sets the Symmetry of the blocks of p ⊗ p, where p is itself a product, by looking at their entries.
// The gauge does not sort such copies by symmetry, so a block may be neither symmetric nor antisymmetric, and keeps 0.
func (c *CG) findSymmetries() {
	u, side, tolerance := c.U(), int(math.Round(math.Sqrt(float64(c.Rows())))), c.tolerance()
	var terms []dense.Term
	for i, b := range c.Blocks {
		// The exchange commutes with the group, so the last column, which has length 1, decides for the whole block.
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

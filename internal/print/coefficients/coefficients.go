// Package coefficients lays out a Clebsch–Gordan matrix as a table.
package coefficients

import (
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// Wide is the number of columns above which a matrix is listed by its non-zero entries.
const Wide = 16

// Title returns the series as an equation.
func Title(c *core.CG) string {
	sign := " = "
	if c.Cols() < c.Rows() {
		sign = " ⊃ "
	}
	return c.Rep.String() + sign + c.Series().String()
}

// blockName returns the label of a block, with what tells it from the others.
func blockName(c *core.CG, i int) string {
	b := c.Blocks[i]
	name := b.Irrep.Label
	if b.Copy > 0 || i+1 < len(c.Blocks) && c.Blocks[i+1].Copy > 0 {
		name += " #" + strconv.Itoa(b.Copy+1)
	}
	if b.Symmetry != 0 {
		name += [...]string{" (a)", "", " (s)"}[b.Symmetry+1]
	}
	for k := 0; c.Paths != nil && k < len(c.Paths[i])-1; k++ {
		name += [...]string{" via ", ", "}[min(k, 1)] + c.Paths[i][k].Irrep.Label
	}
	return name
}

// IndexNames returns the headings of the factors' indices.
func IndexNames(c *core.CG) []string {
	n := len(c.Rep.Parts())
	if n <= 2 {
		return []string{"j", "k"}[:n]
	}
	names := make([]string, n)
	for i := range names {
		names[i] = "j" + strconv.Itoa(i+1)
	}
	return names
}

// Indices sets the first cells of a row to the index of each factor, counting from 1.
func Indices(c *core.CG, cells []grid.Cell, row int) {
	for i, f := range slices.Backward(c.Rep.Parts()) {
		cells[i] = grid.Integer(row%f.Dim + 1)
		row /= f.Dim
	}
}

// Table lays out the matrix as the paper does, or lists its non-zero entries if it is large.
func Table(c *core.CG, entry func(row, column int) grid.Cell) *grid.Table {
	layOut := asMatrix
	if c.Cols() > Wide || c.Rows() > 4*Wide {
		layOut = asList
	}
	t := layOut(c, entry)
	t.Title = Title(c)
	if !c.Unitary() {
		t.Note = "This matrix is not unitary, since a basis is not."
	}
	return t
}

func asList(c *core.CG, entry func(row, column int) grid.Cell) *grid.Table {
	keys := append([]string{"block", "l"}, IndexNames(c)...)
	t := &grid.Table{Keys: len(keys), Rules: []int{2, len(keys)}}
	t.Head = [][]grid.Cell{grid.Texts(append(keys, "coefficient")...)}
	t.Body = func(yield func([]grid.Cell) bool) {
		cells := make([]grid.Cell, len(keys)+1)
		for i, b := range c.Blocks {
			cells[0].Text = blockName(c, i)
			for l := range b.Irrep.Dim {
				cells[1] = grid.Integer(l + 1)
				for _, term := range c.U().AppendColumn(nil, b.Column+l) {
					Indices(c, cells[2:], term.Index)
					cells[len(keys)] = entry(term.Index, b.Column+l)
					if !yield(cells) {
						return
					}
				}
			}
		}
	}
	return t
}

func asMatrix(c *core.CG, entry func(row, column int) grid.Cell) *grid.Table {
	keys := grid.Texts(IndexNames(c)...)
	t := &grid.Table{Keys: len(keys)}
	var names, components []grid.Cell
	for i, b := range c.Blocks {
		names = append(names, grid.Cell{Text: blockName(c, i), Span: b.Irrep.Dim})
		t.Rules = append(t.Rules, t.Keys+b.Column)
		if b.Irrep.Dim == 1 {
			components = append(components, grid.Cell{})
			continue
		}
		for l := range b.Irrep.Dim {
			components = append(components, grid.Integer(l+1))
		}
	}
	if len(c.Blocks) == c.Cols() {
		t.Head = [][]grid.Cell{slices.Concat(keys, names)}
	} else {
		t.Head = [][]grid.Cell{slices.Concat(make([]grid.Cell, t.Keys), names), slices.Concat(keys, components)}
	}
	t.Body = func(yield func([]grid.Cell) bool) {
		cells := make([]grid.Cell, t.Keys+c.Cols())
		for row := range c.Rows() {
			Indices(c, cells, row)
			for column := range c.Cols() {
				cells[t.Keys+column] = entry(row, column)
			}
			if !yield(cells) {
				return
			}
		}
	}
	return t
}

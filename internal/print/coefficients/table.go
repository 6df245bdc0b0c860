package coefficients

import (
	"slices"

	"github.com/qgroup/qgroup/internal/print/grid"
)

// Table lays out the matrix as the paper does, or lists its non-zero entries if it is large.
func (c *Matrix) Table(entry func(row, column int) grid.Cell) *grid.Table {
	layOut := c.asMatrix
	if rows, cols := c.U().Dims(); cols > Wide || rows > 4*Wide {
		layOut = c.asList
	}
	t := layOut(entry)
	t.Title, t.Note = c.Title(), sentences(c.Note, c.legend)
	if !c.Unitary {
		t.Note = sentences(t.Note, "This matrix is not unitary, since a basis is not.")
	}
	return t
}

func (c *Matrix) asList(entry func(row, column int) grid.Cell) *grid.Table {
	keys := append([]string{"block", "l"}, c.IndexNames()...)
	t := &grid.Table{Keys: len(keys), Rules: []int{2, len(keys)}}
	t.Head = [][]grid.Cell{grid.Texts(append(keys, "coefficient")...)}
	t.Body = func(yield func([]grid.Cell) bool) {
		cells := make([]grid.Cell, len(keys)+1)
		for i, b := range c.Blocks {
			cells[0].Text = c.blockName(i)
			for l := range b.Dim {
				cells[1] = c.columnName(i, l)
				for _, term := range c.U().AppendColumn(nil, b.Column+l) {
					c.namedIndices(cells[2:], term.Index)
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

func (c *Matrix) asMatrix(entry func(row, column int) grid.Cell) *grid.Table {
	rows, cols := c.U().Dims()
	keys := grid.Texts(c.IndexNames()...)
	t := &grid.Table{Keys: len(keys)}
	var names, components []grid.Cell
	for i, b := range c.Blocks {
		names = append(names, grid.Cell{Text: c.blockName(i), Span: b.Dim})
		t.Rules = append(t.Rules, t.Keys+b.Column)
		if b.Dim == 1 && !c.hasNames(i) {
			components = append(components, grid.Cell{})
			continue
		}
		for l := range b.Dim {
			components = append(components, c.columnName(i, l))
		}
	}
	if len(c.Blocks) == cols && c.legend == "" {
		t.Head = [][]grid.Cell{slices.Concat(keys, names)}
	} else {
		t.Head = [][]grid.Cell{slices.Concat(make([]grid.Cell, t.Keys), names), slices.Concat(keys, components)}
	}
	t.Body = func(yield func([]grid.Cell) bool) {
		cells := make([]grid.Cell, t.Keys+cols)
		for row := range rows {
			c.namedIndices(cells, row)
			for column := range cols {
				cells[t.Keys+column] = entry(row, column)
			}
			if !yield(cells) {
				return
			}
		}
	}
	return t
}

package coefficients

import (
	"slices"

	"github.com/qgroup/qgroup/internal/print/grid"
)

// Table lays out U with its title and notes. Above [Wide] columns or 4·Wide rows, it lists only the non-zero entries.
// The function entry returns the cell of U[row, column], and is called whenever the body of the table is walked.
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

// asList returns a table with a line for each non-zero entry of U, column by column. A line has the block, the index
// l within the block, the indices of the row, and the coefficient.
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

// asMatrix returns a table with a line for each row of U. The indices of the row are at the left, and a vertical line
// precedes each block.
func (c *Matrix) asMatrix(entry func(row, column int) grid.Cell) *grid.Table {
	rows, cols := c.U().Dims()
	keys := grid.Texts(c.IndexNames()...)
	t := &grid.Table{Keys: len(keys)}
	// The head has the name of each block, and below it the names or numbers of the block's columns.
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
	// If every block is one unnamed column, one row of headings is enough.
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

package coefficients

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/spell"
)

// Components returns the names of the basis vectors of an adapted irrep. For any other, and for nil, it returns nil.
func Components(r *core.Irrep) (cells []grid.Cell) {
	for i := 0; r != nil && i < len(r.Components); i++ {
		cells = append(cells, component(r.Components[i]))
	}
	return cells
}

func component(c core.Component) grid.Cell {
	var number string
	if c.Copy > 0 {
		number = fmt.Sprint("#", c.Copy)
	}
	switch {
	case c.Irrep == nil:
		return grid.Cell{Text: c.Name}
	case c.Diagonal:
		cell := Eigenvalues(c.Irrep)
		return grid.Cell{Text: cell.Text + number, LaTeX: cell.LaTeX + strings.ReplaceAll(number, "#", `\,\#`)}
	case c.Irrep.Components != nil:
		return grid.Cell{Text: c.Irrep.Label + number + " " + component(c.Irrep.Components[c.Index]).Text}
	case c.Irrep.Dim > 1:
		return grid.Cell{Text: fmt.Sprintf("%s%s[%d]", c.Irrep.Label, number, c.Index+1)}
	}
	return grid.Cell{Text: c.Irrep.Label + number}
}

// Eigenvalues returns the values of an irrep of dimension 1 on the generators.
func Eigenvalues(r *core.Irrep) grid.Cell {
	var text, latex []string
	for _, x := range r.Group.Generators {
		form := spell.Of(r.ExactCharacter(x))
		text = append(text, form.Text())
		latex = append(latex, form.LaTeX())
	}
	if len(text) == 1 {
		return grid.Cell{Text: text[0], LaTeX: latex[0]}
	}
	return grid.Cell{Text: "(" + strings.Join(text, ",") + ")", LaTeX: "(" + strings.Join(latex, ",") + ")"}
}

// nameAdapted names the components of adapted bases. The rows of a branching belong to the larger group.
func (c *Matrix) nameAdapted(of *core.CG) {
	rows, columns, legend := of.Rep.Origin().Group.Adapted, of.Rep.Group.Adapted, ""
	switch {
	case rows == columns && rows != "":
		legend = "Components go by " + rows + "."
	case rows != columns:
		legend = "Rows go by " + cmp.Or(rows, "their numbers") + ", and columns by " + cmp.Or(columns, "their numbers") + "."
	}
	c.NameRows(of, legend, func(r *core.Rep) []grid.Cell { return Components(r.Irrep) })
}

// NameRows names the basis vectors of the factors and the blocks of the matrix that c describes.
// Those for which there are no names keep their numbers. The legend says what the names are.
func (c *Matrix) NameRows(of *core.CG, legend string, names func(*core.Rep) []grid.Cell) {
	c.rowNames, c.columnNames, c.legend = nil, nil, legend
	known := map[*core.Rep][]grid.Cell{}
	once := func(r *core.Rep) []grid.Cell {
		if _, ok := known[r]; !ok {
			known[r] = names(r.Origin())
		}
		return known[r]
	}
	for _, f := range of.Rep.Parts() {
		c.rowNames = append(c.rowNames, once(f))
	}
	for _, b := range of.Blocks {
		c.columnNames = append(c.columnNames, once(core.IrrepOf(b).Rep))
	}
}

// listNames returns a sentence with those of the components, for rules, which have only numbers. The factors go by some letters.
func (c *Matrix) listNames(letters string) string {
	var lists []string
	add := func(owner string, names []grid.Cell) {
		var texts []string
		for _, cell := range names {
			texts = append(texts, cell.Text)
		}
		if list := owner + " has " + strings.Join(texts, ", "); len(names) > 1 && !slices.Contains(lists, list) {
			lists = append(lists, list)
		}
	}
	for i, names := range c.rowNames {
		add(letters[i:i+1], names)
	}
	for i, names := range c.columnNames {
		add(c.Blocks[i].Target.String(), names)
	}
	if lists == nil {
		return ""
	}
	return "In their order, " + strings.Join(lists, "; ") + "."
}

// hasNames reports whether the columns of block i have names.
func (c *Matrix) hasNames(i int) bool { return c.columnNames != nil && c.columnNames[i] != nil }

// columnName returns the name or the number of column l of block i.
func (c *Matrix) columnName(i, l int) grid.Cell {
	if c.hasNames(i) {
		return c.columnNames[i][l]
	}
	return grid.Integer(l + 1)
}

// namedIndices is Indices with the names that there are.
func (c *Matrix) namedIndices(cells []grid.Cell, row int) {
	c.Indices(cells, row)
	for i := len(c.rowNames) - 1; i >= 0; i-- {
		if c.rowNames[i] != nil {
			cells[i] = c.rowNames[i][row%c.indices[i].size]
		}
		row /= c.indices[i].size
	}
}

package sheet

import (
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/typeset"
)

// A Class is a column of a chemist's table.
type Class struct {
	Name   string // such as 8C3
	Index  int    // among the group's classes
	Member int    // the element that a note may name for it
}

// Characters returns the table of a point group or double group, printed as chemists do. As an array it is that of any group.
func (sp *Space) Characters(g *core.Group, classes []Class, note string) (*Sheet, error) {
	s, err := Characters(&sp.Job, g)
	if err != nil {
		return nil, err
	}
	irreps, _ := g.Irreps(&sp.Job) // they are known by now
	functions := make([][2]grid.Cell, len(irreps.List))
	for i, r := range irreps.List {
		functions[i][0], err = sp.listFunctions(r, 1, sp.Polar, sp.Axial)
		if err != nil {
			return nil, err
		}
		functions[i][1], err = sp.listFunctions(r, 2, sp.Polar)
		if err != nil {
			return nil, err
		}
	}
	head, keys := grid.Texts(""), 1
	// Only a spinor's indicator does not show in its characters.
	if g.IsDouble() {
		head, keys = grid.Texts("", "ind."), 2
	}
	for _, c := range classes {
		head = append(head, grid.Cell{Text: c.Name, LaTeX: typeset.Element(c.Name)})
	}
	s.Note = note
	k := len(classes)
	s.layout = func() *grid.Table {
		table := grid.Matrix(len(functions), keys+k+2, func(row, column int) grid.Cell {
			switch {
			case column == 0:
				return grid.Cell{Text: irreps.List[row].Label}
			case column < keys:
				return grid.Integer(irreps.List[row].Character().Indicator)
			case column < keys+k:
				return s.cell(row*k + classes[column-keys].Index)
			}
			return functions[row][column-keys-k]
		})
		table.Head = [][]grid.Cell{slices.Concat(head, grid.Texts("linear", "quadratic"))}
		table.Rules, table.Keys, table.Ragged = []int{keys, keys + k, keys + k + 1}, keys, 2
		return table
	}
	return s.mention(func(names glossary) {
		for i, c := range classes {
			names.Add(head[keys+i].Text, head[keys+i].LaTeX)
			names.elements(g, []string{g.Name(c.Member)})
		}
	}), nil
}

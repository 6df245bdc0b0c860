package sheet

import (
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/typeset"
)

// A Class is one column of a chemists' character table.
type Class struct {
	Name   string // the heading, such as 8C3
	Index  int    // the place of the class in the group's list of classes
	Member int    // an element of the class, by which the note under the table may identify it
}

// Characters returns the character table of a point group or double group, printed as chemists do. The columns are the
// given classes, in that order, and then the linear and the quadratic basis functions of each irrep. The array and the
// records are the same as for any other group; see the function [Characters].
func (sp *Space) Characters(g *core.Group, classes []Class, note string) (*Sheet, error) {
	s, err := Characters(&sp.Job, g)
	if err != nil {
		return nil, err
	}
	irreps, _ := g.Irreps(&sp.Job) // this cannot fail, since Characters has computed them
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
	// Only a double group gets a column for the indicator. In a point group, an irrep with a real character is real.
	// A spinor irrep with a real character may be real or quaternionic.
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

package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/typeset"
)

// Characters returns the table of a point group or double group, printed as chemists do. As an array it is that of any group.
func (sp *Space) Characters(g *core.Group) (*Sheet, error) {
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
	classes := point.Classes(g)
	head, keys := grid.Texts(""), 1
	// Only a spinor's indicator does not show in its characters.
	if g.IsDouble() {
		head, keys = grid.Texts("", "ind."), 2
	}
	var members []string
	for _, c := range classes {
		name := className(g, c)
		head = append(head, grid.Cell{Text: name, LaTeX: typeset.Element(name)})
		if c.Mark != "" && c.Mark != "h" && !c.FullTurn {
			members = append(members, fmt.Sprintf("%s contains %s", name, g.Name(c.Member)))
		}
	}
	if members != nil {
		s.Note = strings.Join(members, ", ") + "."
	}
	if slices.ContainsFunc(classes, func(c *point.Class) bool {
		return (c.Mark == "v" || c.Mark == "d") && !strings.ContainsAny(c.Axis, "xyz")
	}) {
		s.Note += " The direction of a mirror is its normal."
	}
	if g.IsDouble() {
		s.Note = strings.TrimSpace(s.Note + " The bar adds a full turn.")
	}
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

// className returns a name such as 8C3 or 3σh.
func className(g *core.Group, c *point.Class) string {
	name := c.Stem() + c.Mark
	if c.FullTurn {
		name = c.Letter + "\u0304" + name[len(c.Letter):]
	}
	if c.NeedsAxis {
		name += "(" + c.Axis + ")"
	}
	if size := len(g.Classes().Members[c.Index]); size > 1 {
		return fmt.Sprint(size, name)
	}
	return name
}

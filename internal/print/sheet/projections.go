package sheet

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// Projections names the basis vectors of an angular momentum by their m, and those of an irrep by their m in the least j that holds it.
func (sp *Space) Projections(r *core.Rep) (names []grid.Cell, err error) {
	const highestTwoJ = 40
	for i := 0; r.InSpace == core.Spherical && i < r.Dim; i++ {
		names = append(names, projection(r.Dim-1-2*i))
	}
	if r.Irrep == nil || !r.Unitary {
		return names, nil
	}
	for twoJ := 0; twoJ <= highestTwoJ; twoJ++ {
		for _, parity := range []int{1, -1} {
			if twoJ%2 == 1 && !r.Group.IsDouble() {
				continue
			}
			spin, err := sp.Spin(twoJ, parity)
			if err != nil {
				return nil, err
			}
			c, err := spin.Reduce(sp.ForStep().For(r.Irrep))
			if err != nil {
				return nil, err
			}
			if c.Cols() > 0 {
				return mainProjections(c, r.Dim), nil
			}
		}
	}
	return nil, nil
}

// mainProjections returns the m that has most of the weight in each of the first columns, or nil.
// Any other m there must differ from it as the rotations about z allow.
func mainProjections(c *core.CG, dim int) (names []grid.Cell) {
	order := c.Rep.Group.Space().OrderAboutZ()
	for l := range dim {
		column := c.U().AppendColumn(nil, l)
		main := slices.IndexFunc(column, func(t dense.Term) bool { return dense.Abs2(t.Value) > 0.5+sameSize })
		isOther := func(t dense.Term) bool {
			apart := t.Index - column[main].Index
			return apart != 0 && (order == 1 || apart%order != 0)
		}
		if main < 0 || slices.ContainsFunc(column, isOther) {
			return nil
		}
		names = append(names, projection(c.Rows()-1-2*column[main].Index))
	}
	return names
}

// projection says that it is an m, since other rows may go by their numbers.
func projection(twoM int) grid.Cell {
	name := fmt.Sprint("m=", twoM, "/2")
	if twoM%2 == 0 {
		name = fmt.Sprint("m=", twoM/2)
	}
	return grid.Cell{Text: name, LaTeX: name}
}

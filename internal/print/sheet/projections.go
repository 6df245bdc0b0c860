package sheet

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// Projections names each basis vector of r by its quantum number m, the projection of angular momentum on z. It returns
// nil if r has no such names. An angular momentum j has m = j, j−1, …, −j. A unitary irrep is sought in the angular
// momenta j = 0, 1/2, 1, …, 20, each with even and then odd parity, and gets its names from the first that contains it.
// The half-integers are tried only in a double group.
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

// mainProjections names the first dim columns of c, which are the first copy of an irrep in an angular momentum. Each
// column is named by the m that has more than half of its weight. Any other m in that column must differ from this one
// by a multiple of the order of the z axis, and if that order is 1 there must be no other m. If a column fails these
// conditions, the result is nil.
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

// projection returns the name "m=…" for m = twoM/2. The prefix is needed since other indices of the same table may be
// plain numbers.
func projection(twoM int) grid.Cell {
	name := fmt.Sprint("m=", twoM, "/2")
	if twoM%2 == 0 {
		name = fmt.Sprint("m=", twoM/2)
	}
	return grid.Cell{Text: name, LaTeX: name}
}

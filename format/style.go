package format

import (
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/sheet"
)

// A style is how a table is to look.
type style struct {
	decimal, rules, nontrivial, math bool
	rows                             RowNames
	width                            float64
}

// Decimal returns the same table without closed forms, which saves the time of their proofs.
func (t Table) Decimal() Table {
	t.decimal = true
	return t
}

// Rules returns the same table with each CG matrix as contraction rules, such as 1' = (a₃b₃ + a₁b₂ + a₂b₁)/√3. They give
// the components of each target from those of the factors a, b, …, so their coefficients are those of U† or U⁻¹.
// Only Text, LaTeX, Fragment, Markdown and Mathematica write them.
func (t Table) Rules() Table {
	t.rules = t.products
	return t
}

// WithoutTrivial returns the same table without the CG matrices that have the trivial irrep as a factor.
func (t Table) WithoutTrivial() Table {
	t.nontrivial = true
	return t
}

// MathLabels returns the same table with the user's labels and names set as mathematics in LaTeX, like those of
// the catalog. One that has signs of TeX, such as \Gamma_1^+, goes into math mode as it stands, so it must be trusted.
func (t Table) MathLabels() Table {
	t.math = true
	return t
}

// Width returns the same table for a column of so many points in LaTeX, at a font size of 10 pt. A column of revtex has 246.
// Wider tables are cut into pieces. The width must be from 120 to 16,000, or 0 for the usual width of the format.
func (t Table) Width(points float64) Table {
	t.width = points
	return t
}

// A narrower column has no room for the indices beside a number, and TeX has no length above 16,383 pt.
const narrowest, widest = 120, 16_000

// RowNames says what the rows and columns of a printed CG matrix go by. Its value is its name in cgtable.
type RowNames string

// The kinds of names. The last two are for point groups and double groups. Where an irrep has no such names, it keeps its numbers.
const (
	ByNumber   RowNames = "numbers"   // 1, 2, 3
	ByFunction RowNames = "functions" // x, y, z, each up to a positive factor
	ByM        RowNames = "m"         // 3/2, 1/2, …, in the least angular momentum that holds the irrep
)

// Rows returns the same table with other names for the basis vectors in its CG matrices.
// Without it they go by [qgroup.Irrep.Components], or else by their numbers.
func (t Table) Rows(names RowNames) Table {
	t.rows = names
	return t
}

// dress gives a sheet the style of its table.
func (t Table) dress(s *sheet.Sheet) error {
	if t.width != 0 && !(narrowest <= t.width && t.width <= widest) {
		return fmt.Errorf("%w: the width is %v pt, but must be from %d to %d", qgroup.ErrInvalid, t.width, narrowest, widest)
	}
	s.MathLabels, s.Width = t.math, t.width
	if err := t.nameRows(s); err != nil || !t.rules {
		return err
	}
	return s.AsRules()
}

func (t Table) nameRows(s *sheet.Sheet) error {
	switch {
	case t.rows == "" || !t.products:
		return nil
	case t.rows == ByNumber:
		return s.NameRows("", nil)
	case t.rows != ByFunction && t.rows != ByM:
		return fmt.Errorf("the names %s for rows %w; there are %s, %s and %s", naming.Quote(string(t.rows)), qgroup.ErrNotFound, ByNumber, ByFunction, ByM)
	case s.Ordinary() == nil || t.group.Space() == nil:
		return fmt.Errorf("%w: rows go by %s only in the irreps of a point group or double group", qgroup.ErrInvalid, t.rows)
	}
	names, legend := (*sheet.Space).Functions, "Components go by their functions, each up to a positive factor, or else by their numbers."
	if t.rows == ByM {
		names, legend = (*sheet.Space).Projections, "Components go by their m, or else by their numbers."
	}
	if s.Ordinary().Rep.Descent != nil {
		legend += " The columns refer to the subgroup's own axes."
	}
	return s.NameRows(legend, func(r *core.Rep) ([]grid.Cell, error) {
		if r.Group.Space() == nil {
			return nil, nil
		}
		space, err := t.space(r.Group)
		if err != nil {
			return nil, err
		}
		return names(space, r)
	})
}

// space returns what names the basis vectors of a group that acts on space.
func (t Table) space(group *core.Group) (space *sheet.Space, err error) {
	g := bridge.Group(group)
	open := func(r *qgroup.Rep, err error) (*core.Rep, error) { return bridge.Inside(r), err }
	space = &sheet.Space{Settings: t.settings(), Decimal: t.decimal}
	space.Spin = func(twoJ, parity int) (*core.Rep, error) {
		return open(catalog.AngularMomentum(g, float64(twoJ)/2, parity, t.options...))
	}
	space.Polar, err = open(catalog.Vector(g, -1))
	if err != nil {
		return nil, err
	}
	space.Axial, err = open(catalog.Vector(g, 1))
	return space, err
}

package coefficients

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/split"
)

// shells has the customary names of the s, p, d and f orbitals, each from m = −l to l. As in books, a name may leave
// out the terms in r²: z² is 3z² − r², and xz² is x(5z² − r²).
var shells = [][]string{
	{"s"},
	{"y", "z", "x"},
	{"xy", "yz", "z²", "xz", "x²-y²"},
	{"y(3x²-y²)", "xyz", "yz²", "z³", "xz²", "z(x²-y²)", "x(x²-3y²)"},
}

// A representation of any family may name its own basis vectors, as "H2 x" for the displacement of an atom. It returns
// nil if it has no names.
type rowNamer interface{ RowNames() []string }

// Orbitals returns the name of each basis vector of r, or nil unless r names them itself or they are made of real
// harmonics. A harmonic that has no customary name is called Z(l,m).
func Orbitals(r split.Rep) []grid.Cell {
	if namer, ok := r.(rowNamer); ok && namer.RowNames() != nil {
		return grid.Texts(namer.RowNames()...)
	}
	if ordinary, ok := r.(*core.Rep); ok && ordinary.Origin().Factors != nil {
		return productOrbitals(ordinary.Origin())
	}
	spatial, ok := r.(interface{ Orbitals() []core.Orbital })
	if !ok {
		return nil
	}
	return NameOrbitals(spatial.Orbitals())
}

// NameOrbitals returns the name of each real harmonic in a list.
func NameOrbitals(orbitals []core.Orbital) (names []grid.Cell) {
	for _, o := range orbitals {
		name := grid.Cell{Text: fmt.Sprintf("Z(%d,%d)", o.L, o.M), LaTeX: fmt.Sprintf("Z_{%d,%d}", o.L, o.M)}
		if o.Polynomial && o.L < len(shells) {
			name.Text = shells[o.L][o.L+o.M]
			name.LaTeX = strings.NewReplacer("²", "^2", "³", "^3").Replace(name.Text)
		}
		names = append(names, name)
	}
	return names
}

// productOrbitals is Orbitals for a product whose rows have a single index, as in a branching. A name lists the name or
// the number of a basis vector of each factor, as in "xy,2". The result is nil if no factor has names.
func productOrbitals(product *core.Rep) []grid.Cell {
	// A larger product keeps its numbers, since the names could take more memory than its sparse matrix.
	const mostNames = 1 << 16
	if product.Dim > mostNames {
		return nil
	}
	factors := product.Factors
	ofFactor := each.Map(factors, func(f *core.Rep) []grid.Cell { return Orbitals(f) })
	if !slices.ContainsFunc(ofFactor, func(names []grid.Cell) bool { return names != nil }) {
		return nil
	}
	names, comma := make([]grid.Cell, 1), ""
	for i, f := range factors {
		var longer []grid.Cell
		for _, start := range names {
			for k := range f.Dim {
				last := grid.Integer(k + 1)
				if ofFactor[i] != nil {
					last = ofFactor[i][k]
				}
				last.Text, last.LaTeX = start.Text+comma+last.Text, start.LaTeX+comma+last.LaTeX
				longer = append(longer, last)
			}
		}
		names, comma = longer, ","
	}
	return names
}

// nameOrbitals names the rows of each factor whose basis vectors have names, or are real harmonics.
func (c *Matrix) nameOrbitals() {
	named := ""
	for i, f := range c.Factors {
		names := Orbitals(f)
		if names == nil {
			continue
		}
		if c.rowNames == nil {
			c.rowNames = make([][]grid.Cell, len(c.Factors))
		}
		c.rowNames[i], named = names, cmp.Or(named, "real orbitals")
		if namer, ok := f.(rowNamer); ok && namer.RowNames() != nil {
			named = "atoms and real orbitals"
		}
	}
	if named != "" && c.legend != "" {
		c.legend += " But " + named + " go by their own names."
	}
}

// NumberRows takes away the names of all rows and columns, and reports whether there were any for the rows.
func (c *Matrix) NumberRows() (wereNamed bool) {
	wereNamed = c.rowNames != nil
	c.rowNames, c.columnNames, c.legend = nil, nil, ""
	return wereNamed
}

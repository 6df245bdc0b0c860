package sheet

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/model/polynomial"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/spell"
)

// A Formula is the equation Name = the sum of the Terms.
type Formula struct {
	Name  string
	Terms []Term
}

// A Term is an entry of the sheet times a product of variables.
type Term struct {
	Entry   int // the flat index of the coefficient in the sheet
	Factors []Factor
}

// A Factor is a power of a variable.
type Factor struct {
	Name  string
	Index int // for a component of a vector, such as a₂ in a contraction rule, its number from 1; otherwise 0
	Power int
}

// factorsOf returns the factors of the monomial in which variable names[i] has the power powers[i].
func factorsOf(names []string, powers []int) (factors []Factor) {
	for i, n := range powers {
		if n > 0 {
			factors = append(factors, Factor{Name: names[i], Power: n})
		}
	}
	return factors
}

// A style is a way to write a product of variables as text: as it is typed into a program, or as it is printed.
type style bool

const (
	typed   style = false // 2*x^2*y, which programs can read; for a user's variables
	printed style = true  // 2x²y, for the library's own variables
)

// monomial returns a product of variables as text and as LaTeX. In the printed style, a name of several letters, such
// as Rx, has all but its first letter as a subscript in LaTeX.
func (st style) monomial(factors []Factor) (c grid.Cell) {
	if st == typed {
		return typedMonomial(factors)
	}
	var latex []string
	for _, f := range factors {
		text, symbol := f.Name, f.Name
		switch {
		case f.Index > 0:
			text += spell.Script(f.Index, spell.Subscripts)
			symbol += fmt.Sprintf("_{%d}", f.Index)
		case len(f.Name) > 1:
			symbol = f.Name[:1] + "_{" + f.Name[1:] + "}"
		}
		if f.Power > 1 {
			text += spell.Script(f.Power, spell.Superscripts)
		}
		c.Text += text
		latex = append(latex, symbol+f.exponent())
	}
	c.LaTeX = strings.Join(latex, " ")
	return c
}

// typedMonomial returns a product of a user's variables. Its LaTeX has a # in the place of each variable, which the
// LaTeX writer fills in from the cell's Names.
func typedMonomial(factors []Factor) (c grid.Cell) {
	var powers []int
	var latex []string
	for _, f := range factors {
		c.Names = append(c.Names, f.Name)
		powers = append(powers, f.Power)
		latex = append(latex, "#"+f.exponent())
	}
	c.Text, c.LaTeX = polynomial.Spell(c.Names, powers), strings.Join(latex, `\,`)
	return c
}

// exponent returns the superscript of the factor in LaTeX, or "" for the power 1.
func (f Factor) exponent() string {
	if f.Power == 1 {
		return ""
	}
	return fmt.Sprintf("^{%d}", f.Power)
}

// sum returns the sum of the terms as text and as LaTeX. The function coefficient returns the cell to print for the
// entry with flat index i.
func (st style) sum(terms []Term, coefficient func(i int) grid.Cell) (c grid.Cell) {
	var text, latex polynomial.Sum
	for _, t := range terms {
		number, monomial, times := coefficient(t.Entry), st.monomial(t.Factors), "·"
		if st == typed {
			times = "*"
		} else if strings.Trim(number.Text, "-0123456789") == "" {
			times = ""
		}
		text.Add(number.Text, times, monomial.Text)
		gap := `\,`
		if strings.Contains(number.LaTeX, "/") {
			gap = `\cdot ` // after a mere space, the variables would seem to be in the denominator
		}
		latex.Add(number.LaTeX, gap, monomial.LaTeX)
		c.Names = append(c.Names, monomial.Names...)
	}
	c.Text, c.LaTeX = text.String(), latex.String()
	return c
}

// first returns the terms reordered so that those for which isOfKind holds come first. Both parts keep their order.
func first(terms []Term, isOfKind func(Term) bool) []Term {
	before := slices.DeleteFunc(slices.Clone(terms), func(t Term) bool { return !isOfKind(t) })
	return append(before, slices.DeleteFunc(slices.Clone(terms), isOfKind)...)
}

// smallest returns the flat index of the coefficient with the least absolute value among the terms. If several are
// equal up to rounding, it returns the first.
func (s *Sheet) smallest(terms []Term) int {
	least := terms[0].Entry
	for _, t := range terms {
		if cmplx.Abs(s.Value(t.Entry)) < cmplx.Abs(s.Value(least))*(1-sameSize) {
			least = t.Entry
		}
	}
	return least
}

// sameSize is the allowance for rounding when the absolute values of coefficients are compared.
const sameSize = 1e-9

// A scale is a positive number that is taken out of a sum as a common factor. If the sheet has closed forms, the
// division by it is exact.
type scale struct {
	*Sheet
	size           float64      // the number
	square, invert cyclo.Number // size² and 1/size², exactly; set only if the sheet has closed forms
}

// scaleOf returns the scale |entry i|/over. The entry must not be 0.
func (s *Sheet) scaleOf(i, over int) scale {
	c := scale{Sheet: s, size: cmplx.Abs(s.Value(i)) / float64(over)}
	if s.Form != nil {
		r := s.Form(i).Exact
		c.square = r.C.Mul(r.C.Conj()).Mul(r.Q).Mul(cyclo.Ratio(1, over*over))
		c.invert = c.square.Inv()
	}
	return c
}

// cell returns the scale as a printed number.
func (c scale) cell() grid.Cell {
	if c.Form == nil {
		return grid.Decimal(complex(c.size, 0))
	}
	return cellOf(spell.NewNumber(cyclo.Radical{C: cyclo.Integer(1), Q: c.square}))
}

// divide returns the printed number sign·(entry i)/scale, where sign is +1 or −1.
func (c scale) divide(i, sign int) grid.Cell {
	if c.Form == nil {
		return grid.Decimal(polynomial.Round(c.Value(i)/complex(math.Copysign(c.size, float64(sign)), 0), sameSize))
	}
	r := c.Form(i).Exact
	return cellOf(spell.NewNumber(cyclo.Radical{C: r.C.Mul(cyclo.Integer(sign)), Q: r.Q.Mul(c.invert)}))
}

// setFormulas makes the sheet print as a list of equations, one for each formula. The function side writes the right
// side of an equation from its terms.
func (s *Sheet) setFormulas(formulas func(yield func(Formula) bool), side func([]Term) grid.Cell) {
	s.Formulas = formulas
	s.layout = func() *grid.Table {
		body := func(yield func([]grid.Cell) bool) {
			formulas(func(f Formula) bool { return yield([]grid.Cell{{Text: f.Name}, side(f.Terms)}) })
		}
		return &grid.Table{Body: body, Keys: 1, Ragged: 1, Equations: true}
	}
}

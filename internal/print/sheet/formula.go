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

// A Formula gives a name a sum of terms.
type Formula struct {
	Name  string
	Terms []Term
}

// A Term is an entry of the sheet times some factors.
type Term struct {
	Entry   int
	Factors []Factor
}

// A Factor is a power of a variable.
type Factor struct {
	Name  string
	Index int // from 1 for a component of one of the library's vectors; 0 for a variable by itself
	Power int
}

func factorsOf(names []string, powers []int) (factors []Factor) {
	for i, n := range powers {
		if n > 0 {
			factors = append(factors, Factor{Name: names[i], Power: n})
		}
	}
	return factors
}

// A style is a way to write a product in text.
type style bool

const (
	typed   style = false // 2*x^2*y, which programs read
	printed style = true  // 2x²y, for the library's own variables
)

// monomial returns a product as text and as LaTeX.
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

// typedMonomial leaves the names in its LaTeX to the writer.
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

// exponent returns the power for LaTeX.
func (f Factor) exponent() string {
	if f.Power == 1 {
		return ""
	}
	return fmt.Sprintf("^{%d}", f.Power)
}

// sum returns some terms, given the cell of each entry.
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
			gap = `\cdot ` // a mere space would put the variables below the slash
		}
		latex.Add(number.LaTeX, gap, monomial.LaTeX)
		c.Names = append(c.Names, monomial.Names...)
	}
	c.Text, c.LaTeX = text.String(), latex.String()
	return c
}

// first returns some terms with those of a kind before the others.
func first(terms []Term, isOfKind func(Term) bool) []Term {
	before := slices.DeleteFunc(slices.Clone(terms), func(t Term) bool { return !isOfKind(t) })
	return append(before, slices.DeleteFunc(slices.Clone(terms), isOfKind)...)
}

// smallest returns the entry of least size among some terms.
func (s *Sheet) smallest(terms []Term) int {
	least := terms[0].Entry
	for _, t := range terms {
		if cmplx.Abs(s.Value(t.Entry)) < cmplx.Abs(s.Value(least))*(1-sameSize) {
			least = t.Entry
		}
	}
	return least
}

// sameSize is the share by which rounding may set apart two entries of one size.
const sameSize = 1e-9

// A scale is a positive number by which the entries of a sheet can be divided, exactly if they are exact.
type scale struct {
	*Sheet
	size           float64
	square, invert cyclo.Number
}

// scaleOf returns the size of an entry over a whole number.
func (s *Sheet) scaleOf(i, over int) scale {
	c := scale{Sheet: s, size: cmplx.Abs(s.Value(i)) / float64(over)}
	if s.Form != nil {
		r := s.Form(i).Exact
		c.square = r.C.Mul(r.C.Conj()).Mul(r.Q).Mul(cyclo.Ratio(1, over*over))
		c.invert = c.square.Inv()
	}
	return c
}

// cell returns the number itself.
func (c scale) cell() grid.Cell {
	if c.Form == nil {
		return grid.Decimal(complex(c.size, 0))
	}
	return cellOf(spell.NewNumber(cyclo.Radical{C: cyclo.Integer(1), Q: c.square}))
}

// divide returns an entry over the number, with a sign.
func (c scale) divide(i, sign int) grid.Cell {
	if c.Form == nil {
		return grid.Decimal(polynomial.Round(c.Value(i)/complex(math.Copysign(c.size, float64(sign)), 0), sameSize))
	}
	r := c.Form(i).Exact
	return cellOf(spell.NewNumber(cyclo.Radical{C: r.C.Mul(cyclo.Integer(sign)), Q: r.Q.Mul(c.invert)}))
}

// setFormulas makes a sheet a list of equations, given the way to write the right side of one.
func (s *Sheet) setFormulas(formulas func(yield func(Formula) bool), side func([]Term) grid.Cell) {
	s.Formulas = formulas
	s.layout = func() *grid.Table {
		body := func(yield func([]grid.Cell) bool) {
			formulas(func(f Formula) bool { return yield([]grid.Cell{{Text: f.Name}, side(f.Terms)}) })
		}
		return &grid.Table{Body: body, Keys: 1, Ragged: 1, Equations: true}
	}
}

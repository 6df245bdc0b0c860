package exact

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/polynomial"
	"github.com/qgroup/qgroup/internal/print/spell"
)

// A Polynomial is a polynomial with exact coefficients. The zero value is 0.
type Polynomial struct {
	coefficients []Number
	text         string
}

// PolynomialOf returns p in closed form. The polynomial p is a result of [cg.Polynomials] or [cg.Covariants].
// To write it for LaTeX or Mathematica, use package format.
func PolynomialOf(p cg.Polynomial, options ...qgroup.Option) (out Polynomial, err error) {
	inside, err := bridge.Open(&p, "the polynomial")
	if err != nil {
		return out, err
	}
	coefficients, err := inside.Prove(bridge.Job(inside.Fields[0].Rep.Group.Limits, options))
	if err != nil {
		return out, err
	}
	var sum polynomial.Sum
	for i, t := range inside.Terms {
		n := newNumber(spell.NewNumber(coefficients[i]))
		out.coefficients = append(out.coefficients, n)
		sum.Add(n.text, "*", polynomial.Spell(inside.Names, t.Powers))
	}
	out.text = sum.String()
	return out, nil
}

// Coefficients returns the coefficient of each of the [cg.Polynomial.Monomials], in their order.
func (p Polynomial) Coefficients() []Number { return slices.Clone(p.coefficients) }

// String returns the polynomial as text, such as "x^2*y - √3*z^3".
func (p Polynomial) String() string { return cmp.Or(p.text, "0") }

package cg

import (
	"cmp"
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/polynomial"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// A Field is a vector of variables that the group turns into Rep(x)·vector.
type Field struct {
	Rep    qgroup.Representation
	Names  []string // one for each component; or one, such as "phi", for phi1, phi2, …
	Degree int      // of the polynomials in this field; at least 1
}

// A Polynomial is a sum of monomials in the components of some fields.
type Polynomial struct {
	names []string
	terms []Monomial
}

// A Monomial is a coefficient, and a power of each component of each field in turn.
type Monomial struct {
	Coefficient complex128
	Powers      []int
}

// Polynomials returns a basis of the invariant polynomials with the given degree
// in each field: the terms of a Lagrangian or a free energy. The basis is in
// reduced echelon form, so each has a monomial, with coefficient 1, that the others lack.
//
// For a total degree in several fields, make them one with [qgroup.Sum]. For the
// conjugate of a field, use [qgroup.Rep.Conj].
func Polynomials(fields []Field, options ...qgroup.Option) ([]Polynomial, error) {
	var (
		space  polynomial.Space
		powers []*core.Rep
	)
	for i, f := range fields {
		power, err := f.addTo(&space, options)
		if err != nil {
			return nil, fmt.Errorf("field %d: %w", i, err)
		}
		powers = append(powers, power)
	}
	if err := cmp.Or(space.CheckNames(), core.CheckAlike(powers)); err != nil {
		return nil, err
	}
	s := bridge.Settings(powers[0].Group.Limits, options)
	vectors, err := invariantVectors(powers, s)
	if err != nil {
		return nil, err
	}
	if err := vectors.CheckUnitary(); err != nil || vectors.Cols() == 0 {
		return nil, err
	}
	return asPolynomials(&s.Job, vectors, space.Names, space.Monomials())
}

// asPolynomials turns each invariant vector u into the polynomial ⟨u, v ⊗ v ⊗ …⟩, in reduced echelon form.
func asPolynomials(j *job.Job, vectors *core.CG, names []string, monomial func(index int) polynomial.Monomial) ([]Polynomial, error) {
	u, err := vectors.Dense(j)
	if err != nil {
		return nil, err
	}
	basis := u.Adjoint()
	pivots, err := polynomial.Echelon(j, basis)
	if err != nil {
		return nil, err
	}
	residual, err := vectors.Residual(j)
	if err != nil {
		return nil, err
	}
	noise := polynomial.Noise(residual)
	out := make([]Polynomial, basis.Rows)
	for i := range out {
		if err := j.Err(); err != nil {
			return nil, err
		}
		out[i].names = names
		unit := monomial(pivots[i]).Weight
		for k, c := range basis.Row(i) {
			c = dense.Chop(c, noise)
			if c == 0 {
				continue
			}
			m := monomial(k)
			c = polynomial.Round(dense.Times(m.Weight/unit, c), noise)
			out[i].terms = append(out[i].terms, Monomial{c, m.Powers})
		}
	}
	return out, nil
}

// addTo adds the field to a space, and returns the polynomials in it.
func (f Field) addTo(space *polynomial.Space, options []qgroup.Option) (*core.Rep, error) {
	r, err := bridge.OpenRep(f.Rep)
	if err != nil {
		return nil, err
	}
	if f.Degree < 1 {
		return nil, fmt.Errorf("%w: its degree is %d, not at least 1", qgroup.ErrInvalid, f.Degree)
	}
	return space.Add(bridge.Job(r.Group.Limits, options), r, f.Names, f.Degree)
}

// Monomials returns the terms, in dictionary order of their variables.
func (p Polynomial) Monomials() []Monomial {
	terms := slices.Clone(p.terms)
	for i := range terms {
		terms[i].Powers = slices.Clone(terms[i].Powers)
	}
	return terms
}

// Eval returns the value at the components of all fields in turn, or NaN if they are too few or too many.
func (p Polynomial) Eval(components []complex128) complex128 {
	if len(components) != len(p.names) {
		return cmplx.NaN()
	}
	var sum complex128
	for _, m := range p.terms {
		sum += polynomial.Eval(m.Coefficient, m.Powers, components)
	}
	return sum
}

// String returns the polynomial as in "x^2*y - 2*z^3", with coefficients to six digits.
func (p Polynomial) String() string {
	var sum polynomial.Sum
	for _, m := range p.terms {
		sum.Add(grid.Decimal(m.Coefficient).Text, polynomial.Spell(p.names, m.Powers))
	}
	return sum.String()
}

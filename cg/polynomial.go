package cg

import (
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/polynomial"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// A Field is a vector of variables that the group turns into Rep(x)·vector.
type Field struct {
	Rep    qgroup.Representation
	Names  []string // one for each component; or one, such as "phi", for phi1, phi2, …
	Degree int      // of the polynomials in this field; at least 1
}

// A Polynomial is a sum of monomials in the components of some fields. The zero value is 0.
type Polynomial polynomialHandle

type polynomialHandle = bridge.Handle[polynomial.Polynomial]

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
// conjugate of a field, use [qgroup.Rep.Conj]. Packages exact and format give closed forms.
func Polynomials(fields []Field, options ...qgroup.Option) ([]Polynomial, error) {
	multiplets, err := covariants(fields, nil, options)
	return slices.Concat(multiplets...), err
}

// Covariants is [Polynomials] for multiplets F, with a polynomial for each component of the target, that transform as a field does:
//
//	F(Rep(x)·v) = target(x)·F(v)
//
// So the products of modular forms make multiplets of higher weight. For the basis functions of
// a point group, which obey f(R⁻¹r) = Σ fₖ(r)·D[k, i], ask for the conjugate of the irrep D.
func Covariants(fields []Field, target qgroup.Representation, options ...qgroup.Option) ([][]Polynomial, error) {
	inside, err := bridge.OpenRep(target)
	if err != nil {
		return nil, err
	}
	return covariants(fields, inside, options)
}

func covariants(fields []Field, target *core.Rep, options []qgroup.Option) (multiplets [][]Polynomial, err error) {
	basis, powers := &polynomial.Basis{Target: target}, make([]*core.Rep, len(fields))
	for i, f := range fields {
		powers[i], err = f.addTo(basis, options)
		if err != nil {
			return nil, fmt.Errorf("field %d: %w", i, err)
		}
	}
	if err := core.CheckAlike(powers); err != nil {
		return nil, err
	}
	if target != nil && target.Group != powers[0].Group {
		return nil, core.Foreign("the target")
	}
	if err := basis.Find(bridge.Settings(powers[0].Group.Limits, options), powers); err != nil {
		return nil, err
	}
	for _, found := range basis.Multiplets {
		multiplet := make([]Polynomial, len(found))
		for l, p := range found {
			multiplet[l] = Polynomial(*bridge.Wrap(&p.Held))
		}
		multiplets = append(multiplets, multiplet)
	}
	return multiplets, nil
}

// addTo adds the field to a basis, and returns the polynomials in it.
func (f Field) addTo(basis *polynomial.Basis, options []qgroup.Option) (*core.Rep, error) {
	r, err := bridge.OpenRep(f.Rep)
	if err != nil {
		return nil, err
	}
	if f.Degree < 1 {
		return nil, fmt.Errorf("%w: its degree is %d, not at least 1", qgroup.ErrInvalid, f.Degree)
	}
	field := polynomial.Field{Rep: r, Names: slices.Clone(f.Names), Degree: f.Degree}
	return basis.Add(bridge.Job(r.Group.Limits, options), field)
}

// parts returns the names of the variables, and the terms.
func (p Polynomial) parts() ([]string, []polynomial.Term) {
	if inside := bridge.Inside(&p); inside != nil {
		return inside.Names, inside.Terms
	}
	return nil, nil
}

// Monomials returns the terms, in dictionary order of their variables.
func (p Polynomial) Monomials() (monomials []Monomial) {
	_, terms := p.parts()
	for _, t := range terms {
		monomials = append(monomials, Monomial{t.Coefficient, slices.Clone(t.Powers)})
	}
	return monomials
}

// Eval returns the value at the components of all fields in turn, or NaN if they are too few or too many.
func (p Polynomial) Eval(components []complex128) complex128 {
	names, terms := p.parts()
	if len(components) != len(names) {
		return cmplx.NaN()
	}
	var sum complex128
	for _, t := range terms {
		sum += polynomial.Eval(t.Coefficient, t.Powers, components)
	}
	return sum
}

// String returns the polynomial as in "x^2*y - 2*z^3", with coefficients to six digits.
func (p Polynomial) String() string {
	names, terms := p.parts()
	var sum polynomial.Sum
	for _, t := range terms {
		sum.Add(grid.Decimal(t.Coefficient).Text, "*", polynomial.Spell(names, t.Powers))
	}
	return sum.String()
}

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

// A Field is a vector v of variables, its components, which element x of the group turns into Rep(x)·v.
type Field struct {
	Rep    qgroup.Representation
	Names  []string // a name for each component; or a single stem, such as "phi" for phi1, phi2, …
	Degree int      // the degree of the polynomials in this field; at least 1
}

// A Polynomial is a sum of monomials in the components of some fields. The zero value is 0.
type Polynomial polynomialHandle

type polynomialHandle = bridge.Handle[polynomial.Polynomial]

// A Monomial is one term of a [Polynomial]: a coefficient times a power of each variable.
type Monomial struct {
	Coefficient complex128
	Powers      []int // the exponents of the components of the first field, then of the second, …
}

// Polynomials returns a basis of the invariant polynomials that have the given degree in each field, such as the terms
// of a Lagrangian or a free energy. The basis is in reduced echelon form: the first monomial of each polynomial has
// the coefficient 1, and occurs in none of the others.
//
// To fix only the total degree in several fields, join them into one field with [qgroup.Sum]. For the complex conjugate
// of a field, use [qgroup.Rep.Conj]. Packages exact and format give the coefficients in closed form.
func Polynomials(fields []Field, options ...qgroup.Option) ([]Polynomial, error) {
	multiplets, err := covariants(fields, nil, options)
	return slices.Concat(multiplets...), err
}

// Covariants returns a basis of the multiplets of polynomials that transform as target. A multiplet F has one
// polynomial for each component of target, and obeys
//
//	F(Rep(x)·v) = target(x)·F(v)
//
// for every element x, where v stands for all fields. The degrees and the echelon form are as in [Polynomials].
//
// For example, this finds the multiplets of higher weight that products of modular forms make. The basis functions of
// a point group obey another law, fᵢ(R⁻¹r) = Σₖ fₖ(r)·D[k, i]. To get them, ask for the conjugate of the irrep D.
func Covariants(fields []Field, target qgroup.Representation, options ...qgroup.Option) ([][]Polynomial, error) {
	inside, err := bridge.OpenRep(target)
	if err != nil {
		return nil, err
	}
	return covariants(fields, inside, options)
}

// covariants does the work of [Covariants]. With a nil target it finds invariants, each as a multiplet of one.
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

// addTo checks the field and adds it to basis. It returns the representation on the polynomials in this field alone.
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

// parts returns the names of the variables, and the terms. Both are nil for the zero value.
func (p Polynomial) parts() ([]string, []polynomial.Term) {
	if inside := bridge.Inside(&p); inside != nil {
		return inside.Names, inside.Terms
	}
	return nil, nil
}

// Monomials returns the non-zero terms, in dictionary order of their variables, as in x², xy, y².
func (p Polynomial) Monomials() (monomials []Monomial) {
	_, terms := p.parts()
	for _, t := range terms {
		monomials = append(monomials, Monomial{t.Coefficient, slices.Clone(t.Powers)})
	}
	return monomials
}

// Eval returns the value of the polynomial. The slice has the values of the components of the first field, then of the
// second, and so on. If its length is not the number of all components, the result is NaN.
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

package cg

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/tensor"
	"github.com/qgroup/qgroup/internal/weight"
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
		names  []string
		powers []*core.Rep
		spaces []tensor.Space
	)
	for i, f := range fields {
		power, space, components, err := f.open(options)
		if err != nil {
			return nil, fmt.Errorf("field %d: %w", i, err)
		}
		names = append(names, components...)
		powers = append(powers, power)
		spaces = append(spaces, space)
	}
	for i, sorted := 1, slices.Sorted(slices.Values(names)); i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return nil, fmt.Errorf("%w: two components are called %q", qgroup.ErrInvalid, sorted[i])
		}
	}
	if err := core.CheckAlike(powers); err != nil {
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
	return asPolynomials(&s.Job, vectors, names, monomials(spaces))
}

// asPolynomials turns each invariant vector u into the polynomial ⟨u, v ⊗ v ⊗ …⟩, in reduced echelon form.
func asPolynomials(j *job.Job, vectors *core.CG, names []string, monomial func(index int) Monomial) ([]Polynomial, error) {
	// Where a coefficient is 0 or whole, elimination leaves the first noise, and bases with six digits up to the second.
	const leastNoise, mostNoise = 1e-11, 1e-4
	u, err := vectors.Dense(j)
	if err != nil {
		return nil, err
	}
	basis := u.Adjoint()
	pivots, err := echelon(j, basis)
	if err != nil {
		return nil, err
	}
	residual, err := vectors.Residual(j)
	if err != nil {
		return nil, err
	}
	noise := min(max(leastNoise, 10*residual), mostNoise)
	out := make([]Polynomial, basis.Rows)
	for i := range out {
		if err := j.Err(); err != nil {
			return nil, err
		}
		out[i].names = names
		unit := real(monomial(pivots[i]).Coefficient)
		for k, c := range basis.Row(i) {
			c = dense.Chop(c, noise)
			if c == 0 {
				continue
			}
			m := monomial(k)
			c = dense.Times(real(m.Coefficient)/unit, c)
			m.Coefficient = complex(nearInteger(real(c), noise), nearInteger(imag(c), noise))
			out[i].terms = append(out[i].terms, m)
		}
	}
	return out, nil
}

func nearInteger(x, noise float64) float64 {
	if n := math.Round(x); math.Abs(x-n) <= noise*math.Abs(n) {
		return n + 0
	}
	return x
}

// open returns the polynomials in one field, as a representation and as a space, and the names of its components.
func (f Field) open(options []qgroup.Option) (power *core.Rep, space tensor.Space, names []string, err error) {
	r, err := bridge.OpenRep(f.Rep)
	if err == nil {
		names, err = f.components(r)
	}
	if err != nil {
		return nil, space, nil, err
	}
	power, err = r.Power(bridge.Job(r.Group.Limits, options), f.Degree, false)
	return power, tensor.Space{Base: r.Dim, Rank: f.Degree}, names, err
}

func (f Field) components(r *core.Rep) ([]string, error) {
	switch {
	case f.Degree < 1:
		return nil, fmt.Errorf("%w: its degree is %d, not at least 1", qgroup.ErrInvalid, f.Degree)
	case len(f.Names) == r.Dim:
		return f.Names, nil
	case len(f.Names) != 1:
		return nil, fmt.Errorf("%w: %d names for %d components", qgroup.ErrInvalid, len(f.Names), r.Dim)
	}
	if err := r.Group.Job().CheckEntries("the matrices of the field", float64(r.Dim)*float64(r.Dim)); err != nil {
		return nil, err
	}
	names := make([]string, r.Dim)
	for i := range names {
		names[i] = f.Names[0] + strconv.Itoa(i+1)
	}
	return names, nil
}

// echelon brings orthonormal rows into reduced echelon form, and returns their pivot columns.
func echelon(j *job.Job, m dense.Matrix) (pivots []int, err error) {
	// A row of length 1 has an entry of 1/√columns. A pivot may be this share of that.
	const fairShare = 0.25
	least := min(weight.Pivot, fairShare/math.Sqrt(float64(m.Cols)))
	for column := 0; column < m.Cols && len(pivots) < m.Rows; column++ {
		if err := j.Err(); err != nil {
			return nil, err
		}
		top, best := len(pivots), len(pivots)
		for i := top; i < m.Rows; i++ {
			if dense.Abs2(m.At(i, column)) > dense.Abs2(m.At(best, column)) {
				best = i
			}
		}
		if dense.Abs2(m.At(best, column)) <= least*least {
			continue
		}
		row, scale := make([]complex128, m.Cols), 1/m.At(best, column)
		dense.Axpy(row, scale, m.Row(best))
		copy(m.Row(best), m.Row(top))
		for i := range m.Rows {
			if c := m.At(i, column); c != 0 {
				dense.Axpy(m.Row(i), -c, row)
			}
		}
		copy(m.Row(top), row)
		pivots = append(pivots, column)
	}
	return pivots, nil
}

// monomials returns the monomial that each basis vector of the product of the powers stands for.
func monomials(spaces []tensor.Space) func(index int) Monomial {
	bases, offsets := make([]*tensor.Basis, len(spaces)), []int{0}
	for i, space := range spaces {
		bases[i] = space.Basis()
		offsets = append(offsets, offsets[i]+space.Base)
	}
	return func(index int) Monomial {
		powers, weight := make([]int, offsets[len(spaces)]), 1.0
		for i, basis := range slices.Backward(bases) {
			degree := 0
			for _, drop := range basis.Drops[index%len(basis.Drops)] {
				powers[offsets[i]+drop.Index] = drop.Count
				for k := 1; k <= drop.Count; k++ {
					degree++
					weight *= math.Sqrt(float64(degree) / float64(k))
				}
			}
			index /= len(basis.Drops)
		}
		return Monomial{complex(weight, 0), powers}
	}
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
		for i, n := range m.Powers {
			for range n {
				m.Coefficient *= components[i]
			}
		}
		sum += m.Coefficient
	}
	return sum
}

// String returns the polynomial as in "x^2*y - 2*z^3", with coefficients to six digits.
func (p Polynomial) String() string {
	var b strings.Builder
	for i, m := range p.terms {
		c, sign := m.Coefficient, " + "
		mixed := real(c) != 0 && imag(c) != 0
		if !mixed && real(c)+imag(c) < 0 {
			c = 0 - c
			sign = " - "
		}
		if i == 0 {
			sign = strings.Trim(sign, " +")
		}
		var factors []string
		if number := grid.Decimal(c).Text; mixed {
			factors = append(factors, "("+number+")")
		} else if c != 1 {
			factors = append(factors, number)
		}
		for k, n := range m.Powers {
			if n == 1 {
				factors = append(factors, p.names[k])
			} else if n > 1 {
				factors = append(factors, p.names[k]+"^"+strconv.Itoa(n))
			}
		}
		b.WriteString(sign + strings.Join(factors, "*"))
	}
	if b.Len() == 0 {
		return "0"
	}
	return b.String()
}

// Package cyclo is exact arithmetic with sums of roots of unity, and with their
// products by a square root.
package cyclo

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/arith"
)

// MaxConductor bounds the roots of unity that callers may let meet in one computation.
const MaxConductor = 1 << 18

// A Term is C·ζᴷ, where ζ = exp(2πi/n) for the conductor n of its number.
type Term struct {
	K int
	C Int
}

// A Number is a sum of terms over a denominator. Its form is unique: n is as
// small as can be, and for each prime power pᵉ in n the terms use only the first
// φ(pᵉ) powers of the pᵉ-th root of unity. The zero value is 0.
type Number struct {
	n     int
	den   Int
	terms []Term
}

// Integer returns n.
func Integer(n int) Number { return Fraction(NewInt(int64(n)), NewInt(1)) }

// Ratio returns a/b.
func Ratio(a, b int) Number { return Fraction(NewInt(int64(a)), NewInt(int64(b))) }

// Fraction returns a/b.
func Fraction(a, b Int) Number {
	if a.Is(0) {
		return Number{}
	}
	d := a.GCD(b)
	if b.Sign() < 0 {
		d = d.Neg()
	}
	return Number{1, b.Quo(d), []Term{{0, a.Quo(d)}}}
}

// FromRat returns r, which it keeps.
func FromRat(r *big.Rat) Number { return Fraction(FromBig(r.Num()), FromBig(r.Denom())) }

// Root returns exp(2πik/n).
func Root(k, n int) Number {
	var s Sum
	s.AddRoot(1, k, n)
	return s.Number()
}

// IsZero reports whether x = 0.
func (x Number) IsZero() bool { return len(x.terms) == 0 }

// IsOne reports whether x = 1.
func (x Number) IsOne() bool { return x.n == 1 && x.den.Is(1) && x.terms[0].C.Is(1) }

// IsRational reports whether x is rational.
func (x Number) IsRational() bool { return x.n <= 1 }

// IsReal reports whether x is real.
func (x Number) IsReal() bool { return x.Conj().Equal(x) }

// Rational returns the numerator and denominator of a rational x.
func (x Number) Rational() (num, den Int) {
	if x.IsZero() {
		return Int{}, NewInt(1)
	}
	return x.terms[0].C, x.den
}

// Terms returns those of x, which the caller must not change, and their denominator.
func (x Number) Terms() ([]Term, Int) { return x.terms, x.den }

// Conductor returns the least n for which x is a sum of n-th roots of unity.
func (x Number) Conductor() int { return max(x.n, 1) }

// Size measures the work of multiplying by x.
func (x Number) Size() int {
	size := 0
	for _, t := range x.terms {
		size++
		if t.C.large != nil || x.den.large != nil {
			size += 2 + max(t.C.Bits(), x.den.Bits())/128
		}
	}
	return size
}

// Equal reports whether x = y.
func (x Number) Equal(y Number) bool {
	return x.n == y.n && x.den.Equal(y.den) && slices.EqualFunc(x.terms, y.terms, func(a, b Term) bool { return a.K == b.K && a.C.Equal(b.C) })
}

// Neg returns −x.
func (x Number) Neg() Number {
	x.terms = slices.Clone(x.terms)
	for i, t := range x.terms {
		x.terms[i].C = t.C.Neg()
	}
	return x
}

// Add returns x + y.
func (x Number) Add(y Number) Number {
	if x.IsZero() {
		return y
	}
	if y.IsZero() {
		return x
	}
	var s Sum
	s.Add(x)
	s.Add(y)
	return s.Number()
}

// Sub returns x − y.
func (x Number) Sub(y Number) Number { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Number) Mul(y Number) Number {
	if x.IsOne() {
		return y
	}
	if y.IsOne() {
		return x
	}
	var s Sum
	s.AddProduct(x, y)
	return s.Number()
}

// Galois returns x with each root of unity raised to the power u, which must be prime to the conductor.
func (x Number) Galois(u int) Number {
	if x.IsRational() {
		return x
	}
	s := Sum{n: x.n, den: x.den, terms: slices.Clone(x.terms)}
	for i, t := range s.terms {
		s.terms[i].K = arith.MulMod(t.K, u, x.n)
	}
	return s.Number()
}

// Conj returns the complex conjugate.
func (x Number) Conj() Number { return x.Galois(-1) }

// Inv returns 1/x, for x ≠ 0: the product of its other conjugates over its norm.
func (x Number) Inv() Number {
	others := Integer(1)
	multiply := func(u int) {
		product := Integer(1)
		for y := x.Galois(u); !y.Equal(x); y = y.Galois(u) {
			product = product.Mul(y)
		}
		x = x.Mul(product)
		others = others.Mul(product)
	}
	// This alone serves a multiple of a root of unity.
	multiply(-1)
	if !x.IsRational() {
		for _, u := range arith.UnitGenerators(x.n) {
			multiply(u)
		}
	}
	return others.Mul(Fraction(x.den, x.terms[0].C))
}

// InvCost estimates the products of terms that Inv takes.
func (x Number) InvCost() float64 {
	if len(x.terms) <= 1 {
		return float64(x.Size())
	}
	return float64(x.n) * float64(x.n) * float64(x.Size())
}

// Short returns x as few terms over a denominator, for printing.
func (x Number) Short() (terms []Term, den Int) {
	if x.IsZero() {
		return nil, NewInt(1)
	}
	cells := make([]Int, x.n)
	for _, t := range x.terms {
		cells[t.K] = t.C
	}
	for _, p := range slices.Compact(arith.Factors(x.n)) {
		// The roots at the corners of a regular p-gon add up to 0.
		step := x.n / p
		for k := range step {
			count, mode := map[Int]int{}, Int{}
			for i := range p {
				count[cells[k+i*step]]++
			}
			for i := range p {
				if c := cells[k+i*step]; count[c] > count[mode] {
					mode = c
				}
			}
			for i := 0; i < p && !mode.Is(0); i++ {
				cells[k+i*step] = cells[k+i*step].Add(mode.Neg())
			}
		}
	}
	for k, c := range cells {
		if !c.Is(0) {
			terms = append(terms, Term{k, c})
		}
	}
	return terms, x.den
}

// String writes x in GAP's notation. Equal numbers give equal strings.
func (x Number) String() string {
	if x.IsZero() {
		return "0"
	}
	var b []byte
	for i, t := range x.terms {
		if i > 0 && t.C.Sign() > 0 {
			b = append(b, '+')
		}
		b = append(b, t.C.String()...)
		if t.K != 0 {
			b = strconv.AppendInt(append(b, "*E("...), int64(x.n), 10)
			b = strconv.AppendInt(append(b, ")^"...), int64(t.K), 10)
		}
	}
	switch {
	case x.den.Is(1):
		return string(b)
	case len(x.terms) == 1:
		return string(b) + "/" + x.den.String()
	}
	return "(" + string(b) + ")/" + x.den.String()
}

// Join returns the conductor that holds both conductors, or more than MaxConductor.
func Join(a, b int) int { return int(min(int64(a/arith.GCD(a, b))*int64(b), MaxConductor+1)) }

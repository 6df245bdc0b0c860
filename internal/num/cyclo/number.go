package cyclo

import (
	"math/big"
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// MaxConductor is the largest conductor that callers may let arise in one computation. The methods of [Number] do not
// check it: callers do, with [Join].
const MaxConductor = 1 << 18

// A Term is C·ζᴷ, where ζ = exp(2πi/n) and n is the conductor of the number that has the term.
type Term struct {
	K int
	C Int
}

// A Number is a cyclotomic number: a sum of terms over a denominator. It is always in the unique normal form that the
// package comment describes. The zero value is 0.
type Number struct {
	n     int    // the conductor; 0 for the number 0, and 1 for any other rational
	den   Int    // positive, except in the number 0
	terms []Term // by ascending exponent; shared between numbers, so never changed
}

// Integer returns n.
func Integer(n int) Number { return Fraction(NewInt(int64(n)), NewInt(1)) }

// Ratio returns a/b, for b ≠ 0.
func Ratio(a, b int) Number { return Fraction(NewInt(int64(a)), NewInt(int64(b))) }

// Fraction returns a/b, for b ≠ 0.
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

// FromRat returns r as a Number. The result may share memory with r, so the caller must not change r afterwards.
func FromRat(r *big.Rat) Number { return Fraction(FromBig(r.Num()), FromBig(r.Denom())) }

// Root returns the root of unity exp(2πik/n), for n > 0 and any k.
func Root(k, n int) Number {
	common := arith.GCD(k, n)
	k, n = k/common, n/common
	if n > lowConductor {
		return sumRoot(k, n)
	}
	return circleOf(n).roots[arith.MulMod(k, 1, n)]
}

// sumRoot computes exp(2πik/n) in normal form, without the table that Root uses for low orders.
func sumRoot(k, n int) Number {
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

// Terms returns the terms of x and their common denominator. The caller must not change the terms.
// For x = 0 there are no terms, and the denominator is 0.
func (x Number) Terms() ([]Term, Int) { return x.terms, x.den }

// Conductor returns the least n for which x is a sum of n-th roots of unity.
func (x Number) Conductor() int { return max(x.n, 1) }

// Size measures the work of multiplying by x. It is the number of terms, where a term counts several times if its
// coefficient or the denominator does not fit a machine word.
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

// TermCost is the cost of multiplying two terms with small coefficients, in products of machine words.
const TermCost = 3

// MulCost estimates the cost of x.Mul(y), in products of machine words.
func (x Number) MulCost(y Number) float64 {
	// Numbers with many terms are multiplied in plain int64s, if those cannot overflow: see Sum.addLongProduct.
	// The cost of a pair of terms then drops to the constant bare, but putting the result into the basis costs perRoot
	// for each of the n roots.
	const bare, perRoot = 0.5, 40
	cost := TermCost * float64(x.Size()) * float64(y.Size())
	if len(x.terms) < perRoot || len(y.terms) < perRoot {
		return cost
	}
	xTerms, _ := x.height()
	yTerms, _ := y.height()
	if n := join(x, y); xTerms+yTerms <= wordBits && len(x.terms) > n/len(y.terms) {
		return min(cost, bare*float64(len(x.terms))*float64(len(y.terms))+perRoot*float64(n))
	}
	return cost
}

// Equal reports whether x = y.
func (x Number) Equal(y Number) bool {
	sameTerm := func(a, b Term) bool { return a.K == b.K && a.C.Equal(b.C) }
	return x.n == y.n && x.den.Equal(y.den) && slices.EqualFunc(x.terms, y.terms, sameTerm)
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
func (x Number) Add(y Number) Number { return x.plus(1, y) }

// Sub returns x − y.
func (x Number) Sub(y Number) Number { return x.plus(-1, y) }

// plus returns x + sign·y, where sign is 1 or −1.
func (x Number) plus(sign int64, y Number) Number {
	if y.IsZero() {
		return x
	}
	if sum, ok := smallSum(x, y, sign); ok {
		return sum
	}
	if sign < 0 {
		y = y.Neg()
	}
	if x.IsZero() {
		return y
	}
	var s Sum
	s.Add(x)
	s.Add(y)
	return s.Number()
}

// Mul returns x·y.
func (x Number) Mul(y Number) Number {
	if x.IsOne() || y.IsZero() {
		return y
	}
	if y.IsOne() || x.IsZero() {
		return x
	}
	if product, ok := smallProduct(x, y); ok {
		return product
	}
	if x.IsRational() {
		x, y = y, x
	}
	if y.IsRational() {
		// A rational factor changes no exponent, so the terms stay in the basis.
		terms := make([]Term, len(x.terms))
		for i, t := range x.terms {
			terms[i] = Term{t.K, t.C.Mul(y.terms[0].C)}
		}
		return FromTerms(x.n, terms, x.den.Mul(y.den))
	}
	var s Sum
	s.AddProduct(x, y)
	return s.Number()
}

// Galois returns the Galois conjugate of x in which each root of unity is raised to the power u.
// The exponent u must be prime to the conductor of x.
func (x Number) Galois(u int) Number {
	if x.IsRational() {
		return x
	}
	if image, ok := smallGalois(x, arith.MulMod(u, 1, x.n)); ok {
		return image
	}
	s := Sum{n: x.n, den: x.den, terms: slices.Clone(x.terms)}
	for i, t := range s.terms {
		s.terms[i].K = arith.MulMod(t.K, u, x.n)
	}
	return s.Number()
}

// Conj returns the complex conjugate.
func (x Number) Conj() Number { return x.Galois(-1) }

// Hash returns a value that is the same for equal numbers, and seldom the same for different ones.
func (x Number) Hash() uint64 {
	const modulus, scatter = 1<<61 - 1, 0x9e3779b97f4a7c15
	word := func(a Int) uint64 {
		if a.large != nil {
			return uint64(a.Rem(modulus))
		}
		return uint64(a.small)
	}
	h := word(x.den) + uint64(x.n)<<48
	for _, t := range x.terms {
		h = (h^h>>29)*scatter + word(t.C) + uint64(t.K)<<44
	}
	return h
}

// Join returns the least common multiple of the conductors a and b. If that is above [MaxConductor], it returns
// MaxConductor+1. So a caller can join many conductors without overflow, and test only the last result.
func Join(a, b int) int { return int(min(int64(a/arith.GCD(a, b))*int64(b), MaxConductor+1)) }

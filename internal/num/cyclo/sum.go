package cyclo

import (
	"math/big"
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// A Sum accumulates a sum of numbers or of their products, and brings it into normal form only at the end.
// That is much cheaper than a chain of calls of [Number.Add]. The zero value is 0.
type Sum struct {
	n     int    // a conductor for all that was added; 0 while nothing was
	den   Int    // the common denominator of the terms
	terms []Term // in any order, with repeated exponents and zero coefficients allowed
	dense bool   // there are exactly n terms, and terms[k] has the exponent k
}

// fit prepares s for terms with the conductor n and the denominator den: it makes s.n a multiple of n, and s.den a
// multiple of den. It returns the factors by which the caller must multiply the exponents of the new terms, s.n/n,
// and their coefficients, s.den/den.
func (s *Sum) fit(n int, den Int) (int, Int) {
	if s.n == 0 {
		s.n, s.den = n, den
	}
	if n != s.n && s.n%n != 0 {
		stretch := n / arith.GCD(n, s.n)
		for i := range s.terms {
			s.terms[i].K *= stretch
		}
		s.n *= stretch
		s.dense = false
	}
	// Once there are more terms than roots, the dense form is the smaller one.
	if !s.dense && len(s.terms) > s.n {
		s.spread()
	}
	if den.Equal(s.den) {
		return s.n / n, Int{small: 1}
	}
	scale := s.den.Quo(den)
	if !scale.Mul(den).Equal(s.den) {
		common := den.GCD(s.den)
		raise := den.Quo(common)
		for i, t := range s.terms {
			s.terms[i].C = t.C.Mul(raise)
		}
		scale = s.den.Quo(common)
		s.den = s.den.Mul(raise)
	}
	return s.n / n, scale
}

// spread changes s to the dense form, which has one term for each exponent.
func (s *Sum) spread() {
	cells := make([]Term, s.n)
	for k := range cells {
		cells[k].K = k
	}
	for _, t := range s.terms {
		cells[t.K].C = cells[t.K].C.Add(t.C)
	}
	s.terms, s.dense = cells, true
}

// put adds the term c·ζᵏ, for 0 ≤ k < 2·s.n. The caller has already fitted k to s.n and c to s.den.
func (s *Sum) put(k int, c Int) {
	if k >= s.n {
		k -= s.n
	}
	if s.dense {
		s.terms[k].C = s.terms[k].C.Add(c)
	} else {
		s.terms = append(s.terms, Term{k, c})
	}
}

// AddRoot adds count·exp(2πik/n).
func (s *Sum) AddRoot(count, k, n int) { s.addTerm(NewInt(int64(count)), k, n) }

// AddTerm is [Sum.AddRoot] for a count of any size. The caller must not change count afterwards.
func (s *Sum) AddTerm(count *big.Int, k, n int) { s.addTerm(FromBig(count), k, n) }

func (s *Sum) addTerm(count Int, k, n int) {
	stretch, scale := s.fit(n, Int{small: 1})
	s.put(arith.MulMod(k, 1, n)*stretch, scale.Mul(count))
}

// Add adds x.
func (s *Sum) Add(x Number) {
	if x.IsZero() {
		return
	}
	stretch, scale := s.fit(x.n, x.den)
	for _, t := range x.terms {
		s.put(t.K*stretch, t.C.Mul(scale))
	}
}

// AddProduct adds x·y.
func (s *Sum) AddProduct(x, y Number) {
	if x.IsZero() || y.IsZero() {
		return
	}
	n := x.n
	if y.n != n {
		n = arith.LCM(n, y.n)
	}
	_, scale := s.fit(n, x.den.Mul(y.den))
	// If there are more pairs of terms than roots, many pairs share an exponent.
	if len(x.terms) > s.n/len(y.terms) {
		if !s.dense {
			s.spread()
		}
		s.addLongProduct(x, y, scale)
		return
	}
	xStretch, yStretch := s.n/x.n, s.n/y.n
	for _, a := range x.terms {
		k, c := a.K*xStretch, a.C.Mul(scale)
		for _, b := range y.terms {
			s.put(k+b.K*yStretch, c.Mul(b.C))
		}
	}
}

// addLongProduct adds scale times the product of the numerators of x and y to a dense sum. Many pairs of terms
// fall on each exponent, so it adds them up in machine words first, if those cannot overflow.
func (s *Sum) addLongProduct(x, y Number, scale Int) {
	xTerms, _ := x.height()
	yTerms, _ := y.height()
	if xTerms+yTerms > wordBits {
		s.addLargeProduct(x, y, scale)
		return
	}
	for k, c := range product(new([fewCells]int64), s.n, x, y) {
		s.put(k, NewInt(c).Mul(scale))
	}
}

// addLargeProduct is addLongProduct for coefficients whose products may overflow a word. It accumulates in place, in
// one big.Int for each exponent, since an allocation for each pair of terms would take most of the time.
func (s *Sum) addLargeProduct(x, y Number, scale Int) {
	right := make([]*big.Int, len(y.terms))
	for i, b := range y.terms {
		right[i] = b.C.Big()
	}
	sums, product := make([]*big.Int, s.n), newBig()
	for _, a := range x.terms {
		left := a.C.Mul(scale).Big()
		for i, b := range y.terms {
			k := (a.K*(s.n/x.n) + b.K*(s.n/y.n)) % s.n
			if sums[k] == nil {
				sums[k] = newBig()
			}
			sums[k].Add(sums[k], product.Mul(left, right[i]))
		}
	}
	for k, sum := range sums {
		if sum != nil {
			s.put(k, FromBig(sum))
		}
	}
}

// merge sorts the terms by exponent, adds up the terms that have the same exponent, and drops zeros.
// Afterwards s is not dense.
func (s *Sum) merge() {
	// Sorting one term costs about this many times as much as one root of the dense form, which needs no sorting.
	const sorting = 16
	if !s.dense && len(s.terms) > sorting+s.n/sorting {
		s.spread()
	}
	if !s.dense {
		slices.SortFunc(s.terms, func(a, b Term) int { return a.K - b.K })
	}
	merged := s.terms[:0]
	for _, t := range s.terms {
		if last := len(merged) - 1; last >= 0 && merged[last].K == t.K {
			t.C = t.C.Add(merged[last].C)
			merged = merged[:last]
		}
		if !t.C.Is(0) {
			merged = append(merged, t)
		}
	}
	s.terms, s.dense = merged, false
}

// Number returns the sum in normal form, and resets s to 0.
func (s *Sum) Number() Number {
	s.merge()
	// Factor s.n by trial division, and take the terms to the basis one prime at a time.
	for p, rest := 2, s.n; rest > 1; p++ {
		if p*p > rest {
			p = rest
		}
		if rest%p == 0 {
			power := arith.Part(rest, p)
			s.eliminate(p, power)
			rest /= power
		}
	}
	x := FromTerms(s.n, s.terms, s.den)
	*s = (Sum{})
	return x
}

// FromTerms returns the sum of the terms, with ζ = exp(2πi/n), over the positive denominator den. It lowers n to the
// conductor, and cancels the fraction.
//
// The terms must ascend by exponent, lie in the basis for n, and have no zero coefficient. FromTerms takes over the
// slice, and may change it.
func FromTerms(n int, terms []Term, den Int) Number {
	x := Number{n, den, terms}
	if x.IsZero() {
		return Number{}
	}
	// In our basis, x has a smaller conductor exactly if n and all exponents have a common factor. The variable shrink
	// becomes their greatest common divisor, and the variable common that of the denominator and all coefficients.
	shrink, common := x.n, x.den
	for _, t := range x.terms {
		if shrink > 1 {
			shrink = arith.GCD(shrink, t.K)
		}
		if !common.Is(1) {
			common = common.GCD(t.C)
		}
	}
	// Do not keep a large working array alive for a few terms.
	if cap(x.terms) > 2*len(x.terms)+2 {
		x.terms = slices.Clone(x.terms)
	}
	if shrink > 1 || !common.Is(1) {
		x.n /= shrink
		x.den = x.den.Quo(common)
		for i, t := range x.terms {
			x.terms[i] = Term{t.K / shrink, t.C.Quo(common)}
		}
	}
	return x
}

// eliminate rewrites each root that the prime p excludes from the basis, as minus the other p−1 corners of its
// regular p-gon. Those corners are all allowed by p. The argument power is the highest power of p that divides s.n.
func (s *Sum) eliminate(p, power int) {
	// The part of ζᴷ whose order is a power of p is exp(2πi·e/power), with e = K·project mod power. Here project is the
	// inverse of s.n/power, by Euler's theorem. The root is allowed if e is below basis, which is φ(power).
	basis := power - power/p
	project := arith.PowMod(s.n/power, basis-1, power)
	changed := false
	for i, t := range s.terms {
		if arith.MulMod(t.K, project, power) >= basis {
			s.terms[i].C, changed = Int{}, true
			for corner := 1; corner < p; corner++ {
				s.put(t.K+corner*(s.n/p), t.C.Neg())
			}
		}
	}
	if changed {
		s.merge()
	}
}

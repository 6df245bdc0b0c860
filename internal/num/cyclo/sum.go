package cyclo

import (
	"math/big"
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// A Sum collects terms, and brings them into normal form only at the end. The zero value is 0.
type Sum struct {
	n     int
	den   Int
	terms []Term
	dense bool // terms[k] has exponent k, for all k
}

// fit makes room for terms of a conductor and a denominator, and returns the
// factors for their exponents and coefficients.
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

// AddTerm is AddRoot for a count of any size.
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

// addLongProduct adds scale·x·y to a dense sum, where many pairs of terms meet in each cell.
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

// addLargeProduct is addLongProduct beyond a word. It works in place, since an allocation for each pair of terms would take most of the time.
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

// merge sorts the terms, adds up those of one exponent, and drops zeros.
func (s *Sum) merge() {
	// Sorting costs about this many times as much for a term as spreading does for a root.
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

// Number returns the sum, and resets s.
func (s *Sum) Number() Number {
	s.merge()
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

// FromTerms returns a sum over a positive denominator. It keeps the terms, which must ascend, lie in the basis of n, and not be zero.
func FromTerms(n int, terms []Term, den Int) Number {
	x := Number{n, den, terms}
	if x.IsZero() {
		return Number{}
	}
	shrink, common := x.n, x.den
	for _, t := range x.terms {
		if shrink > 1 {
			shrink = arith.GCD(shrink, t.K)
		}
		if !common.Is(1) {
			common = common.GCD(t.C)
		}
	}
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

// eliminate rewrites each root that is outside the basis for the prime p as
// minus the other corners of its regular p-gon.
func (s *Sum) eliminate(p, power int) {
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

package cyclo

import (
	"math/bits"
	"sync/atomic"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// Most numbers have a low conductor and small coefficients. This file is a fast way for their arithmetic, in machine
// words. Each of smallSum, smallProduct and smallGalois reports false if it does not apply, and its caller then takes
// the general way, through a Sum.

const (
	// lowConductor is the largest order n for which a table of the n-th roots is kept: see circle.
	lowConductor = 512
	// fewCells is the number of cells that fit in a buffer on the stack. It is also the number of cells that are worth
	// scanning for each term of the work: see fills.
	fewCells = 64
)

// A circle holds the tables for the n-th roots of unity, for one n up to lowConductor.
type circle struct {
	roots    []Number  // roots[k] is ζᵏ in normal form
	rewrites []rewrite // applied in order, they take any cells to the basis
	re, im   []double  // the real and imaginary part of each ζᵏ
	units    []int     // generators of the multiplicative group modulo n
}

// A rewrite is one step of the way to the basis: cells[to] += sign·cells[from].
type rewrite struct {
	from, to uint16
	sign     int8
}

// circles caches the circle of each order. Two goroutines may both build one, and then build equal ones.
var circles [lowConductor + 1]atomic.Pointer[circle]

// circleOf returns the tables for the order n ≤ lowConductor, and builds them on first use.
func circleOf(n int) *circle {
	if c := circles[n].Load(); c != nil {
		return c
	}
	c := &circle{units: arith.UnitGenerators(n)}
	for k := range n {
		root := sumRoot(k, n)
		c.roots = append(c.roots, root)
		// A root of the basis is its own normal form. Any other passes its coefficient on to the roots of its normal
		// form, and a last rewrite clears its own cell.
		if root.terms[0].K*(n/root.n) == k {
			continue
		}
		for _, t := range root.terms {
			c.rewrites = append(c.rewrites, rewrite{uint16(k), uint16(t.K * (n / root.n)), int8(t.C.small)})
		}
		c.rewrites = append(c.rewrites, rewrite{uint16(k), uint16(k), -1})
	}
	c.re, c.im = doubleRoots(n)
	circles[n].Store(c)
	return c
}

// Automorphisms returns exponents u for [Number.Galois] that generate all Galois automorphisms of the n-th roots of
// unity. The caller must not change them.
func Automorphisms(n int) []int {
	if n > lowConductor {
		return arith.UnitGenerators(n)
	}
	return circleOf(n).units
}

// height returns two lengths in bits, for x ≠ 0. The magnitudes of the coefficients add up to less than 2^terms, and
// the denominator is below 2^den. If some coefficient is not small, terms is above wordBits and den means nothing.
func (x Number) height() (terms, den int) {
	var all uint64
	for _, t := range x.terms {
		if t.C.large != nil {
			return wordBits + 1, 0
		}
		all |= uint64(max(t.C.small, -t.C.small))
	}
	return bits.Len64(all) + bits.Len(uint(len(x.terms)-1)), x.den.Bits()
}

// cells are a dense sum of n-th roots, where n is their length: cell k is the coefficient of ζᵏ. The magnitudes of
// all cells must add up to less than 2^wordBits, so that nothing overflows on the way to the basis.
type cells []int64

// newCells returns n cells that are 0. It uses room, a zeroed buffer on the caller's stack, if that is large enough.
func newCells(room *[fewCells]int64, n int) cells {
	if n > fewCells {
		return make(cells, n)
	}
	return room[:n]
}

// fills reports whether the fast way pays for the conductor n and the given number of terms: there must be a table
// for n, and the n cells must not be nearly all empty.
func fills(n, terms int) bool { return n <= lowConductor && n <= fewCells*terms }

// add adds factor·ζ^shift times the numerator of x to c. The argument stretch is len(c)/x.n.
func (c cells) add(x Number, stretch, shift int, factor int64) {
	for _, t := range x.terms {
		k := t.K*stretch + shift
		if k >= len(c) {
			k -= len(c)
		}
		c[k] += factor * t.C.small
	}
}

// over returns the sum that c holds, divided by den, in normal form. It overwrites c.
func (c cells) over(den int64) Number {
	for _, r := range circleOf(len(c)).rewrites {
		c[r.to] += int64(r.sign) * c[r.from]
	}
	count := 0
	for _, v := range c {
		if v != 0 {
			count++
		}
	}
	terms := make([]Term, 0, count)
	for k, v := range c {
		if v != 0 {
			terms = append(terms, Term{k, Int{small: v}})
		}
	}
	return FromTerms(len(c), terms, Int{small: den})
}

// join returns a conductor for x and y, neither of which may be 0.
func join(x, y Number) int {
	if y.n == x.n || y.n == 1 {
		return x.n
	}
	return Join(x.n, y.n)
}

// smallProduct returns x·y, for x, y ≠ 0, and reports whether the fast way applies.
func smallProduct(x, y Number) (Number, bool) {
	n := join(x, y)
	xTerms, xDen := x.height()
	yTerms, yDen := y.height()
	if !fills(n, len(x.terms)*len(y.terms)) || xTerms+yTerms > wordBits || xDen+yDen > wordBits {
		return Number{}, false
	}
	return product(new([fewCells]int64), n, x, y).over(x.den.small * y.den.small), true
}

// product returns the product of the numerators of x and y, as n cells. The order n must be a conductor for both,
// and the caller must have checked with height that no cell overflows.
func product(room *[fewCells]int64, n int, x, y Number) cells {
	c := newCells(room, n)
	xStretch, yStretch := n/x.n, n/y.n
	for _, t := range y.terms {
		c.add(x, xStretch, t.K*yStretch, t.C.small)
	}
	return c
}

// smallSum returns x + sign·y, for y ≠ 0, and reports whether the fast way applies. It does not apply to x = 0.
func smallSum(x, y Number, sign int64) (Number, bool) {
	if x.IsZero() {
		return Number{}, false
	}
	n := join(x, y)
	xTerms, _ := x.height()
	yTerms, _ := y.height()
	if !fills(n, len(x.terms)) || x.den.large != nil || y.den.large != nil {
		return Number{}, false
	}
	// The factors bring x and y to their least common denominator.
	common := x.den.GCD(y.den)
	xFactor, yFactor := y.den.Quo(common), x.den.Quo(common)
	if max(xTerms+xFactor.Bits(), yTerms+yFactor.Bits(), x.den.Bits()+xFactor.Bits()) >= wordBits {
		return Number{}, false
	}
	c := newCells(new([fewCells]int64), n)
	c.add(x, n/x.n, 0, xFactor.small)
	c.add(y, n/y.n, 0, sign*yFactor.small)
	return c.over(x.den.small * xFactor.small), true
}

// smallGalois returns x.Galois(u), for 0 ≤ u < x.n, and reports whether the fast way applies.
func smallGalois(x Number, u int) (Number, bool) {
	if terms, den := x.height(); !fills(x.n, len(x.terms)) || max(terms, den) > wordBits {
		return Number{}, false
	}
	c := newCells(new([fewCells]int64), x.n)
	for _, t := range x.terms {
		c[uint32(t.K*u)%uint32(x.n)] = t.C.small
	}
	return c.over(x.den.small), true
}

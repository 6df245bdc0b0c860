package cyclo

import (
	"math/bits"
	"sync/atomic"

	"github.com/qgroup/qgroup/internal/arith"
)

// Most numbers have a low conductor and short coefficients. This file is their arithmetic, in machine words.

const lowConductor = 128

// A circle is the roots of unity of a low order.
type circle struct {
	roots    []Number
	rewrites []rewrite // that take a sum to the basis
	re, im   []double
	units    []int // generate those modulo the order
}

// A rewrite adds a multiple of one coefficient to another.
type rewrite struct {
	from, to uint8
	sign     int8
}

var circles [lowConductor + 1]atomic.Pointer[circle]

func circleOf(n int) *circle {
	if c := circles[n].Load(); c != nil {
		return c
	}
	c := &circle{units: arith.UnitGenerators(n)}
	for k := range n {
		root := sumRoot(k, n)
		c.roots = append(c.roots, root)
		if root.terms[0].K*(n/root.n) == k {
			continue
		}
		for _, t := range root.terms {
			c.rewrites = append(c.rewrites, rewrite{uint8(k), uint8(t.K * (n / root.n)), int8(t.C.small)})
		}
		c.rewrites = append(c.rewrites, rewrite{uint8(k), uint8(k), -1})
	}
	c.re, c.im = doubleRoots(n)
	circles[n].Store(c)
	return c
}

// Automorphisms returns exponents for Galois that generate all those of a conductor. The caller must not change them.
func Automorphisms(n int) []int {
	if n > lowConductor {
		return arith.UnitGenerators(n)
	}
	return circleOf(n).units
}

// height returns a length that bounds the denominator, and the coefficients with their sizes added up. It is above wordBits if they are not short.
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

// cells are the coefficients of all the roots of one order, whose sizes add up to less than 2^wordBits.
type cells [lowConductor]int64

// add adds a multiple of x times a root.
func (c *cells) add(n int, x Number, stretch, shift int, factor int64) {
	for _, t := range x.terms {
		k := t.K*stretch + shift
		if k >= n {
			k -= n
		}
		c[k] += factor * t.C.small
	}
}

func (c *cells) over(n int, den int64) Number {
	for _, r := range circleOf(n).rewrites {
		c[r.to] += int64(r.sign) * c[r.from]
	}
	count := 0
	for _, v := range c[:n] {
		if v != 0 {
			count++
		}
	}
	terms := make([]Term, 0, count)
	for k, v := range c[:n] {
		if v != 0 {
			terms = append(terms, Term{k, Int{small: v}})
		}
	}
	return FromTerms(n, terms, Int{small: den})
}

// lowJoin returns the conductor of two numbers, and whether it is low.
func lowJoin(x, y Number) (int, bool) {
	n := x.n
	if y.n != n && y.n != 1 {
		n = Join(n, y.n)
	}
	return n, n <= lowConductor
}

// smallProduct returns x·y, for numbers that are not zero, if it fits.
func smallProduct(x, y Number) (Number, bool) {
	n, low := lowJoin(x, y)
	xTerms, xDen := x.height()
	yTerms, yDen := y.height()
	if !low || xTerms+yTerms > wordBits || xDen+yDen > wordBits {
		return Number{}, false
	}
	var c cells
	xStretch, yStretch := n/x.n, n/y.n
	for _, t := range y.terms {
		c.add(n, x, xStretch, t.K*yStretch, t.C.small)
	}
	return c.over(n, x.den.small*y.den.small), true
}

// smallSum returns x + sign·y, for y ≠ 0, if it fits and x is not zero either.
func smallSum(x, y Number, sign int64) (Number, bool) {
	if x.IsZero() {
		return Number{}, false
	}
	n, low := lowJoin(x, y)
	xTerms, _ := x.height()
	yTerms, _ := y.height()
	if !low || x.den.large != nil || y.den.large != nil {
		return Number{}, false
	}
	common := x.den.GCD(y.den)
	xFactor, yFactor := y.den.Quo(common), x.den.Quo(common)
	if max(xTerms+xFactor.Bits(), yTerms+yFactor.Bits(), x.den.Bits()+xFactor.Bits()) >= wordBits {
		return Number{}, false
	}
	var c cells
	c.add(n, x, n/x.n, 0, xFactor.small)
	c.add(n, y, n/y.n, 0, sign*yFactor.small)
	return c.over(n, x.den.small*xFactor.small), true
}

// smallGalois returns x.Galois(u), for 0 ≤ u < n, if it fits.
func smallGalois(x Number, u int) (Number, bool) {
	if terms, den := x.height(); x.n > lowConductor || max(terms, den) > wordBits {
		return Number{}, false
	}
	var c cells
	for _, t := range x.terms {
		c[uint32(t.K*u)%uint32(x.n)] = t.C.small
	}
	return c.over(x.n, x.den.small), true
}

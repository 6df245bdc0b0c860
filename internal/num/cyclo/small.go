package cyclo

import (
	"math/bits"
	"sync/atomic"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// Most numbers have a low conductor and short coefficients. This file is their arithmetic, in machine words.

const (
	// Up to lowConductor, a table of the roots is kept.
	lowConductor = 512
	// Up to so many cells stay on the stack, and are worth scanning for a single term.
	fewCells = 64
)

// A circle is the roots of unity of a low order.
type circle struct {
	roots    []Number
	rewrites []rewrite // that take a sum to the basis
	re, im   []double
	units    []int // generate those modulo the order
}

// A rewrite adds a multiple of one coefficient to another.
type rewrite struct {
	from, to uint16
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
			c.rewrites = append(c.rewrites, rewrite{uint16(k), uint16(t.K * (n / root.n)), int8(t.C.small)})
		}
		c.rewrites = append(c.rewrites, rewrite{uint16(k), uint16(k), -1})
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
type cells []int64

// newCells returns n zeros, in some room if that is enough.
func newCells(room *[fewCells]int64, n int) cells {
	if n > fewCells {
		return make(cells, n)
	}
	return room[:n]
}

// fills reports whether so many terms of a conductor are worth their cells.
func fills(n, terms int) bool { return n <= lowConductor && n <= fewCells*terms }

// add adds a multiple of x times a root.
func (c cells) add(x Number, stretch, shift int, factor int64) {
	for _, t := range x.terms {
		k := t.K*stretch + shift
		if k >= len(c) {
			k -= len(c)
		}
		c[k] += factor * t.C.small
	}
}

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

// join returns the conductor of two numbers that are not zero.
func join(x, y Number) int {
	if y.n == x.n || y.n == 1 {
		return x.n
	}
	return Join(x.n, y.n)
}

// smallProduct returns x·y, for numbers that are not zero, if it fits.
func smallProduct(x, y Number) (Number, bool) {
	n := join(x, y)
	xTerms, xDen := x.height()
	yTerms, yDen := y.height()
	if !fills(n, len(x.terms)*len(y.terms)) || xTerms+yTerms > wordBits || xDen+yDen > wordBits {
		return Number{}, false
	}
	return product(new([fewCells]int64), n, x, y).over(x.den.small * y.den.small), true
}

// product returns that of the terms of two numbers, which must fit.
func product(room *[fewCells]int64, n int, x, y Number) cells {
	c := newCells(room, n)
	xStretch, yStretch := n/x.n, n/y.n
	for _, t := range y.terms {
		c.add(x, xStretch, t.K*yStretch, t.C.small)
	}
	return c
}

// smallSum returns x + sign·y, for y ≠ 0, if it fits and x is not zero either.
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

// smallGalois returns x.Galois(u), for 0 ≤ u < n, if it fits.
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

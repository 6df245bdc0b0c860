package cyclo

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/qgroup/qgroup/internal/num/dense"
)

// A double is a double-double number: the unrounded sum hi + lo of two floats, where lo is below the last bit of hi.
// It has about 104 good bits.
type double struct{ hi, lo float64 }

// sumOf returns a + b exactly: hi is the rounded sum, and lo its rounding error.
func sumOf(a, b float64) double {
	hi := a + b
	part := hi - a
	return double{hi, (a - (hi - part)) + (b - part)}
}

func (a double) add(b double) double {
	sum := sumOf(a.hi, b.hi)
	return sumOf(sum.hi, sum.lo+(a.lo+b.lo))
}

func (a double) mul(b double) double {
	hi := float64(a.hi * b.hi) // the conversion keeps this product from being fused
	return sumOf(hi, math.FMA(a.hi, b.hi, -hi)+(a.hi*b.lo+a.lo*b.hi))
}

// over returns a/b as a float. It corrects a first quotient by its remainder, so that only the last rounding counts.
func (a double) over(b double) float64 {
	first := a.hi / b.hi
	return first + a.add(b.mul(double{hi: -first})).hi/b.hi
}

// double converts a, and reports whether a is far enough from overflowing a float for the result to be used.
func (a Int) double() (double, bool) {
	// The result may be used if a has fewer bits than longest. It is converted in pieces of 32 bits, which floats hold
	// exactly.
	const longest, half = 900, 32
	if a.large == nil {
		return sumOf(float64(a.small>>half<<half), float64(a.small&(1<<half-1))), true
	}
	var sum double
	for i, word := range a.large.Bits() {
		for shift := 0; shift < bits.UintSize; shift += half {
			sum = sum.add(double{hi: math.Ldexp(float64(a.Sign())*float64(uint32(word>>shift)), i*bits.UintSize+shift)})
		}
	}
	return sum, a.Bits() < longest
}

// doubleRoots returns the real and imaginary parts of exp(2πik/n), for k from 0 to n−1.
func doubleRoots(n int) (re, im []double) {
	const precision = 160
	scale := double{hi: math.Ldexp(1, -precision)}
	part := func(v *big.Int) double {
		d, _ := FromBig(v).double()
		return d.mul(scale)
	}
	root := primitiveRoot(n, precision)
	power := root.pow(0, precision)
	for range n {
		re, im = append(re, part(power.re)), append(im, part(power.im))
		power = power.mul(root, precision)
	}
	return re, im
}

// quickComplex is the fast way of [Number.Complex], in doubles. It reports false if the conductor has no table, if
// an integer is too large, or if the terms cancel so far that doubles cannot settle the result.
func (x Number) quickComplex() (complex128, bool) {
	// Both are fractions of size, the sum of the magnitudes of the coefficients. A real or imaginary part above sound
	// still has 80 good bits. A part below noise is rounding error, and counts as 0. Between them, nothing is certain.
	const sound, noise = 1e-6, 1e-29
	den, ok := x.den.double()
	if !ok || x.n > lowConductor || x.IsZero() {
		return 0, false
	}
	roots := circleOf(x.n)
	var re, im double
	var size float64
	for _, t := range x.terms {
		c, ok := t.C.double()
		if !ok {
			return 0, false
		}
		re, im = re.add(c.mul(roots.re[t.K])), im.add(c.mul(roots.im[t.K]))
		size += math.Abs(c.hi)
	}
	larger, smaller := max(math.Abs(re.hi), math.Abs(im.hi)), min(math.Abs(re.hi), math.Abs(im.hi))
	if larger < sound*size || smaller < sound*size && smaller > noise*size {
		return 0, false
	}
	return dense.Chop(complex(re.over(den), im.over(den)), 2*noise*size/den.hi), true
}

package cyclo

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/qgroup/qgroup/internal/num/dense"
)

// A double is the sum of two floats, which has about 104 good bits.
type double struct{ hi, lo float64 }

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

// over returns a/b, rounded once.
func (a double) over(b double) float64 {
	first := a.hi / b.hi
	return first + a.add(b.mul(double{hi: -first})).hi/b.hi
}

// double returns a, if it is far from overflowing a float.
func (a Int) double() (double, bool) {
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

// doubleRoots returns the parts of all n-th roots of unity.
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

// quickComplex is Complex for a low conductor, if few digits cancel.
func (x Number) quickComplex() (complex128, bool) {
	// As shares of the terms: a part of the first size keeps 80 bits, and one below the second is rounding noise.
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

package cyclo

import (
	"math"
	"math/big"

	"github.com/qgroup/qgroup/internal/num/dense"
)

// Complex returns x as a float, to within a few units in the last place, however much its terms cancel.
func (x Number) Complex() complex128 {
	// The loop below gets 100 good bits. A real or imaginary part below this fraction of the other part counts as 0.
	const zero = 1e-25
	switch len(x.terms) {
	case 0:
		return 0
	case 1:
		return dense.Chop(dense.Times(x.terms[0].C.over(x.den), dense.Root(x.terms[0].K, x.n)), 0)
	}
	if z, ok := x.quickComplex(); ok {
		return z
	}
	// Double the precision until more than 100 bits survive the cancellation. Since x is not 0, that must happen.
	for precision := 128; ; precision *= 2 {
		z, lost := x.evaluate(uint(precision))
		switch {
		case precision-lost <= 100:
		case !dense.Finite(z):
			return z
		default:
			return dense.Chop(z, zero*math.Max(math.Abs(real(z)), math.Abs(imag(z))))
		}
	}
}

// A float whose magnitude is between tiny and huge is safe from underflow and overflow, and has all its digits.
const tiny, huge = 1e-300, 1e300

// InRange writes x as z·unit², where unit is a power of two and the float z neither overflows nor underflows.
// The unit is squared so that √x = unit·√z. It is 1 if x is 0 or has a magnitude between about 1e-300 and 1e300.
func (x Number) InRange() (z complex128, unit Number) {
	const stepBits = 400 // the square of a step is well within the range of floats
	unit = Integer(1)
	for {
		z = x.Complex()
		size := max(math.Abs(real(z)), math.Abs(imag(z)))
		if x.IsZero() || size > tiny && size < huge {
			return z, unit
		}
		step := FromRat(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), stepBits)))
		if size <= tiny {
			step = step.Inv()
		}
		x = x.Mul(step.Mul(step).Inv())
		unit = unit.Mul(step)
	}
}

// Real returns the real part of x as a float.
func (x Number) Real() float64 { return real(x.Complex()) }

// A fixed is a complex number in fixed point: re and im are its parts times 2^precision. The methods take that
// precision as an argument.
type fixed struct{ re, im *big.Int }

func (a fixed) mul(b fixed, precision uint) fixed {
	re, im, t := new(big.Int).Mul(a.re, b.re), new(big.Int).Mul(a.re, b.im), new(big.Int)
	re.Sub(re, t.Mul(a.im, b.im))
	im.Add(im, t.Mul(a.im, b.re))
	return fixed{re.Rsh(re, precision), im.Rsh(im, precision)}
}

// pow returns aᵏ, for k ≥ 0.
func (a fixed) pow(k int, precision uint) fixed {
	if k == 0 {
		return fixed{new(big.Int).Lsh(big.NewInt(1), precision), new(big.Int)}
	}
	if k == 1 {
		return a
	}
	half := a.mul(a, precision).pow(k/2, precision)
	if k%2 == 1 {
		return half.mul(a, precision)
	}
	return half
}

// primitiveRoot returns exp(2πi/n) in fixed point, for a precision of at least 60 bits. It refines the float by
// Newton's method on zⁿ = 1. The step z ← z − (zⁿ⁺¹ − z)/n needs no complex division, and doubles the good bits.
func primitiveRoot(n int, precision uint) fixed {
	widen := func(v float64) *big.Int { return new(big.Int).Lsh(big.NewInt(int64(v*(1<<60))), precision-60) }
	start := dense.Root(1, n)
	z, order := fixed{widen(real(start)), widen(imag(start))}, big.NewInt(int64(n))
	for good := uint(32); good < precision; good *= 2 {
		excess := z.mul(z.pow(n, precision), precision)
		excess.re.Quo(excess.re.Sub(excess.re, z.re), order)
		excess.im.Quo(excess.im.Sub(excess.im, z.im), order)
		z = fixed{excess.re.Sub(z.re, excess.re), excess.im.Sub(z.im, excess.im)}
	}
	return z
}

// evaluate adds up the terms of x in fixed point with the given precision. It returns x as a float, and how many bits
// were lost because the terms cancel. So about precision − lost bits of the sum are good.
func (x Number) evaluate(precision uint) (z complex128, lost int) {
	root := primitiveRoot(x.n, precision)
	power, k, largest := root.pow(0, precision), 0, 0
	re, im, t := new(big.Int), new(big.Int), new(big.Int)
	for _, term := range x.terms {
		power = power.mul(root.pow(term.K-k, precision), precision)
		k = term.K
		largest = max(largest, term.C.Bits())
		re.Add(re, t.Mul(power.re, term.C.Big()))
		im.Add(im, t.Mul(power.im, term.C.Big()))
	}
	den := new(big.Float).SetInt(t.Lsh(x.den.Big(), precision))
	ratio := func(v *big.Int) float64 {
		f, _ := new(big.Float).SetPrec(53).Quo(new(big.Float).SetInt(v), den).Float64()
		return f
	}
	return complex(ratio(re), ratio(im)), largest + int(precision) - max(re.BitLen(), im.BitLen())
}

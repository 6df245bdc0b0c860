// Package spell finds a short customary form for an exact number, and writes it in several notations.
package spell

import (
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// An angle is k/n of a full turn, in lowest terms. The zero value is no angle.
type angle struct{ k, n int }

func newAngle(k, n int) angle {
	k = arith.MulMod(k, 1, n)
	if k == 0 {
		return angle{}
	}
	d := arith.GCD(k, n)
	return angle{k / d, n / d}
}

// A Form is a product of factors, each of which may be missing. The zero value is 0.
type Form struct {
	num, den cyclo.Int // the sign is in num
	top, low cyclo.Int // √(top/low)
	phase    angle
	cosine   angle
	sum      []Form
	under    *Form     // the argument of another square root
	letters  [2]letter // what stands for that root, and for the sum, if anything
}

func one() cyclo.Int { return cyclo.NewInt(1) }

func unit() Form { return Form{num: one(), den: one(), top: one(), low: one()} }

// Of returns the shortest form that it finds for r.
func Of(r cyclo.Radical) Form { return formOf(r, cyclo.Sqrt) }

func formOf(r cyclo.Radical, sqrt func(cyclo.Number) cyclo.Radical) Form {
	if r.C.IsZero() {
		return Form{}
	}
	var candidates []Form
	// If c/c̄ is a root of unity, the phase of c is one of twice the order.
	n := 2 * arith.LCM(2, r.C.Conductor())
	k := dense.Exponent(r.C.Complex(), n)
	size := r.C.Mul(cyclo.Root(-k, n))
	polar := size.IsReal()
	if polar {
		square := size.Mul(size).Mul(r.Q)
		if square.IsRational() {
			return rational(square).turned(k, n).orGaussian(square)
		}
		candidates = append(candidates, rootOf(square).turned(k, n))
		if scale, j, m := square.CosineSquare(); m > 0 {
			f := rational(scale)
			f.cosine = newAngle(j, 2*m)
			candidates = append(candidates, f.turned(k, n))
		}
	}
	root := sqrt(r.Q)
	if !r.Q.IsRational() && cyclo.Join(root.Conductor(), n) > cyclo.MaxConductor {
		root = cyclo.Radical{C: cyclo.Integer(1), Q: r.Q}
	}
	c := r.C.Mul(root.C)
	sums := sumsOfSurds(c, root.Q)
	if polar && 2*k%n != 0 {
		for _, f := range sumsOfSurds(size.Mul(root.C), root.Q) {
			sums = append(sums, f.turned(k, n))
		}
	}
	if polar && len(sums) == 0 {
		candidates = append(candidates, sumOfCosines(size.Mul(root.C), root.Q).turned(k, n))
	}
	surd, surdLength := shortest(sums)
	candidate, length := shortest(candidates)
	if len(sums) > 0 && len(candidates) > 0 && surdLength <= length+3 {
		return surd // (1+√5)/4 is more customary than cos(π/5)
	}
	if len(candidates) == 0 {
		candidate, length = surd, surdLength
	}
	if general := sumOfRoots(c, root.Q); length == 0 || general.length() < length {
		return general
	}
	return candidate
}

// shortest returns the first of the least length among some forms, and that length.
func shortest(forms []Form) (best Form, least int) {
	for i := range forms {
		if n := forms[i].length(); i == 0 || n < least {
			best, least = forms[i], n
		}
	}
	return best, least
}

// rational returns the positive square root of a rational number.
func rational(square cyclo.Number) Form {
	a, b := square.Rational()
	num, top := a.FactorSquare()
	den, low := b.FactorSquare()
	return ratioOfSurds(num, top, den, low)
}

// scaledRoot returns r·√q for positive rationals, where q has no square factor.
func scaledRoot(r, q cyclo.Number) Form {
	num, den := r.Rational()
	top, low := q.Rational()
	up, down := num.GCD(low), den.GCD(top)
	if !top.Quo(down).GCD(down).Is(1) {
		// The square of a large prime was not found in q, and shows only now.
		return rational(r.Mul(r).Mul(q))
	}
	return ratioOfSurds(num.Quo(up), top.Quo(down).Mul(up), den.Quo(down), low.Quo(up).Mul(down))
}

// ratioOfSurds returns num·√top/(den·√low), whose square is in lowest terms, with one root at most.
func ratioOfSurds(num, top, den, low cyclo.Int) Form {
	f := unit()
	switch {
	case low.Is(1):
		f.num, f.top, f.den = num, top, den
	case top.Is(1):
		f.num, f.low = num, den.Mul(den).Mul(low)
	default:
		f.top, f.low = num.Mul(num).Mul(top), den.Mul(den).Mul(low)
	}
	return f
}

// turned returns f, which has no phase yet, times exp(2πik/n). A sign stands in
// for the phase where that leaves 1, i, ω or ω².
func (f Form) turned(k, n int) Form {
	f.phase = newAngle(k, n)
	if f.phase.n == 2 || f.phase.n == 6 || f.phase == (angle{3, 4}) {
		f.num = f.num.Neg()
		f.phase = newAngle(2*f.phase.k+f.phase.n, 2*f.phase.n)
	}
	return f
}

// orGaussian writes e^(πi/4)/√2 as (1+i)/2, and likewise where that leaves no root.
func (f Form) orGaussian(square cyclo.Number) Form {
	half := rational(square.Mul(cyclo.Ratio(1, 2)))
	if f.phase.n != 8 || !half.top.Is(1) || !half.low.Is(1) {
		return f
	}
	half.sum = []Form{unit(), unit().turned(2-f.phase.k%4, 4)}
	if f.phase.k == 3 || f.phase.k == 5 {
		half.num = half.num.Neg()
	}
	return half
}

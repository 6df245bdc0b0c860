package spell

import (
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// An angle is the fraction k/n of a full turn, in lowest terms and with 0 < k < n. The zero value is the angle 0, which
// in a Form means that the factor is missing.
type angle struct{ k, n int }

// newAngle returns k/n of a full turn, for any k.
func newAngle(k, n int) angle {
	k = arith.MulMod(k, 1, n)
	if k == 0 {
		return angle{}
	}
	d := arith.GCD(k, n)
	return angle{k / d, n / d}
}

// A Form is a way to write a number, as a product of the factors below. A missing factor is 1 in the integers, and the
// zero value in the other fields. The zero Form is 0.
type Form struct {
	num, den cyclo.Int // the fraction num/den, with the sign in num
	top, low cyclo.Int // the factor √(top/low); if low is not 1, den is 1
	phase    angle     // the factor e^(i·phase)
	cosine   angle     // the factor cos(cosine)
	sum      []Form    // the terms of a factor that is a sum
	under    *Form     // the irrational radicand of a further square root
	letters  [2]letter // the letters that replace that root and the sum; see Letters
}

func one() cyclo.Int { return cyclo.NewInt(1) }

// unit returns the form of 1, in which all factors are missing.
func unit() Form { return Form{num: one(), den: one(), top: one(), low: one()} }

// Of returns the shortest customary form that it finds for r.
func Of(r cyclo.Radical) Form { return formOf(r, cyclo.Sqrt) }

// formOf is Of with a function that does the work of [cyclo.Sqrt], so that a caller can cache square roots. The package
// comment lists its steps.
func formOf(r cyclo.Radical, sqrt func(cyclo.Number) cyclo.Radical) Form {
	if r.C.IsZero() {
		return Form{}
	}
	var candidates []Form
	// Try to write C as size·exp(2πik/n) with a positive size. If that is possible, the square of the phase is
	// C/conj(C), a root of unity in the field of C. So the order of the phase divides n, and the float of C gives k.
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
	// Simplify √Q, so that the number is c·√root.Q. Leave it as it is if the conductor would become too large.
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
	// Choose among the candidates. A length of 0 means that the list was empty.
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

// shortest returns the shortest of the forms, the first in a tie, and its length. For no forms, the length is 0.
func shortest(forms []Form) (best Form, least int) {
	for i := range forms {
		if n := forms[i].length(); i == 0 || n < least {
			best, least = forms[i], n
		}
	}
	return best, least
}

// rational returns the form of √square, for a positive rational number square.
func rational(square cyclo.Number) Form {
	a, b := square.Rational()
	num, top := a.FactorSquare()
	den, low := b.FactorSquare()
	return ratioOfSurds(num, top, den, low)
}

// scaledRoot returns the form of r·√q, for positive rationals r and q. The square factors of q must have been taken
// out, as far as [cyclo.Int.FactorSquare] finds them. Unlike rational, it then needs only greatest common divisors.
func scaledRoot(r, q cyclo.Number) Form {
	num, den := r.Rational()
	top, low := q.Rational()
	up, down := num.GCD(low), den.GCD(top)
	if !top.Quo(down).GCD(down).Is(1) {
		// The square of a large prime was hidden in q, and shows only now that it cancels against r.
		return rational(r.Mul(r).Mul(q))
	}
	return ratioOfSurds(num.Quo(up), top.Quo(down).Mul(up), den.Quo(down), low.Quo(up).Mul(down))
}

// ratioOfSurds returns the form of num·√top/(den·√low), whose square must be a fraction in lowest terms. The form has
// at most one root sign, as in 2√2/3, 2/√3 or √(2/3).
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

// turned returns f, which must have no phase yet, times exp(2πik/n). It writes the phases −1, −i, −ω and −ω² as a minus
// sign and the phase 1, i, ω or ω².
func (f Form) turned(k, n int) Form {
	f.phase = newAngle(k, n)
	if f.phase.n == 2 || f.phase.n == 6 || f.phase == (angle{3, 4}) {
		f.num = f.num.Neg()
		f.phase = newAngle(2*f.phase.k+f.phase.n, 2*f.phase.n)
	}
	return f
}

// orGaussian writes a form whose phase is an odd multiple of 45° as a rational multiple of 1 ± i, if it is one. So
// e^(πi/4)/√2 becomes (1+i)/2. It returns any other form as it is. The argument square is |f|².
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

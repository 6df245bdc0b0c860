// Package spell finds a short customary form for an exact number, and writes it in several notations.
package spell

import (
	"slices"
	"unicode/utf8"

	"github.com/qgroup/qgroup/internal/arith"
	"github.com/qgroup/qgroup/internal/cyclo"
	"github.com/qgroup/qgroup/internal/dense"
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
	under    *Form // the argument of another square root
}

func one() cyclo.Int { return cyclo.NewInt(1) }

func unit() Form { return Form{num: one(), den: one(), top: one(), low: one()} }

// Of returns the shortest form that it finds for r.
func Of(r cyclo.Radical) Form {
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
		if square.Conjugates(2) != nil {
			f, under := unit(), shortest(sumsOfSurds(square, cyclo.Integer(1)))
			f.under = &under
			candidates = append(candidates, f.turned(k, n))
		}
		if scale, j, m := square.CosineSquare(); m > 0 {
			f := rational(scale)
			f.cosine = newAngle(j, 2*m)
			candidates = append(candidates, f.turned(k, n))
		}
	}
	root := cyclo.Sqrt(r.Q)
	if cyclo.Join(root.Conductor(), n) > cyclo.MaxConductor {
		root = cyclo.Radical{C: cyclo.Integer(1), Q: r.Q}
	}
	c := r.C.Mul(root.C)
	surds := sumsOfSurds(c, root.Q)
	if polar && 2*k%n != 0 {
		for _, f := range sumsOfSurds(size.Mul(root.C), root.Q) {
			surds = append(surds, f.turned(k, n))
		}
	}
	if len(surds) > 0 && len(candidates) > 0 && shortest(surds).length() <= shortest(candidates).length()+3 {
		return shortest(surds) // (1+√5)/4 is more customary than cos(π/5)
	}
	return shortest(slices.Concat(surds, candidates, []Form{sumOfRoots(c, root.Q)}))
}

func (f Form) length() int { return utf8.RuneCountInString(f.Text()) }

func shortest(forms []Form) Form {
	return slices.MinFunc(forms, func(a, b Form) int { return a.length() - b.length() })
}

// rational returns the positive square root of a rational number.
func rational(square cyclo.Number) Form {
	a, b := square.Rational()
	f := unit()
	num, top := a.SplitSquare()
	den, low := b.SplitSquare()
	switch {
	case low.Is(1):
		f.num, f.top, f.den = num, top, den
	case top.Is(1):
		f.num, f.low = num, b
	default:
		f.top, f.low = a, b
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

// sumsOfSurds returns ways to write c·√q as a sum of square roots of rationals, or none.
func sumsOfSurds(c, q cyclo.Number) []Form {
	if !q.IsRational() {
		return nil
	}
	parts, half := []cyclo.Number{c}, cyclo.Ratio(1, 2)
	for _, u := range arith.UnitGenerators(c.Conductor()) {
		if !c.Galois(u).Galois(u).Equal(c) {
			return nil
		}
		var finer []cyclo.Number
		for _, x := range parts {
			even := x.Add(x.Galois(u)).Mul(half)
			finer = append(finer, even, x.Sub(even))
		}
		parts = slices.DeleteFunc(finer, cyclo.Number.IsZero)
	}
	// Try each part's own root as the common factor, and none.
	factors := []cyclo.Number{cyclo.Integer(1)}
	squares, turns := make([]cyclo.Number, len(parts)), make([]int, len(parts))
	for i, x := range parts {
		squares[i] = x.Mul(x.Conj()).Mul(q)
		turns[i] = dense.Exponent(x.Complex(), 4)
		factors = append(factors, cyclo.Sqrt(squares[i]).Q)
	}
	var forms []Form
	for _, factor := range factors {
		terms := make([]Form, len(parts))
		for i := range parts {
			root := cyclo.Sqrt(squares[i].Mul(factor.Inv()))
			terms[i] = unit()
			terms[i].num, terms[i].den = root.C.Rational()
			terms[i].top, _ = root.Q.Rational()
			terms[i] = terms[i].turned(turns[i], 4)
		}
		slices.SortStableFunc(terms, func(a, b Form) int {
			if a.phase != b.phase {
				return a.phase.n - b.phase.n
			}
			return a.top.Add(b.top.Neg()).Sign()
		})
		forms = append(forms, factored(terms, factor))
	}
	return forms
}

// factored returns √q times a sum, with the common factor of its terms taken out.
func factored(terms []Form, q cyclo.Number) Form {
	num, den := cyclo.Int{}, one()
	for _, t := range terms {
		num = num.GCD(t.num)
		den = den.LCM(t.den)
	}
	f := rational(cyclo.Fraction(num.Mul(num), den.Mul(den)).Mul(q))
	first := slices.IndexFunc(terms, func(t Form) bool { return t.num.Sign() > 0 })
	if first < 0 {
		f.num = f.num.Neg()
		num = num.Neg()
		first = 0
	}
	for i, t := range terms {
		terms[i].num = t.num.Quo(num).Mul(den.Quo(t.den))
		terms[i].den = one()
	}
	if terms[first].phase == terms[0].phase {
		terms[0], terms[first] = terms[first], terms[0] // √5−1 is shorter than −1+√5
	}
	f.sum = terms
	return f
}

// sumOfRoots is the form that every number has.
func sumOfRoots(c, q cyclo.Number) Form {
	short, den := c.Short()
	terms := make([]Form, len(short))
	for i, t := range short {
		terms[i] = unit()
		terms[i].num, terms[i].den = t.C, den
		terms[i] = terms[i].turned(t.K, c.Conductor())
	}
	if q.IsRational() {
		return factored(terms, q)
	}
	f, under := factored(terms, cyclo.Integer(1)), Of(cyclo.Plain(q))
	f.under = &under
	return f
}

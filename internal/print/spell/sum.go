package spell

import (
	"maps"
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A surd is multiple·√under, times i if it has a phase.
type surd struct {
	multiple cyclo.Number // rational
	under    cyclo.Int    // positive, with its square factors taken out
	phase    angle
}

// surds returns c as a sum of surds, or nil if it is no such sum.
//
// A Galois automorphism takes a surd to itself or to its negative. So c is such a sum exactly if the square of each
// automorphism fixes it. Splitting c into an even and an odd part under each generating automorphism then leaves single
// surds. The parts are not halved at each step, but divided by count at the end.
func surds(c cyclo.Number) []surd {
	parts, count := []cyclo.Number{c}, 1
	for _, u := range cyclo.Automorphisms(c.Conductor()) {
		if !c.Galois(arith.MulMod(u, u, c.Conductor())).Equal(c) {
			return nil
		}
		finer := make([]cyclo.Number, 0, 2*len(parts))
		for _, x := range parts {
			image := x.Galois(u)
			finer = append(finer, x.Add(image), x.Sub(image))
		}
		parts, count = slices.DeleteFunc(finer, cyclo.Number.IsZero), 2*count
	}
	all := make([]surd, len(parts))
	for i, x := range parts {
		// The coefficients of a surd are small multiples of its first one. Dividing by that first, before the square
		// root is taken, saves factoring a large number.
		terms, den := x.Terms()
		first := terms[0].C.Abs()
		small := cyclo.FromTerms(x.Conductor(), slices.Clone(terms), first)
		root := cyclo.Sqrt(small.Mul(small.Conj()))
		turned := unit().turned(dense.Exponent(small.Complex(), 4), 4)
		all[i].multiple = cyclo.Fraction(first.Mul(turned.num), den.Mul(cyclo.NewInt(int64(count)))).Mul(root.C)
		all[i].under, _ = root.Q.Rational()
		all[i].phase = turned.phase
	}
	return all
}

// sumsOfSurds returns several forms of c·√q as a sum of surds with a common factor. It returns none if q is irrational
// or c is no such sum. A rational q must be an integer with its square factors taken out.
func sumsOfSurds(c, q cyclo.Number) []Form {
	if !q.IsRational() {
		return nil
	}
	parts := surds(c)
	if parts == nil {
		return nil
	}
	// For any integer inside, c·√q = √(q/inside)·(c·√inside). Taking q for inside leaves no root in the common factor.
	// Taking the radicand of one part makes that part's term rational. Try all of these.
	whole, _ := q.Rational()
	insides := []cyclo.Int{whole}
	for _, part := range parts {
		if !part.under.Equal(whole) {
			insides = append(insides, part.under)
		}
	}
	forms := make([]Form, len(insides))
	for k, inside := range insides {
		terms := make([]Form, len(parts))
		for i, part := range parts {
			common := part.under.GCD(inside)
			num, den := part.multiple.Rational()
			top := part.under.Quo(common).Mul(inside.Quo(common))
			terms[i] = Form{num: num.Mul(common), den: den, top: top, low: one(), phase: part.phase}
		}
		// Real terms go before imaginary ones, and small radicands before large ones.
		slices.SortStableFunc(terms, func(a, b Form) int {
			if a.phase != b.phase {
				return a.phase.n - b.phase.n
			}
			return a.top.Add(b.top.Neg()).Sign()
		})
		forms[k] = factored(terms, cyclo.Fraction(whole, inside))
	}
	return forms
}

// factored returns the form of √q times the sum of the terms, with their common rational factor taken out. The terms
// are left with integer coefficients, of which at least one is positive. The rational q must have its square factors
// taken out. The result takes over the slice of terms.
func factored(terms []Form, q cyclo.Number) Form {
	den := one()
	for _, t := range terms {
		den = den.LCM(t.den)
	}
	var num cyclo.Int
	for i := range terms {
		t := &terms[i]
		t.num, t.den = t.num.Mul(den.Quo(t.den)), one()
		num = t.num.GCD(num)
	}
	f := scaledRoot(cyclo.Fraction(num, den), q)
	first := slices.IndexFunc(terms, func(t Form) bool { return t.num.Sign() > 0 })
	if first < 0 {
		f.num = f.num.Neg()
		num = num.Neg()
		first = 0
	}
	for i := range terms {
		terms[i].num = terms[i].num.Quo(num)
	}
	if terms[first].phase == terms[0].phase {
		terms[0], terms[first] = terms[first], terms[0] // √5−1 is shorter than −1+√5
	}
	f.sum = terms
	return f
}

// sumOfRoots returns c·√q with c written as a sum of roots of unity. Every number has this form.
func sumOfRoots(c, q cyclo.Number) Form {
	short, den := c.Short()
	terms := make([]Form, len(short))
	for i, t := range short {
		terms[i] = unit()
		terms[i].num, terms[i].den = t.C, den
		terms[i] = terms[i].turned(t.K, c.Conductor())
	}
	return timesRoot(terms, q)
}

// sumOfCosines returns c·√q with the real number c written as a sum of cosines of angles below 90°. Every real number
// has this form.
func sumOfCosines(c, q cyclo.Number) Form {
	short, den := c.Short()
	// Since c is real, each root of unity may be replaced by its real part. counts[k] is the coefficient of cos(2πk/n),
	// over twice the denominator, so that cos(π/3) = 1/2 can join the constant term.
	n, counts := 2*c.Conductor(), map[int]cyclo.Int{}
	for _, t := range short {
		k := min(2*t.K, n-2*t.K)
		if 4*k > n {
			k, t.C = n/2-k, t.C.Neg()
		}
		t.C = t.C.Add(t.C)
		if 6*k == n {
			k, t.C = 0, t.C.Quo(cyclo.NewInt(2))
		}
		counts[k] = counts[k].Add(t.C)
	}
	var terms []Form
	for _, k := range slices.Sorted(maps.Keys(counts)) {
		if term := unit(); !counts[k].Is(0) && 4*k != n {
			term.num, term.den = cyclo.Fraction(counts[k], den.Add(den)).Rational()
			term.cosine = newAngle(k, n)
			terms = append(terms, term)
		}
	}
	return timesRoot(terms, q)
}

// timesRoot returns the form of √q times the sum of the terms. If q is irrational, the common factor of the terms goes
// under its root.
func timesRoot(terms []Form, q cyclo.Number) Form {
	if q.IsRational() {
		return factored(terms, q)
	}
	sum := factored(terms, cyclo.Integer(1))
	common := cyclo.Fraction(sum.num, sum.den)
	f := rootOf(q.Mul(common).Mul(common))
	f.sum = sum.sum
	if sum.num.Sign() < 0 {
		f.num = f.num.Neg()
	}
	return f
}

// rootOf returns the form of √q, for a positive irrational q. A rational square factor of q goes outside of the root,
// if that is shorter.
func rootOf(q cyclo.Number) Form {
	under, _ := shortest(append(sumsOfSurds(q, cyclo.Integer(1)), sumOfCosines(q, cyclo.Integer(1))))
	inside := unit()
	inside.under = &under
	outside, rest := unit(), under
	outside.num, rest.num = under.num.Abs().FactorSquare()
	outside.den, rest.den = under.den.FactorSquare()
	rest.num = rest.num.Mul(cyclo.NewInt(int64(under.num.Sign())))
	outside.under = &rest
	best, _ := shortest([]Form{inside, outside})
	return best
}

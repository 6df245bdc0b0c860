package spell

import (
	"maps"
	"slices"

	"github.com/qgroup/qgroup/internal/cyclo"
	"github.com/qgroup/qgroup/internal/dense"
)

// sumsOfSurds returns ways to write c·√q as a sum of square roots of rationals, or none.
func sumsOfSurds(c, q cyclo.Number) []Form {
	if !q.IsRational() {
		return nil
	}
	parts, half := []cyclo.Number{c}, cyclo.Ratio(1, 2)
	for _, u := range cyclo.Automorphisms(c.Conductor()) {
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
	return timesRoot(terms, q)
}

// sumOfCosines is the form that every real number has. Its angles are below a right one.
func sumOfCosines(c, q cyclo.Number) Form {
	short, den := c.Short()
	n, counts := 2*c.Conductor(), map[int]cyclo.Int{}
	for _, t := range short {
		k := min(2*t.K, n-2*t.K)
		if 4*k > n {
			k, t.C = n/2-k, t.C.Neg()
		}
		t.C = t.C.Add(t.C) // over twice the denominator, for the cosine of π/3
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

// timesRoot returns √q times a sum.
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

// rootOf returns √q for an irrational q. A square factor of q goes outside the root, where that is shorter.
func rootOf(q cyclo.Number) Form {
	under, _ := shortest(append(sumsOfSurds(q, cyclo.Integer(1)), sumOfCosines(q, cyclo.Integer(1))))
	inside := unit()
	inside.under = &under
	outside, rest := unit(), under
	outside.num, rest.num = under.num.Abs().SplitSquare()
	outside.den, rest.den = under.den.SplitSquare()
	rest.num = rest.num.Mul(cyclo.NewInt(int64(under.num.Sign())))
	outside.under = &rest
	best, _ := shortest([]Form{inside, outside})
	return best
}

package cyclo

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A Radical is C·√Q, with Q real and positive. If C is 0, Q does not matter, so the zero value is 0.
// Its form is not unique: 2·√1 and 1·√4 are the same number.
type Radical struct{ C, Q Number }

// Plain returns x as the radical x·√1.
func Plain(x Number) Radical { return Radical{x, Integer(1)} }

// Complex returns r as a float.
func (r Radical) Complex() complex128 {
	if r.C.IsZero() {
		return 0
	}
	if r.C.IsRational() && r.Q.IsRational() && !r.Q.IsOne() {
		// Take ±√(C²·Q). Rounding once under the root is more accurate than rounding C and √Q apart.
		if square := r.C.Mul(r.C).Mul(r.Q).Real(); square > tiny && square < huge {
			numerator, _ := r.C.Rational() // C as a float may underflow, and so lose its sign
			return complex(float64(numerator.Sign())*math.Sqrt(square), 0)
		}
	}
	if q := r.Q.Real(); q > tiny && q < huge {
		return dense.Times(math.Sqrt(q), r.C.Complex())
	}
	// The value may be near 1 although C and Q are far outside the range of floats.
	q, unit := r.Q.InRange()
	return dense.Times(math.Sqrt(real(q)), r.C.Mul(unit).Complex())
}

// Conductor returns a conductor for both C and Q, as [Join] does. It need not be a conductor for √Q.
func (r Radical) Conductor() int { return Join(r.C.Conductor(), r.Q.Conductor()) }

// Mul returns r·s.
func (r Radical) Mul(s Radical) Radical {
	c := r.C.Mul(s.C)
	if r.Q.Equal(s.Q) {
		return Plain(c.Mul(r.Q))
	}
	q := r.Q.Mul(s.Q)
	if !q.IsRational() || r.Q.IsOne() || s.Q.IsOne() {
		return Radical{c, q}
	}
	root := Sqrt(q)
	return Radical{c.Mul(root.C), root.Q}
}

// Add returns r + s, and reports whether it could write the sum as one radical. It can if [Sqrt] and
// [Radical.Number] find √(s.Q/r.Q) as a cyclotomic number, and the conductor stays within [MaxConductor].
func (r Radical) Add(s Radical) (Radical, bool) {
	switch {
	case r.C.IsZero():
		return s, true
	case s.C.IsZero():
		return r, true
	case r.Q.Equal(s.Q):
		return Radical{r.C.Add(s.C), r.Q}, true
	case s.Q.IsOne():
		r, s = s, r
	}
	ratio, ok := Sqrt(s.Q.Mul(r.Q.Inv())).Number()
	if !ok || Join(Join(r.Conductor(), s.Conductor()), ratio.Conductor()) > MaxConductor {
		return Radical{}, false
	}
	return Radical{r.C.Add(s.C.Mul(ratio)), r.Q}, true
}

// Number returns r as a cyclotomic number, and reports whether it could. Unless r is 0 or Q is 1, Q must be an integer
// up to 2500, and the conductor must stay within [MaxConductor]. The root of a prime p takes up to p terms.
func (r Radical) Number() (Number, bool) {
	if r.C.IsZero() || r.Q.IsOne() {
		return r.C, true
	}
	num, den := r.Q.Rational()
	m, small := num.Small()
	if !r.Q.IsRational() || !den.Is(1) || !small || m > 2500 || Join(4*m, r.C.Conductor()) > MaxConductor {
		return Number{}, false
	}
	x := r.C
	for _, p := range arith.Factors(m) {
		x = x.Mul(gaussSum(p))
	}
	return x, true
}

// gaussSum returns √p for a prime p. For an odd p, the Gauss sum Σₖ exp(2πik²/p) is √p if p ≡ 1 (mod 4), and i·√p if
// p ≡ 3 (mod 4).
func gaussSum(p int) Number {
	if p == 2 {
		return Root(1, 8).Add(Root(7, 8))
	}
	var s Sum
	for k := range p {
		s.AddRoot(1, k*k, p)
	}
	if p%4 == 3 {
		return s.Number().Mul(Root(3, 4))
	}
	return s.Number()
}

// Sqrt returns √q for a real, positive q, as a radical with an integer under the root if it finds one. For a rational q
// it always does, and [Int.FactorSquare] has taken the squares out of that integer. If it finds none, it returns 1·√q.
func Sqrt(q Number) Radical {
	if q.IsRational() {
		num, den := q.Rational()
		root, rest := num.Mul(den).FactorSquare()
		return Radical{Fraction(root, den), Fraction(rest, NewInt(1))}
	}
	if q.n > MaxConductor/8 {
		return Radical{Integer(1), q}
	}
	// If q = r·cos²(πk/m), then √q = cos(πk/m)·√r.
	if r, k, m := q.CosineSquare(); m > 0 {
		return Plain(Cos(k, 2*m)).Mul(Sqrt(r))
	}
	// Otherwise try to denest the root. For any positive conjugate q′ of q, and s = √(q·q′),
	//
	//	√q = (q + s)/√(q + q′ + 2s).
	//
	// That helps if the two new radicands, norm and trace, have at most half as many conjugates as q, so that the
	// recursion ends. Nothing is tried if q has more than 8 conjugates. Nor is it if one of them is negative, since √q
	// is then no cyclotomic number.
	conjugates := q.Conjugates(8)
	for _, other := range conjugates {
		if other.Real() < 0 {
			conjugates = nil
		}
	}
	simpler := func(x Number) bool { return x.Conjugates(len(conjugates)/2) != nil }
	for _, other := range conjugates[min(1, len(conjugates)):] {
		norm := q.Mul(other)
		if !simpler(norm) {
			continue
		}
		s, ok := Sqrt(norm).Number()
		if !ok || q.n%s.Conductor() != 0 {
			continue
		}
		if trace := q.Add(other).Add(s).Add(s); simpler(trace) {
			if root := Sqrt(trace.Inv()); root.Q.IsRational() {
				return Plain(q.Add(s)).Mul(root)
			}
		}
	}
	return Radical{Integer(1), q}
}

// Cos returns cos(2πk/n).
func Cos(k, n int) Number { return Root(k, n).Add(Root(-k, n)).Mul(Ratio(1, 2)) }

// Conjugates returns the distinct Galois conjugates of x, with x first. It returns nil as soon as a new conjugate
// brings their number above most.
func (x Number) Conjugates(most int) []Number {
	all, units := []Number{x}, Automorphisms(x.Conductor())
	for i := 0; i < len(all); i++ {
		for _, u := range units {
			if y := all[i].Galois(u); !slices.ContainsFunc(all, y.Equal) {
				all = append(all, y)
				if len(all) > most {
					return nil
				}
			}
		}
	}
	return all
}

// CosineSquare writes a positive irrational x as r·cos²(πk/m), with r rational and 0 < k < m/2. If it finds no such
// form, it returns m = 0.
func (x Number) CosineSquare() (r Number, k, m int) {
	m = arith.LCM(2, x.n)
	// Find an automorphism u that changes x.
	var u int
	for _, u = range Automorphisms(m) {
		if !x.Galois(u).Equal(x) {
			break
		}
	}
	// The ratio of that conjugate to x does not depend on r: it must be cos²(πku/m)/cos²(πk/m). Comparing the two in
	// floats leaves few k for the exact test.
	ratio := x.Galois(u).Real() / x.Real()
	square := func(k int) float64 { return dense.Abs2(complex(real(dense.Root(k, 2*m)), 0)) }
	for k := 1; 2*k < m; k++ {
		if math.Abs(square(arith.MulMod(k, u, m))/square(k)-ratio) > dense.Tie*ratio {
			continue
		}
		// This is cos²(πk/m). If x is a rational multiple of it, their first terms give the factor.
		cosine := Cos(k, m).Add(Integer(1)).Mul(Ratio(1, 2))
		r = Fraction(x.terms[0].C.Mul(cosine.den), cosine.terms[0].C.Mul(x.den))
		if r.Mul(cosine).Equal(x) {
			return r, k, m
		}
	}
	return Number{}, 0, 0
}

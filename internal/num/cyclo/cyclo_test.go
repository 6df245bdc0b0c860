package cyclo

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/qgroup/qgroup/internal/num/dense"
)

func random(r *rand.Rand) Number {
	var sum Number
	for range 1 + r.IntN(4) {
		c := Fraction(NewInt(r.Int64N(1<<(1+r.IntN(61)))-1), NewInt(1+r.Int64N(12)))
		sum = sum.Add(c.Mul(Root(r.IntN(100), []int{1, 2, 3, 4, 5, 8, 9, 12}[r.IntN(8)])))
	}
	return sum
}

func TestFieldLaws(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		x, y, z := random(r), random(r), random(r)
		if !x.Mul(y.Add(z)).Equal(z.Mul(x).Add(y.Mul(x))) || !x.Add(y).Sub(y).Equal(x) || !x.Mul(y).Conj().Equal(x.Conj().Mul(y.Conj())) {
			t.Fatalf("a law fails for %v, %v, %v", x, y, z)
		}
		if !x.IsZero() && !x.Mul(x.Inv()).IsOne() {
			t.Fatalf("%v has a wrong inverse", x)
		}
		if want := x.Complex() * y.Complex(); !(cmplx.Abs(x.Mul(y).Complex()-want) <= 1e-15*cmplx.Abs(want)) {
			t.Fatalf("the float of %v times %v is not %v", x, y, want)
		}
	}
}

func TestFloatsSurviveCancellation(t *testing.T) {
	x := Integer(1)
	for range 200 {
		x = x.Mul(Cos(1, 5).Mul(Integer(2)))
	}
	if want := math.Pow(math.Phi, -200); !(math.Abs(x.Real()/want-1) <= 1e-13) {
		t.Errorf("%v, want %v", x.Real(), want)
	}
}

func TestSquareRoots(t *testing.T) {
	five, _ := Sqrt(Integer(5)).Number()
	two, _ := Sqrt(Integer(2)).Number()
	for _, x := range []Number{Ratio(7, 3), five, five.Add(Integer(4)), two.Add(five).Add(Integer(1)), Cos(1, 28), Cos(3, 40)} {
		root, ok := Sqrt(x.Mul(x).Mul(Integer(3))).Number()
		if three, _ := Sqrt(Integer(3)).Number(); !ok || !root.Equal(x.Mul(three)) {
			t.Errorf("the root of 3·(%v)² is %v", x, root)
		}
	}
	if root := Sqrt(five); root.Q.IsRational() {
		t.Errorf("the fourth root of 5 passed for %v", root)
	}
}

// long returns a sum of up to n random n-th roots, whose coefficients have up to the given number of bits.
func long(r *rand.Rand, n, bits int) Number {
	var sum Sum
	for range 1 + r.IntN(n) {
		c := new(big.Int).Lsh(big.NewInt(r.Int64()-r.Int64()), uint(bits))
		sum.AddTerm(c.Rsh(c, 63), r.IntN(n), n)
	}
	return sum.Number().Mul(Ratio(1, 1+r.IntN(1000)))
}

// The fast ways, in machine words and in doubles, must agree with the general ones, on both sides of each threshold.
func TestWordsAgreeWithTerms(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	orders := []int{1, 3, 8, 15, 36, 64, 65, 105, 512, 513}
	for trial := range 600 {
		n := orders[r.IntN(len(orders))]
		x, y := long(r, n, 1+trial%70), long(r, orders[r.IntN(3)]*[]int{1, min(n, 36)}[trial%2], 1+r.IntN(66))
		var product, difference, conjugate Sum
		for _, a := range x.terms {
			term := Number{x.n, x.den, []Term{a}}
			for _, b := range y.terms {
				product.AddProduct(term, Number{y.n, y.den, []Term{b}})
			}
			conjugate.Add(Number{x.n, x.den, []Term{{(x.n - a.K) % x.n, a.C}}})
		}
		difference.Add(x)
		difference.Add(y.Neg())
		if !x.Mul(y).Equal(product.Number()) || !x.Sub(y).Equal(difference.Number()) || !x.Conj().Equal(conjugate.Number()) {
			t.Fatalf("the ways differ on %v and %v", x, y)
		}
		if z, ok := x.quickComplex(); ok && len(x.terms) > 1 {
			if want, _ := x.evaluate(512); z != dense.Chop(want, 1e-25*cmplx.Abs(want)) {
				t.Fatalf("%v is %v, not %v", x, want, z)
			}
		}
	}
}

func TestFactorSquare(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 2000 {
		root, rest := NewInt(1), NewInt(1)
		for _, p := range []int64{2, 3, 5, 47, 53, 991, 997} {
			for range r.IntN(3) * r.IntN(3) {
				root = root.Mul(NewInt(p))
			}
			rest = rest.Mul(NewInt([]int64{1, p}[r.IntN(2)]))
		}
		// FactorSquare finds the squares of large primes too, as long as rest has no large prime.
		for range r.IntN(4) {
			root = root.Mul(NewInt([]int64{1009, 1_000_003, 2_147_483_647}[r.IntN(3)]))
		}
		if a, b := root.Mul(root).Mul(rest).FactorSquare(); !a.Equal(root) || !b.Equal(rest) {
			t.Fatalf("%v²·%v came out as %v²·%v", root, rest, a, b)
		}
	}
}

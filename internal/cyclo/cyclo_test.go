package cyclo

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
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

package hybrid_test

import (
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup/internal/num/hybrid"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestIdentitiesHoldExactly(t *testing.T) {
	one, i, root5 := hybrid.Int(1), hybrid.Value{Z: 1i}, hybrid.Int(5).Sqrt()
	golden := root5.Add(one).Div(hybrid.Int(2))
	piOver := func(n int) hybrid.Value { return hybrid.Pi().Div(hybrid.Int(n)) }
	for identity, sides := range map[string][2]hybrid.Value{
		"φ² = φ + 1":        {golden.Mul(golden), golden.Add(one)},
		"φ⁻² = 2 − φ":       {golden.Pow(hybrid.Int(-2)), hybrid.Int(2).Sub(golden)},
		"2 cos(π/5) = φ":    {piOver(5).Cos().Mul(hybrid.Int(2)), golden},
		"sin(π/4) = 1/√2":   {piOver(4).Sin(), hybrid.Int(2).Sqrt().Inv()},
		"exp(iπ/3) = −ω*":   {piOver(3).Mul(i).Exp(), hybrid.Root(1, 3).Conj().Neg()},
		"√−3 = ω − ω²":      {hybrid.Int(-3).Sqrt(), hybrid.Root(1, 3).Sub(hybrid.Root(2, 3))},
		"√−i is principal":  {i.Neg().Sqrt(), hybrid.Root(-1, 8)},
		"(−1)^(2/7) = E(7)": {hybrid.Int(-1).Pow(hybrid.Ratio(2, 7)), hybrid.Root(1, 7)},
	} {
		left, right := sides[0], sides[1]
		x, xExact := left.Exact()
		y, yExact := right.Neg().Exact()
		if !xExact || !yExact || !left.IsCertain() {
			t.Errorf("%s: an exact value was lost", identity)
			continue
		}
		if difference, ok := x.Add(y); !ok || !difference.C.IsZero() || kit.Exceeds(cmplx.Abs(left.Z-right.Z), 1e-14) {
			t.Errorf("%s: the sides are %v and %v", identity, left.Z, right.Z)
		}
	}
}

func TestRoundedDecimalsAreNeverCertain(t *testing.T) {
	rounded := hybrid.Value{Z: 1.732051}
	for i, v := range []hybrid.Value{rounded, rounded.Div(hybrid.Int(2)), rounded.Mul(hybrid.Root(1, 3)).Conj(), hybrid.Pi()} {
		if v.IsCertain() || hybrid.Diagonal(hybrid.Int(1), v).IsCertain() {
			t.Errorf("value %d, %v, is certain", i, v.Z)
		}
	}
	if !(hybrid.Value{Z: 0.6 + 0.125i}).IsCertain() {
		t.Error("a short decimal is not certain")
	}
}

// In floats alone, the powers of this rotation would come back to the identity only nearly.
func TestMatricesGatherNoRounding(t *testing.T) {
	angle := hybrid.Pi().Mul(hybrid.Ratio(2, 7))
	entries := [2][2]hybrid.Value{{angle.Cos(), angle.Sin().Neg()}, {angle.Sin(), angle.Cos()}}
	rotation := hybrid.Build(2, 2, func(i, k int) hybrid.Value { return entries[i][k] })
	m := rotation.Kron(hybrid.Diagonal(hybrid.Root(1, 7), hybrid.Root(3, 7)))
	power := m
	for range 6 {
		power = power.Mul(m)
	}
	if !power.Floats().IsIdentity() || !m.Conj().Transpose().Mul(m).Floats().IsIdentity() {
		t.Errorf("the seventh power is %v, or the matrix is not exactly unitary", power.Floats().Data)
	}
}

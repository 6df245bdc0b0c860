package euclid_test

import (
	"math"
	"testing"

	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

const rounding = 1e-13

var (
	skew     = euclid.Matrix{{2, -1, 0}, {1, 3, 5}, {-4, 0.5, 1}}
	rotation = euclid.Matrix{{2, -1, 2}, {2, 2, -1}, {-1, 2, 2}}.Scale(1.0 / 3) // by 60° about (1, 1, 1)
)

func TestLawsOfMatrices(t *testing.T) {
	v, w := euclid.Vector{1, -2, 3}, euclid.Vector{0.5, 4, 1}
	// The orthogonal factor of a rotation times a positive matrix is that rotation.
	stretched := rotation.Mul(euclid.Identity().Add(euclid.Outer(v, v).Scale(1e-3)))
	for law, miss := range map[string]float64{
		"det m = 22":                   math.Abs(skew.Det() - 22),
		"m⁻¹·m = 1":                    skew.Inverse().Mul(skew).Distance(euclid.Identity()),
		"(m·r)·v = m·(r·v)":            skew.Mul(rotation).Apply(v).Sub(skew.Apply(rotation.Apply(v))).Norm(),
		"a cross product is dual":      skew.Apply(v).Cross(skew.Apply(w)).Sub(skew.Dual().Apply(v.Cross(w)).Scale(22)).Norm(),
		"x × y = z":                    euclid.Vector{1, 0, 0}.Cross(euclid.Vector{0, 1, 0}).Sub(euclid.Vector{0, 0, 1}).Norm(),
		"v·wᵀ takes w along v":         euclid.Outer(v, w).Apply(w).Sub(v.Scale(w.Dot(w))).Norm(),
		"a new basis keeps the action": rotation.In(skew).Mul(skew).Distance(skew.Mul(rotation)),
		"a rejection is perpendicular": math.Abs(v.Reject(w.Unit()).Dot(w)),
		"a rotation is orthogonal":     rotation.Defect(),
		"the nearest rotation":         stretched.Orthogonal().Distance(rotation),
	} {
		if kit.Exceeds(miss, rounding) {
			t.Errorf("%s: off by %g", law, miss)
		}
	}
}

func TestUnitTakesAnySize(t *testing.T) {
	for _, size := range []float64{1e-300, 1, 1e300} {
		unit := euclid.Vector{3, 0, -4}.Scale(size).Unit()
		if kit.Exceeds(unit.Sub(euclid.Vector{0.6, 0, -0.8}).Norm(), rounding) {
			t.Errorf("at the size %g the direction is %v", size, unit)
		}
	}
	if (euclid.Vector{}).Unit() != (euclid.Vector{}) || (euclid.Vector{1, math.NaN(), 2}).Finite() {
		t.Error("0 has a direction, or a NaN is finite")
	}
}

func TestUpwardPassesOverATie(t *testing.T) {
	v, w := euclid.Vector{0, 1, 0}, euclid.Vector{5, 0, 1e-6}
	if euclid.Upward(v, w, 1e-4) != 1 || euclid.Upward(v, w, 1e-8) != -1 || euclid.Upward(v, v, 0) != 0 {
		t.Error("the order is not by z, and then by y")
	}
}

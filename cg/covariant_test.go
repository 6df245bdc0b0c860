package cg_test

import (
	"fmt"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// inBasis returns the representation S⁻¹·r·S, given S and its inverse.
func inBasis(r *qgroup.Irrep, s, inverse kit.M) *qgroup.Rep {
	var gens []qgroup.Matrix
	for _, x := range r.Group().Generators() {
		gens = append(gens, inverse.Mul(kit.Of(r.At(x))).Mul(s).Matrix())
	}
	return kit.Must(qgroup.NewRep(r.Group(), gens))
}

func values(multiplet []cg.Polynomial, v kit.M) (out kit.M) {
	for _, p := range multiplet {
		out = append(out, []complex128{p.Eval(slices.Concat(v...))})
	}
	return out
}

// checkCovariants tests the number of multiplets, and their law of transformation at one point. The matrix sizes scales
// that point to suit the basis of the field.
func checkCovariants(t *testing.T, field qgroup.Representation, sizes kit.M, degree int, target *qgroup.Irrep) (multiplets [][]cg.Polynomial) {
	t.Helper()
	multiplets = kit.Must(cg.Covariants([]cg.Field{{Rep: field, Names: []string{"v"}, Degree: degree}}, target))
	count := 0
	for _, term := range kit.Must(kit.Must(cg.SymmetricPower(field, degree)).Series()) {
		if term.Irrep == target {
			count = term.Multiplicity
		}
	}
	if len(multiplets) != count {
		t.Errorf("%v in degree %d: %d multiplets, not %d", target, degree, len(multiplets), count)
	}
	v := sizes.Mul(kit.Random(field.Rep().Dim(), 1, 7))
	for _, multiplet := range multiplets {
		at := values(multiplet, v)
		for _, x := range target.Group().Generators() {
			miss := values(multiplet, kit.Of(kit.Must(field.Rep().At(x))).Mul(v)).Distance(kit.Of(target.At(x)).Mul(at))
			if kit.Exceeds(miss/at.Distance(kit.Zero(len(at), 1)), 1e-9) {
				t.Errorf("%v in degree %d is off by %g: %v", target, degree, miss, multiplet)
			}
		}
	}
	return multiplets
}

func TestCovariantsTransformAsTheirTarget(t *testing.T) {
	for _, g := range []*qgroup.Group{scrambled("T7"), lookup("A5-T"), lookup("Delta(27)")} {
		for _, target := range kit.Must(g.Irreps()) {
			checkCovariants(t, g.MustIrrep("3"), kit.One(3), 4, target)
		}
	}
}

func TestCovariantsInNonUnitaryBases(t *testing.T) {
	three := lookup("T7").MustIrrep("3")
	for _, bases := range [][2]kit.M{
		{{{1, 2, 0}, {0, 1, 1i}, {0, 0, 1}}, {{1, -2, 2i}, {0, 1, -1i}, {0, 0, 1}}},
		{{{1e3, 0, 0}, {0, 1, 0}, {0, 0, 1e-2}}, {{1e-3, 0, 0}, {0, 1, 0}, {0, 0, 1e2}}},
	} {
		for _, target := range kit.Must(three.Group().Irreps()) {
			checkCovariants(t, inBasis(three, bases[0], bases[1]), bases[1], 4, target)
		}
	}
	g := distorted()
	checkCovariants(t, g.MustIrrep("2"), kit.One(2), 4, g.MustIrrep("2"))
}

func TestPolynomialsInClosedForm(t *testing.T) {
	turn := kit.Must(qgroup.NewRep(lookup("C3"), []qgroup.Matrix{kit.M{{0, -1}, {1, -1}}.Matrix()}))
	a5 := lookup("A5-T")
	for _, test := range []struct {
		fields []cg.Field
		want   string
	}{
		{[]cg.Field{{Rep: turn, Names: []string{"x", "y"}, Degree: 2}}, "x^2 - x*y + y^2"},
		// Klein's form of the icosahedron, up to the phase of a variable.
		{[]cg.Field{{Rep: lookup("2I-T").MustIrrep("2"), Names: []string{"x", "y"}, Degree: 12}}, "x^11*y - 11i*x^6*y^6 + x*y^11"},
		{[]cg.Field{{Rep: a5.MustIrrep("3"), Names: []string{"L"}, Degree: 2}, {Rep: a5.MustIrrep("5"), Names: []string{"Y"}, Degree: 1}},
			"L1^2*Y1 + √3*L1*L2*Y5 + √3*L1*L3*Y2 + √(3/2)*L2^2*Y4 - L2*L3*Y1 + √(3/2)*L3^2*Y3"},
	} {
		found := kit.Must(cg.Polynomials(test.fields))
		closed := kit.Must(exact.PolynomialOf(found[0]))
		if len(found) != 1 || closed.String() != test.want {
			t.Errorf("%v, not %s", closed, test.want)
		}
		for i, m := range found[0].Monomials() {
			if kit.Exceeds(cmplx.Abs(closed.Coefficients()[i].Complex128()-m.Coefficient), 1e-12) {
				t.Errorf("%v is not %v", closed, found[0])
			}
		}
	}
	floats := kit.Must(cg.Polynomials([]cg.Field{{Rep: scrambled("A4").MustIrrep("3"), Names: []string{"v"}, Degree: 2}}))
	kit.WantError(t, kit.Failure(exact.PolynomialOf(floats[0])), exact.ErrInexact)
	kit.WantError(t, kit.Failure(exact.PolynomialOf(cg.Polynomial{})), qgroup.ErrForeign)
	kit.WantError(t, kit.Failure(cg.Covariants([]cg.Field{{Rep: turn, Names: []string{"x"}, Degree: 1}}, a5.MustIrrep("3"))), qgroup.ErrForeign, "target")
	if zero := (cg.Polynomial{}); fmt.Sprint(zero) != "0" || zero.Eval(nil) != 0 || zero.Monomials() != nil {
		t.Error("the zero value is not 0")
	}
}

// In the basis of its roots, the Weyl group of G2 has the invariants 3x² − 3xy + y² and one of degree 6.
func TestIntegerBasesStayExactAtHighDegrees(t *testing.T) {
	gens := []qgroup.Matrix{kit.M{{-1, 1}, {0, 1}}.Matrix(), kit.M{{1, 0}, {3, -1}}.Matrix()}
	roots := kit.Must(qgroup.NewRep(kit.Must(qgroup.FromMatrices(gens)), gens))
	for degree, count := range map[int]int{2: 1, 8: 2, 12: 3, 30: 6} {
		found := kit.Must(cg.Polynomials([]cg.Field{{Rep: roots, Names: []string{"x", "y"}, Degree: degree}}))
		if len(found) != count {
			t.Fatalf("degree %d has %d invariants", degree, len(found))
		}
		last := kit.Must(exact.PolynomialOf(found[count-1])).String()
		if want := map[int]string{2: "x^2 - x*y + 1/3*y^2", 8: "x^6*y^2 - 3*x^5*y^3 + 34/9*x^4*y^4"}[degree]; !strings.HasPrefix(last, want) {
			t.Errorf("degree %d: %s", degree, last)
		}
	}
}

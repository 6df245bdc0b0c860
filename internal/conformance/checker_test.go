package conformance

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/corep"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// Each input breaks exactly one condition, so the test fails if any single condition is dropped from a check.
func TestEachConditionOnAnInputIsChecked(t *testing.T) {
	var (
		g, doublet            = kit.S3()
		distorted, nonUnitary = kit.NonUnitaryS3()
		c                     = kit.Must(cg.Decompose(g, doublet, doublet))
		z2, z4                = kit.Must(catalog.Lookup("Z2")), kit.Must(catalog.Lookup("Z4"))
		c3v, unit             = kit.Must(catalog.Lookup("C3v")), kit.One(2).Matrix()
		turned                = kit.Must(space.Identify([][3][3]float64{kit.Must(space.Cartesian(c3v, 1))}))
		centre                = kit.Must(kit.Must(space.Lookup("P1")).Irreps([3]float64{}))[0]
		double                = kit.Must(catalog.Lookup("C3*"))
		halfOfDouble          = kit.Must(double.Subgroup([]int{double.Mul(1, 1)}))
		nan, z                = [3]float64{math.NaN()}, [3]float64{0, 0, 1}
		invalid               = qgroup.ErrInvalid
	)
	sparse := func(rows, cols, row, column int) error {
		return kit.Failure(qgroup.NewSparseMatrix(rows, cols, []qgroup.Entry{{Row: row, Column: column, Value: 1}}))
	}
	central := func(g, h *qgroup.Group, pairs ...[2]int) error {
		return kit.Failure(qgroup.CentralProduct(g, h, pairs))
	}
	quaternions := func(m kit.M) error { return kit.Failure(corep.Quaternions(m.Matrix())) }
	for _, refusal := range []struct {
		err, kind error
		words     string
	}{
		{kit.Failure(qgroup.NewMatrix(-1, 0, nil)), invalid, "-1×0"},
		{kit.Failure(qgroup.NewMatrix(0, -1, nil)), invalid, "0×-1"},
		{sparse(-1, 1, 0, 0), invalid, "there is no"},
		{sparse(1, -1, 0, 0), invalid, "there is no"},
		{sparse(1, 1, -1, 0), invalid, "outside"},
		{sparse(1, 1, 0, -1), invalid, "outside"},
		{sparse(1, 1, 0, 1), invalid, "outside"},
		{kit.Failure(cg.BlockForm(c, kit.Zero(3, 4).Matrix())), invalid, "is 3×4"},
		{kit.Failure(cg.BlockForm(c, kit.Zero(4, 3).Matrix())), invalid, "is 4×3"},
		{kit.Failure(qgroup.NewRep(z2, []qgroup.Matrix{kit.M{{cmplx.NaN()}}.Matrix()})), invalid, "of matrix 0 is"},
		{kit.Failure(g.WithIrreps([]qgroup.Basis{{Matrices: []qgroup.Matrix{unit, unit}}})), invalid, "reducible"},
		{central(g, z2), invalid, "0 and 1 central involutions"},
		{central(z2, g), invalid, "1 and 0 central involutions"},
		{central(z2, z2, [2]int{1, 2}), invalid, "not a central element"},
		{central(z2, z4, [2]int{1, 1}), invalid, "no isomorphism"},
		{kit.Failure(qgroup.Kron()), invalid, "no representation"},
		{kit.Failure(cg.Couple(g, nil)), invalid, "no factor"},
		{kit.Failure(cg.Symmetrize(doublet, 0)), invalid, "not at least 1"},
		{kit.Failure(cg.Molien(doublet, -1)), invalid, "negative"},
		{kit.Failure(cg.PointOrbit(g, -1)), invalid, "outside"},
		{kit.Failure(cg.ThreeJ(distorted, nonUnitary, nonUnitary, nonUnitary)), qgroup.ErrNotUnitary, ""},
		{kit.Failure(cg.Exchange(distorted, nonUnitary, nonUnitary, nonUnitary)), qgroup.ErrNotUnitary, ""},
		{kit.Failure(cg.Adapt(g, cg.Fit{Chain: []*qgroup.Group{distorted}})), qgroup.ErrNotUnitary, "irrep 2 of"},
		{quaternions(kit.Zero(3, 2)), invalid, "2×2 blocks"},
		{quaternions(kit.Zero(2, 3)), invalid, "2×2 blocks"},
		{quaternions(kit.M{{1i, 0}, {0, 1i}}), invalid, "no quaternion"},
		{quaternions(kit.M{{0, 1}, {1, 0}}), invalid, "no quaternion"},
		{kit.Failure(catalog.AngularMomentum(c3v, -1, 1)), invalid, "is not one of"},
		{kit.Failure(catalog.AngularMomentum(c3v, 0.3, 1)), invalid, "is not one of"},
		{kit.Failure(catalog.Vector(kit.Must(c3v.Subgroup(nil)), 1)), invalid, "no generator"},
		{kit.Failure(space.StarOf(kit.Must(c3v.Subgroup(nil)), z)), invalid, "no generator"},
		{kit.Failure(space.StarOf(c3v, nan)), invalid, "the vector is"},
		{kit.Failure(space.StarOf(halfOfDouble, z)), invalid, "up to order"},
		{kit.Failure(turned.WithAxes(nan, [3]float64{})), invalid, "not perpendicular"},
		{kit.Failure(turned.WithAxes(z, nan)), invalid, "not perpendicular"},
		{kit.Failure(kit.Must(space.Decompose(centre, centre)).ByArms(-1)), invalid, "no block"},
	} {
		kit.WantError(t, refusal.err, refusal.kind, refusal.words)
	}
}

// The triple product needs unitary factors and unitary targets, and either may be non-unitary alone.
func TestTripleProductNeedsBothSidesUnitary(t *testing.T) {
	g := kit.Must(catalog.Lookup("O"))
	shear, back := kit.M{{1, 1}, {0, 1}}, kit.M{{1, -1}, {0, 1}}
	var gens []qgroup.Matrix
	for _, x := range g.Generators() {
		gens = append(gens, shear.Mul(kit.Of(g.MustIrrep("E").At(x))).Mul(back).Matrix())
	}
	g = kit.Must(g.WithIrreps([]qgroup.Basis{{Matrices: gens}}))
	e, t1 := g.MustIrrep("E"), g.MustIrrep("T1")
	kit.WantError(t, kit.Failure(qgroup.TripleProduct(e, t1)), qgroup.ErrNotUnitary)
	kit.WantError(t, kit.Failure(qgroup.TripleProduct(t1, t1)), qgroup.ErrNotUnitary)
}

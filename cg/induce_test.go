package cg_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func multiplicity(series qgroup.Series, r *qgroup.Irrep) int {
	if i := slices.IndexFunc(series, func(t qgroup.Term) bool { return t.Irrep == r }); i >= 0 {
		return series[i].Multiplicity
	}
	return 0
}

func TestFrobeniusReciprocity(t *testing.T) {
	for _, pair := range [][2]string{{"T7", "PSL(2,7)"}, {"2T", "2I"}, {"D4h", "Oh"}, {"Z3", "A4"}} {
		h, g := lookup(pair[0]), lookup(pair[1])
		for _, small := range kit.Must(h.Irreps()) {
			up := kit.Must(cg.Induce(small, g, nil))
			c := kit.Must(up.Reduce())
			for _, large := range kit.Must(g.Irreps()) {
				if got, want := multiplicity(c.Series(), large), multiplicity(kit.Must(cg.Branch(large, h)).Series(), small); got != want {
					t.Errorf("%v holds %v %d times, not %d", up, large, got, want)
				}
			}
			if miss := kit.Defect(c, g.Generators()); kit.Exceeds(miss, 1e-12) {
				t.Errorf("%v is off by %.2g", up, miss)
			}
		}
	}
}

func ExampleInduce() {
	g := must(catalog.Lookup("S3"))
	rotations := must(g.Subgroup([]int{must(g.Element("(1,2,3)"))}))
	r := must(cg.Induce(rotations.MustIrrep("R2"), g, nil))
	c := must(r.Reduce())
	fmt.Println(r, "=", c.Series())
	fmt.Println(must(exact.At(r, must(g.Element("(1,2,3)")))))
	fmt.Println(must(exact.CG(c)))
	// Output:
	// Ind(R2) = 2
	// ω   0
	// 0  ω²
	// -i/√2  -1/√2
	// -i/√2   1/√2
}

func TestInduceAlongGivenImages(t *testing.T) {
	h, g := lookup("Z3"), lookup("A4")
	r, image := kit.Must(h.Irreps())[1], kit.Must(qgroup.Embedding(h, g))
	series := func(r qgroup.Representation, images []int) string {
		return kit.Must(kit.Must(cg.Induce(r, g, images)).Series()).String()
	}
	if inverse := []int{g.Inverse(image[h.Generators()[0]])}; series(r, inverse) != series(r.Rep().Conj(), image) || series(r, inverse) == series(r, nil) {
		t.Errorf("along the inverse, the series is %s", series(r, inverse))
	}
	kit.WantError(t, kit.Failure(cg.Induce(r, g, []int{0})), qgroup.ErrInvalid, "no embedding")
	kit.WantError(t, kit.Failure(cg.Induce(r, lookup("Q8"), nil)), qgroup.ErrNotFound)
	kit.WantError(t, kit.Failure(cg.Induce(r, nil, nil)), qgroup.ErrForeign)
}

// The trivial irrep of a stabilizer induces the permutations of the orbit, in its order.
func TestOrbitsOfPoints(t *testing.T) {
	gens := [][]int{{1, 2, 3, 4, 0, 6, 5}, {1, 0}}
	g := kit.Must(qgroup.FromPermutations(gens))
	points := kit.Must(qgroup.PermutationRep(g, gens))
	pairs := kit.Must(cg.AntisymmetricPower(points, 2))
	for _, c := range []struct {
		r           *qgroup.Rep
		orbit       *cg.Orbit
		first, size int
	}{
		{points, kit.Must(cg.PointOrbit(g, 2)), 2, 5}, {points, kit.Must(cg.PointOrbit(g, 6)), 6, 2},
		{pairs, kit.Must(cg.StateOrbit(pairs, 1)), 1, 10}, {pairs, kit.Must(cg.StateOrbit(pairs, 20)), 20, 1},
	} {
		o := c.orbit
		if len(o.Points) != c.size || o.Stabilizer.Order()*c.size != g.Order() || !slices.IsSorted(o.Elements) {
			t.Fatalf("the orbit of %d is %v", c.first, o)
		}
		up := kit.Must(cg.Induce(kit.Must(o.Stabilizer.Irreps())[0], g, nil))
		for p, x := range o.Elements {
			m := kit.Must(c.r.At(x))
			for e := range kit.Must(up.At(x)).NonZero() {
				if m.At(o.Points[e.Row], o.Points[e.Column]) == 0 || m.At(o.Points[p], c.first) == 0 {
					t.Fatalf("element %d does not move the orbit of %d as it moves the cosets", x, c.first)
				}
			}
		}
	}
	kit.WantError(t, kit.Failure(cg.PointOrbit(g, 7)), qgroup.ErrInvalid, "0…6")
	kit.WantError(t, kit.Failure(cg.PointOrbit(lookup("Q8"), 0)), qgroup.ErrInvalid, "StateOrbit")
	kit.WantError(t, kit.Failure(cg.StateOrbit(lookup("A5").MustIrrep("3"), 0)), qgroup.ErrInvalid, "VectorOrbit")
}

func TestOrbitsOfVectors(t *testing.T) {
	r := lookup("Oh").MustIrrep("T1u")
	// The stars of Γ, Δ, Λ, Σ, a point on a mirror and a general one, at any scale.
	for size, v := range map[int][3]complex128{1: {}, 6: {0, 0, 1e-200}, 8: {1e200, 1e200, 1e200}, 12: {0.3, 0.3, 0}, 24: {1, 1i, 0}, 48: {1, 1.001, 0.002}} {
		o := kit.Must(cg.VectorOrbit(r, v[:]))
		if len(o.Vectors) != size || o.Stabilizer.Order()*size != 48 {
			t.Errorf("%v has %d images", v, len(o.Vectors))
		}
		for p, x := range o.Elements {
			want := kit.M{v[:]}.Mul(kit.Of(r.At(x)).Adjoint().Map(cmplx.Conj))
			if !slices.Equal(o.Vectors[p], want[0]) {
				t.Errorf("image %d of %v is %v, not %v", p, v, o.Vectors[p], want)
			}
		}
	}
	plane := lookup("D6").MustIrrep("E1")
	if o := kit.Must(cg.VectorOrbit(plane, []complex128{complex(math.Sqrt(0.75), 0), 0.5})); len(o.Vectors) != 6 {
		t.Errorf("a vector on an axis has %d images", len(o.Vectors))
	}
	kit.WantError(t, kit.Failure(cg.VectorOrbit(plane, []complex128{0.866025, 0.5})), qgroup.ErrNumerical, "more digits")
	kit.WantError(t, kit.Failure(cg.VectorOrbit(r, []complex128{1, 0})), qgroup.ErrInvalid, "length 2")
	kit.WantError(t, kit.Failure(cg.VectorOrbit(r, []complex128{1, 0, cmplx.NaN()})), qgroup.ErrInvalid, "entry 2")
}

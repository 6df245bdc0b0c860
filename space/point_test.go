package space_test

import (
	"bytes"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

func named(name string) *qgroup.Group { return kit.Must(catalog.Lookup(name)) }

func cartesian(g *qgroup.Group, x int) euclid.Matrix { return kit.Must(space.Cartesian(g, x)) }

// tilt returns a random rotation, which depends only on the seed.
func tilt(seed uint64) euclid.Matrix {
	random := rand.New(rand.NewPCG(seed, 16))
	draw := func() euclid.Vector {
		return euclid.Vector{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}
	}
	z := draw().Unit()
	x := draw().Reject(z).Unit()
	return euclid.Matrix{x, z.Cross(x), z}
}

func fiveDigits(v euclid.Vector) euclid.Vector { return v.Scale(1e5).Round().Scale(1e-5) }

// typed returns the matrices of some elements of g as a user might type them: in turned axes, and to five decimals.
func typed(g *qgroup.Group, elements []int, turn euclid.Matrix) (ops [][3][3]float64) {
	for _, x := range elements {
		ops = append(ops, cartesian(g, x).In(turn).Map(fiveDigits))
	}
	return ops
}

func pointGroups() (names []string) {
	for _, e := range catalog.List() {
		if e.Note == "point group" && e.Name != "-4m2" && e.Name != "-6m2" {
			names = append(names, e.Name)
		}
	}
	return append(names, "C5", "C5v", "C5h", "-5", "-8", "-12", "D5", "D5h", "D5d", "D4d", "D6d", "D8h", "C7h", "D24h")
}

func TestIdentifyInAnyOrientation(t *testing.T) {
	for i, name := range pointGroups() {
		g := named(name)
		for seed, elements := range [][]int{g.Generators(), rand.New(rand.NewPCG(1, 2)).Perm(g.Order())} {
			ops := typed(g, elements, tilt(uint64(2*i+seed)))
			p := kit.Must(space.Identify(ops))
			if p.Name() != name || p.Double().String() != name+"*" || p.Double().Order() != 2*g.Order() {
				t.Fatalf("%s is taken for %v", name, p)
			}
			for k, x := range p.Elements() {
				own, turned := cartesian(p.Group(), x).Distance(ops[k]), euclid.Matrix(ops[k]).In(p.Rotation()).Distance(cartesian(g, x))
				if kit.Exceeds(max(own, turned), 2e-5) {
					t.Errorf("%s: operation %d is missed by %g, and by %g in the catalog's axes", name, k, own, turned)
				}
			}
			// The vector and the spinor are computed from the user's axes, and the irreps from the catalog's.
			polar, spinor := kit.Must(catalog.Vector(p.Group(), -1)), kit.Must(catalog.AngularMomentum(p.Double(), 1.5, -1))
			want := kit.Must(kit.Must(catalog.AngularMomentum(named(name+"*"), 1.5, -1)).Series()).String()
			c := kit.Must(spinor.Reduce())
			if c.Series().String() != want || kit.Exceeds(max(c.Residual(), kit.Must(polar.Reduce()).Residual()), 1e-12) {
				t.Errorf("%s: j = 3/2 gives %v, not %s, with a residual of %g", name, c.Series(), want, c.Residual())
			}
		}
	}
}

func TestTheCatalogsOwnAxesAreKept(t *testing.T) {
	for _, name := range pointGroups() {
		g := named(name)
		p := kit.Must(space.Identify(typed(g, g.Generators(), euclid.Identity())))
		if kit.Exceeds(euclid.Identity().Distance(p.Rotation()), 1e-14) || !slices.Equal(p.Elements(), g.Generators()) {
			t.Errorf("%s: %v", name, p)
		}
		if _, err := exact.At(kit.Must(catalog.Vector(p.Group(), -1)), g.Order()-1); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestIdentifyInALattice(t *testing.T) {
	lattice := [3][3]float64{{2.4612, 0, 0}, {-1.2306, 2.13146, 0}, {0, 0, 6.7}}
	ops := [][3][3]float64{{{0, -1, 0}, {1, -1, 0}, {0, 0, 1}}, {{0, -1, 0}, {-1, 0, 0}, {0, 0, -1}}}
	p := kit.Must(space.IdentifyInLattice(lattice, ops))
	if want := "D3 with z along (0, 0, 1) and x along (0.866025, 0.5, 0); some labels would differ with"; !strings.HasPrefix(p.String(), want) {
		t.Errorf("got %v", p)
	}
	if _, err := exact.CG(kit.Must(kit.Must(catalog.AngularMomentum(p.Double(), 1.5, 1)).Reduce())); err != nil {
		t.Error(err)
	}
	kit.WantError(t, kit.Failure(space.Identify(ops)), qgroup.ErrInvalid, "operation 0", "IdentifyInLattice")
	kit.WantError(t, kit.Failure(space.IdentifyInLattice([3][3]float64{{1}, {0, 1}, {1, 1}}, ops)), qgroup.ErrInvalid, "span")
}

func TestStatedAxesDecideTheLabels(t *testing.T) {
	turn := tilt(7)
	p := kit.Must(space.Identify(typed(named("C2v"), []int{1, 2}, turn)))
	axes := turn.Transpose()
	water := [][3]float64{axes.Row(2), axes.Row(1), axes.Row(1).Scale(-1)}
	for x, want := range []string{"2×A1 ⊕ B2", "2×A1 ⊕ B1"} {
		stated := kit.Must(p.WithAxes([3]float64{}, axes.Row(x).Scale(3)))
		r, _, err := space.Vibrations(stated.Group(), water, []float64{16, 1, 1})
		if got := kit.Must(kit.Must(r, err).Series()).String(); got != want || kit.Exceeds(axes.Row(x).Sub(stated.Rotation()[0]).Norm(), 2e-5) {
			t.Errorf("%v: %s, not %s", stated, got, want)
		}
	}
	kit.WantError(t, kit.Failure(p.WithAxes(axes[0], [3]float64{})), qgroup.ErrInvalid, "C2v", "nearest")
	kit.WantError(t, kit.Failure(p.WithAxes(axes[2], axes[2])), qgroup.ErrInvalid, "perpendicular")
	for name, want := range map[string]int{"C1": 1, "C2v": 2, "D2h": 6, "D6h": 2, "Oh": 1, "Td": 1, "T": 2, "C4": 2, "C3v": 2, "Ih": 1} {
		g := named(name)
		p := kit.Must(space.Identify(typed(g, g.Generators(), turn)))
		if len(p.Choices()) != want {
			t.Errorf("%v: not %d choices", p, want)
		}
		for _, c := range p.Choices() {
			if got := kit.Must(p.WithAxes(c[2], c[0])).Rotation(); kit.Exceeds(euclid.Matrix(got).Distance(c), 1e-9) {
				t.Errorf("%s: asked for %v, and got %v", name, c, got)
			}
		}
	}
}

// Two groups that were identified separately, each from rounded matrices, must still recognize their common operations.
func TestBranchBetweenTiltedGroups(t *testing.T) {
	oh, turn := named("Oh"), tilt(3)
	large := kit.Must(space.Identify(typed(oh, oh.Generators(), turn))).Group()
	ops := typed(oh, []int{kit.Must(oh.Element("C2(0,1,1)")), kit.Must(oh.Element("σ(yz)"))}, turn)
	for x, want := range map[[3]float64]string{{1, 0, 0}: "B2", {0, 1, -1}: "B1"} {
		small := kit.Must(kit.Must(space.Identify(ops)).WithAxes([3]float64{}, turn.Apply(x))).Group()
		if got := kit.Must(cg.Branch(large.MustIrrep("A2g"), small)).Series().String(); got != want {
			t.Errorf("with x along %v, A2g becomes %s", x, got)
		}
	}
}

func TestOperationsThatAreNoGroup(t *testing.T) {
	about := func(angle float64) [3][3]float64 {
		sin, cos := math.Sincos(angle)
		return [3][3]float64{{cos, -sin}, {sin, cos}, {0, 0, 1}}
	}
	fourfold := about(math.Pi / 2)
	for want, ops := range map[string][][3][3]float64{
		"not orthogonal":     {{{0.87, -0.5}, {0.5, 0.87}, {0, 0, 1}}},
		"NaN":                {about(math.NaN())},
		"is the group finit": {fourfold, euclid.Matrix(fourfold).In(tilt(1))},
		"not to five digits": {about(math.Pi/2 + 4e-4)},
	} {
		kit.WantError(t, kit.Failure(space.Identify(ops)), qgroup.ErrInvalid, want)
	}
	if p := kit.Must(space.Identify(nil)); p.Name() != "C1" {
		t.Errorf("no operations make %v", p)
	}
	kit.WantError(t, kit.Failure(space.Cartesian(named("S4"), 0)), qgroup.ErrInvalid, "no point group")
	kit.WantError(t, kit.Failure(space.Cartesian(named("C2"), 2)), qgroup.ErrInvalid, "not an element")
}

// In the little groups of two vectors of one star, irreps with the same label must have equal matrices on conjugate
// elements.
func TestConjugateLittleGroupsMatch(t *testing.T) {
	for _, name := range []string{"Oh", "Oh*", "Td*", "D6h*", "D3h*", "Th*", "C4h*", "Ih"} {
		g := named(name)
		for _, v := range [][3]float64{{0, 0, 1}, {0, 1, 1}, {1, 1, 1}, {0, 1, 2}, {1, 1, 2}, {1, 0, 0}, {1, 2, 3}, {}} {
			star := kit.Must(space.StarOf(g, v))
			if len(star.Vectors)*star.Little.Order() != g.Order() {
				t.Fatalf("%s: %v has %d images and the little group %v", name, v, len(star.Vectors), star.Little)
			}
			first := kit.Must(qgroup.Embedding(star.Little, g))
			for _, w := range star.Vectors[:min(len(star.Vectors), 12)] {
				little := kit.Must(space.LittleGroup(g, w))
				image := kit.Must(qgroup.Embedding(little, g))
				carries := func(x int) bool {
					return slices.EqualFunc(first, image, func(a, b int) bool { return g.Mul(x, a) == g.Mul(b, x) }) &&
						cartesian(g, x).Apply(v).Sub(w).Norm() < 1e-12
				}
				if little.String() != star.Little.String() || !slices.ContainsFunc(slices.Concat(g.Classes()...), carries) {
					t.Errorf("%s: no element carries the little group of %v to that of %v", name, v, w)
				}
			}
		}
	}
}

func TestLittleGroupsOfTheLattice(t *testing.T) {
	oh, double := named("Oh"), named("Oh*")
	tilted := kit.Must(space.Identify(typed(oh, oh.Generators(), tilt(5))))
	var file bytes.Buffer
	kit.Must(0, format.Write(&file, format.JSON, format.Characters(tilted.Group())))
	reread, back := kit.Must(format.ReadGroup(&file)), euclid.Matrix(tilted.Rotation()).Transpose()
	for _, p := range kit.Must(space.StarOf(oh, [3]float64{0, 1, 1})).Vectors {
		for g, v := range map[*qgroup.Group][3]float64{oh: p, tilted.Group(): fiveDigits(back.Apply(p)), reread: back.Apply(p)} {
			if got := kit.Must(cg.Branch(g.MustIrrep("A2g"), kit.Must(space.LittleGroup(g, v)))).Series().String(); got != "B2" {
				t.Errorf("A2g becomes %s at %v", got, v)
			}
		}
	}
	// The subductions of Morningstar et al., Phys. Rev. D 88, 014511.
	for p, labels := range map[[3]float64]string{{0, 0, -1}: "G1 G2", {1, 0, -1}: "G", {-1, 1, 1}: "G F2 F1"} {
		little := kit.Must(space.LittleGroup(double, p))
		var got, want []*qgroup.Irrep
		for _, term := range kit.Must(cg.Branch(double.MustIrrep("Hg"), little)).Series() {
			got = append(got, term.Irrep)
		}
		for _, label := range strings.Fields(labels) {
			want = append(want, little.MustIrrep(label))
		}
		if !slices.Equal(got, want) {
			t.Errorf("Hg becomes %v at %v, not %v", got, p, want)
		}
	}
	little := kit.Must(space.LittleGroup(double, [3]float64{1, 1, 1}))
	if got := little.MustIrrep("F1").Character(kit.Must(little.Element("-σ(-1,1,0)"))); kit.Exceeds(cmplx.Abs(got-1i), 1e-15) {
		t.Errorf("F1 has %v on the inversion times the half turn about (1,−1,0)", got)
	}
	// In the package mhi of lattice QCD, F1 is the spin along z at the momentum (1,2,0), and along (1,−1,0) at (1,1,2).
	for p, mirror := range map[[3]float64]string{{1, 2, 0}: "σ(xy)", {1, 1, 2}: "-σ(-1,1,0)"} {
		little := kit.Must(space.LittleGroup(double, p))
		if got := little.MustIrrep("F1").Character(kit.Must(little.Element(mirror))); kit.Exceeds(cmplx.Abs(got+1i), 1e-15) {
			t.Errorf("at %v, F1 has %v on %s", p, got, mirror)
		}
	}
	kit.WantError(t, kit.Failure(space.LittleGroup(oh, [3]float64{0, 1, 1.0005})), qgroup.ErrInvalid, "five digits")
	for v, digits := range map[[3]float64]bool{{0.86603, 0.49992, 0}: true, {0.866, 0.501, 0}: false} {
		if g, err := space.LittleGroup(named("D6h"), v); (err == nil) != digits || digits && g.String() != "C2v" {
			t.Errorf("%v gives %v", v, err)
		}
	}
	kit.WantError(t, kit.Failure(space.LittleGroup(oh, [3]float64{math.Inf(1)})), qgroup.ErrInvalid, "Inf")
}

func TestAStarIsInducedFromItsLittleGroup(t *testing.T) {
	g := named("Oh*")
	star := kit.Must(space.StarOf(g, [3]float64{1, 0, 1}))
	induced := kit.Must(cg.Induce(star.Little.MustIrrep("A1"), g, nil))
	for _, x := range g.Generators() {
		m := kit.Must(star.Rep.At(x))
		if kit.Exceeds(kit.Of(m).Distance(kit.Of(kit.Must(induced.At(x)))), 0) {
			t.Errorf("%s acts otherwise", g.ElementName(x))
		}
		for e := range m.NonZero() {
			if kit.Exceeds(cartesian(g, x).Apply(star.Vectors[e.Column]).Sub(star.Vectors[e.Row]).Norm(), 0) {
				t.Errorf("%s does not take vector %d to %d", g.ElementName(x), e.Column, e.Row)
			}
		}
	}
}

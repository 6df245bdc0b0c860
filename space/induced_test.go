package space_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// springs returns the dynamical matrix of central springs between all atoms of a crystal in a primitive cell, in the
// basis of Bloch sums that Crystal documents. Their stiffness falls with the distance.
func springs(c *space.Crystal, k euclid.Vector) kit.M {
	const reach, cutoff = 4, 4.5
	atoms, cartesian := c.Atoms(), euclid.Matrix(c.Group().Lattice()).Transpose()
	d := kit.Zero(3*len(atoms), 3*len(atoms))
	for a, from := range atoms {
		for b, to := range atoms {
			nearest := euclid.Vector(from.Position).Sub(to.Position).Round()
			for n := range (2*reach + 1) * (2*reach + 1) * (2*reach + 1) {
				t := nearest.Add(euclid.Vector{float64(n%9 - reach), float64(n/9%9 - reach), float64(n/81 - reach)})
				bond := cartesian.Apply(t.Add(to.Position).Sub(from.Position))
				if bond.Norm() > cutoff {
					continue
				}
				for i := range 9 {
					force := complex(bond[i/3]*bond[i%3]*(cutoff-bond.Norm()), 0)
					d[3*a+i/3][3*a+i%3] += force
					d[3*a+i/3][3*b+i%3] -= force * cmplx.Exp(complex(0, 2*math.Pi*k.Dot(t)))
				}
			}
		}
	}
	return d
}

// offBlocks returns the largest entry of the dynamical matrix between basis vectors that symmetry keeps apart: those of
// different irreps, and without time reversal also different rows of one irrep.
func offBlocks(phonons *space.CG, d kit.M) (worst float64) {
	u := kit.Of(phonons.Matrix())[:len(d)]
	for _, a := range phonons.Blocks() {
		for _, b := range phonons.Blocks() {
			m := u.Columns(a.Column, a.Irrep.SmallDim()).Adjoint().Mul(d).Mul(u.Columns(b.Column, b.Irrep.SmallDim()))
			want := kit.Zero(len(m), len(m[0]))
			if a.Irrep.Label() == b.Irrep.Label() {
				want = scaled(kit.One(len(m)), m[0][0])
			}
			worst = max(worst, m.Distance(want))
		}
	}
	return worst
}

func TestPhononsSplitASpringModel(t *testing.T) {
	random := rand.New(rand.NewPCG(32, 6))
	c := quartz.scrambled(0.002, random).crystal()
	for _, k := range []euclid.Vector{{}, {1.0 / 3, 1.0 / 3, 0}, {-1.0 / 3, 2.0 / 3, -0.5}, {0, 0, -0.3}, {0, 0.5, 0}, {1.2, -2.4, 0}} {
		phonons := kit.Must(kit.Must(c.Phonons(k)).Reduce())
		if got := phonons.Blocks()[0].Irrep.K(); got != k {
			t.Errorf("the targets at %v start at %v", k, got)
		}
		if worst := offBlocks(phonons, springs(c, k)); kit.Exceeds(worst, 1e-9) {
			t.Errorf("at %v, the springs couple different irreps by %g", k, worst)
		}
	}
	// The check notices the other sign of k.
	k := euclid.Vector{0, 0, 0.3}
	if worst := offBlocks(kit.Must(kit.Must(c.Phonons(k)).Reduce()), springs(c, k.Scale(-1))); worst < 0.1 {
		t.Errorf("the opposite wave vector gives only %g", worst)
	}
}

// checkLaws checks that the matrices of r multiply as the operations do, and that Reduce splits them.
func checkLaws(t *testing.T, r *space.Rep, random *rand.Rand) {
	t.Helper()
	g, at := r.Group(), func(op space.Operation) kit.M { return kit.Of(kit.Must(r.At(op))) }
	sign := func(a, b space.Operation) complex128 {
		if !kit.Must(r.Series())[0].Irrep.IsSpinor() {
			return 1
		}
		spin := func(op space.Operation) kit.M { return kit.Of(kit.Must(g.Spinor(op))) }
		return spin(a.Mul(b)).Adjoint().Mul(spin(a)).Mul(after(a, spin(b)))[0][0]
	}
	a, b := translated(g.Operations(), random), translated(g.Operations(), random)
	if miss := at(a).Mul(after(a, at(b))).Distance(scaled(at(a.Mul(b)), sign(a, b))); kit.Exceeds(miss, 1e-9) {
		t.Fatalf("%v of %v misses the law by %g", r, g, miss)
	}
	if _, defect := reductionDefect(modelled{Rep: r, Dim: r.Dim(), Model: at}, random); kit.Exceeds(defect, 1e-9) {
		t.Fatalf("%v of %v is split with the error %g", r, g, defect)
	}
}

// somePosition returns a position with much symmetry, and the labels of some irreps of its site.
func somePosition(g *space.Group, random *rand.Rand) (best euclid.Vector, labels []string) {
	var site *space.PointGroup
	for range 30 {
		position := inCube(random).Scale(12).Round().Scale(1.0 / 12)
		if other := kit.Must(g.Site(position)); site == nil || other.Group().Order() > site.Group().Order() {
			best, site = position, other
		}
	}
	for _, r := range kit.Must(site.Double().Irreps()) {
		labels = append(labels, r.Label())
	}
	return best, labels
}

func TestInducedRepresentationsObeyTheLaws(t *testing.T) {
	random, step := rand.New(rand.NewPCG(32, 7)), 9
	if *kit.Long {
		step = 1
	}
	for n := 3; n < len(references()); n += step {
		ref := references()[n]
		for _, g := range []*space.Group{ref.group(), ref.blackAndWhite(), kit.Must(ref.group().Grey())} {
			position, labels := somePosition(g, random)
			k := ref.Points[random.IntN(len(ref.Points))].K
			r := kit.Must(g.Induce(labels[random.IntN(len(labels))], position, k))
			if r.Dim() > 100 {
				continue
			}
			checkLaws(t, r, random)
			if r.Dim() > 12 {
				continue
			}
			checkLaws(t, kit.Must(space.SymmetricPower(r, 2)), random)
			if defect := closedDefect(kit.Must(r.Reduce())); kit.Exceeds(defect, 1e-12) {
				t.Errorf("the closed forms of %v in group %d miss by %g", r, ref.Number, defect)
			}
		}
	}
}

func TestStatesOnAtomsObeyTheLaws(t *testing.T) {
	random := rand.New(rand.NewPCG(32, 8))
	plain := quartz.supercell(cells[2]).scrambled(0.002, random).crystal()
	magnetic := references()[13].populated(random, func(op space.Operation) bool { return op.Rotation[0][0] < 0 }).crystal()
	for _, c := range []*space.Crystal{plain, kit.Must(plain.WithGroup(kit.Must(plain.Group().Grey()))), magnetic} {
		species, k := c.Atoms()[0].Species, kit.Must(c.Group().Point("A"))
		checkLaws(t, kit.Must(c.Phonons(k)), random)
		checkLaws(t, kit.Must(c.Moments(species, k)), random)
		checkLaws(t, kit.Must(c.Orbitals(species, 1, true, k)), random)
	}
	// The moments of the crystal itself are kept by its whole group.
	var moments kit.M
	for _, a := range magnetic.Atoms() {
		for _, x := range a.Moment {
			moments = append(moments, []complex128{complex(x, 0)})
		}
	}
	r := kit.Must(magnetic.Moments("", [3]float64{}))
	for _, op := range magnetic.Group().Operations() {
		if miss := kit.Of(kit.Must(r.At(op))).Mul(moments).Distance(moments); kit.Exceeds(miss, 1e-12) {
			t.Errorf("%v changes the moments by %g", op, miss)
		}
	}
}

func TestOrbitalsAreInducedFromTheirSite(t *testing.T) {
	c := perovskite.crystal()
	g, ti, oxygen := c.Group(), c.Atoms()[1].Position, c.Atoms()[2].Position
	for _, name := range []string{"GM", "X", "M", "R"} {
		k := kit.Must(g.Point(name))
		induced := func(position [3]float64, labels ...string) string {
			var terms []space.Representation
			for _, label := range labels {
				terms = append(terms, kit.Must(g.Induce(label, position, k)))
			}
			return multiplicities(space.Sum(terms...))
		}
		got := []string{multiplicities(c.Orbitals("Ti", 2, false, k)), multiplicities(c.Orbitals("O", 1, false, k)), multiplicities(c.Orbitals("Ti", 1, true, k))}
		if want := []string{induced(ti, "Eg", "T2g"), induced(oxygen, "A2u", "Eu"), induced(ti, "E1/2u", "F3/2u")}; !slices.Equal(got, want) {
			t.Errorf("at %s, the orbitals are %q, but the sites induce %q", name, got, want)
		}
	}
	if site := kit.Must(g.Site(oxygen)); site.Name() != "D4h" || site.Rotation()[2] != [3]float64{1, 0, 0} {
		t.Errorf("the site of oxygen is %v", site)
	}
	kit.WantError(t, kit.Failure(g.Induce("T2g", oxygen, ti)), qgroup.ErrNotFound, "whose symmetry is D4h")
	kit.WantError(t, kit.Failure(g.Site([3]float64{0.001, 0, 0})), qgroup.ErrInvalid, "more digits")
	kit.WantError(t, kit.Failure(c.Orbitals("", -1, false, ti)), qgroup.ErrInvalid)
}

func TestPhononsHaveClosedForms(t *testing.T) {
	c := orbitsOf("Fd-3m", euclid.Identity().Scale(3.567), "C 0.125 0.125 0.125").crystal()
	for _, name := range []string{"X", "W"} {
		if defect := closedDefect(kit.Must(kit.Must(c.Phonons(kit.Must(c.Group().Point(name)))).Reduce())); kit.Exceeds(defect, 1e-12) {
			t.Errorf("at %s they miss by %g", name, defect)
		}
	}
}

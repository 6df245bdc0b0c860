package space_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// A structure is what a user gives to NewCrystal.
type structure struct {
	lattice euclid.Matrix
	atoms   []space.Atom
}

func (s structure) crystal() *space.Crystal {
	return kit.Must(space.NewCrystal(s.lattice, s.atoms, 0.015))
}

func inCube(random *rand.Rand) euclid.Vector {
	return euclid.Vector{random.Float64(), random.Float64(), random.Float64()}
}

// strained returns a lattice with a random strain that has the symmetry of the reference.
func (ref reference) strained(size float64, random *rand.Rand) euclid.Matrix {
	lattice, v := euclid.Matrix(ref.Lattice), inCube(random)
	strain := euclid.Identity()
	for _, rotation := range ref.Rotations {
		w := floats(rotation).In(lattice.Transpose()).Apply(v)
		strain = strain.Add(euclid.Outer(w, w).Scale(size / float64(len(ref.Rotations))))
	}
	return lattice.Mul(strain)
}

// populated returns a crystal of three species in general positions, which has the group of the reference and no more.
// If primed is not nil, it says which operations reverse time, and the atoms have moments.
func (ref reference) populated(random *rand.Rand, primed func(space.Operation) bool) structure {
	lattice := ref.strained(0.3, random)
	s := structure{lattice: lattice.Scale(math.Cbrt(60 * float64(len(ref.Rotations)) / math.Abs(lattice.Det())))}
	for _, species := range []string{"A", "B", "C"} {
		x, moment := inCube(random), inCube(random)
		for _, op := range ref.operations() {
			a := space.Atom{Species: species, Position: floats(op.Rotation).Apply(x).Add(op.Translation)}
			if primed != nil {
				a.Moment = onMoments(op, s.lattice, primed(op)).Apply(moment)
			}
			s.atoms = append(s.atoms, a)
		}
	}
	if _, err := space.NewCrystal(s.lattice, s.atoms, 0.1); err != nil {
		return ref.populated(random, primed) // two atoms came too near
	}
	return s
}

func onMoments(op space.Operation, lattice euclid.Matrix, reversal bool) euclid.Matrix {
	m := floats(op.Rotation).In(lattice.Transpose()).Scale(floats(op.Rotation).Det())
	if reversal {
		return m.Scale(-1)
	}
	return m
}

// supercell returns the structure in the cell whose vectors are the rows of an integer matrix.
func (s structure) supercell(cell euclid.Matrix) structure {
	larger, seen := structure{lattice: cell.Mul(s.lattice)}, map[euclid.Vector]bool{}
	n := math.Abs(cell.Det())
	points := []euclid.Vector{{}}
	for i := 0; i < len(points); i++ {
		t := cell.Dual().Apply(points[i])
		key := t.Scale(n).Round().Map(func(x float64) float64 { return x - n*math.Floor(x/n) })
		if seen[key] {
			continue
		}
		seen[key] = true
		for _, step := range euclid.Identity() {
			points = append(points, points[i].Add(step))
		}
		for _, a := range s.atoms {
			a.Position = cell.Dual().Apply(a.Position).Add(t)
			larger.atoms = append(larger.atoms, a)
		}
	}
	return larger
}

// scrambled returns the structure turned, shifted and reordered, with each coordinate moved by up to the noise.
func (s structure) scrambled(noise float64, random *rand.Rand) structure {
	turn, shift := tilt(random.Uint64()), inCube(random)
	out := structure{s.lattice.Mul(turn), slices.Clone(s.atoms)}
	for i, a := range out.atoms {
		kick := inCube(random).Scale(2).Sub(euclid.Vector{1, 1, 1}).Scale(noise)
		out.atoms[i].Position = shift.Add(a.Position).Add(out.lattice.Dual().Apply(kick))
		out.atoms[i].Moment = turn.Transpose().Apply(a.Moment)
	}
	random.Shuffle(len(out.atoms), func(i, k int) { out.atoms[i], out.atoms[k] = out.atoms[k], out.atoms[i] })
	return out
}

// cells has a skew primitive cell, a left-handed one, and two supercells that lack the symmetry of most lattices.
var cells = []euclid.Matrix{
	{{1, 3, 0}, {0, 1, -2}, {1, 3, 1}}, {{0, 1, 0}, {1, 0, 0}, {1, 1, 1}},
	{{2, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {{1, 1, 0}, {-1, 2, 1}, {0, 0, 1}},
}

func TestCrystalsInAllGroupsAndAnyCell(t *testing.T) {
	random := rand.New(rand.NewPCG(32, 1))
	for _, ref := range references() {
		s := ref.populated(random, nil)
		for i, cell := range cells {
			if !*kit.Long && i != ref.Number%len(cells) {
				continue
			}
			given := s.supercell(cell).scrambled(0.002, random)
			c := given.crystal()
			checkStandard(t, c.Group(), ref.Number)
			if len(c.Atoms()) != len(s.atoms) || c.Warnings() != nil || !(c.Deviation() < 0.007) {
				t.Errorf("group %d: %d atoms, the deviation %g and %v", ref.Number, len(c.Atoms()), c.Deviation(), c.Warnings())
			}
			if kit.Exceeds(given.lattice.Distance(c.Group().Lattice()), 1e-9) {
				t.Errorf("group %d is not in the caller's cell", ref.Number)
			}
			primitive := kit.Must(c.Primitive())
			checkPermuted(t, primitive, len(ref.Rotations))
			checkStandard(t, primitive.Group(), ref.Number)
		}
	}
}

// checkPermuted checks that a crystal in a primitive cell has some number of operations, which permute its atoms.
func checkPermuted(t *testing.T, c *space.Crystal, order int) {
	t.Helper()
	ops, atoms := c.Group().Operations(), c.Atoms()
	if len(ops) != order {
		t.Fatalf("%v has %d operations, and not %d", c.Group(), len(ops), order)
	}
	for _, op := range ops {
		for _, a := range atoms[:min(3, len(atoms))] {
			image, moment := floats(op.Rotation).Apply(a.Position).Add(op.Translation), onMoments(op, c.Group().Lattice(), op.Reversal).Apply(a.Moment)
			isImage := func(b space.Atom) bool {
				return a.Species == b.Species && image.Sub(b.Position).Fraction().Largest() < 1e-9 && moment.Sub(b.Moment).Norm() < 1e-9
			}
			if !slices.ContainsFunc(atoms, isImage) {
				t.Fatalf("%v: %v takes %v to no atom", c.Group(), op, a)
			}
		}
	}
}

// sameInStandardCell reports whether two populated crystals have the same atoms in their standard settings.
func sameInStandardCell(a, b *space.Crystal) bool {
	inStandard := func(c *space.Crystal, atom space.Atom) euclid.Vector {
		s := c.Group().Standard()
		return euclid.Matrix(s.Cell).Dual().Apply(euclid.Vector(atom.Position).Sub(s.Origin))
	}
	var polar euclid.Matrix
	ops := lookup(a.Group().Standard().Symbol).Operations()
	for _, op := range ops {
		polar = polar.Add(floats(op.Rotation).Scale(1 / float64(len(ops))))
	}
	// Both crystals have one orbit of each species. They agree if each atom of a lies in that orbit of b, after one
	// shift along the polar directions.
	orbits := map[string][]euclid.Vector{}
	for _, atom := range b.Atoms() {
		for _, op := range ops[:len(ops)-len(orbits[atom.Species])] {
			orbits[atom.Species] = append(orbits[atom.Species], floats(op.Rotation).Apply(inStandard(b, atom)).Add(op.Translation))
		}
	}
	matches := func(atom space.Atom, shift euclid.Vector) bool {
		x := inStandard(a, atom).Sub(shift)
		return slices.ContainsFunc(orbits[atom.Species], func(y euclid.Vector) bool { return x.Sub(y).Fraction().Largest() < 0.005 })
	}
	for _, y := range orbits[a.Atoms()[0].Species] {
		shift := polar.Apply(inStandard(a, a.Atoms()[0]).Sub(y))
		if !slices.ContainsFunc(a.Atoms(), func(atom space.Atom) bool { return !matches(atom, shift) }) {
			return true
		}
	}
	return false
}

func TestTheAtomsChooseTheStandardSetting(t *testing.T) {
	random := rand.New(rand.NewPCG(32, 2))
	for _, ref := range references() {
		if !*kit.Long && ref.Number > 80 && ref.Number < 195 && ref.Number%4 != 0 {
			continue
		}
		s := ref.populated(random, nil)
		other := s
		if ref.Number > 15 {
			// This strain changes the order of the lengths. A monoclinic or triclinic cell would be reduced anew.
			other.lattice = s.lattice.Mul(euclid.Matrix(ref.Lattice).Inverse()).Mul(ref.strained(2, random))
		}
		a, b := s.crystal(), other.supercell(cells[ref.Number%len(cells)]).scrambled(0.001, random).crystal()
		if !sameInStandardCell(a, b) {
			t.Errorf("group %d has the settings %v and %v, with different atoms", ref.Number, a.Group().Standard(), b.Group().Standard())
		}
		if ref.Number%5 == 0 {
			sameLabels(t, b.Group(), random)
		}
	}
	// The comparison notices another origin.
	a := references()[46].populated(random, nil).crystal()
	s := a.Group().Standard()
	moved := kit.Must(a.Group().WithStandard(s.Cell, euclid.Vector(s.Origin).Add(euclid.Vector{0.5, 0, 0})))
	if sameInStandardCell(a, kit.Must(a.WithGroup(moved))) {
		t.Error("two origins of Pmmm give the same atoms")
	}
}

func TestMomentsGiveTheMagneticGroup(t *testing.T) {
	random := rand.New(rand.NewPCG(32, 3))
	isImproper := func(op space.Operation) bool { return floats(op.Rotation).Det() < 0 }
	for n := 1; n < len(references()); n += 7 {
		ref := references()[n]
		c := ref.populated(random, isImproper).scrambled(0.002, random).crystal()
		checkPermuted(t, c, len(ref.Rotations))
		for _, op := range c.Group().Operations() {
			if op.Reversal != isImproper(op) {
				t.Fatalf("group %d has the operation %v", ref.Number, op)
			}
		}
	}
	// Chromium's two sublattices are related only by a translation with time reversal.
	chromium := structure{euclid.Identity().Scale(2.88), []space.Atom{
		{Species: "Cr", Moment: [3]float64{0, 0, 0.6}}, {Species: "Cr", Position: [3]float64{0.5, 0.5, 0.5}, Moment: [3]float64{0, 0, -0.6}},
	}}.crystal()
	checkPermuted(t, chromium, 32)
	grey := kit.Must(chromium.WithGroup(kit.Must(chromium.Group().Grey())))
	if chromium.Group().Number() != 128 || grey.Group().Number() != 139 || len(grey.Atoms()) != 1 {
		t.Errorf("the numbers are %d and %d", chromium.Group().Number(), grey.Group().Number())
	}
}

func atomsOf(lines ...string) (atoms []space.Atom) {
	for _, line := range lines {
		var a space.Atom
		kit.Must(fmt.Sscan(line, &a.Species, &a.Position[0], &a.Position[1], &a.Position[2]))
		atoms = append(atoms, a)
	}
	return atoms
}

var perovskite = structure{euclid.Identity().Scale(3.905), atomsOf("Sr 0 0 0", "Ti .5 .5 .5", "O 0 .5 .5", "O .5 0 .5", "O .5 .5 0")}

// multiplicities returns a series without its wave vectors, such as "4 T1u, 1 T2u".
func multiplicities(r *space.Rep, err error) string {
	var terms []string
	for _, term := range kit.Must(kit.Must(r, err).Series()) {
		terms = append(terms, fmt.Sprint(term.Multiplicity, " ", term.Irrep.Label()))
	}
	return strings.Join(terms, ", ")
}

// orbitsOf returns the structure that the operations of a group make of some sites.
func orbitsOf(symbol string, lattice euclid.Matrix, sites ...string) structure {
	s := structure{lattice: lattice}
	for _, site := range atomsOf(sites...) {
		for _, op := range lookup(symbol).Operations() {
			x := floats(op.Rotation).Apply(site.Position).Add(op.Translation)
			if !slices.ContainsFunc(s.atoms, func(a space.Atom) bool { return x.Sub(a.Position).Fraction().Norm() < 1e-3 }) {
				s.atoms = append(s.atoms, space.Atom{Species: site.Species, Position: x})
			}
		}
	}
	return s
}

var quartz = orbitsOf("P3_221", euclid.Matrix{{4.916, 0, 0}, {-2.458, 4.2574, 0}, {0, 0, 5.405}}, "Si 0.4697 0 0.66667", "O 0.4135 0.2669 0.7858")

func TestTextbookModes(t *testing.T) {
	random := rand.New(rand.NewPCG(32, 4))
	diamond := orbitsOf("Fd-3m", euclid.Identity().Scale(3.567), "C 0.125 0.125 0.125")
	rutile := orbitsOf("P4_2/mnm", euclid.Matrix{{4.594, 0, 0}, {0, 4.594, 0}, {0, 0, 2.959}}, "Ti 0 0 0", "O 0.305 0.305 0")
	for _, c := range []struct {
		structure
		want string
	}{
		{quartz, "4 A1, 5 A2, 9 E"}, {perovskite, "4 T1u, 1 T2u"}, {diamond, "1 T2g, 1 T1u"},
		{rutile, "1 A1g, 1 A2g, 1 B1g, 1 B2g, 1 Eg, 2 A2u, 2 B1u, 4 Eu"},
	} {
		for _, cell := range cells {
			if got := multiplicities(c.supercell(cell).scrambled(0.002, random).crystal().Phonons([3]float64{})); got != c.want {
				t.Errorf("the modes are %s, and not %s", got, c.want)
			}
		}
	}
}

func TestAnOriginOnTheSymmetryStaysThere(t *testing.T) {
	noisy := structure{perovskite.lattice, slices.Clone(perovskite.atoms)}
	noisy.atoms[2].Position[1] += 0.0005
	c := noisy.crystal()
	if s := c.Group().Standard(); s.Origin != [3]float64{} || s.Cell != euclid.Identity() || kit.Exceeds(math.Abs(c.Deviation()-0.0005*3.905), 1e-12) {
		t.Errorf("the setting is %v, and the deviation %g", s, c.Deviation())
	}
}

func TestOperationsThatDoNotCloseGiveTheBestGroup(t *testing.T) {
	// The lengths a and b are equal within the tolerance, and so are b and c, but a and c are not.
	c := structure{euclid.Matrix{{4, 0, 0}, {0, 4.009, 0}, {0, 0, 4.022}}, perovskite.atoms}.crystal()
	if c.Group().Number() != 123 || c.Group().Rotation()[2][2] != 1 || !strings.Contains(fmt.Sprint(c.Warnings()), "largest group among") {
		t.Errorf("the group is %v, with %v", c.Group(), c.Warnings())
	}
	// In a slow wave, each atom is near the image of its neighbour, but far from the mean of all.
	wave := structure{euclid.Identity().Scale(3), atomsOf("A 0 0 0")}.supercell(euclid.Matrix{{1, 0, 0}, {0, 1, 0}, {0, 0, 40}})
	for i := range wave.atoms {
		wave.atoms[i].Position[0] += 0.02 * math.Cos(2*math.Pi*wave.atoms[i].Position[2])
	}
	if c := wave.crystal(); len(c.Atoms()) != 40 || c.Group().Number() != 51 || !strings.Contains(fmt.Sprint(c.Warnings()), "tightened") {
		t.Errorf("the wave has %v and %d atoms, with %v", c.Group(), len(c.Atoms()), c.Warnings())
	}
}

func TestFaintMomentsAreNoise(t *testing.T) {
	s := structure{perovskite.lattice, slices.Clone(perovskite.atoms)}
	s.atoms[1].Moment = [3]float64{1e-6, 3e-6, 0}
	if c := s.crystal(); c.Group().Number() != 221 || !strings.Contains(fmt.Sprint(c.Warnings()), "moments are ignored") {
		t.Errorf("the group is %v, with %v", c.Group(), c.Warnings())
	}
}

func TestTheSettingOfRutileDoesNotDependOnItsParameter(t *testing.T) {
	var first space.Setting
	for i := range 40 {
		x := 0.27 + 0.004*float64(i)
		s := orbitsOf("P4_2/mnm", euclid.Matrix{{4.6, 0, 0}, {0, 4.6, 0}, {0, 0, 3}}, "Ti 0 0 0", fmt.Sprint("O ", x, x, 0))
		if setting := s.crystal().Group().Standard(); i == 0 {
			first = setting
		} else if setting != first {
			t.Fatalf("at x = %g the setting is %v, and not %v", x, setting, first)
		}
	}
}

func TestLargeCells(t *testing.T) {
	random := rand.New(rand.NewPCG(32, 5))
	large := perovskite.supercell(euclid.Identity().Scale(9))
	if c := large.scrambled(0.002, random).crystal(); c.Group().Number() != 221 || len(c.Group().Operations()) != 48*729 {
		t.Errorf("the supercell has %v with %d operations", c.Group(), len(c.Group().Operations()))
	}
	vacancy := structure{large.lattice, slices.Delete(slices.Clone(large.atoms), 1002, 1003)}
	displaced := structure{large.lattice, slices.Clone(large.atoms)}
	displaced.atoms[1000].Position[2] += 0.02 / 9 / 3.905
	if a, b := vacancy.crystal().Group().Number(), displaced.crystal().Group().Number(); a != 123 || b != 99 {
		t.Errorf("a vacancy gives the group %d, and a displaced atom %d", a, b)
	}
}

func TestBadCrystals(t *testing.T) {
	cube, nan := perovskite.lattice, math.NaN()
	for _, c := range []struct {
		structure
		tolerance float64
		want      string
	}{
		{structure{cube, atomsOf("A 0 0 0", "B .5 .5 .5", "C 1 0.001 0")}, 0.01, "atoms 1 (A) and 3 (C) overlap"},
		{perovskite, 0.9, "the tolerance 0.9 is near the distance 1.95 between atoms 2 (Ti) and"},
		{structure{euclid.Matrix{{1, 0, 0}, {0, 1, 0}, {1, 1, 0}}, perovskite.atoms}, 0.01, "the cell is flat"},
		{structure{euclid.Matrix{{4, 0, 0}, {0, 4, 0}, {2, 2, 0.01}}, perovskite.atoms}, 0.01, "the cell is too flat"},
		{structure{cube.Scale(nan), perovskite.atoms}, 0.01, "lattice"},
		{structure{cube.Scale(1e200), perovskite.atoms}, 1e198, "lattice"},
		{structure{cube, nil}, 0.01, "no atoms"},
		{structure{cube, []space.Atom{{Position: [3]float64{nan}}}}, 0.01, "atom 1"},
		{structure{cube, []space.Atom{{Moment: [3]float64{math.Inf(1)}}}}, 0.01, "atom 1"},
		{perovskite, 0, "tolerance"}, {perovskite, nan, "tolerance"}, {perovskite, math.Inf(1), "tolerance"},
	} {
		kit.WantError(t, kit.Failure(space.NewCrystal(c.lattice, c.atoms, c.tolerance)), qgroup.ErrInvalid, c.want)
	}
	c := perovskite.crystal()
	kit.WantError(t, kit.Failure(c.Moments("Fe", [3]float64{})), qgroup.ErrNotFound, "O, Sr, Ti")
	kit.WantError(t, kit.Failure(c.WithGroup(lookup("Pm-3m"))), qgroup.ErrInvalid, "cell")
	for symbol, want := range map[string]string{"Im-3m": "lack the translation", "Pn-3m": "to no atom"} {
		g := kit.Must(space.FromOperations(cube, lookup(symbol).Operations()))
		kit.WantError(t, kit.Failure(c.WithGroup(g)), qgroup.ErrInvalid, want)
	}
}

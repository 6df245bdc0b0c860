package space_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

func atomAt(species string, x, y, z float64) space.Atom {
	return space.Atom{Species: species, Position: [3]float64{x, y, z}}
}

func anyDirection(random *rand.Rand) euclid.Vector {
	return euclid.Vector{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.Unit()
}

// shaken moves each atom by up to the noise.
func shaken(random *rand.Rand, atoms []space.Atom, noise float64) []space.Atom {
	return each.Map(atoms, func(atom space.Atom) space.Atom {
		atom.Position = anyDirection(random).Scale(noise * random.Float64()).Add(atom.Position)
		return atom
	})
}

// tossed shakes, turns, shifts and reorders some atoms.
func tossed(random *rand.Rand, atoms []space.Atom, noise float64) []space.Atom {
	z := anyDirection(random)
	x := anyDirection(random).Reject(z).Unit()
	turn, shift := euclid.Matrix{x, z.Cross(x), z}, anyDirection(random).Scale(20)
	atoms = shaken(random, atoms, noise)
	for i, atom := range atoms {
		atoms[i].Position, atoms[i].Moment = turn.Apply(atom.Position).Add(shift), turn.Apply(atom.Moment)
	}
	random.Shuffle(len(atoms), func(i, k int) { atoms[i], atoms[k] = atoms[k], atoms[i] })
	return atoms
}

// orbits returns all images of some atoms under a point group of the catalog.
func orbits(name string, seeds ...space.Atom) (atoms []space.Atom) {
	g := kit.Must(catalog.Lookup(name))
	for _, seed := range seeds {
		start := len(atoms)
		for x := range g.Order() {
			image := euclid.Matrix(kit.Must(space.Cartesian(g, x))).Apply(seed.Position)
			isThere := func(atom space.Atom) bool { return image.Sub(atom.Position).Norm() < 1e-9 }
			if !slices.ContainsFunc(atoms[start:], isThere) {
				atoms = append(atoms, space.Atom{Species: seed.Species, Position: image})
			}
		}
	}
	return atoms
}

func vibrationsOf(p *space.PointGroup) string {
	positions := each.Map(p.Atoms(), func(atom space.Atom) [3]float64 { return atom.Position })
	r, _, err := space.Vibrations(p.Group(), positions, nil)
	if err != nil {
		return err.Error()
	}
	return kit.Must(r.Series()).String()
}

// checkFound finds the group of some atoms, and checks its name and the laws of Atoms and Deviation.
func checkFound(t *testing.T, atoms []space.Atom, tolerance float64, name string) *space.PointGroup {
	t.Helper()
	p, err := space.FindPointGroup(atoms, tolerance)
	if err != nil || p.Name() != name {
		t.Fatalf("want %s, but got %v, %v", name, p, err)
	}
	symmetric := p.Atoms()
	var mean euclid.Vector
	var deviation float64
	for i, atom := range symmetric {
		mean = mean.Add(euclid.Vector(atom.Position).Scale(1 / float64(len(atoms))))
		deviation = max(deviation, euclid.Vector(atom.Position).Sub(atoms[i].Position).Norm())
	}
	if kit.Exceeds(math.Abs(deviation-p.Deviation()), 1e-8) || kit.Exceeds(deviation, tolerance) {
		t.Errorf("%s: the deviation is %g, and Deviation gives %g", name, deviation, p.Deviation())
	}
	for _, x := range p.Group().Generators() {
		m := euclid.Matrix(kit.Must(space.Cartesian(p.Group(), x)))
		for _, atom := range symmetric[:min(len(atoms), 20)] {
			image := m.Apply(euclid.Vector(atom.Position).Sub(mean)).Add(mean)
			isThere := func(b space.Atom) bool { return b.Species == atom.Species && image.Sub(b.Position).Norm() < 1e-8 }
			if !slices.ContainsFunc(symmetric, isThere) {
				t.Fatalf("%s: the symmetrized atom %v has no image", name, atom)
			}
		}
	}
	return p
}

func TestTheMoleculesOfTheG2Set(t *testing.T) {
	random, count := rand.New(rand.NewPCG(1, 1)), 0
	for line := range bytes.Lines(kit.Data("molecules.jsonl.gz")) {
		var m struct {
			Molecule, Name string
			Species        []string
			Positions      [][3]float64
		}
		if err := json.Unmarshal(line, &m); err != nil {
			t.Fatal(err)
		}
		var atoms []space.Atom
		for i, species := range m.Species {
			atoms = append(atoms, space.Atom{Species: species, Position: m.Positions[i]})
		}
		want := vibrationsOf(checkFound(t, atoms, 0.015, m.Name))
		for _, noise := range []float64{0, 0.003} {
			if got := vibrationsOf(checkFound(t, tossed(random, atoms, noise), 0.015, m.Name)); got != want {
				t.Errorf("%s has %s, but once it is turned %s", m.Molecule, want, got)
			}
		}
		count++
	}
	if count != 109 {
		t.Errorf("there are %d molecules", count)
	}
}

// Four general orbits have exactly the group that made them, also if they are long and thin, or
// flat. The labels must not depend on how they lie.
func TestEveryPointGroupIsFoundFromItsOrbits(t *testing.T) {
	names := strings.Fields("C1 Cs Ci -4 C3i -8 -5 -12 -7 -16 T Td Th O Oh I Ih")
	for n := 2; n <= 8; n++ {
		for _, family := range strings.Fields("C%d C%dv C%dh D%d D%dh D%dd") {
			names = append(names, fmt.Sprintf(family, n))
		}
	}
	random, rounds := rand.New(rand.NewPCG(2, 2)), 3
	if *kit.Long {
		rounds = 30
	}
	for _, name := range names {
		g := kit.Must(catalog.Lookup(name))
		for round := 0; round < rounds; {
			stretch := []float64{1, 40, 0.1}[round%3]
			if strings.ContainsAny(name, "TOI") {
				stretch = 1
			}
			var seeds []space.Atom
			for i, species := range []string{"A", "B", "C", "A"} {
				p := anyDirection(random).Scale(float64(3 + i))
				seeds = append(seeds, atomAt(species, p[0], p[1], p[2]*stretch))
			}
			atoms := orbits(name, append(seeds, atomAt("X", 0, 0, 0))...)
			// Some draws have atoms too near each other, or nearly a larger group.
			wide, err := space.FindPointGroup(atoms, 0.04)
			if strings.Contains(fmt.Sprint(err), " atoms ") || err == nil && wide.Group().Order() > g.Order() {
				continue
			}
			round++
			first := checkFound(t, atoms, 0.015, g.String())
			second := checkFound(t, tossed(random, atoms, 0.005), 0.015, g.String())
			if regexp.MustCompile(`^(C[2468]v|D[2468]h?)$`).MatchString(name) {
				a, b := frameExtents(first), frameExtents(second)
				if kit.Exceeds(a.Sub(b).Largest(), 0.01) {
					t.Errorf("%s reaches to %v along its axes, but once it is turned to %v", name, a, b)
				}
			}
		}
	}
}

// frameExtents returns how far a molecule reaches along each of the catalog's axes, from its atom X.
func frameExtents(p *space.PointGroup) (extents euclid.Vector) {
	atoms := p.Atoms()
	origin := atoms[slices.IndexFunc(atoms, func(atom space.Atom) bool { return atom.Species == "X" })].Position
	for _, atom := range atoms {
		for axis, x := range euclid.Matrix(p.Rotation()).Apply(euclid.Vector(atom.Position).Sub(origin)) {
			extents[axis] = max(extents[axis], math.Abs(x))
		}
	}
	return extents
}

// The series are those of textbooks, in Mulliken's convention.
func TestVibrationsHaveMullikensLabels(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, c := range []struct {
		name, want string
		atoms      []space.Atom
	}{
		{"C2v", "2×A1 ⊕ B2", orbits("C2v", atomAt("O", 0, 0, 0.1), atomAt("H", 0.76, 0, -0.5))},
		{"D2h", "3×Ag ⊕ B2g ⊕ 2×B3g ⊕ Au ⊕ 2×B1u ⊕ 2×B2u ⊕ B3u",
			orbits("D2h", atomAt("C", 0.67, 0, 0), atomAt("H", 1.23, 0.92, 0))},
		{"D2h", "9×Ag ⊕ 3×B1g ⊕ 4×B2g ⊕ 8×B3g ⊕ 4×Au ⊕ 8×B1u ⊕ 8×B2u ⊕ 4×B3u",
			orbits("D2h", atomAt("C", 0, 0.71, 0), atomAt("C", 1.24, 1.4, 0), atomAt("C", 2.42, 0.71, 0),
				atomAt("H", 1.24, 2.49, 0), atomAt("H", 3.37, 1.24, 0))},
		{"D4h", "A1g ⊕ B1g ⊕ B2g ⊕ A2u ⊕ B2u ⊕ 2×Eu", orbits("D4h", atomAt("Xe", 0, 0, 0), atomAt("F", 1.4, 1.4, 0))},
		{"C4v", "3×A1 ⊕ 2×B1 ⊕ B2 ⊕ 3×E",
			orbits("C4v", atomAt("Br", 0, 0, 0), atomAt("F", 0, 0, 1.7), atomAt("F", 1.25, 1.25, 0.15))},
		{"D6h", "2×A1g ⊕ A2g ⊕ 2×B2g ⊕ E1g ⊕ 4×E2g ⊕ A2u ⊕ 2×B1u ⊕ 2×B2u ⊕ 3×E1u ⊕ 2×E2u",
			orbits("D6h", atomAt("C", 0, 1.4, 0), atomAt("H", 0, 2.48, 0))},
		{"D∞h", "2×Σg+ ⊕ Πg ⊕ Σu+ ⊕ Πu", orbits("Ci", atomAt("C", 0.6, 0, 0), atomAt("H", 1.66, 0, 0))},
		{"C∞v", "2×Σ+ ⊕ Π", []space.Atom{atomAt("H", 0, -1.06, 0), atomAt("C", 0, 0, 0), atomAt("N", 0, 1.16, 0)}},
	} {
		for range 8 {
			if got := vibrationsOf(checkFound(t, tossed(random, c.atoms, 0.002), 0.01, c.name)); got != c.want {
				t.Fatalf("%s: want %s, but got %s", c.name, c.want, got)
			}
		}
	}
}

func TestSpecialShapes(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	var chain []space.Atom
	for i := range 3001 {
		chain = append(chain, atomAt("C", 1.25*float64(i), 0.8*float64(i%2), 0))
	}
	turning := orbits("D4h", atomAt("Fe", 2, 0, 0))
	for i := range turning {
		turning[i].Moment = [3]float64{0, 0, 3}
	}
	for name, atoms := range map[string][]space.Atom{
		// This is a spherical top by accident, and all its atoms lie on one sphere.
		"D2h": orbits("D2h", atomAt("A", 2, 0, 0), atomAt("B", 0, 2, 0), atomAt("C", 0, 0, 2)),
		"C2v": chain,
		"C4h": turning,
		"D8h": orbits("D8h", atomAt("C", 1.8, 0, 0)),
		"Ih":  orbits("Ih", atomAt("C", 1.1, 2.3, 6)),
		"D∞h": orbits("Ci", atomAt("N", 0.55, 0, 0)),
	} {
		checkFound(t, tossed(random, atoms, 0.002), 0.01, name)
	}
}

func TestNoisyAtomsOnTheAxesGetClosedForms(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, name := range strings.Fields("Cs C2v C3 D3h Td D5h") {
		atoms := orbits(name, atomAt("A", 1, 0.4, 2), atomAt("B", -2, 1, 0.5), atomAt("C", 0.5, 3, 1))
		for range 3 {
			for i, atom := range atoms {
				atoms[i].Position = [3]float64{atom.Position[1], atom.Position[2], atom.Position[0]}
			}
			p := checkFound(t, shaken(random, atoms, 0.003), 0.01, name)
			if _, err := exact.Coefficients(kit.Must(kit.Must(catalog.Vector(p.Group(), -1)).Reduce())); err != nil {
				t.Errorf("%v: %v", p, err)
			}
		}
	}
	// A molecule without noise keeps a slight tilt.
	tilt := action.Operation{Quaternion: [4]float64{math.Cos(0.001), math.Sin(0.001)}}.Matrix()
	atoms := orbits("Td", atomAt("H", 1, 1, 1))
	for i := range atoms {
		atoms[i].Position = tilt.Apply(atoms[i].Position)
	}
	if p := checkFound(t, atoms, 0.01, "Td"); p.Deviation() != 0 {
		t.Errorf("the deviation is %g", p.Deviation())
	}
}

// With noise near the tolerance, the result is still a group that holds, and the tolerance that it names is enough.
func TestRemarksOnTheTolerance(t *testing.T) {
	random, reduced := rand.New(rand.NewPCG(6, 6)), 0
	for range 40 {
		atoms := tossed(random, orbits("Oh", atomAt("F", 1.5, 0, 0)), 0.012)
		p := kit.Must(space.FindPointGroup(atoms, 0.01))
		checkFound(t, atoms, 0.01, p.Name())
		if strings.Contains(p.String(), "the largest group among them") {
			reduced++
		}
		match := regexp.MustCompile(`a tolerance of (\S+) would give Oh`).FindStringSubmatch(p.String())
		if (match == nil) != (p.Name() == "Oh") {
			t.Fatal(p)
		}
		if match != nil {
			checkFound(t, atoms, kit.Must(strconv.ParseFloat(match[1], 64)), "Oh")
		}
	}
	if reduced == 0 {
		t.Error("the operations always formed a group")
	}
	bent := []space.Atom{atomAt("O", -1.16, 0, 0), atomAt("C", 0, 0.015, 0), atomAt("O", 1.16, 0, 0)}
	if p := checkFound(t, bent, 0.01, "C2v"); !strings.Contains(p.String(), "would give D∞h") {
		t.Error(p)
	}
}

// Near a line, noise decides which operations hold, and their matrices are barely determined. Whatever group results
// must still be one of the atoms.
func TestNearlyLinearMoleculesGetAValidGroup(t *testing.T) {
	random, rounds := rand.New(rand.NewPCG(8, 8)), 200
	if *kit.Long {
		rounds = 20000
	}
	for round := range rounds {
		var atoms []space.Atom
		for i := range 3 + round%4 {
			atoms = append(atoms, atomAt("C", 1.3*float64(i), 0, 0))
		}
		atoms = tossed(random, atoms, 0.005*float64(1+round%7))
		checkFound(t, atoms, 0.01, kit.Must(space.FindPointGroup(atoms, 0.01)).Name())
	}
}

func TestStatedAxesKeepTheMolecule(t *testing.T) {
	water := checkFound(t, orbits("C2v", atomAt("O", 0, 0, 0.1), atomAt("H", 0.76, 0, -0.5)), 0.01, "C2v")
	other := water.Choices()[1]
	if got := vibrationsOf(kit.Must(water.WithAxes(other[2], other[0]))); got != "2×A1 ⊕ B1" {
		t.Error(got)
	}
	linear := checkFound(t, orbits("Ci", atomAt("N", 0, 0, 0.55)), 0.01, "D∞h")
	linear = kit.Must(linear.WithAxes([3]float64{0, 0, -1}, [3]float64{3, 4, 0}))
	if got := vibrationsOf(linear); got != "Σg+" || kit.Exceeds(math.Abs(linear.Rotation()[0][0]-0.6), 1e-12) {
		t.Error(linear, got)
	}
	for spelling, want := range map[string]string{"Sigma_u^-": "Σu-", "Pi_g": "Πg", `\Phi_u`: "Φu", "E1/2g": "E1/2g"} {
		if r, err := linear.Double().Irrep(spelling); err != nil || r.Label() != want {
			t.Errorf("%s is %v, %v", spelling, r, err)
		}
	}
}

func TestBadMoleculesAreRefused(t *testing.T) {
	a, b, c := atomAt("H", 0, 0, 0), atomAt("H", 1, 0, 0), atomAt("O", 0, 2, 0)
	spinning, broken := b, b
	spinning.Moment[0], broken.Moment[0] = 1, math.NaN()
	for _, bad := range []struct {
		atoms     []space.Atom
		tolerance float64
		words     string
	}{
		{nil, 0.01, "no atoms"},
		{[]space.Atom{a}, 0.01, "one atom"},
		{[]space.Atom{a, atomAt("H", math.NaN(), 0, 0)}, 0.01, "atom 2"},
		{[]space.Atom{a, broken, c}, 0.01, "atom 2 has the moment"},
		{[]space.Atom{a, spinning}, 0.01, "moments"},
		{[]space.Atom{a, b}, 0, "positive"},
		{[]space.Atom{a, b}, math.NaN(), "positive"},
		{[]space.Atom{a, a}, 0.01, "atoms 1 and 2 overlap"},
		{[]space.Atom{a, b, c, atomAt("O", 1, 0.001, 0)}, 0.01, "atoms 2 and 4 overlap"},
		{[]space.Atom{a, c, b}, 0.4, "near the distance between atoms 1 and 3"},
		{[]space.Atom{a, b, c}, 1e300, "near the distance between atoms"},
	} {
		kit.WantError(t, kit.Failure(space.FindPointGroup(bad.atoms, bad.tolerance)), qgroup.ErrInvalid, bad.words)
	}
	ring := orbits("C200", atomAt("C", 50, 0, 0))
	kit.WantError(t, kit.Failure(space.FindPointGroup(ring, 0.01)), qgroup.ErrLimit, "480")
	kit.WantError(t, kit.Failure(space.FindPointGroup(ring, 0.01, kit.CancelledAfter(3))), context.Canceled)
}

func BenchmarkFindPointGroup(b *testing.B) {
	for _, name := range []string{"C1", "Oh"} {
		for _, n := range []int{1000, 10000} {
			// The atoms are the points of a cubic lattice within a ball, shaken a little or a lot.
			var atoms []space.Atom
			radius := math.Cbrt(float64(n) * 3 / 4 / math.Pi)
			for i := range 31 * 31 * 31 {
				if p := (euclid.Vector{float64(i%31 - 15), float64(i/31%31 - 15), float64(i/961 - 15)}); p.Norm() <= radius {
					atoms = append(atoms, space.Atom{Position: p.Scale(2.5)})
				}
			}
			atoms = tossed(rand.New(rand.NewPCG(7, 7)), atoms, map[string]float64{"C1": 0.8, "Oh": 0.003}[name])
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					if p := kit.Must(space.FindPointGroup(atoms, 0.01)); p.Name() != name {
						b.Fatal(p)
					}
				}
			})
		}
	}
}

// Puckered benzene is so near to D6h that noise lets most of its operations hold. The true group holds throughout.
func TestNoiseDoesNotHideTheTrueGroup(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for range 60 {
		atoms := tossed(random, orbits("D3d", atomAt("C", 0, 1.4, 0.002), atomAt("H", 0, 2.48, 0.002)), 0.003)
		if p := kit.Must(space.FindPointGroup(atoms, 0.01)); p.Group().Order() < 12 {
			t.Fatal(p)
		}
	}
}

// A group of the catalog lies on a molecule's own axes. So branchings and adapted bases are the catalog's, however the
// molecule lies.
func TestSubgroupsOfTheCatalogLieOnTheMoleculesAxes(t *testing.T) {
	benzene := make([]space.Atom, 6)
	for i := range benzene {
		sin, cos := math.Sincos(float64(i) * math.Pi / 3)
		benzene[i].Position = [3]float64{1.4 * cos, 1.4 * sin, 0}
	}
	dioxide := []space.Atom{{Position: [3]float64{0, 0, 1.16}}, {Species: "C"}, {Position: [3]float64{0, 0, -1.16}}}
	labels := func(g, h *qgroup.Group) (all []string) {
		for _, label := range []string{"A2u", "B1g", "E1u"} {
			all = append(all, fmt.Sprint(kit.Must(cg.Branch(g.MustIrrep(label), h)).Series()))
		}
		return all
	}
	for name, atoms := range map[string][]space.Atom{"D6h": benzene, "D60h": dioxide} {
		for _, frame := range []euclid.Matrix{
			{{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}, {{0, 1, 0}, {-1, 0, 0}, {0, 0, 1}}, {{0.6, 0, 0.8}, {0, 1, 0}, {-0.8, 0, 0.6}},
		} {
			turned := slices.Clone(atoms)
			for i := range turned {
				turned[i].Position = frame.Apply(turned[i].Position)
			}
			p := kit.Must(space.FindPointGroup(turned, 0.01))
			for _, subgroup := range []string{"Cs", "C2", "C2v", "D2h", "C2v*", "C2xCi"} {
				h := kit.Must(catalog.Lookup(subgroup))
				for star, g := range map[string]*qgroup.Group{"": p.Group(), "*": p.Double()} {
					got, want := labels(g, h), labels(kit.Must(catalog.Lookup(name+star)), h)
					if !slices.Equal(got, want) {
						t.Errorf("%v in %v on the axes %v: %v, and not %v", h, g, frame, got, want)
					}
				}
			}
			// A group in the user's coordinates is found where it is.
			mirror := frame.Mul(euclid.Matrix{{1, 0, 0}, {0, -1, 0}, {0, 0, 1}}).Mul(frame.Transpose())
			if name == "D6h" {
				h := kit.Must(space.Identify([][3][3]float64{mirror})).Group()
				images := kit.Must(qgroup.Embedding(h, p.Group()))
				if kit.Exceeds(mirror.Distance(kit.Must(space.Cartesian(p.Group(), images[len(images)-1]))), 1e-9) {
					t.Errorf("the mirror %v went to element %v", mirror, images)
				}
			}
		}
	}
}

func TestFaintMomentsInAMoleculeAreNoise(t *testing.T) {
	p := kit.Must(space.FindPointGroup([]space.Atom{
		{Species: "N", Moment: [3]float64{1e-9, 0, 0}},
		{Position: [3]float64{1, 0, 0}}, {Position: [3]float64{0, 1, 0}}, {Position: [3]float64{0, 0, 1}},
	}, 0.01))
	if p.Name() != "C3v" || !strings.Contains(p.String(), "moments are ignored") || p.Atoms()[0].Moment != [3]float64{} {
		t.Error(p, p.Atoms())
	}
}

package conformance

import (
	"fmt"
	"math"
	"strconv"

	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// This file lists the cases of molecules and crystals that golden_test.go pins.

// seeds are three positions without symmetry, whose orbits make the molecules and the crystals.
var seeds = []euclid.Vector{{0.113, 0.237, 0.051}, {0.319, 0.071, 0.193}, {0.023, 0.179, 0.417}}

func (f *fingerprint) vectors(vectors ...[3]float64) {
	for _, v := range vectors {
		f.bases.addValues(complex(v[0], v[1]), complex(v[2], 0))
	}
}

// crystalOf returns a crystal with the operations of a symbol, at the origin (0.1,0.2,0.3), with unequal lengths.
func crystalOf(symbol string, sites ...euclid.Vector) *space.Crystal {
	g := kit.Must(space.Lookup(symbol))
	var atoms []space.Atom
	for i, x := range sites {
		for _, op := range g.Operations() {
			image := euclid.Vector(op.Mul(space.Operation{Translation: x}).Translation)
			atoms = append(atoms, space.Atom{Species: strconv.Itoa(i), Position: image.Add(euclid.Vector{0.1, 0.2, 0.3})})
		}
	}
	lattice := euclid.Matrix(g.Lattice()).Scale(20)
	switch number := g.Number(); {
	case number <= 2:
		lattice = euclid.Matrix{{17, 1, 2}, {3, 20, 1}, {2, 4, 23}}
	case number <= 15:
		lattice = euclid.Matrix{{17, 0, 0}, {0, 20, 0}, {-4, 0, 23}}
	case number <= 74:
		lattice = euclid.Matrix{{17, 0, 0}, {0, 20, 0}, {0, 0, 23}}
	}
	return kit.Must(space.NewCrystal(lattice, atoms, 0.01))
}

func (p *pins) addAtoms() {
	p.add("the axes of molecules", func(f *fingerprint) {
		turn := euclid.Matrix{{0.36, 0.48, -0.8}, {-0.8, 0.6, 0}, {0.48, 0.64, 0.6}}
		for _, name := range []string{"C2v", "D2", "D2h", "C4v", "D4", "D4h", "D2d", "D6h", "C3", "Td", "Ih"} {
			var atoms []space.Atom
			for i, x := range seeds {
				for element := range lookup(name).Order() {
					position := turn.Mul(kit.Must(space.Cartesian(lookup(name), element))).Apply(x.Scale(30))
					atoms = append(atoms, space.Atom{Species: strconv.Itoa(i), Position: position})
				}
			}
			found := kit.Must(space.FindPointGroup(atoms, 0.01))
			axes := found.Rotation()
			f.name("%s", found.Name())
			f.vectors(axes[:]...)
		}
	})
	p.add("the standard settings of crystals", func(f *fingerprint) {
		for number := 1; number <= 230; number++ {
			g := crystalOf(strconv.Itoa(number), seeds...).Group()
			s, axes := g.Standard(), g.Rotation()
			f.name("%v", g)
			f.vectors(s.Cell[:]...)
			f.vectors(axes[:]...)
			f.vectors(euclid.Vector(s.Origin).Map(func(x float64) float64 { return math.Cos(2 * math.Pi * x) }))
		}
		f.shorten()
	})
	for _, c := range [][2]string{{"P2_1/c", "D"}, {"Cmc2_1", "R"}, {"P3_121", "H"}, {"I-4", "P"}} {
		p.add(fmt.Sprintf("the states on atoms in %s at %s", c[0], c[1]), func(f *fingerprint) {
			crystal := crystalOf(c[0], seeds...)
			g := crystal.Group()
			k := kit.Must(g.Point(c[1]))
			for _, r := range []*space.Rep{
				kit.Must(crystal.Phonons(k)), kit.Must(crystal.Orbitals("1", 1, true, k)),
				kit.Must(g.Induce("A1/2", crystal.Atoms()[0].Position, k)),
			} {
				split := kit.Must(r.Reduce())
				f.name("%v", split.Series())
				f.bases.add(split.Matrix())
			}
		})
	}
}

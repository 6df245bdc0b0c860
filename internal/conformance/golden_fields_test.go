package conformance

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/projective"
	"github.com/qgroup/qgroup/space"
)

// This file lists the cases of the packages space, projective and corep that golden_test.go pins.

func (p *pins) addPointGroups() {
	// A rotation with no symmetry, in short decimals.
	tilt := euclid.Matrix{{0.36, 0.48, -0.8}, {-0.8, 0.6, 0}, {0.48, 0.64, 0.6}}
	for _, name := range []string{"Cs", "C2v", "C3", "-4", "D2h", "D2d", "D3h", "D5d", "T", "Td", "I"} {
		p.add("tilted "+name, func(f *fingerprint) {
			model := lookup(name)
			var ops [][3][3]float64
			for _, s := range model.Generators() {
				ops = append(ops, tilt.Mul(kit.Must(space.Cartesian(model, s))).Mul(tilt.Transpose()))
			}
			found := kit.Must(space.Identify(ops))
			f.name("%s %v", found.Name(), found.Elements())
			for _, rotation := range append(found.Choices(), found.Rotation()) {
				for _, row := range rotation {
					f.bases.addValues(complex(row[0], row[1]), complex(row[2], 0))
				}
			}
			f.group(found.Group())
			f.group(found.Double())
		})
	}
	p.add("vibrations of methane", func(f *fingerprint) {
		atoms := [][3]float64{{}, {1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}
		r, basis, err := space.Vibrations(lookup("Td"), atoms, []float64{12, 1, 1, 1, 1})
		f.split(kit.Must(kit.Must(r, err).Reduce()))
		f.bases.add(basis)
	})
}

// spaceIrreps adds the irreps and the spinor irreps at a wave vector, and returns both.
func (f *fingerprint) spaceIrreps(g *space.Group, k [3]float64) []*space.Irrep {
	irreps := slices.Concat(kit.Must(g.Irreps(k)), kit.Must(g.SpinorIrreps(k)))
	for _, r := range irreps {
		f.name("%s:%d", r.Label(), r.SmallDim())
		for _, op := range scattered(r.Little()) {
			f.bases.add(r.SmallAt(op))
		}
	}
	return irreps
}

// scattered returns a few operations from all over a list.
func scattered(ops []space.Operation) (few []space.Operation) {
	for i := len(ops) - 1; i > 0; i = i * 2 / 3 {
		few = append(few, ops[i])
	}
	return few
}

func (p *pins) addSpaceGroups() {
	for _, k := range [][3]float64{{0.5, 0.5, 0.5}, {0, 1, 0.5}} {
		p.add(fmt.Sprintf("space groups 1 to 230 at %v", k), func(f *fingerprint) {
			for number := 1; number <= 230; number++ {
				g := kit.Must(space.Lookup(strconv.Itoa(number)))
				f.name("%v %v", g, g.Operations())
				f.spaceIrreps(g, k)
			}
			f.shorten()
		})
	}
	add := func(name string, build func() (*space.Group, error), ks ...[3]float64) {
		for _, k := range ks {
			p.add(fmt.Sprintf("space %s at %.3g", name, k), func(f *fingerprint) { f.spaceProducts(kit.Must(build()), k) })
		}
	}
	named := func(name string, ks ...[3]float64) {
		add(name, func() (*space.Group, error) { return space.Lookup(name) }, ks...)
	}
	named("Fd-3m", [3]float64{}, [3]float64{0, 1, 0}, [3]float64{0.5, 1, 0})
	named("P2_13", [3]float64{0.5, 0.5, 0.5}, [3]float64{0.1, 0.1, 0.1})
	named("Ia-3d", [3]float64{0.5, 0.5, 0.5})
	named("P6_3/mmc", [3]float64{1.0 / 3, 1.0 / 3, 0.5})
	named("P3_121", [3]float64{0, 0, 0.2})
	named("R-3c:R", [3]float64{0.5, 0.5, 0.5})
	named("Pbnm", [3]float64{0.5, 0.25, 0.5})
	named("P2_131'", [3]float64{0.5, 0.5, 0.5})
	named("P4_11'", [3]float64{0, 0, 0.5}, [3]float64{0.5, 0.5, 0.3})
	add("P4_2'/mnm'", func() (*space.Group, error) {
		g := kit.Must(space.Lookup("P4_2/mnm"))
		ops := g.Operations()
		for i, op := range ops {
			ops[i].Reversal = op.Rotation[0][0] == 0
		}
		return space.FromOperations(g.Lattice(), ops)
	}, [3]float64{}, [3]float64{0.5, 0, 0.5})
}

// spaceProducts adds the small and the full irreps at a wave vector, and two products that have the last irrep as a
// factor.
func (f *fingerprint) spaceProducts(g *space.Group, k [3]float64) {
	irreps := f.spaceIrreps(g, k)
	last := irreps[len(irreps)-1]
	for _, arm := range last.Star() {
		f.bases.addValues(complex(arm[0], arm[1]), complex(arm[2], 0))
	}
	for _, r := range irreps {
		for _, op := range scattered(g.Operations()) {
			op.Translation[0]++
			f.bases.add(r.At(op))
		}
	}
	for _, r := range []*space.Irrep{irreps[len(irreps)/3], last} {
		c := kit.Must(space.Decompose(r, last))
		f.name("%v;", c.Series())
		f.products.add(c.Matrix())
	}
}

func (p *pins) addProjectiveIrreps() {
	add := func(name string, build func() *projective.System) {
		p.add("projective "+name, func(f *fingerprint) {
			system := build()
			irreps := system.Irreps()
			for i, r := range irreps {
				f.name("%v:%d", r, r.Dim())
				for _, s := range system.Group().Generators() {
					f.bases.add(r.At(s))
				}
				for _, other := range irreps[i:] {
					c := kit.Must(projective.Decompose(r, other))
					f.name("%v;", c.Series())
					f.products.add(c.Matrix())
				}
			}
		})
	}
	for _, n := range []int{3, 4} {
		add(fmt.Sprintf("clock and shift of C%dxC6", n), func() *projective.System {
			factor := func(x, y int) complex128 { return dense.Root(x/6*(y%6), arith.GCD(n, 6)) }
			return kit.Must(projective.New(lookup(fmt.Sprintf("C%dxC6", n)), factor))
		})
	}
	// An irrep of a group gives a projective representation of the group's quotient by its centre.
	for _, c := range [][2]string{{"2O", "2"}, {"2I", "2"}, {"Sigma(36x3)", "3"}} {
		add(c[0]+" modulo its centre", func() *projective.System {
			g := lookup(c[0])
			centre := slices.Concat(slices.DeleteFunc(g.Classes(), func(class []int) bool { return len(class) > 1 })...)
			quotient, image, err := g.Quotient(centre)
			var matrices []qgroup.Matrix
			for _, s := range kit.Must(quotient, err).Generators() {
				matrices = append(matrices, g.MustIrrep(c[1]).At(slices.Index(image, s)))
			}
			return kit.Must(projective.FromMatrices(quotient, matrices)).System()
		})
	}
}

func (p *pins) addCorepresentations() {
	add := func(name string, build func() (*corep.Group, error)) {
		p.add("corep "+name, func(f *fingerprint) { f.coreps(kit.Must(build()), true) })
	}
	for _, name := range []string{"A4", "T7", "2T", "Delta(27)"} {
		add("Grey "+name, func() (*corep.Group, error) { return corep.Grey(lookup(name), 0) })
		add("Real "+name, func() (*corep.Group, error) { return corep.Real(lookup(name)) })
	}
	for _, name := range []string{"C3*", "T*", "O*"} {
		grey := func() (*corep.Group, error) {
			g := lookup(name)
			return corep.Grey(g, kit.Must(g.Element("-E")))
		}
		add("Grey "+name, grey)
		add("Kramers "+name, func() (*corep.Group, error) { return kit.Must(grey()).Kramers() })
	}
	add("New Delta(54)", func() (*corep.Group, error) { return corep.New(lookup("Delta(54)"), []bool{false, false, true}) })
	add("New Q24", func() (*corep.Group, error) { return corep.New(lookup("Q24"), []bool{false, true}) })
	add("New C8", func() (*corep.Group, error) { return corep.New(lookup("C8"), []bool{true}) })
	for _, name := range []string{"4'*", "6'/m'*", "m'-3'", "-4'3m'*", "4'32'*", "231'*"} {
		add("catalog "+name, func() (*corep.Group, error) { return corep.Lookup(name) })
	}
	p.add("corep Hamiltonians on spin 3/2 of 231'*", func(f *fingerprint) {
		m := kit.Must(corep.Lookup("231'*"))
		spin := kit.Must(corep.AngularMomentum(m, 1.5, 1))
		f.products.add(kit.Must(spin.Reduce()).Matrix())
		for degree := 1; degree <= 3; degree++ {
			momentum := corep.Field{Rep: kit.Must(catalog.Vector(m.Base(), -1)), Names: []string{"k"}, Degree: degree, Odd: true}
			terms := kit.Must(corep.Hamiltonians(spin, []corep.Field{momentum}))
			f.name("%d", len(terms))
			for _, h := range terms {
				f.bases.add(h.Eval([]float64{0.3, 0.7, 1.1}))
			}
		}
	})
	for _, double := range []string{"", "*"} {
		p.add("corep catalog all"+double, func(f *fingerprint) {
			for _, name := range corep.List() {
				f.name("%s", name)
				f.coreps(kit.Must(corep.Lookup(name+double)), false)
			}
			f.shorten()
		})
	}
}

// coreps adds the corepresentations of a group. It also adds all their products if allProducts is true, and otherwise
// only the square of the last corepresentation.
func (f *fingerprint) coreps(m *corep.Group, allProducts bool) {
	coreps := kit.Must(m.Coreps())
	for i, a := range coreps {
		f.name("%s:%v", a.Label(), a.Type())
		for _, s := range m.Full().Generators() {
			f.bases.add(a.At(s))
		}
		if !allProducts && i < len(coreps)-1 {
			continue
		}
		for _, b := range coreps[i:] {
			f.products.add(kit.Must(corep.Decompose(m, a, b)).Matrix())
		}
	}
}

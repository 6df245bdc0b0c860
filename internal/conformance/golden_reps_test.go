package conformance

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/internal/num/dense"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This file lists the cases of finite groups that golden_test.go pins, beyond their irreps and products.

// matrices adds the matrices that the generators have in r.
func (f *fingerprint) matrices(r qgroup.Representation) {
	for _, s := range r.Rep().Group().Generators() {
		f.bases.add(kit.Must(r.Rep().At(s)))
	}
}

// split adds a CG matrix with its series and symmetries.
func (f *fingerprint) split(c *qgroup.CG) {
	f.name("%v;", c.Series())
	f.products.add(c.Matrix())
	for _, b := range c.Blocks() {
		f.products.addValues(complex(float64(b.Symmetry), 0))
	}
}

// addManyClasses pins groups with hundreds of classes, whose character tables and series take other algorithms.
func (p *pins) addManyClasses() {
	for _, name := range []string{"D601", "D300h", "Q1080", "Delta(2883)", "Delta(7776)", "C90xS3"} {
		p.add("many classes "+name, func(f *fingerprint) {
			g := lookup(name)
			irreps := kit.Must(g.Irreps())
			for _, r := range irreps {
				f.name("%s", r.Label())
				f.bases.addValues(r.Character(g.Generators()[0]), r.Character(g.Order()/2), r.Character(g.Order()-1))
			}
			for i := len(irreps) - 1; i > 0; i -= 97 {
				f.matrices(irreps[i])
				f.split(kit.Must(cg.Decompose(g, irreps[i], irreps[len(irreps)-1])))
			}
			f.shorten()
		})
	}
}

func (p *pins) addAdaptedBases() {
	add := func(kind, name string, fit func(*qgroup.Group) cg.Fit) {
		p.add("adapt "+kind+" "+name, func(f *fingerprint) {
			g := lookup(name)
			adapted := kit.Must(cg.Adapt(g, fit(g)))
			f.group(adapted)
			for _, r := range kit.Must(adapted.Irreps()) {
				f.name("%v", r.Components())
			}
		})
	}
	for _, name := range []string{"A4", "A5", "2O", "T7", "PSL(2,7)", "Delta(54)", "Sigma(36x3)"} {
		add("automatic", name, func(*qgroup.Group) cg.Fit { return cg.Fit{} })
	}
	for _, name := range []string{"A4", "PSL(2,7)", "Delta(96)"} {
		add("keep", name, func(g *qgroup.Group) cg.Fit { return cg.Fit{Keep: []*qgroup.Irrep{g.MustIrrep("3")}} })
		add("diagonal", name, func(g *qgroup.Group) cg.Fit { return cg.Fit{Diagonal: g.Generators()[1:2]} })
	}
	for _, chain := range [][]string{{"O*", "D4*", "C4*"}, {"I", "T", "C3"}, {"S5", "S4", "S3"}, {"T*", "C2*"}} {
		add("chain", chain[0], func(*qgroup.Group) (fit cg.Fit) {
			for _, name := range chain[1:] {
				fit.Chain = append(fit.Chain, lookup(name))
			}
			return fit
		})
	}
}

func (p *pins) addRepresentations() {
	add := func(name string, build func() (*qgroup.Rep, error)) {
		p.add("rep "+name, func(f *fingerprint) {
			r := kit.Must(build())
			f.matrices(r)
			f.split(kit.Must(r.Reduce()))
		})
	}
	irrep := func(group, label string) *qgroup.Irrep { return lookup(group).MustIrrep(label) }
	add("Sym^4(3) of T7", func() (*qgroup.Rep, error) { return cg.SymmetricPower(irrep("T7", "3"), 4) })
	add("Alt^3(8) of PSL(2,7)", func() (*qgroup.Rep, error) { return cg.AntisymmetricPower(irrep("PSL(2,7)", "8"), 3) })
	add("Alt^5(7) of PSL(2,7)", func() (*qgroup.Rep, error) { return cg.AntisymmetricPower(irrep("PSL(2,7)", "7"), 5) })
	add("spin 15/2 of Oh*", func() (*qgroup.Rep, error) { return catalog.AngularMomentum(lookup("Oh*"), 7.5, -1) })
	add("spin 6 of T", func() (*qgroup.Rep, error) { return catalog.AngularMomentum(lookup("T"), 6, 1) })
	add("axial vector of C3v", func() (*qgroup.Rep, error) { return catalog.Vector(lookup("C3v"), 1) })
	add("3 + conj(3) + 3 of T7", func() (*qgroup.Rep, error) {
		return qgroup.Sum(irrep("T7", "3"), irrep("T7", "3").Rep().Conj(), irrep("T7", "3"))
	})
	add("induced from T7 to PSL(2,7)", func() (*qgroup.Rep, error) {
		return cg.Induce(irrep("T7", "3"), lookup("PSL(2,7)"), kit.Must(qgroup.Embedding(lookup("T7"), lookup("PSL(2,7)"))))
	})
	// The higher power is split orbit by orbit.
	for _, power := range []int{2, 5} {
		add(fmt.Sprintf("monomial of Delta(27), power %d", power), func() (*qgroup.Rep, error) {
			phases := [][]complex128{{1, 1, 1}, dense.Roots(3)}
			r := kit.Must(qgroup.MonomialRep(lookup("Delta(27)"), [][]int{{2, 0, 1}, {0, 1, 2}}, phases))
			return qgroup.Kron(slices.Repeat([]qgroup.Representation{r}, power)...)
		})
	}
	for _, c := range []struct {
		group, label string
		power        int
	}{{"A4", "3", 4}, {"T7", "3", 3}, {"2O", "4", 3}, {"PSL(2,7)", "3", 4}} {
		p.add(fmt.Sprintf("symmetrize %s^%d of %s", c.label, c.power, c.group), func(f *fingerprint) {
			sorted := kit.Must(cg.Symmetrize(irrep(c.group, c.label), c.power))
			f.split(sorted)
			for i := range sorted.Blocks() {
				f.name("%v", cg.Tableau(sorted, i))
			}
			f.shorten()
		})
	}
}

func (p *pins) addPolynomials() {
	for _, c := range [][3]string{{"A4", "3", "1'"}, {"A4", "3", "3"}, {"T7", "3", "3bar"}, {"Delta(27)", "3", "3bar"}, {"Oh", "T1u", "T2g"}, {"2T", "2", "3"}} {
		p.add(fmt.Sprintf("covariants %s in %s of %s", c[2], c[1], c[0]), func(f *fingerprint) {
			g := lookup(c[0])
			field := g.MustIrrep(c[1])
			for degree := 1; degree <= 4; degree++ {
				fields := []cg.Field{{Rep: field, Names: []string{"x"}, Degree: degree}, {Rep: field, Names: []string{"y"}, Degree: 1}}
				multiplets := kit.Must(cg.Covariants(fields, g.MustIrrep(c[2])))
				f.name("%d", len(multiplets))
				for _, polynomial := range slices.Concat(multiplets...) {
					f.products.addValues(polynomial.Eval(dense.Probe(2*field.Dim(), 0)))
				}
			}
		})
	}
}

func (p *pins) addEmbeddings() {
	for _, pair := range [][2]string{
		{"D4h", "Oh"}, {"C3v", "Oh"}, {"D2d", "Td"}, {"C2v", "D6h"}, {"T", "I"}, {"D3*", "O*"}, {"C5*", "I*"}, {"S3", "S5"}, {"A4", "A5"},
		{"Z4", "2O"}, {"Q8", "2T"}, {"T7", "PSL(2,7)"}, {"S4", "PSL(2,7)"}, {"Delta(27)", "Sigma(36x3)"}, {"A4", "Delta(96)"}, {"Z3", "A4xZ3"},
	} {
		p.add("embedding "+pair[0]+" in "+pair[1], func(f *fingerprint) {
			h, g := lookup(pair[0]), lookup(pair[1])
			f.name("%v", kit.Must(qgroup.Embedding(h, g)))
			for _, in := range kit.Must(cg.Inclusions(h, g)) {
				f.name("%v", in.Images)
			}
			for _, r := range kit.Must(g.Irreps()) {
				f.products.add(kit.Must(cg.Branch(r, h)).Matrix())
			}
		})
	}
}

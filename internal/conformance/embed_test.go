package conformance

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func subgroup(g *qgroup.Group, names ...string) *qgroup.Group {
	var gens []int
	for _, name := range names {
		gens = append(gens, kit.Must(g.Element(name)))
	}
	return kit.Must(g.Subgroup(gens))
}

// throughJSON writes g as JSON, and returns the group that is read back.
func throughJSON(g *qgroup.Group) *qgroup.Group {
	var file bytes.Buffer
	kit.Must(0, format.Write(&file, format.JSON, format.Irreps(g)))
	return kit.Must(format.ReadGroup(&file))
}

// checkBranch tests that r branches to the series want in h, and that the matrix of the branching intertwines.
func checkBranch(t *testing.T, r qgroup.Representation, h *qgroup.Group, want string) {
	t.Helper()
	c, err := cg.Branch(r, h)
	if err != nil {
		t.Errorf("%v to %v: %v", r, h, err)
		return
	}
	if miss := kit.Defect(c, elements(h)); c.Series().String() != want || kit.Exceeds(miss, 1e-4) {
		t.Errorf("%v of %v to %v is %v, off by %.2g; want %s", r, r.Rep().Group(), h, c.Series(), miss, want)
	}
}

// checkNamesKept tests that the embedding of h in g takes each element to the element of the same name.
func checkNamesKept(t *testing.T, h, g *qgroup.Group) {
	t.Helper()
	for x, y := range kit.Must(qgroup.Embedding(h, g)) {
		if h.ElementName(x) != g.ElementName(y) {
			t.Fatalf("%s goes to %s", h.ElementName(x), g.ElementName(y))
		}
	}
}

func TestSubgroupsOfOneGroup(t *testing.T) {
	s4 := lookup("S4")
	d, z := subgroup(s4, "(1,2,3,4)", "(1,3)"), subgroup(s4, "(1,3)(2,4)")
	checkBranch(t, d.MustIrrep("R5"), z, "2×R2")
	checkNamesKept(t, z, throughJSON(d))
	checkNamesKept(t, z, kit.Must(format.Load("(1,2,3,4), (1,3)")))
	checkNamesKept(t, subgroup(lookup("S6"), "(1,3)(2,4)"), d)
	// A subgroup of S4 that does not lie in d is mapped to a conjugate subgroup that does.
	checkBranch(t, d.MustIrrep("R5"), subgroup(s4, "(1,2)"), "R1 ⊕ R2")
	for _, h := range []*qgroup.Group{subgroup(s4, "(1,2)(3,4)"), kit.Must(format.Load("(5,6)(7,8)"))} {
		if name := d.ElementName(kit.Must(qgroup.Embedding(h, d))[1]); strings.Count(name, "(") != 2 {
			t.Errorf("two transpositions go to %s", name)
		}
	}
	if image := kit.Must(qgroup.Embedding(subgroup(s4, "(1,2)"), subgroup(s4, "(1,2)(3,4)"))); image[1] != 1 {
		t.Error("groups that act differently are no longer isomorphic")
	}
	for _, g := range []*qgroup.Group{s4, lookup("Td*"), lookup("Delta(54)"), kit.Must(qgroup.FromPresentation("<a, b | a^8, b^2, b*a*b = a^3>"))} {
		for x := range g.Order() {
			large := kit.Must(g.Subgroup([]int{(7*x + 1) % g.Order(), x}))
			small := kit.Must(g.Subgroup([]int{g.Mul(x, x)}))
			checkNamesKept(t, small, large)
			checkNamesKept(t, subgroup(large, g.ElementName(x)), kit.Must(g.Subgroup([]int{g.Inverse(x)})))
		}
	}
}

func TestSubgroupKeepsItsSpinors(t *testing.T) {
	for _, h := range []*qgroup.Group{subgroup(lookup("Oh*"), "C4(x)", "σ(1,1,0)"), throughJSON(subgroup(lookup("I*"), "C5(0,1,τ)"))} {
		spin := kit.Must(catalog.AngularMomentum(h, 1.5, 1))
		if _, err := exact.CG(kit.Must(spin.Reduce())); err != nil {
			t.Error(err)
		}
	}
}

func TestFactorsOfAProduct(t *testing.T) {
	for _, test := range [][4]string{
		{"A4xZ3", "(1',A)", "A4", "1'"}, {"A4xZ3", "(1',1E)", "Z3", "1E"}, {"Z2xS4", "(B,3)", "S4", "3"}, {"Z3xT7", "(1E,3)", "T7", "3"},
		{"Z3xA4xZ2", "(1E,1'',B)", "A4", "1''"}, {"S4xZ2", "(3,B)", "S3", "1 ⊕ 2"}, {"S4xZ2", "(3,B)", "S3xZ2", "(1,B) ⊕ (2,B)"},
		{"A4xZ3", "(1',1E)", "Z3xA4", "(1E,1')"}, {"Oh*xZ3", "(T1u,1E)", "C2h", "Au ⊕ 2×Bu"},
		{"Z2xS4", "(A,1')", "Z2", "A"}, {"Z3xA4", "(1E,1)", "Z3", "1E"}, {"A4xZ6", "(1,1E2)", "A4xZ2", "(1,A)"},
		{"OhxZ2", "(A1u,A)", "Ci", "Au"}, {"O*xZ2", "(E1/2,A)", "C1*", "2×A1/2"},
	} {
		checkBranch(t, lookup(test[0]).MustIrrep(test[1]), lookup(test[2]), test[3])
	}
	for _, test := range [][4]string{
		{"Oh*", "T1u", "C2xCi", "(A,Au) ⊕ 2×(B,Au)"}, {"D6h", "A2u", "C3xCs", "(A,A'')"}, {"D6h", "A2u", "D3xCs", "(A2,A'')"},
		{"OxCi", "(T1,Au)", "C2h", "Au ⊕ 2×Bu"}, {"OxCi", "(T1,Au)", "Td", "T2"}, {"O*xCi", "(T1,Au)", "C2h", "Au ⊕ 2×Bu"},
		{"O*xCi", "(E1/2,Au)", "Oh*", "E1/2u"}, {"OhxZ2", "(T1u,A)", "C2h", "Au ⊕ 2×Bu"}, {"Z2xS4", "(A,1')", "Z2", "A"},
	} {
		g := lookup(test[0])
		checkBranch(t, g.MustIrrep(test[1]), lookup(test[2]), test[3])
		checkBranch(t, throughJSON(g).MustIrrep(test[1]), lookup(test[2]), test[3])
	}
	s4 := lookup("S4")
	four := kit.Must(qgroup.DirectProduct(subgroup(s4, "(1,2)(3,4)"), subgroup(s4, "(1,3)(2,4)")))
	checkBranch(t, s4.MustIrrep("2"), four, "2×R1")
	q8, c4 := catalog.Q8(), lookup("C4")
	product := kit.Must(qgroup.CentralProduct(q8, c4, nil))
	if image := kit.Must(qgroup.Embedding(c4, product)); image[1] != product.Generators()[2] {
		t.Errorf("the second factor goes to %v", image)
	}
}

func TestSubgroupsOfAProduct(t *testing.T) {
	p := lookup("OhxZ2")
	for _, s := range []*qgroup.Group{kit.Must(p.Subgroup(p.Generators())), subgroup(p, "(C3(1,1,1), E)", "(C2(0,-1,1), E)", "(i, E)", "(E, C2(z))")} {
		checkBranch(t, kit.Must(qgroup.Restrict(p.MustIrrep("(T1u,B)"), s, kit.Must(qgroup.Embedding(s, p)))), lookup("C2h"), "Au ⊕ 2×Bu")
	}
	checkBranch(t, lookup("Oh").MustIrrep("T1u"), subgroup(p, "(σ(xy), E)"), "2×R1 ⊕ R2")
	checkBranch(t, lookup("Oh").MustIrrep("T1u"), throughJSON(subgroup(p, "(σ(xz), E)")), "2×R1 ⊕ R2")
	for _, h := range []*qgroup.Group{subgroup(lookup("S4xZ2"), "((1,2)(3,4), E)"), throughJSON(subgroup(lookup("S4xZ2"), "((1,2)(3,4), E)"))} {
		checkBranch(t, lookup("S4").MustIrrep("1'"), h, "R1")
	}
	g := kit.Must(qgroup.FromPresentation("<a, b | a^4, b^2, (a*b)^2>"))
	first := subgroup(kit.Must(qgroup.DirectProduct(g, lookup("Z3"))), "(a, E)", "(b, E)")
	checkBranch(t, first.MustIrrep("R5"), subgroup(g, "a^2"), "2×R2")
}

func TestOrderOfFactorsDoesNotMatter(t *testing.T) {
	for _, octahedral := range []string{"O", "O*"} {
		factors := [][3]string{{octahedral, "T1", "C2(z)"}, {"Ci", "Au", "i"}, {"Z3", "A", "E"}, {"S3", "1", "()"}}
		for _, order := range [][]int{{0, 1, 2}, {2, 0, 1}, {0, 2, 1}, {1, 3, 0}, {3, 1, 2, 0}} {
			join := func(field int, sign string) string {
				var words []string
				for _, i := range order {
					words = append(words, factors[i][field])
				}
				return strings.Join(words, sign)
			}
			g := lookup(join(0, "x"))
			vector := g.MustIrrep("(" + join(1, ",") + ")")
			checkBranch(t, vector, lookup("C2h"), "Au ⊕ 2×Bu")
			checkBranch(t, vector, lookup("D4h"), "A2u ⊕ Eu")
			whole := kit.Must(g.Subgroup(g.Generators()))
			checkBranch(t, kit.Must(qgroup.Restrict(vector, whole, g.Generators())), lookup("C2h"), "Au ⊕ 2×Bu")
			if mirror := subgroup(g, "("+join(2, ", ")+")"); octahedral == "O" {
				checkBranch(t, lookup("Oh").MustIrrep("T1u"), mirror, "2×R1 ⊕ R2")
				checkBranch(t, lookup("Oh").MustIrrep("T1u"), throughJSON(mirror), "2×R1 ⊕ R2")
			}
		}
	}
}

// The detour through space maps between a point group and a double group by way of their operations. In a product it is
// the last resort, after any true embedding in a factor.
func TestEmbeddingGoesBeforeADetourThroughSpace(t *testing.T) {
	for _, test := range [][4]string{
		{"OxO*", "(T1,A1)", "O*xO", "(A1,T1)"}, {"OxO*", "(A1,E1/2)", "O*xO", "(E1/2,A1)"},
		{"Tx2T", "(A,2)", "T*", "E1/2"}, {"2OxS3", "(1,2)", "D3", "E"}, {"2IxA4", "(1,3)", "D2", "B1 ⊕ B2 ⊕ B3"},
		{"O*xCi", "(E1/2,Au)", "Ci*", "2×A1/2u"},
	} {
		g, h := lookup(test[0]), lookup(test[2])
		checkBranch(t, g.MustIrrep(test[1]), h, test[3])
		checkHomomorphism(t, h, g, kit.Must(qgroup.Embedding(h, g)), 1)
	}
	// One factor may need the detour, while the other does not.
	mixed := kit.Must(qgroup.DirectProduct(lookup("Ci*"), lookup("C5")))
	large := kit.Must(qgroup.DirectProduct(lookup("O*xCi"), lookup("D5*")))
	if x := kit.Must(qgroup.Embedding(mixed, large))[mixed.Generators()[0]]; large.ElementName(x) != "((-E, E), E)" {
		t.Errorf("the full turn goes to %s", large.ElementName(x))
	}
	// The detour is still taken where a starred name asks for it, or where the subgroup fits in no other way.
	checkBranch(t, lookup("Oh*xS4").MustIrrep("(T1u,1)"), lookup("C2h"), "Au ⊕ 2×Bu")
	checkBranch(t, lookup("OhxZ4xZ2").MustIrrep("(T1u,A,A)"), lookup("C2h*"), "Au ⊕ 2×Bu")
	checkBranch(t, lookup("2OxZ3").MustIrrep("(3,A)"), lookup("D4"), "A2 ⊕ E")
}

func TestProductsOfManyFactors(t *testing.T) {
	h, g := lookup("Ci"+strings.Repeat("xZ2", 9)), lookup("Z2"+strings.Repeat("xZ2", 12))
	for _, large := range []*qgroup.Group{g, kit.Must(g.Subgroup(g.Generators()[1:]))} {
		image := kit.Must(qgroup.Embedding(h, large))
		if slices.Contains(image[1:], 0) {
			t.Error("the map has a kernel")
		}
	}
}

func TestSpinBesideAPointGroup(t *testing.T) {
	for _, test := range [][2]string{{"O*xCi", "(E1/2,Au)"}, {"CixT*", "(Au,E1/2)"}, {"D3*xC1", "(E1/2,A)"}} {
		for _, g := range []*qgroup.Group{lookup(test[0]), throughJSON(lookup(test[0]))} {
			c := kit.Must(kit.Must(catalog.AngularMomentum(g, 0.5, -1)).Reduce())
			if c.Series().String() != test[1] || kit.Exceeds(kit.Defect(c, elements(g)), 1e-13) {
				t.Errorf("spin 1/2 in %v is %v", g, c.Series())
			}
		}
	}
}

func TestCyclicGroupsInBinaryOnesAreAbstract(t *testing.T) {
	for _, test := range [][4]string{
		{"2O", "2", "Z8", "1E1 ⊕ 2E1"}, {"2O", "2", "Z2", "2×B"}, {"2O", "3", "Z4", "A ⊕ 2×B"}, {"2I", "2", "Z5", "1E1 ⊕ 2E1"},
		{"2OxZ3", "(2,A)", "Z4", "1E ⊕ 2E"}, {"2O", "3", "D4", "A2 ⊕ E"}, {"O*", "T1", "C4", "A ⊕ 1E ⊕ 2E"},
	} {
		checkBranch(t, lookup(test[0]).MustIrrep(test[1]), lookup(test[2]), test[3])
	}
	checkBranch(t, throughJSON(lookup("2O")).MustIrrep("2"), lookup("Z8"), "1E1 ⊕ 2E1")
}

func TestDoubleGroupsGoThroughSpace(t *testing.T) {
	checkBranch(t, lookup("Oh*").MustIrrep("T1u"), lookup("C2h"), "Au ⊕ 2×Bu")
	checkBranch(t, lookup("Oh").MustIrrep("T1u"), lookup("C2h*"), "Au ⊕ 2×Bu")
	half := lookup("Oh*").MustIrrep("E1/2g")
	checkBranch(t, kit.Must(qgroup.Kron(half, half)), lookup("C4v"), "A1 ⊕ A2 ⊕ E")
	kit.WantError(t, kit.Failure(qgroup.Embedding(lookup("C2h"), lookup("Oh*"))), qgroup.ErrNotFound, "C2h*")
	kit.WantError(t, kit.Failure(qgroup.Embedding(lookup("C2*"), lookup("Oh"))), qgroup.ErrNotFound, "full turn")
	checkHomomorphism(t, lookup("C3i"), lookup("D6h*"), kit.Must(qgroup.Embedding(lookup("C3i"), lookup("D6h*"))), 1)
	checkNamesKept(t, lookup("Ci"), lookup("Oh*"))
	point, _, err := lookup("Oh*").Quotient([]int{kit.Must(lookup("Oh*").Element("-E"))})
	for x, y := range kit.Must(qgroup.Embedding(lookup("Oh"), kit.Must(point, err))) {
		if x != y {
			t.Fatalf("the quotient by a full turn takes operation %d for %d", x, y)
		}
	}
	for _, parent := range []string{"Oh", "D6h"} {
		g, double := lookup(parent), lookup(parent+"*")
		for _, e := range catalog.List() {
			if e.Note != "point group" {
				continue
			}
			h := lookup(e.Name)
			if _, err := qgroup.Embedding(h, g); err != nil {
				kit.WantError(t, kit.Failure(cg.Branch(double.MustIrrep("A2u"), h)), qgroup.ErrNotFound)
				continue
			}
			for _, r := range kit.Must(g.Irreps()) {
				want := kit.Must(cg.Branch(r, h)).Series().String()
				checkBranch(t, double.MustIrrep(r.Label()), h, want)
				checkBranch(t, r, lookup(e.Name+"*"), want)
			}
			mixed := kit.Must(qgroup.Sum(double.MustIrrep("A1g"), double.MustIrrep("E1/2u")))
			kit.WantError(t, kit.Failure(cg.Branch(mixed, h)), qgroup.ErrInvalid, "E1/2u", e.Name+"*")
		}
	}
}

// defining returns the group that some matrices generate, as the representation by those very matrices.
func defining(gens []qgroup.Matrix) *qgroup.Rep {
	return kit.Must(qgroup.NewRep(kit.Must(qgroup.FromMatrices(gens)), gens))
}

func TestMatricesAreOperations(t *testing.T) {
	s4, c3, inversion := kit.M{{0, -1, 0}, {1, 0, 0}, {0, 0, -1}}, kit.M{{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}, diagonal(-1, -1, -1)
	gens := matrices(s4, c3, inversion)
	xyz, oh := defining(gens), lookup("Oh")
	for x, y := range kit.Must(qgroup.Embedding(oh, xyz.Group())) {
		if kit.Of(oh.MustIrrep("T1u").At(x)).Distance(kit.Of(kit.Must(xyz.At(y)))) != 0 {
			t.Fatalf("%s is not mapped to its own matrix", oh.ElementName(x))
		}
	}
	tilt := kit.M{{0.6, -0.8, 0}, {0.8, 0.6, 0}, {0, 0, 1}}.Mul(kit.M{{1, 0, 0}, {0, 0.28, -0.96}, {0, 0.96, 0.28}})
	lattice, reciprocal := kit.M{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}, scaled(kit.M{{-1, 1, 1}, {1, -1, 1}, {1, 1, -1}}, 0.5)
	for _, r := range []*qgroup.Rep{
		xyz,
		kit.Must(qgroup.NewRep(throughJSON(xyz.Group()), gens)),
		defining(generators(xyz, func(m kit.M) kit.M { return rounded(tilt.Mul(m).Mul(tilt.Adjoint()), 6) })),
		defining(generators(xyz, rotated(xyz, 2))),
		defining(generators(xyz, func(m kit.M) kit.M { return reciprocal.Mul(m).Mul(lattice) })),
	} {
		for name, want := range map[string]string{"Oh": "T1u", "Oh*": "T1u", "Td": "T2", "O": "T1", "D3d": "A2u ⊕ Eu", "C4v": "A1 ⊕ E", "Cs": "2×A' ⊕ A''", "Ci": "3×Au"} {
			checkBranch(t, r, lookup(name), want)
		}
	}
	mirror := defining(matrices(diagonal(1, -1, 1))).Group()
	checkBranch(t, lookup("C2v").MustIrrep("B1"), mirror, "R1")
	checkBranch(t, lookup("C2v*").MustIrrep("B2"), mirror, "R2")
	checkBranch(t, lookup("Oh").MustIrrep("A1u"), kit.Must(xyz.Group().Subgroup(xyz.Group().Generators()[2:])), "R2")
	kit.WantError(t, kit.Failure(cg.Branch(lookup("C2v*").MustIrrep("E1/2"), mirror)), qgroup.ErrInvalid, "double group")
	checkBranch(t, defining(matrices(kit.One(3))), lookup("C1*"), "3×A")
	same, _, err := lookup("C2h").Quotient(nil)
	if image := kit.Must(qgroup.Embedding(kit.Must(same, err), oh)); oh.ElementName(image[1]) != "C2(z)" {
		t.Error("a quotient by nothing has forgotten its operations")
	}
	// Matrices that cannot be those operations are still the same group.
	checkBranch(t, defining(matrices(s4, c3)), lookup("O"), "T2")
}

func TestMatricesKeepTheirTraces(t *testing.T) {
	for _, test := range [][2]string{{"I", "T1"}, {"D7", "E1"}, {"O*", "E1/2"}, {"I*", "E1/2"}, {"D5*", "E1/2"}, {"H4", "4"}, {"Delta(54)", "3"}, {"Pauli(1)", "2"}} {
		g := lookup(test[0])
		r := g.MustIrrep(test[1]).Rep()
		if test[0] == "D7" {
			r = kit.Must(qgroup.Sum(g.MustIrrep("A2"), r))
		}
		read := throughJSON(g)
		// With other generators than the catalog's, a search that ignored the traces would find another map.
		for x := 1; x < g.Order(); x += 1 + g.Order()/9 {
			gens := slices.Insert(generators(r, rotated(r, 1)), 0, rotated(r, 1)(kit.Of(kit.Must(r.At(x)))).Matrix())
			checkBranch(t, defining(gens), g, kit.Must(r.Series()).String())
			checkBranch(t, defining(gens), read, kit.Must(r.Series()).String())
		}
	}
	turn := func(k float64) *qgroup.Rep { return defining(matrices(rotation(2 * math.Pi * k / 5000))) }
	if image := kit.Must(qgroup.Embedding(turn(21).Group(), turn(1).Group())); image[1] != 21 {
		t.Errorf("21 steps go to %d", image[1])
	}
}

func TestLettersKeepTheirMeaning(t *testing.T) {
	g := kit.Must(qgroup.FromPresentation("<a, b | a^4, b^2, (a*b)^2>"))
	table := kit.Must(format.ReadGroup(strings.NewReader("e b a\nb a e\na e b")))
	for _, h := range []*qgroup.Group{subgroup(g, "b", "a"), subgroup(subgroup(g, "a*b", "b", "a"), "b", "a"), throughJSON(subgroup(g, "b", "a")), table, throughJSON(table)} {
		a, b := kit.Must(h.Element("a")), kit.Must(h.Element("b"))
		for word, want := range map[string]int{"a^1": a, "b^1": b, "a^-1*b": h.Mul(h.Inverse(a), b)} {
			if got, err := h.Element(word); got != want || h.ElementName(a) != "a" {
				t.Errorf("%s is element %d, %v; want %d", word, got, err, want)
			}
		}
	}
	square := subgroup(g, "a^2")
	if kit.Must(square.Element("b*a^-2*b")) != 1 {
		t.Error("a word may leave the subgroup on its way")
	}
	kit.WantError(t, kit.Failure(square.Element("a")), qgroup.ErrNotFound, "subgroup")
	kit.WantError(t, kit.Failure(subgroup(subgroup(g, "a"), "a^2").Element("b")), qgroup.ErrNotFound, "subgroup")
	kit.WantError(t, kit.Failure(throughJSON(square).Element("a")), qgroup.ErrNotFound)
	kit.WantError(t, kit.Failure(subgroup(catalog.Q16(), "g5").Element("g3")), qgroup.ErrNotFound, "subgroup")
	// Letters that the parent lacks are the subgroup's own generators.
	h := subgroup(lookup("A4"), "T", "S")
	if got := h.ElementName(kit.Must(h.Element("a*S*b"))); got != "(1,2,3)" || kit.Must(h.Element("(2 3 1)")) != 1 {
		t.Error(got)
	}
}

func TestRestrictReadsAnEmbedding(t *testing.T) {
	padded := kit.Must(qgroup.FromPresentation("<a, b | a = 1, b^3>"))
	// Its generators are the elements 0, 2 and 1, so either reading of a list is a homomorphism.
	shuffled := kit.Must(qgroup.CentralProduct(padded, lookup("C3"), [][2]int{{1, 2}}))
	if !slices.Equal(shuffled.Generators(), []int{0, 2, 1}) {
		t.Fatal(shuffled.Generators())
	}
	r := lookup("C6").MustIrrep("1E1")
	check := func(r *qgroup.Irrep, h *qgroup.Group, image, list []int) {
		restricted := kit.Must(qgroup.Restrict(r, h, list))
		for x, y := range image {
			if kit.Exceeds(kit.Of(kit.Must(restricted.At(x))).Distance(kit.Of(r.At(y))), 1e-15) {
				t.Errorf("%v with generators %v is misread", list, h.Generators())
			}
		}
	}
	for _, h := range []*qgroup.Group{shuffled, kit.Must(format.Load("<a, b | a^2, b = a>")), kit.Must(format.Load("<a, b, c | a^3, b = a^2, c = 1>")), padded} {
		image := kit.Must(qgroup.Embedding(h, r.Group()))
		var gens []int
		for _, x := range h.Generators() {
			gens = append(gens, image[x])
		}
		check(r, h, image, image)
		check(r, h, image, gens)
	}
	quotient, projection, err := shuffled.Quotient(nil)
	check(kit.Must(quotient, err).MustIrrep("R2"), shuffled, projection, projection)
	kit.WantError(t, kit.Failure(qgroup.Restrict(r, lookup("C3"), []int{0, 2, 2})), qgroup.ErrInvalid, "follow")
	kit.WantError(t, kit.Failure(qgroup.Restrict(r, shuffled, []int{0, 2, 9})), qgroup.ErrInvalid, "9")
}

// The first release found these maps. They are valid, so they must not change.
func TestAbstractEmbeddingsStay(t *testing.T) {
	for pair, want := range map[[2]string]string{
		{"S2", "H4"}: "[2,1,3,4]", {"C2*", "Q8xZ2"}: "(i, E)", {"Z2xZ2", "Z2xZ2xZ2"}: "(E, C2(z), E)",
	} {
		h, g := lookup(pair[0]), lookup(pair[1])
		if got := g.ElementName(kit.Must(qgroup.Embedding(h, g))[h.Generators()[0]]); got != want {
			t.Errorf("%v: the first generator goes to %s", pair, got)
		}
	}
}

func TestSubgroupKeepsComplexMatrices(t *testing.T) {
	phase := []qgroup.Matrix{kit.M{{1i, 0}, {0, 1}}.Matrix()}
	g := kit.Must(qgroup.FromMatrices(append(phase, kit.M{{0, 1}, {1, 0}}.Matrix())))
	h, sub := kit.Must(qgroup.FromMatrices(phase)), kit.Must(g.Subgroup(g.Generators()[:1]))
	if image := kit.Must(qgroup.Embedding(h, sub)); image[h.Generators()[0]] != sub.Generators()[0] {
		t.Errorf("diag(i, 1) goes to %s", sub.ElementName(image[h.Generators()[0]]))
	}
}

package qgroup_test

import (
	"math"
	"math/cmplx"
	"reflect"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// These are short names for the helpers that the files of this package share.
var (
	after             = kit.CancelledAfter
	checkHomomorphism = kit.CheckHomomorphism
	diagonal          = kit.Diagonal
	eachOrderedPair   = kit.EachOrderedPair
	elements          = kit.Elements
	everything        = kit.AllEntries
	generators        = kit.MapGenerators
	matrices          = kit.Matrices
	nonUnitary        = kit.NonUnitary
	rotated           = kit.RandomBasis
	rotation          = kit.Rotation
	rounded           = kit.Rounded
	scaled            = kit.Scaled
)

func lookup(name string) *qgroup.Group { return kit.Must(catalog.Lookup(name)) }

func TestPresentationSpellings(t *testing.T) {
	want := kit.Must(kit.Must(qgroup.FromPresentation("<a, b | a^4, a^2 = b^2, b^-1*a*b = a^-1>")).Table())
	for _, p := range []string{
		"<a, b | a^2 = b^2 = (ab)^2>",
		"⟨a, b | a⁴ = 1, a² = b², b⁻¹·a·b = a⁻¹⟩",
		"a, b | a^4 = e, aa = bb, b^{-1} a b = a^{−1}",
		`$\langle s_1, s_{2} \mid s_1^4, s_1^2 = s_2^2, s_1 s_2 s_1 = s_2 \rangle$`,
		"<f1, f2 | f1^4, f1^2/f2^2, f1^f2*f1>",
		"\ufeff# the quaternions\r\n<a, b |\r\n a^4 # a comment\r\n a^2 = b^2\r\n [a, b] = a^2\r\n>",
	} {
		if g, err := qgroup.FromPresentation(p); err != nil || !reflect.DeepEqual(kit.Must(g.Table()), want) {
			t.Errorf("%q: %v, %v", p, g, err)
		}
	}
}

func TestCoincidences(t *testing.T) {
	for p, order := range map[string]int{
		"<a | a>": 1,
		"<a, b | a*b*a^-1 = b^2, b*a*b^-1 = a^2>":       1,
		"<a, b, c | b^a = b^2, c^b = c^2, a^c = a^2>":   1,
		"<a,b,c,d,f | ab=c, bc=d, cd=f, df=a, fa=b>":    11,
		"<s, t | (s*t)^2 = s^3, s^3 = t^3>":             24,
		"<a, b | a^2, b^3, (ab)^7, [a,b]^8>":            10752,
		"<a, b | a^8, b^7, (ab)^2, (a^-1 b)^3>":         10752,
		"<a, b | a^50000, b^2, (ab)^2>":                 100000,
		"<a, b | a^6, a^4, b^15, b^10, [a,b], 1 = a^2>": 10,
	} {
		if g, err := qgroup.FromPresentation(p); err != nil || g.Order() != order {
			t.Errorf("%s: %v, %v; want order %d", p, g, err, order)
		}
	}
}

func TestPresentationErrors(t *testing.T) {
	for p, want := range map[string]string{
		"":                          "line 1, column 1",
		"<a, b | a^2,\n  b^3, c^2>": "line 2, column 8",
		"<a, a | a>":                "twice",
		"<a | (a^2>":                "')'",
		"<a | a^2^3>":               "ambiguous",
		"<a, b, ab | abab>":         "ambiguous",
		"<a | a^2> x":               "end",
	} {
		kit.WantError(t, kit.Failure(qgroup.FromPresentation(p)), qgroup.ErrInvalid, want)
	}
}

func TestFromMatrices(t *testing.T) {
	for name, label := range map[string]string{"2I": "2", "Sigma(360x3)": "3", "T13": "3", "H4": "4", "D60": "E1", "S6": "[5,1]"} {
		g := lookup(name)
		r := g.MustIrrep(label)
		s, inverse := nonUnitary(r.Dim())
		for kind, f := range map[string]func(kit.M) kit.M{
			"plain":                func(m kit.M) kit.M { return m },
			"rounded":              func(m kit.M) kit.M { return rounded(m, 6) },
			"non-unitary":          func(m kit.M) kit.M { return s.Mul(m).Mul(inverse) },
			"non-unitary, rounded": func(m kit.M) kit.M { return rounded(s.Mul(m).Mul(inverse), 6) },
		} {
			if h, err := qgroup.FromMatrices(generators(r, f)); err != nil || !reflect.DeepEqual(h.Classes(), g.Classes()) {
				t.Errorf("%s, %s: %v, %v", name, kind, h, err)
			}
		}
	}
	for want, gens := range map[string][]qgroup.Matrix{
		"NaN":      matrices(kit.M{{cmplx.NaN()}}),
		"square":   matrices(kit.M{{1, 0}}),
		"matrix 1": matrices(kit.One(2), kit.One(3)),
		"singular": matrices(kit.M{{1, 0}, {0, 0}}),
	} {
		kit.WantError(t, kit.Failure(qgroup.FromMatrices(gens)), qgroup.ErrInvalid, want)
	}
}

func TestFromTable(t *testing.T) {
	// Z3, with the identity last.
	table := [][]int{{1, 2, 0}, {2, 0, 1}, {0, 1, 2}}
	g := kit.Must(qgroup.FromTable(table))
	if g.ElementName(0) != "2" || g.ElementName(g.Mul(1, 1)) != "1" || table[0][0] != 1 {
		t.Error("the identity did not move to the front, or the table changed")
	}
	known := kit.Named("workloads.jsonl", "2O")
	kit.CheckGroup(t, kit.Must(qgroup.FromTable(kit.Must(lookup("2O").Table()))), known)
	kit.CheckProducts(t, kit.Must(qgroup.FromTable([][]int{{0}})))
	for want, table := range map[string][][]int{
		"empty":                 {},
		"row 1 has 1":           {{0, 1}, {1}},
		"outside":               {{0, 1}, {1, 2}},
		"twice":                 {{0, 1}, {1, 1}},
		"no identity":           {{0, 2, 1}, {2, 1, 0}, {1, 0, 2}},
		"(1·1)·2 = 2, but 1·(1": {{0, 1, 2, 3, 4}, {1, 0, 3, 4, 2}, {2, 4, 0, 1, 3}, {3, 2, 4, 0, 1}, {4, 3, 1, 2, 0}},
	} {
		kit.WantError(t, kit.Failure(qgroup.FromTable(table)), qgroup.ErrInvalid, want)
	}
}

func TestPermutations(t *testing.T) {
	gens := [][]int{{1, 0, 2}, {0, 2, 1}}
	g := kit.Must(qgroup.FromPermutations(gens))
	gens[0][0] = 2
	p, q := g.Generators()[0], g.Generators()[1]
	if name := g.ElementName(g.Mul(p, q)); name != "(1,2,3)" || kit.Must(g.Element("(2 3 1)")) != g.Mul(p, q) || kit.Must(g.Element("a*b")) != g.Mul(p, q) {
		t.Errorf("(1,2)·(2,3) is %s", name)
	}
	if g.ElementOrder(g.Mul(p, q)) != 3 || g.Inverse(g.Mul(p, q)) != g.Mul(q, p) {
		t.Error("the order or the inverse is wrong")
	}
	kit.WantError(t, kit.Failure(g.Element("(1,4)")), qgroup.ErrNotFound)
	kit.WantError(t, kit.Failure(qgroup.FromPermutations([][]int{{1, 2, 3}})), qgroup.ErrInvalid, "count from 0")
	kit.WantError(t, kit.Failure(qgroup.FromPermutations([][]int{{0, 0}})), qgroup.ErrInvalid, "both 0 and 1")
	kit.CheckProducts(t, kit.Must(qgroup.FromPermutations(nil)))
}

func TestSubgroupAndQuotient(t *testing.T) {
	g := lookup("S4")
	gens := []int{kit.Must(g.Element("(1,2)(3,4)")), kit.Must(g.Element("(1,3)(2,4)"))}
	h := kit.Must(g.Subgroup(gens))
	inclusion := kit.Must(qgroup.Embedding(h, g))
	checkHomomorphism(t, h, g, inclusion, 1)
	if h.Order() != 4 || h.ElementName(3) != g.ElementName(inclusion[3]) {
		t.Error("the subgroup lost its order or its names")
	}
	q, projection, err := g.Quotient(gens)
	if err != nil || len(q.Classes()) != 3 {
		t.Fatal(q, err)
	}
	checkHomomorphism(t, g, q, projection, 4)
	_, _, err = g.Quotient(gens[:1])
	kit.WantError(t, err, qgroup.ErrInvalid, "not normal", "(1,2)(3,4)")
	kit.WantError(t, kit.Failure(g.Subgroup([]int{24})), qgroup.ErrInvalid, "24")
	kit.WantError(t, kit.Failure(qgroup.CentralProduct(g, g, nil)), qgroup.ErrInvalid, "involutions")
	kit.WantError(t, kit.Failure(qgroup.CentralProduct(g, g, [][2]int{{1, 1}})), qgroup.ErrInvalid, "central")
	kit.WantError(t, kit.Failure(qgroup.CentralProduct(lookup("C4"), lookup("C2"), [][2]int{{1, 1}})), qgroup.ErrInvalid, "isomorphism")
	kit.WantError(t, kit.Failure(qgroup.DirectProduct(g, nil)), qgroup.ErrForeign)
}

func TestOutOfRange(t *testing.T) {
	g := catalog.Q8()
	r := g.MustIrrep("R5")
	rows, _ := r.At(8).Dims()
	if g.Mul(0, 8) != -1 || g.Inverse(-1) != -1 || g.ElementOrder(8) != -1 || g.ElementName(8) != "" || rows != 0 || !cmplx.IsNaN(r.Character(8)) || !cmplx.IsNaN(r.At(0).At(0, 2)) {
		t.Error("an index out of range got an ordinary answer")
	}
	kit.WantError(t, kit.Failure(qgroup.NewMatrix(2, 2, make([]complex128, 3))), qgroup.ErrInvalid)
	kit.WantError(t, kit.Failure(g.Irrep("R6")), qgroup.ErrNotFound, "R5")
	kit.WantError(t, kit.Failure(new(qgroup.Group).Irreps()), qgroup.ErrForeign)
	g.Classes()[1][0], g.Generators()[0], r.At(2).Data()[0] = 7, 7, 7
	if g.Classes()[1][0] != 1 || g.Generators()[0] != 4 || r.At(2).At(0, 0) != 1i {
		t.Error("a caller changed the group")
	}
}

func TestLimits(t *testing.T) {
	long := make([]int, 14)
	for i := range long {
		long[i] = (i + 1) % 14
	}
	s14 := [][]int{long, {1, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13}}
	cases := map[string]func() (*qgroup.Group, error){
		"Limits.Order: S14":          func() (*qgroup.Group, error) { return qgroup.FromPermutations(s14) },
		"Limits.Order: one radian":   func() (*qgroup.Group, error) { return qgroup.FromMatrices(matrices(rotation(1))) },
		"infinite: a shear":          func() (*qgroup.Group, error) { return qgroup.FromMatrices(matrices(kit.M{{1, 1}, {0, 1}})) },
		"infinite: a dilation":       func() (*qgroup.Group, error) { return qgroup.FromMatrices(matrices(kit.M{{2}})) },
		"Limits.Order: a huge name":  func() (*qgroup.Group, error) { return catalog.Lookup("Q1000000000") },
		"Limits.Order: a product":    func() (*qgroup.Group, error) { return catalog.Lookup("S8xS8") },
		"Limits.Order: typed radian": func() (*qgroup.Group, error) { return qgroup.FromMatrices(matrices(rounded(rotation(1), 12))) },
	}
	for name, p := range map[string]string{
		"Limits.Order: modular":   "<a, b | a^2, b^3>",
		"Limits.Order: (2,3,7)":   "<a, b | a^2, b^3, (ab)^7>",
		"Limits.Order: free":      "<a | >",
		"Limits.WordLength: long": "<a | ((a^1000)^1000)^1000>",
		"Limits.Nesting: deep":    "<a | " + strings.Repeat("(", 1e6),
	} {
		cases[name] = func() (*qgroup.Group, error) { return qgroup.FromPresentation(p) }
	}
	for name, build := range cases {
		limit, _, _ := strings.Cut(name, ":")
		t.Run(name, func(t *testing.T) { kit.WantError(t, kit.Failure(build()), qgroup.ErrLimit, limit) })
	}
}

func TestLimitsCanBeChanged(t *testing.T) {
	const cyclic = "<a | a^250000>"
	kit.WantError(t, kit.Failure(qgroup.FromPresentation(cyclic)), qgroup.ErrLimit, "Limits.Order")
	g := kit.Must(qgroup.FromPresentation(cyclic, qgroup.WithLimits(qgroup.Limits{Order: 250000})))
	kit.WantError(t, kit.Failure(g.Irreps()), qgroup.ErrLimit, "Limits.Classes")
	kit.WantError(t, kit.Failure(g.Table()), qgroup.ErrLimit, "Limits.ResultBytes")

	unbounded := qgroup.Limits{Order: math.MaxInt, Classes: math.MaxInt, ResultBytes: math.MaxInt64, WordLength: math.MaxInt, Nesting: math.MaxInt, FileBytes: math.MaxInt64}
	kit.CheckProducts(t, kit.Must(catalog.Lookup("Q8", qgroup.WithLimits(unbounded))))

	tight := kit.Must(catalog.Lookup("A5", qgroup.WithLimits(qgroup.Limits{ResultBytes: 8000})))
	square := kit.Must(qgroup.Kron(tight.MustIrrep("5"), tight.MustIrrep("5")))
	kit.WantError(t, kit.Failure(square.Reduce()), qgroup.ErrLimit, "Limits.ResultBytes")
	kit.Must(square.Reduce(qgroup.WithLimits(qgroup.Limits{ResultBytes: 1 << 20})))
}

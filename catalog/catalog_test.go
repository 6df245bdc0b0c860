package catalog_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func lookup(name string) *qgroup.Group { return kit.Must(catalog.Lookup(name)) }

func TestEveryEntryAgainstGAP(t *testing.T) {
	known := kit.Groups("catalog.jsonl")
	for _, e := range catalog.List() {
		// An entry with -T is the same abstract group as its base.
		i := slices.IndexFunc(known, func(k kit.Known) bool { return k.Name == strings.TrimSuffix(e.Name, "-T") })
		if i < 0 {
			t.Fatalf("GAP was not asked about %s", e.Name)
		}
		if !slices.ContainsFunc(known, func(k kit.Known) bool { return k.Name == e.Name }) {
			known = append(known, known[i])
			known[len(known)-1].Name = e.Name
		}
		for _, alias := range e.Aliases {
			if g := lookup(e.Name); lookup(alias) != g || g.String() != e.Name {
				t.Errorf("%s is not %s", alias, e.Name)
			}
		}
	}
	for _, k := range known {
		if testing.Short() && k.Order > 400 {
			continue
		}
		t.Run(k.Name, func(t *testing.T) {
			t.Parallel()
			g := lookup(k.Name)
			kit.CheckTable(t, g, k)
			kit.CheckIrreps(t, g)
			if k.Order <= 1080 {
				kit.CheckProducts(t, g)
			}
			for _, r := range kit.Must(g.Irreps()) {
				for _, name := range append(r.Aliases(), r.Label()) {
					if found, err := g.Irrep(name); found != r {
						t.Errorf("%s gives %v, %v; want %v", name, found, err, r)
					}
				}
			}
			for x := range min(g.Order(), 240) {
				if y, err := g.Element(g.ElementName(x)); y != x || err != nil {
					t.Errorf("%s gives element %d, %v; want %d", g.ElementName(x), y, err, x)
				}
			}
		})
	}
}

func TestLookupForgives(t *testing.T) {
	for typed, want := range map[string]string{
		"Δ(27)": "Delta(27)", "delta27": "Delta(27)", `$\Delta(54)$`: "Delta(54)", "O_h": "Oh", "oh": "Oh", "Q_8": "Q8", "Q₁₆": "Q16", "T′": "2T",
		"Σ(36×3)": "Sigma(36x3)", "Sigma(36x3) x Z2": "Sigma(36x3)xC2", "A4×Z3": "A4xC3", "D_{4h}": "D4h", "m 3̄ m": "Oh", `\bar{4}2m`: "D2d",
		"O_h^*": "Oh*", "double D3": "D3*", "Q8∘Q8": "Q8oQ8", "psl(2, 7)": "PSL(2,7)", "z7": "C7", "S4": "S4", "-3": "C3i",
	} {
		if g, err := catalog.Lookup(typed); err != nil || g.String() != want {
			t.Errorf("%s gives %v, %v", typed, g, err)
		}
	}
	for typed, want := range map[string]string{"Ohh": "Oh", "Delta(28)": "Delta(27)", "Q10": "Q12", "Z2^3": "Z2xZ2", "(Z2)^3": "Z2xZ2", "Q8^4": "ambiguous", "S9": "end at S8", "": "nearest", "Sigma(216)": "Sigma(216x3)", "A4x": "nearest"} {
		kit.WantError(t, kit.Failure(catalog.Lookup(typed)), qgroup.ErrNotFound, want)
	}
	for _, test := range [][3]string{
		{"D3h", `E"`, "E''"}, {"D3h", "E′", "E'"}, {"Oh", "t_{1u}", "T1u"}, {"Oh", "T1-", "T1u"}, {"S4", "[3, 1]", "3"}, {"T7", "3̄", "3bar"},
		{"S5", "[2,1^3]", "[2,1,1,1]"}, {"O*", "G1", "E1/2"}, {"Oh*", "Hu", "F3/2u"}, {"Oh*", "Γ8+", "F3/2g"}, {"2O", "H", "4"}, {"A4xZ3", "(3, 1')", "(3,2E)"},
	} {
		if r, err := lookup(test[0]).Irrep(test[1]); err != nil || r.Label() != test[2] {
			t.Errorf("%v gives %v, %v", test, r, err)
		}
	}
	kit.WantError(t, kit.Failure(lookup("Oh").Irrep("T3u")), qgroup.ErrNotFound, "T1u", "T2u")
}

func TestLabels(t *testing.T) {
	for name, want := range map[string]string{
		"S3": "1 1' 2", "S4": "1 1' 2 3 3'", "A4": "1 1' 1'' 3", "A5": "1 3 3' 4 5", "2T": "1 1' 1'' 2 2' 2'' 3", "2O": "1 1' 2 2' 2'' 3 3' 4",
		"2I": "1 2 2' 3 3' 4 4' 5 6", "T13": "1 1' 1'' 3 3bar 3' 3bar'", "PSL(2,7)": "1 3 3bar 6 7 8",
		"Delta(27)": "1 1' 1'' 1''' 1_5 1_6 1_7 1_8 1_9 3 3bar", "S5": "[5] [4,1] [3,2] [3,1,1] [2,2,1] [2,1,1,1] [1,1,1,1,1]",
		"A6": "[6] [5,1] [4,2] [4,1,1] [3,3] [3,2,1]+ [3,2,1]-", "C6": "A B 1E1 2E1 1E2 2E2", "D3h": "A1' A2' E' A1'' A2'' E''",
		"D3*": "A1 A2 E E1/2 1E3/2 2E3/2", "Ih": "Ag T1g T2g Gg Hg Au T1u T2u Gu Hu", "Pauli(1)": "1 1_X 1_Y 1_Z 1' 1_X' 1_Y' 1_Z' 2 2bar",
	} {
		if got := fmt.Sprint(kit.Must(lookup(name).Irreps())); got != "["+want+"]" {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestProductTables(t *testing.T) {
	for _, test := range [][4]string{
		{"Oh", "T1u", "T1u", "A1g ⊕ Eg ⊕ T1g ⊕ T2g"}, {"Oh", "T1g", "T2u", "A2u ⊕ Eu ⊕ T1u ⊕ T2u"}, {"Oh", "Eg", "Eu", "A1u ⊕ A2u ⊕ Eu"},
		{"D6h", "B1g", "E1g", "E2g"}, {"D6h", "E1g", "E2u", "B1u ⊕ B2u ⊕ E1u"}, {"D6h", "A2g", "B1u", "B2u"},
		{"O*", "G1", "T1", "E1/2 ⊕ F3/2"}, {"O*", "G1", "G2", "A2 ⊕ T2"}, {"I*", "E1/2", "E7/2", "G"},
		{"S4", "3", "3", "1 ⊕ 2 ⊕ 3 ⊕ 3'"}, {"A5", "3", "3'", "4 ⊕ 5"}, {"T7", "3", "3", "3 ⊕ 2×3bar"}, {"Delta(27)", "3", "3", "3×3bar"},
		{"2T", "2", "2'", "1' ⊕ 3"}, {"PSL(2,7)", "3", "3", "3bar ⊕ 6"}, {"Sigma(360x3)", "3", "3bar", "1 ⊕ 8'"}, {"H4", "4", "4", "1 ⊕ 3 ⊕ 6 ⊕ 6'"},
	} {
		g := lookup(test[0])
		if got := kit.Must(cg.Decompose(g, g.MustIrrep(test[1]), g.MustIrrep(test[2]))).Series(); got.String() != test[3] {
			t.Errorf("%v: %v", test, got)
		}
	}
}

// The contractions are those of the textbooks, written as Σ coefficient·aⱼbₖ, one row for each component.
func TestA4Contractions(t *testing.T) {
	w := cmplx.Rect(1, 2*math.Pi/3)
	for name, blocks := range map[string][]kit.M{
		"A4": {
			{{1, 0, 0, 0, 1, 0, 0, 0, 1}}, {{1, 0, 0, 0, w * w, 0, 0, 0, w}}, {{1, 0, 0, 0, w, 0, 0, 0, w * w}},
			{{0, 0, 0, 0, 0, 1, 0, 1, 0}, {0, 0, 1, 0, 0, 0, 1, 0, 0}, {0, 1, 0, 1, 0, 0, 0, 0, 0}},
			{{0, 0, 0, 0, 0, 1, 0, -1, 0}, {0, 0, -1, 0, 0, 0, 1, 0, 0}, {0, 1, 0, -1, 0, 0, 0, 0, 0}},
		},
		"A4-T": {
			{{1, 0, 0, 0, 0, 1, 0, 1, 0}}, {{0, 1, 0, 1, 0, 0, 0, 0, 1}}, {{0, 0, 1, 0, 1, 0, 1, 0, 0}},
			{{2, 0, 0, 0, 0, -1, 0, -1, 0}, {0, -1, 0, -1, 0, 0, 0, 0, 2}, {0, 0, -1, 0, 2, 0, -1, 0, 0}},
			{{0, 0, 0, 0, 0, 1, 0, -1, 0}, {0, 1, 0, -1, 0, 0, 0, 0, 0}, {0, 0, -1, 0, 0, 0, 1, 0, 0}},
		},
	} {
		g := lookup(name)
		c := kit.Must(cg.Decompose(g, g.MustIrrep("3"), g.MustIrrep("3")))
		for i, b := range c.Blocks() {
			overlap := blocks[i].Mul(kit.Of(c.Matrix()).Columns(b.Column, b.Irrep.Dim()))
			length := cmplx.Sqrt(blocks[i].Mul(blocks[i].Adjoint())[0][0])
			phase := overlap[0][0] / length
			if kit.Exceeds(overlap.Map(func(v complex128) complex128 { return v / length / phase }).Distance(kit.One(b.Irrep.Dim())), 1e-14) || kit.Exceeds(math.Abs(cmplx.Abs(phase)-1), 1e-14) {
				t.Errorf("%s: block %d is not the textbook's", name, i)
			}
		}
	}
}

func TestYoungsOrthogonalForm(t *testing.T) {
	g, h := lookup("S4"), complex(math.Sqrt(3)/2, 0)
	third := complex(math.Sqrt(8)/3, 0)
	for cycles, want := range map[string]kit.M{
		"(1,2)": {{1, 0, 0}, {0, 1, 0}, {0, 0, -1}}, "(2,3)": {{1, 0, 0}, {0, -0.5, h}, {0, h, 0.5}}, "(3,4)": {{-1. / 3, third, 0}, {third, 1. / 3, 0}, {0, 0, 1}},
	} {
		if got := g.MustIrrep("[3,1]").At(kit.Must(g.Element(cycles))); kit.Exceeds(kit.Of(got).Distance(want), 1e-15) {
			t.Errorf("%s:\n%v", cycles, got)
		}
	}
	for _, test := range [][2]string{{"A4", "[2,2]+"}, {"A5", "[3,1,1]+"}, {"A7", "[4,1,1,1]+"}} {
		g, cycle := lookup(test[0]), map[string]string{"A4": "(1,2,3)", "A5": "(1,2,3,4,5)", "A7": "(1,2,3,4,5,6,7)"}[test[0]]
		x := kit.Must(g.Element(cycle))
		if d := g.MustIrrep(test[1]).Character(x) - g.MustIrrep(strings.Replace(test[1], "+", "-", 1)).Character(x); !(real(d)+imag(d) >= 1) {
			t.Errorf("%v has the smaller character", test)
		}
	}
}

func TestElementsAreTheirMatrices(t *testing.T) {
	paulis := map[rune]kit.M{'I': kit.One(2), 'X': {{0, 1}, {1, 0}}, 'Y': {{0, -1i}, {1i, 0}}, 'Z': {{1, 0}, {0, -1}}, '-': {{-1}}, 'i': {{1i}}}
	for _, g := range []*qgroup.Group{lookup("Pauli(2)"), lookup("Q8oQ8")} {
		for x := range g.Order() {
			want := kit.One(1)
			for _, letter := range g.ElementName(x) {
				want = want.Kron(paulis[letter])
			}
			if kit.Of(g.MustIrrep("4").At(x)).Distance(want) != 0 {
				t.Fatalf("%v: %s", g, g.ElementName(x))
			}
		}
	}
	g := lookup("H4")
	for x := range g.Order() {
		want := kit.Zero(4, 4)
		for axis, field := range strings.Split(strings.Trim(g.ElementName(x), "[]"), ",") {
			var image int
			kit.Must(fmt.Sscan(field, &image))
			want[max(image, -image)-1][axis] = complex(math.Copysign(1, float64(image)), 0)
		}
		if kit.Of(g.MustIrrep("4").At(x)).Distance(want) != 0 {
			t.Fatalf("H4: %s", g.ElementName(x))
		}
	}
}

func TestOwnBasesKeepTheCatalogsGroup(t *testing.T) {
	// The limits are part of the cache's key, so with this unusual limit no other test refers to the group.
	g := kit.Must(catalog.Lookup("Q12", qgroup.WithLimits(qgroup.Limits{Order: 77})))
	own, original := kit.Must(g.WithIrreps(nil)), weak.Make(g)
	g = nil
	for range 3 {
		runtime.GC()
	}
	if original.Value() == nil {
		t.Errorf("a later Lookup would give a stranger to %v, and Embedding another map", own)
	}
	runtime.KeepAlive(own)
}

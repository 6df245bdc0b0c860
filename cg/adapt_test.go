package cg_test

import (
	"fmt"
	"math/cmplx"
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

func named(name string) *qgroup.Group { return kit.Must(format.Load(name)) }

// checkAdapted compares the adapted irreps of g with the irreps of old, tests that they obey the group law, and proves
// their closed forms.
func checkAdapted(t *testing.T, old, g *qgroup.Group) {
	t.Helper()
	for i, r := range kit.Must(g.Irreps()) {
		was := kit.Must(old.Irreps())[i]
		if r.Label() != was.Label() {
			t.Errorf("%v: %v was %v", g, r, was)
		}
		for _, x := range g.Generators() {
			m, y := kit.Of(r.At(x)), g.Order()-1
			var trace complex128
			for k := range r.Dim() {
				trace += r.At(x).At(k, k)
			}
			miss := max(m.Mul(kit.Of(r.At(y))).Distance(kit.Of(r.At(g.Mul(x, y)))), m.Mul(m.Adjoint()).Distance(kit.One(r.Dim())), cmplx.Abs(trace-was.Character(x)))
			if _, err := exact.At(r, x); err != nil || kit.Exceeds(miss, 1e-12) {
				t.Errorf("%v, %v: off by %g, %v", g, r, miss, err)
			}
		}
	}
}

func isDiagonal(m qgroup.Matrix) bool {
	for e := range m.NonZero() {
		if e.Row != e.Column {
			return false
		}
	}
	return true
}

func TestAdaptAnyGroup(t *testing.T) {
	step := 37
	if *kit.Long {
		step = 1
	}
	for i, known := range kit.Groups("small-groups.jsonl.gz") {
		if i%step == 0 {
			g := kit.Must(qgroup.FromPermutations(known.Permutations))
			checkAdapted(t, g, kit.Must(cg.Adapt(g, cg.Fit{})))
		}
	}
}

func TestDiagonalElementsNameTheComponents(t *testing.T) {
	for name, elements := range map[string][]string{"PSL(2,7)": {"Y"}, "S5": {"(1,2)(3,4)", "(1,3)(2,4)"}, "Delta(54)": {"E"}, "O*": {"C3(1,1,1)"}} {
		old, fit := named(name), cg.Fit{}
		for _, element := range elements {
			fit.Diagonal = append(fit.Diagonal, kit.Must(old.Element(element)))
		}
		g := kit.Must(cg.Adapt(old, fit))
		checkAdapted(t, old, g)
		for _, r := range kit.Must(g.Irreps()) {
			for k, component := range r.Components() {
				var values []string
				for _, x := range fit.Diagonal {
					values = append(values, kit.Must(exact.At(r, x)).At(k, k).String())
				}
				want, _, _ := strings.Cut(component, "#")
				if len(values) > 1 {
					want = want[1 : len(want)-1]
				}
				if strings.Join(values, ",") != want || !isDiagonal(r.At(fit.Diagonal[0])) {
					t.Errorf("%s, %v: component %q has the eigenvalues %v", name, r, component, values)
				}
			}
			if distinct := slices.Compact(slices.Sorted(slices.Values(r.Components()))); len(distinct) != r.Dim() {
				t.Errorf("%s, %v: %q", name, r, r.Components())
			}
		}
	}
}

// The expected labels come from the usual correlation tables.
func TestChains(t *testing.T) {
	for _, test := range []struct{ chain, irrep, want string }{
		{"Oh D4h", "T2g", "[B2g Eg[1] Eg[2]]"},
		{"Oh D3d", "T1u", "[A2u Eu[1] Eu[2]]"},
		{"Oh* D4h*", "F3/2g", "[E1/2g[1] E1/2g[2] E3/2g[1] E3/2g[2]]"},
		{"O D4 C4", "T1", "[A2 A E 1E E 2E]"},
		{"I D3", "H", "[A1 E#1[1] E#1[2] E#2[1] E#2[2]]"},
		{"PSL(2,7) T7", "7", "[1 3[1] 3[2] 3[3] 3bar[1] 3bar[2] 3bar[3]]"},
	} {
		var groups []*qgroup.Group
		for _, name := range strings.Fields(test.chain) {
			groups = append(groups, named(name))
		}
		g := kit.Must(cg.Adapt(groups[0], cg.Fit{Chain: groups[1:]}))
		checkAdapted(t, groups[0], g)
		if got := fmt.Sprint(g.MustIrrep(test.irrep).Components()); got != test.want {
			t.Errorf("%s: %s", test.chain, got)
		}
		for _, r := range kit.Must(g.Irreps()) {
			for e := range kit.Must(cg.Branch(r, groups[len(groups)-1])).Matrix().NonZero() {
				if kit.Exceeds(cmplx.Abs(e.Value-1), 1e-12) {
					t.Errorf("%s: %v does not fall apart as it stands", test.chain, r)
				}
			}
		}
	}
}

func TestKeptIrrepsLeadTheOthers(t *testing.T) {
	old := named("PSL(2,7)")
	three, y := old.MustIrrep("3"), kit.Must(old.Element("Y"))
	g := kit.Must(cg.Adapt(old, cg.Fit{Keep: []*qgroup.Irrep{three}}))
	checkAdapted(t, old, g)
	for _, x := range g.Generators() {
		if kit.Exceeds(kit.Of(g.MustIrrep("3").At(x)).Distance(kit.Of(three.At(x))), 0) {
			t.Error("the kept irrep has changed")
		}
	}
	if !isDiagonal(g.MustIrrep("8").At(y)) {
		t.Error("Y is not diagonal")
	}
	// Papers print this table with 1 and 1/√2.
	table := kit.Must(exact.CG(kit.Must(cg.Decompose(g, g.MustIrrep("3"), g.MustIrrep("3"))))).String()
	for _, entry := range strings.Fields(table) {
		if !slices.Contains([]string{"0", "1", "1/√2", "-1/√2"}, entry) {
			t.Fatal(table)
		}
	}
}

// The adapted bases must be the same, whatever bases the irreps had before.
func TestAdaptedBasesForgetTheOldOnes(t *testing.T) {
	var results []*qgroup.Group
	for _, name := range []string{"A4", "A4-T"} {
		g := named(name)
		results = append(results, kit.Must(cg.Adapt(g, cg.Fit{Diagonal: g.Generators()[1:]})))
	}
	s := results[0].Generators()[0]
	for _, g := range results {
		if miss := kit.Of(g.MustIrrep("3").At(s)).Distance(kit.Of(named("A4-T").MustIrrep("3").At(s))); kit.Exceeds(miss, 1e-14) {
			t.Errorf("%v: S is not that of Altarelli and Feruglio, by %g", g, miss)
		}
	}
}

func TestAdaptRefuses(t *testing.T) {
	a4, oh := named("A4"), named("Oh")
	refuses := func(g *qgroup.Group, fit cg.Fit, kind error, words ...string) {
		t.Helper()
		kit.WantError(t, kit.Failure(cg.Adapt(g, fit)), kind, words...)
	}
	refuses(a4, cg.Fit{Diagonal: a4.Generators()}, qgroup.ErrInvalid, "commute")
	refuses(a4, cg.Fit{Diagonal: []int{12}}, qgroup.ErrInvalid, "12")
	refuses(a4, cg.Fit{Diagonal: a4.Generators()[1:], Keep: []*qgroup.Irrep{a4.MustIrrep("3")}}, qgroup.ErrInvalid, "kept")
	refuses(a4, cg.Fit{Keep: []*qgroup.Irrep{oh.MustIrrep("Eg")}}, qgroup.ErrForeign)
	refuses(oh, cg.Fit{Chain: []*qgroup.Group{nil}}, qgroup.ErrForeign, "subgroup 0")
	refuses(oh, cg.Fit{Chain: []*qgroup.Group{named("C6")}}, qgroup.ErrNotFound)
	refuses(oh, cg.Fit{Chain: []*qgroup.Group{named("D4h")}, Diagonal: []int{1}}, qgroup.ErrInvalid, "exclude")
	refuses(named("Oh*"), cg.Fit{Chain: []*qgroup.Group{named("D4h")}}, qgroup.ErrInvalid)
	refuses(named("group: C3v\nirrep E: [[0,-1],[1,-1]], [[0,1],[1,0]]"), cg.Fit{}, qgroup.ErrNotUnitary, "E")
	refuses(nil, cg.Fit{}, qgroup.ErrForeign)
	if catalog.Q8().MustIrrep("R5").Components() != nil {
		t.Error("a basis that is not adapted has names")
	}
}

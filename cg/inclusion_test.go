package cg_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// byBruteForce counts the injective homomorphisms from h, which has two generators, into g, up to conjugacy in g.
// By Burnside's lemma, that is the mean number of them that conjugation by an element fixes.
func byBruteForce(h, g *qgroup.Group) int {
	regular := kit.Must(cg.Induce(kit.Must(kit.Must(g.Subgroup([]int{0})).Irreps())[0], g, nil))
	fixed := 0
	for pair := range g.Order() * g.Order() {
		x, y := pair/g.Order(), pair%g.Order()
		if kit.Failure(qgroup.Restrict(regular, h, []int{x, y})) != nil || kit.Must(g.Subgroup([]int{x, y})).Order() != h.Order() {
			continue
		}
		for t := range g.Order() {
			if g.Mul(x, t) == g.Mul(t, x) && g.Mul(y, t) == g.Mul(t, y) {
				fixed++
			}
		}
	}
	return fixed / g.Order()
}

func TestInclusionsOfAbstractGroups(t *testing.T) {
	for _, pair := range [][2]string{{"C2xC2", "S4"}, {"S3", "S5"}, {"A4", "A5"}, {"Q8", "2T"}, {"T7", "PSL(2,7)"}, {"C3xC3", "Delta(27)"}, {"Q8", "S4"}} {
		h, g := kit.Must(catalog.Lookup(pair[0])), kit.Must(catalog.Lookup(pair[1]))
		if got, want := len(kit.Must(cg.Inclusions(h, g))), byBruteForce(h, g); got != want {
			t.Errorf("%v lies in %v in %d ways, not %d", h, g, want, got)
		}
	}
}

// Oh has three classes of subgroups C2v. In one of them the two mirrors are of different kinds, so it gives two
// inclusions.
func TestInclusionsOfPointGroups(t *testing.T) {
	oh, c2v := kit.Must(catalog.Lookup("Oh")), kit.Must(catalog.Lookup("C2v"))
	var got []string
	ways := kit.Must(cg.Inclusions(c2v, oh))
	for _, in := range ways {
		c := kit.Must(kit.Must(qgroup.Restrict(oh.MustIrrep("A2g"), c2v, in.Images)).Reduce())
		if used, ok := cg.InclusionOf(c); !ok || !slices.Equal(used.Images, in.Images) {
			t.Errorf("the branching along %v says %v", in, used)
		}
		got = append(got, c.Series().String())
	}
	slices.Sort(got)
	if fmt.Sprint(got) != "[A1 A2 B1 B2]" {
		t.Errorf("A2g becomes %v", got)
	}
	used, _ := cg.InclusionOf(kit.Must(cg.Branch(oh.MustIrrep("T1u"), c2v)))
	if want := "C2v in Oh: C2(z) → C2(z), σ(xz) → σ(xz)"; used.String() != want || ways[0].String() != want {
		t.Errorf("Branch took %v, and the first way is %v", used, ways[0])
	}
	for pair, want := range map[[2]string]int{{"Td", "O"}: 0, {"Cs", "Oh"}: 2, {"D2d", "Oh"}: 2, {"D3*", "O*"}: 2, {"C1", "Oh"}: 1, {"Ih", "Ih"}: 1} {
		if got := kit.Must(cg.Inclusions(kit.Must(catalog.Lookup(pair[0])), kit.Must(catalog.Lookup(pair[1])))); len(got) != want {
			t.Errorf("%v: %v", pair, got)
		}
	}
	kit.WantError(t, kit.Failure(cg.Inclusions(c2v, kit.Must(catalog.Lookup("Oh*")))), qgroup.ErrInvalid, "double group")
	kit.WantError(t, kit.Failure(cg.Inclusions(nil, oh)), qgroup.ErrForeign)
	if _, ok := cg.InclusionOf(kit.Must(oh.MustIrrep("T1u").Rep().Reduce())); ok {
		t.Error("an irrep is no branching")
	}
}

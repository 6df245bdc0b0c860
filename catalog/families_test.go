package catalog_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// In counts, digit m of word n is the number of groups Zn ⋊ Zm that are not abelian. The numbers come from GAP, by
// IdGroup of the product for each homomorphism.
func TestSemidirectProductsAreTakenWhereUnique(t *testing.T) {
	const counts = `0000000000 0000000000 0101010101 0101010101 0102010201 0101010101 0111030111 0303030303
		0111030111 0102010201 0101110103 0303030303 0112030211 0111030111 0305030503 0305030503
		0102010301 0111030111 0111030121 0305030503 0313070313 0101110103 0101010101 0707070707`
	for i, word := range strings.Fields(counts) {
		for k, digit := range word {
			g, err := catalog.Lookup(fmt.Sprintf("Z%d ⋊ Z%d", i+1, k+1))
			switch {
			case digit == '0':
				kit.WantError(t, err, qgroup.ErrNotFound, "trivially")
			case digit > '1':
				kit.WantError(t, err, qgroup.ErrNotFound, "several")
			case err != nil || g.Order() != (i+1)*(k+1) || len(g.Classes()) == g.Order():
				t.Errorf("Z%d ⋊ Z%d gives %v, %v", i+1, k+1, g, err)
			default:
				kit.CheckIrreps(t, g)
			}
		}
	}
}

func TestDefiningMatrices(t *testing.T) {
	w, shift := root(1, 3), kit.M{{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}
	for _, test := range []struct {
		group, irrep, element string
		want                  kit.M
	}{
		{"T19", "3", "a", kit.M{{root(1, 19), 0, 0}, {0, root(7, 19), 0}, {0, 0, root(11, 19)}}},
		{"T19", "3bar'", "a", kit.M{{root(-2, 19), 0, 0}, {0, root(-14, 19), 0}, {0, 0, root(-3, 19)}}},
		{"T19", "3", "b", shift},
		{"T19", "1'", "b", kit.M{{w}}},
		{"Sigma(81)", "3", "a", kit.M{{1, 0, 0}, {0, 1, 0}, {0, 0, w}}},
		{"Sigma(81)", "3", "a''", kit.M{{w, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
		{"Sigma(81)", "3", "b", shift},
		{"Sigma(32)", "2", "a'", kit.M{{1i, 0}, {0, 1}}},
		{"Sigma(32)", "2", "b", kit.M{{0, 1}, {1, 0}}},
		{"Gamma3", "1'", "T", kit.M{{w}}},
		{"Gamma'4", "1'", "S", kit.M{{-1i}}},
	} {
		g := lookup(test.group)
		if got := g.MustIrrep(test.irrep).At(kit.Must(g.Element(test.element))); kit.Exceeds(kit.Of(got).Distance(test.want), 1e-14) {
			t.Errorf("%s in %s of %s is\n%v", test.element, test.irrep, test.group, got)
		}
	}
}

// The sign of S matters. With the opposite sign, (ST)³ would be S² instead of 1, and only (ST)⁶ would be 1.
func TestModularRelations(t *testing.T) {
	for n := 3; n <= 7; n++ {
		for _, prime := range []string{"", "'"} {
			g := lookup(fmt.Sprint("Gamma", prime, n))
			isOne := func(word string) bool { return kit.Must(g.Element(word)) == 0 }
			if !isOne("S^4") || !isOne("(S*T)^3") || !isOne(fmt.Sprint("T^", n)) || !isOne("[S^2, T]") || isOne("S^2") != (prime == "") {
				t.Errorf("%v breaks a relation", g)
			}
		}
	}
}

// The multipoles of S8 and S12 are from Gelessus's tables, which list each conjugate pair of irreps as one.
// The multipoles of S10 follow from his table of C5, and from their parity.
func TestRotoreflectionLabels(t *testing.T) {
	for name, multipoles := range map[string][]string{
		"-8":  {"B E1", "A E2 E3", "B E1 E2 E3"},
		"-12": {"B E1", "A E2 E5", "B E1 E3 E4"},
		"-5":  {"Au E1u", "Ag E1g E2g", "Au E1u E2u"},
	} {
		for i, want := range multipoles {
			var got []string
			for _, term := range kit.Must(kit.Must(catalog.AngularMomentum(lookup(name), float64(i+1), 2*(i%2)-1)).Series()) {
				if label := term.Irrep.Label(); label[0] != '2' {
					got = append(got, strings.TrimPrefix(label, "1"))
				}
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%s: l = %d is %v; want %s", name, i+1, got, want)
			}
		}
	}
	for name, want := range map[string]string{"-8": "S8(z)", "-12": "S12(z)", "-5": "S10(z)"} {
		if _, err := lookup(name).Element(want); err != nil {
			t.Error(err)
		}
	}
}

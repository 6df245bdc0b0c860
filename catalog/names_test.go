package catalog_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/model/core"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func basicNames(s *core.Settings) { s.BasicNames = true }

// furtherNames has, for each canonical name, some other spellings that must lead to it.
var furtherNames = map[string][]string{
	"S4":           {"SymmetricGroup(4)", "SymmetricGroup( [ 1 .. 4 ] )", "Sym( [ 1 .. 4 ] )", "Sym(4)", "SymmetricGroup[4]", "symmetric_group(4)", "SymmetricGroup(IsPermGroup, 4);"},
	"A5":           {"AlternatingGroup(5)", "Alt(5)", "Alt( [ 1 .. 5 ] )", "AlternatingGroup[5]"},
	"C5":           {"CyclicGroup(5)", "CyclicGroup(IsPermGroup, 5)", "CyclicPermutationGroup(5)", `\mathbb{Z}_5`, "ℤ₅", "CyclicGroup(IsMatrixGroup, 5)"},
	"C1":           {"TrivialGroup()", "AbelianGroup([])"},
	"C2xC2":        {"KleinFourGroup()"},
	"C2xC4":        {"AbelianGroup([2,4])", "AbelianGroup[{2, 4}]", "abelian_group([2, 4])", "DirectProduct(Z2, CyclicGroup(4))"},
	"C2xC2xA4xC3":  {"DirectProduct(KleinFourGroup(), DirectProduct(Alt(4), Z3))", "(AbelianGroup([2,2]) × A4) x Z3"},
	"D5":           {"DihedralGroup(5)", "DihedralGroup(IsPermGroup, 10)"},
	"D4":           {"DihedralGroup[4]", "DihedralGroup(IsPcGroup, 8)"},
	"Q8":           {"QuaternionGroup()", "QuaternionGroup(8)", "Dic2", "DiCyclicGroup(2)"},
	"Q16":          {"Dic4", `\mathrm{Dic}_4`, "DicyclicGroup(IsPermGroup, 16)"},
	"Q12":          {"Dic(3)", "DicyclicGroup(3)"},
	"2T":           {"SpecialLinearGroup(2,3)", "SL_2(3)", `SL(2,\mathbb{F}_3)`},
	"PSL(2,7)":     {"ProjectiveSpecialLinearGroup(2, 7)", "PSL(2,GF(7))"},
	"SL(2,7)":      {"SL(2,7)", "SL2(7)"},
	"PSL(2,5)":     {"PSL(2,5)", "PSL₂(5)"},
	"T7":           {"Z7 ⋊ Z3", "C7 : C3", `\mathbb{Z}_7 \rtimes \mathbb{Z}_3`, `$Z_{7}\rtimes Z_{3}$`},
	"T19":          {"T19", "T_{19}", "Z19⋊Z3"},
	"T7xC2":        {"(Z7 ⋊ Z3) × Z2", `\left(Z_7 \rtimes Z_3\right) \times Z_2`},
	"C2x(C3:C4)":   {"C2 x (C3 : C4)"},
	"Sigma(81)":    {"Σ(81)", `\Sigma(81)`, "Σ(3·3³)"},
	"Sigma(2*6^2)": {"Sigma(2*6^2)", "Σ(2×6²)"},
	"Sigma(3*6^3)": {`\Sigma(3 \cdot 6^{3})`},
	"Gamma4":       {"Gamma4", "Γ_4", "Γ₄", `\Gamma_4`, "PSL(2,Z_4)"},
	"Gamma'4":      {"Γ′_4", "Γ_4'", `\Gamma'_4`, `\Gamma_4^\prime`, `\Gamma^{\prime}_{4}`, `SL(2,\mathbb{Z}_4)`, "SL(2,Z/4Z)"},
	"C4v*":         {"C4v^D", "C_{4v}^{D}", `C_{4v}^{\mathrm{D}}`, "C4vᴰ", "4mm^D"},
	"Td*":          {"Td^D", "T_d^D"},
	"D3h*xC2":      {"D3h^DxZ2"},
	"-8":           {"-8", `\bar{8}`, "8̄"},
	"-12*":         {"-12*", `\overline{12}^D`, "double -12"},
	"-5":           {"−5", "C5i"},
	"C5h":          {"-10"},
	"Cs":           {"-2"},
}

func TestFurtherNames(t *testing.T) {
	for title, names := range furtherNames {
		want := lookup(title)
		for _, name := range names {
			if g, err := catalog.Lookup(name); g != want || g.String() != title {
				t.Errorf("%s gives %v, %v; want %s", name, g, err, title)
			}
			kit.WantError(t, kit.Failure(catalog.Lookup(name, basicNames)), qgroup.ErrNotFound)
		}
	}
}

func TestCapitalDMeansDouble(t *testing.T) {
	for name, want := range map[string]string{
		"T^D": "T*", "T^{D}": "T*", "D2^D": "D2*", "D_4^D": "D4*", "O^D": "O*", "Oh^D": "Oh*", "T^DxZ2": "T*xC2", "T^DxT^D": "T*xT*",
		"T^d": "Td", "TD": "Td", "T_D": "Td", "D_2^d": "D2d", "O^d": "O*",
	} {
		for _, option := range []qgroup.Option{nil, basicNames} {
			if g, err := catalog.Lookup(name, option); err != nil || g.String() != want {
				t.Errorf("%s gives %v, %v; want %s", name, g, err, want)
			}
		}
	}
	for _, e := range catalog.List() {
		for _, name := range append(e.Aliases, e.Name) {
			if e.Note == "point group" && lookup(name+"^D") != lookup(e.Name+"*") {
				t.Errorf("%s^D is not the double group", name)
			}
		}
	}
}

// refusals maps each name that must be refused to the words that its error must contain.
var refusals = map[string][]string{
	"S9": {"end at S8"}, "SymmetricGroup(9)": {"end at S8"}, "A9": {"end at A8"}, "Alt(99999999999999999999)": {"end at A8"},
	"S10": {"end at S8", "is -5"}, "S12": {"end at S8", "is -12"}, "S8*": {"symmetric", "-8*"}, "S6^D": {"-3*"},
	"Γ_8": {"end at N = 7"}, "Γ′_8": {"end at N = 7"}, "H5": {"end at H4"}, "SL(3,2)": {"dimension 2"},
	"SL(2,4)": {"prime"}, "PSL(2,9)": {"prime"}, "SL(2,1)": {"prime"}, "QuaternionGroup(10)": {"multiple of 4"},
	"DihedralGroup(8)": {"GAP", "Sage", "D4", "D8"}, "DihedralGroup(IsPermGroup, 5)": {"multiple of 2"}, "DihedralGroup(GrpPerm, 4)": {"nearest"},
	"DicyclicGroup(8)": {"Q8", "Q32"},
	"Z5 ⋊ Z4":          {"<a, b | a^5, b^4, b*a*b^-1 = a^2>", "a^4>"}, "T91": {"a^9>", "a^16>"}, "T21": {"T19"}, "T1": {"T19"},
	"Z3 ⋊ Z7": {"Z3xZ7"}, "Z7 ⋊ Z3 x Z2": {"brackets"}, "Z2 x Z7 : Z3": {"brackets"}, "(Z3xZ3) : Z3": {"only Zn ⋊ Zm"},
	"Σ(72)": {"Sigma(2*6^2)", "Sigma(72x3)", "SmallGroup(72,41)"}, "Σ(36)": {"Sigma(36x3)"}, "Σ(360)": {"A6"}, "Σ(80)": {"2N²"},
	"Σ(41472)": {"Sigma(2*144^2)", "Sigma(3*24^3)"}, "CyclicGroup(2)^3": {"power"}, "T19 x (Z2)³": {"power"}, "A4^D": {"nearest"},
	"AbelianGroup([2,0])": {"nearest"}, "DirectProduct()": {"nearest"}, "DirectProduct": {"nearest"},
}

func TestRefusals(t *testing.T) {
	for name, words := range refusals {
		kit.WantError(t, kit.Failure(catalog.Lookup(name)), qgroup.ErrNotFound, words...)
	}
	for _, form := range []string{"SL(2,%s)", "T%s", "Z%s:Z2", "Z3:Z%s", "Dic%s", "-%s", "Sigma(%s)", "Sigma(2*%s^2)", "CyclicGroup(%s)"} {
		kit.WantError(t, kit.Failure(catalog.Lookup(fmt.Sprintf(form, "99999999999999999999"))), qgroup.ErrLimit, "Limits.Order")
	}
	kit.WantError(t, kit.Failure(catalog.Lookup("SL(2,59)")), qgroup.ErrLimit, "Limits.Order")
	if g := lookup("T66643"); g.Order() != 199_929 {
		t.Errorf("just below the limit, %v has order %d", g, g.Order())
	}
}

// For any input, the further names never change what a basic name means, and a group's own name leads back to it.
func FuzzNames(f *testing.F) {
	for _, names := range furtherNames {
		f.Add(names[0])
	}
	for name := range refusals {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		limits := qgroup.WithLimits(qgroup.Limits{Order: 200})
		basic, _ := catalog.Lookup(name, limits, basicNames)
		g, err := catalog.Lookup(name, limits)
		switch {
		case basic != nil && g != basic:
			t.Errorf("%q is %v, and then %v", name, basic, g)
		case err != nil && !errors.Is(err, qgroup.ErrNotFound) && !errors.Is(err, qgroup.ErrLimit):
			t.Errorf("%q: %v", name, err)
		case err == nil && len(g.String()) < 400 && kit.Must(catalog.Lookup(g.String(), limits)) != g:
			t.Errorf("%q is not %v", name, g)
		}
	})
}

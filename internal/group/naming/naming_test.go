package naming_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestMatchTakesTheStrictestSpellingThatFits(t *testing.T) {
	entries := [][]string{{"E1/2", "Γ6"}, {"e"}, {"E"}, {"1''"}, {"T(1)"}}
	for name, want := range map[string][]int{
		"E": {2}, "e": {1}, "(E)": {1, 2}, "E_{½}": {0}, `\Gamma_6`: {0}, "1″": {3}, "t1": {4}, "1'": nil,
	} {
		if got := naming.Match(name, entries); !slices.Equal(got, want) {
			t.Errorf("%s matches %v, want %v", name, got, want)
		}
	}
	if nearest := naming.Nearest("Delat(27)", []string{"Q8", "Delta(54)", "Delta(27)", "Q8"}); nearest != "Delta(27), Delta(54), Q8" {
		t.Errorf("the nearest names are %s", nearest)
	}
}

func TestBracketsProtectTheirSeparators(t *testing.T) {
	if parts := naming.Parts("(a,b),[2,1],c", ','); !slices.Equal(parts, []string{"(a,b)", "[2,1]", "c"}) {
		t.Errorf("the parts are %q", parts)
	}
	for name, want := range map[string]string{"((a),b)": "(a),b", "(1,2)(3,4)": "(1,2)(3,4)", "[a]": "[a]"} {
		if inner, found := naming.Unbracket(name); inner != want || found != (want != name) {
			t.Errorf("%s without its brackets is %s", name, inner)
		}
	}
}

func TestNamesOfElements(t *testing.T) {
	j := job.Default()
	g := kit.Must(finite.FromPermutations(j, [][]int{{1, 2, 0}, {1, 0, 2}}))
	names := naming.New(g)
	if all := strings.Join(kit.Must(names.Names(j)), " "); all != "1 a b a^2 a*b b*a" {
		t.Errorf("S3 has the words %s", all)
	}
	// In a subgroup, a letter keeps the meaning that it has in the parent.
	h, image, _ := g.Sub(j, []int{g.Generators[1], g.Mul(g.Generators[0], g.Generators[1])})
	inherited := naming.New(h)
	inherited.Inherit(names, image)
	if !slices.Equal(inherited.GeneratorNames, []string{"b", "h2"}) || inherited.Name(h.Generators[1]) != "a*b" {
		t.Errorf("the subgroup has the generators %v", inherited.GeneratorNames)
	}
	if cycles := naming.Cycles([]int{2, 1, 4, 5, 0, 3}) + naming.Cycles([]int{0, 1}); cycles != "(1,3,5)(4,6)()" {
		t.Errorf("the cycles are %s", cycles)
	}
}

func TestWhatASpreadsheetWouldChangeNeedsAGuard(t *testing.T) {
	for text, want := range map[string]bool{
		"=a": true, "-1": true, "1E2": true, "007": true, "(1,2)": true, "1/2": true, "Mar1": true, "'a": true,
		"12": false, "(1,2,3)": false, "a*b": false, "E1/2": false,
	} {
		if naming.NeedsGuard(text) != want {
			t.Errorf("NeedsGuard(%q) is %v", text, !want)
		}
	}
}

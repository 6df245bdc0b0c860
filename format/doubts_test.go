package format_test

import (
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// checkWarning fails unless the input has exactly one warning, which contains words. If words is empty, the input must
// have no warning.
func checkWarning(t *testing.T, source string, in *format.Input, words string) {
	t.Helper()
	if len(in.Warnings) != min(len(words), 1) || !strings.Contains(strings.Join(in.Warnings, ""), words) {
		t.Errorf("%s: got the warnings %q, want %q", source, in.Warnings, words)
	}
}

func TestDihedralFactorsInTheStyleOfGAPAreWarnedOf(t *testing.T) {
	for name, words := range map[string]string{
		"C2 x D8":          "D8 has order 16 here, and order 8 in GAP",
		"D12xC2":           "D12 has order 24 here, and order 12 in GAP",
		"(C7 : C3) x D10":  "D10 has order 20 here, and order 10 in GAP",
		"C₂ × D₈":          "D8 has order 16 here",
		`c_2 \times d_{8}`: "D8 has order 16 here",
		"D8":               "",
		"Z2 x D8":          "",
		"C2 x D7":          "",
		"C3 x D6h":         "",
	} {
		checkWarning(t, name, kit.Must(format.LoadInput(name)), words)
		for _, text := range []string{name, "group: " + name, "group: " + name + "\nu = 2", "G := " + name + ";"} {
			checkWarning(t, text, kit.Must(format.ReadInput(strings.NewReader(text))), words)
		}
	}
	for _, name := range []string{"C3 : D8", "(C2 x D8) : C2"} {
		kit.WantError(t, kit.Failure(format.Load(name)), qgroup.ErrNotFound, "order 8 in GAP")
		kit.WantError(t, kit.Failure(read("group: "+name)), qgroup.ErrNotFound, "order 8 in GAP")
	}
}

func TestANameThatKeepsItsBuiltInNumberIsWarnedOf(t *testing.T) {
	for text, words := range map[string]string{
		"I = eye(2)\nY = [[0,-I],[I,0]]":                       `line 2, column 10: "I" was taken for`,
		"i = diag(i,-i)\nj = i*[[0,1],[1,0]]":                  `line 2, column 5: "i" was taken for`,
		"group: <I,T | I^2,T^4,[I,T]>\nirrep x: I = -1; T = I": `"I" was taken for the built-in number`,
		"i = diag(i,-i)\nj = [[0,i],[i,0]]":                    "",
		"I = -eye(2)\nA = [[0,1],[1,0]]\nB = I*A\nGroup(A, B)": "",
		"e = eye(2)\nT = diag(1, e^(2πi/3))":                   "",
	} {
		checkWarning(t, text, kit.Must(format.ReadInput(strings.NewReader(text))), words)
	}
}

func TestASmallGroupPastTheTableGetsALineOfGAP(t *testing.T) {
	const line = `Print(GeneratorsOfGroup(Image(IsomorphismPermGroup(SmallGroup(336,208)))), "\n");`
	kit.WantError(t, kit.Failure(format.Load("SmallGroup(336,208)")), qgroup.ErrNotFound, "GAP", line)
}

func TestASignedPermutationTakesEachAxisToItsImage(t *testing.T) {
	in := kit.Must(format.ReadInput(strings.NewReader("group: <a | a^6>\nrep v: permutations: [2, 3, -1]")))
	m := kit.Must(in.Reps[0].At(in.Group.Generators()[0]))
	if m.At(1, 0) != 1 || m.At(2, 1) != 1 || m.At(0, 2) != -1 {
		t.Errorf("got %v", m)
	}
	kit.WantError(t, kit.Failure(format.ReadPermutations(strings.NewReader("[2, -1]"))), qgroup.ErrInvalid, "signed")
}

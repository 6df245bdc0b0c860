package cli

import (
	"strings"
	"testing"

	kit "github.com/qgroup/qgroup/internal/testkit"
)

func output(line string) string { return kit.Must(cgtable(strings.Fields(line)...)) }

func TestEachFamilyPrintsItsKindsInTurn(t *testing.T) {
	reps := file(t, "group: C3\nrep atoms:\n(1,2,3)\nrep plane:\n[[0,-1],[1,-1]]")
	for _, line := range []string{
		"T7 3 3", "C3", reps, "231'* T E1/2", "4'", reps + " -real",
		"-space 198 0,0,1/2 T", "C2 -factors [[1,1],[1,-1]]", "-projective [[0,1],[1,0]],[[1,0],[0,-1]] D D",
	} {
		matrices, rules := output(line+" -show cg"), output(line+" -show rules")
		if both := output(line + " -show rules,cg"); matrices == rules || both != rules+"\n"+matrices {
			t.Errorf("%s:\n%s", line, both)
		}
	}
}

func TestEachFamilyKeepsOnlyTheTarget(t *testing.T) {
	for line, want := range map[string]string{
		"T7 3 3 -only 3bar":              "3 ⊗ 3 ⊃ 2×3bar\n",
		"O T1 T2 -subgroup D3 -only E":   "T1 ⊗ T2 ⊃ 3×E\n",
		"231'* T T -only T":              "T ⊗ T ⊃ 2×T\n",
		"-space 195 T T -only T@(0,0,0)": "T(0,0,0) ⊗ T(0,0,0) ⊃ 2×T(0,0,0)\n",
	} {
		for _, show := range []string{"cg", "rules"} {
			if got := output(line + " -show " + show); !strings.Contains(got, want) {
				t.Errorf("%s -show %s:\n%s", line, show, got)
			}
		}
	}
}

func TestEachFamilyTakesAllPairsWithoutFactors(t *testing.T) {
	for line, want := range map[string]int{"C3": 6, "4'": 3, "-projective [[0,1],[1,0]],[[1,0],[0,-1]]": 1} {
		if got := output(line); strings.Count(got, " ⊗ ") != want {
			t.Errorf("%s has not %d products:\n%s", line, want, got)
		}
	}
}

package cli

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A testedFamily is one row of the table of families against operations.
type testedFamily struct {
	group    string // the arguments that name the group
	a, b     string // two irreps that can be added; a has a dimension above 1
	subgroup string // the arguments that name a subgroup
	row      string // a row of characters
	// lacks lists the kinds of table that have no meaning in the family.
	lacks string
}

const onlyInCrystals = "operations full compatibility modes"

var testedFamilies = map[string]testedFamily{
	"irreps": {"T*", "1F3/2", "T", "-subgroup C3*", "chi(24,0,0,0,0,0,0)", onlyInCrystals},
	"corepresentations": {
		"321'*", "E1/2", "1E3/22E3/2", "-subgroup 32'*", "chi(2,2,2,2,2,2)", onlyInCrystals + " invariants molien F R",
	},
	"space group": {
		"-space P6_3mc", "E@1/3,1/3,0", "A1", "-subgroup P3 -cell 2a+b,-a+b,c", "chi(3,-1)@0.1,0,0", "modes",
	},
	"magnetic space group": {
		"-space P4_2 -reversal", "1E1/22E1/2", "A@0,0,1/4", "-subgroup P112 -cell a,b,2c", "chi(3)@0.1,0.2,0",
		"cayley invariants molien F R modes",
	},
	"factor system": {
		"-factors [[1,1,1,1],[1,1,1,1],[1,-1,1,-1],[1,-1,1,-1]] D2", "R1", "R1", "-subgroup C2", "chi(4,0,0,0)",
		onlyInCrystals + " invariants molien hamiltonian F R",
	},
}

// expressions has the arguments for each operation of the algebra, with A and B for two irreps.
var expressions = map[string]string{
	"sum": "A+B+A", "product": "A*B", "three factors": "A B A", "conjugate": "conj(A) B", "copies": "2×A",
	"symmetric power": "Sym^3(A)", "antisymmetric power": "Alt^2(A+B)", "restriction": "A B SUBGROUP",
	"vector": "vector A", "angular momentum": "l=2 A", "real orbitals": "real(l=2)", "row of characters": "ROW",
}

// showArguments has the arguments for each kind of table. OPERATOR commutes with everything.
var showArguments = map[string]string{
	"cg": "A B", "rules": "A B", "series": "A B", "characters": "WAVE", "irreps": "A Sym^2(A)", "cayley": "IRREP",
	"invariants": "A+conj(A) -degree 2", "molien": "A -only A", "hamiltonian": "A", "F": "A A B", "R": "A B",
	"eigenvalues": "vector -operator diag(2,2,2)", "blocks": "vector -operator diag(2,2,2)",
	"operations": "", "full": "A", "compatibility": "WAVE TOWARD", "modes": "",
}

// run runs cgtable in the family, with its own words in the place of those in capitals.
func (f testedFamily) run(arguments string) (string, error) {
	wave, irrep, toward := "", "", ""
	if strings.HasPrefix(f.group, "-space") {
		wave, irrep, toward = "0,0,0", f.a, "-toward 0,0,0.1"
	}
	words := map[string]string{
		"A": f.a, "B": f.b, "SUBGROUP": f.subgroup, "ROW": f.row, "WAVE": wave, "IRREP": irrep, "TOWARD": toward,
	}
	arguments = regexp.MustCompile(`\b(A|B|[A-Z]{3,})\b`).ReplaceAllStringFunc(arguments, func(word string) string {
		return words[word]
	})
	return cgtable(strings.Fields(f.group + " " + arguments)...)
}

// Every family has every operation of the algebra, with a series, with coefficients in closed form, and in JSON. It also
// has every kind of table, or says why not. A cell of either table that is empty fails the test.
func TestEveryFamilyHasEveryOperation(t *testing.T) {
	decimal, series := regexp.MustCompile(`\d\.\d{4}`), regexp.MustCompile(`(?m)^.* \| (.*)$`)
	for name, f := range testedFamilies {
		for operation, arguments := range expressions {
			table, err := f.run(arguments + " -show series")
			if err != nil {
				t.Errorf("%s, %s: the series: %v", name, operation, err)
				continue
			}
			// The series comes from the characters, and the title of the coefficients from the blocks of U.
			want := " = " + series.FindAllStringSubmatch(table, -1)[1][1] + "\n"
			if out, err := f.run(arguments + " -show cg"); err != nil || !strings.Contains(out, want) || decimal.MatchString(out) {
				t.Errorf("%s, %s: want %q and closed forms, but got %v\n%s", name, operation, want, err, out)
			}
			if out, err := f.run(arguments + " -show cg -format json"); err != nil || !strings.Contains(out, `"exact"`) {
				t.Errorf("%s, %s: JSON with closed forms: %v", name, operation, err)
			}
		}
		for _, show := range shows {
			arguments, ok := showArguments[show]
			if !ok {
				t.Fatalf("the test has no arguments for -show %s", show)
			}
			out, err := f.run(arguments + " -show " + show)
			if !slices.Contains(strings.Fields(f.lacks), show) {
				if err != nil || !strings.Contains(out, "\n") {
					t.Errorf("%s, -show %s: %v\n%s", name, show, err, out)
				}
				continue
			}
			givesReason := regexp.MustCompile(`^-show ` + show + ` (has no meaning|works in the finite group)[^:]*: .{30}`)
			if err == nil || !givesReason.MatchString(err.Error()) {
				t.Errorf("%s, -show %s: want a reason, but got %v", name, show, err)
			}
		}
	}
}

func TestExpressionsInSpaceGroups(t *testing.T) {
	for line, want := range map[string]string{
		"-space 221 Sym^2(T1g@1/2,1/2,1/2) -show series":                       "| A1g(0,0,0) ⊕ Eg(0,0,0) ⊕ T2g(0,0,0)\n",
		"-space 221 T1g@1/2,1/2,1/2 -degree 4 -variables x,y,z":                "x^2*y^2 + x^2*z^2 + y^2*z^2\n",
		"-space 221 T1g(1/2,1/2,1/2) -degree 2 -only Eg":                       "a1^2 + a2^2 - 2*a3^2",
		"-space 221 1/2,1/2,1/2 -subgroup I4/mcm -cell a+b,-a+b,2c":            "T1g(1/2,1/2,1/2) | A1g(0,0,0) ⊕ Eg(0,0,0)\n",
		"-space 225 T2g -subgroup 166 -cell -a/2+b/2,-1/2b+1/2c,a+b+c;0,0,1/2": "with the cell -1/2a+1/2b,-1/2b+1/2c,a+b+c;0,0,1/2",
		"-space 221 -reversal Alt^2(j=3/2) -show series":                       "| A1g(0,0,0) ⊕ Eg(0,0,0) ⊕ T2g(0,0,0)\n",
		"-space 216 -reversal j=3/2 -show hamiltonian -degree 2":               "Term 3 of 3",
		"-space 191 real(l=2) A1@0,0,0.1":                                      "x²-y²     2  1 |",
		"-space 99 0,0,1/2 E E -show series -only A1@0,0,1/2":                  "B2(0,0,1/2) ⊗ E(0,0,0) ⊗ E(0,0,0) | A1(0,0,1/2)\n",
		"-space 99 -spinor chi(2,0)@0.1,0,0":                                   "1E1/2(0,0.1,0) ⊕ 2E1/2(0,0.1,0)",
		"-space 143 1E@1/3,1/3,0* -show series":                                "| 2E(-1/3,2/3,0)\n",
		"-space 99 E@1/2,1/2,0 E -only A1@1/2,1/2,0 -show series,cg":           "A1(1/2,1/2,0) ⊕ A2(1/2,1/2,0)",
		// Kane and Mele's term and the gap of boron nitride are the traceless constants at K.
		"-space 191 -reversal E''@1/3,1/3,0*j=1/2 -show hamiltonian -degree 0":           "Term 2 of 2",
		"-space 191 -reversal E''@1/3,1/3,0 -subgroup P-6m2 -show hamiltonian -degree 0": "only the states at k = (1/3,1/3,0)",
		// The field keeps the axes of the group, as the spin does. So the term along the fourfold axis is Bx·σx.
		"-space 221 -reversal j=1/2 -subgroup P4mm -cell b,c,a -degree 0 -fields B": "1 |  0  Bx\n",
		"-space 147 -reversal Ag -degree 0 -fields Q^2=1Eg2Eg":                      "Q1^2 + Q2^2",
		"-space 216 real(l=1) -show hamiltonian -degree 1":                          "y |",
		// The E after a wave vector is an irrep, and not Euler's number. An exponent stays one.
		"-space 99 A1@0,0,1/2*E -show series":    "| E(0,0,1/2)\n",
		"-space 75 A@0,0,1/2*1E+2E -show series": "| 2E(0,0,0) ⊕ 1E(0,0,1/2)\n",
		"-space 99 A1@0.0e+00,0,2*2.5e-01":       "A1(0,0,1/2)",
	} {
		if out, err := cgtable(strings.Fields(line)...); err != nil || !strings.Contains(out, want) {
			t.Errorf("%s: %v\n%s", line, err, out)
		}
	}
	for line, want := range map[string]string{
		"-space 221 A1g -subgroup 140":                   "-cell gives",
		"-space 221 A1g -subgroup 1 -cell a,b":           "a comma",
		"-space 221 A1g -subgroup 1 -cell a,b,c+1":       "multiples of a, b and c",
		"-space 221 A1g -subgroup 1 -cell a,b,c/0":       "no finite number",
		"-space 221 A1g -subgroup 1 -cell a,b,c;0,0,c":   "a number",
		"-space 221 A1g -cell a,b,c":                     "-subgroup",
		"-space 221 A1g -subgroup P11'":                  "-reversal",
		"-space 221 A1g -subgroup 1 -show characters":    "a restriction to -subgroup",
		"-space 221 A1g -fields Q=A1g@1/2,0,0":           "uniform fields",
		"-space 221 -subgroup 1":                         "to restrict",
		"-space 221 Sym^2(0,0,1/2)":                      "not found",
		"-space 221 GM4-*A1g":                            "Bilbao",
		"-space 221 T1u T1u -only T1u+Eg":                "takes an irrep",
		"-space 221 0,0,1/2 -show molien":                "with their labels",
		"-space 221 A1@0,0,sqrt(2)/10 -show molien":      "no finite group",
		"-space 99 Sym^2(A1@0,1/2,0) -show hamiltonian":  "no bands at one point",
		"-projective [[0,1],[1,0]],[[1,0],[0,-1]] D+D*D": "would not multiply up to phases",
	} {
		if _, err := cgtable(strings.Fields(line)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", line, err)
		}
	}
}

// The matrix of time reversal alone would pass the limit in each of these.
func TestASeriesWithTimeReversalNeedsNoMatrix(t *testing.T) {
	for _, arguments := range []string{"Sym^20(l=4)", "l=4 l=4 l=4 l=4 l=4 l=4 l=4", "conj(Sym^8(l=4))+A1g -subgroup 4/mm'm'"} {
		if _, err := cgtable(strings.Fields("m-3m1' -show series -max-result-bytes 1000000 " + arguments)...); err != nil {
			t.Errorf("%s: %v", arguments, err)
		}
	}
}

func TestPolynomialsAndTermsNameRealOrbitals(t *testing.T) {
	for line, want := range map[string]string{
		"Td real(l=1) -degree 3":                   "components of real(l=1) are y; z; x.",
		"Td real(l=1) -show hamiltonian -degree 1": "z |",
	} {
		if out, err := cgtable(strings.Fields(line)...); err != nil || !strings.Contains(out, want) {
			t.Errorf("%s: %v\n%s", line, err, out)
		}
	}
}

package cli

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// ofMolecule runs cgtable -structure. The line starts with the name of a molecule.
func ofMolecule(t *testing.T, line string) (string, error) {
	name, rest, _ := strings.Cut(line, " ")
	atoms := map[string]string{
		"water":   "O 0 0 0.12\nH 0.76 0 -0.47\nH -0.76 0 -0.47\n",
		"ammonia": "N 1 1 1\nD 2 1 1\nD 1 2 1\nD 1 1 2\n",
		"CO2":     "O -1.16 0 0\nC 0 0 0\nO 1.16 0 0\n",
		"HCN":     "H -0.64 -0.848 0\nC 0 0 0\nN 0.696 0.922 0\n",
		"XeF4":    "Xe 0 0 0\nF 0 1.2 1.6\nF 0 -1.6 1.2\nF 0 -1.2 -1.6\nF 0 1.6 -1.2\n",
	}[name]
	if name == "chain" {
		for i := range 3001 {
			atoms += fmt.Sprintln("C", 1.25*float64(i), 0.8*float64(i%2), 0)
		}
	}
	file := filepath.Join(t.TempDir(), name+".xyz")
	if err := os.WriteFile(file, []byte(atoms), 0o600); err != nil {
		t.Fatal(err)
	}
	return cgtable(append([]string{"-structure", file}, strings.Fields(rest)...)...)
}

func TestTablesOfMolecules(t *testing.T) {
	for line, want := range map[string]string{
		"water":                                         "Vibrations in C2v: 2×A1 ⊕ B2\n",
		"water -show series -axes 0,0,1:1,0,0":          "| 2×A1 ⊕ B1\n",
		"water -show series,cg":                         "vibrations | 2×A1 ⊕ B2\n",
		"water vibrations -only B2":                     "H3 x |",
		"water atoms(H)*real(l=0)":                      "H2  s | 1/√2",
		"water Sym^2(vibrations) -show series":          "| 4×A1 ⊕ 2×B2\n",
		"water -show characters,modes":                  "Characters of C2v",
		"water -operator diag(2,2,2,1,1,1,1,1,1)":       "displacements",
		"water -spinor atoms(O)*j=1/2 -show series":     "| E1/2\n",
		"ammonia -real -subgroup C3 -show cg":           "displacements ⊃ 2×A ⊕ 2×1E2E\n",
		"ammonia -chain Cs -show cg":                    "D4 z |",
		"water -show characters":                        "B2 | 1  -1     -1      1 | y, Rx  | yz\n",
		"water -show invariants -degree 1":              "Invariants",
		"ammonia":                                       "The atoms are 1 N, 3 D. ",
		"CO2 -chain D2h -show cg -only Sigma_u+":        "B1u",
		"XeF4 -subgroup C4v":                            "| 2×A1 ⊕ 2×B1 ⊕ B2 ⊕ 2×E\n",
		"XeF4 -subgroup D2h":                            "| 2×Ag ⊕ B1g ⊕ 2×B1u ⊕ 2×B2u ⊕ 2×B3u\n",
		"CO2":                                           "Vibrations in D∞h: Σg+ ⊕ Σu+ ⊕ Πu\n",
		"CO2 Pi_u Pi_u":                                 "Πu ⊗ Πu = Σg+ ⊕ Σg- ⊕ Δg\n",
		"CO2 Pi_u Pi_u -format latex":                   `\Sigma_{g}^{+}`,
		"HCN -format latex":                             `\infty`,
		"CO2 vibrations*Pi_g -format json":              "Σu-",
		"HCN l=3 -show series":                          "| Σ+ ⊕ Π ⊕ Δ ⊕ Φ\n",
		"HCN l=29 -show series":                         "E28 ⊕ E29\n",
		"chain -show series -max-result-bytes 10000000": "| 3000×A1 ⊕ 1499×A2 ⊕ 1499×B1 ⊕ 2999×B2\n",
	} {
		if out, err := ofMolecule(t, line); err != nil || !strings.Contains(out, want) {
			t.Errorf("%s: %v\n%s", line, err, out)
		}
	}
	for line, want := range map[string]string{
		"water -tolerance 0.4":            "near the distance between atoms",
		"water atoms(C)":                  "atoms(O)",
		"water atoms -show modes":         "no expression",
		"water -format json":              "csv",
		"water -degree 2 -show series":    "-degree goes with",
		"CO2 -show characters":            "infinitely many",
		"CO2 -star 0,1,0":                 "infinite",
		"CO2 Sym^15(Delta_g)":             "may reach 30",
		"CO2 l=20 l=20 -show series":      "may reach 40",
		"CO2 Pi_u -degree 60":             "may reach 60",
		"CO2 Phi_u -show molien":          "may reach 36",
		"HCN Pi -only Sym^59(Pi)":         "may reach 59",
		"HCN -spinor j=61/2 -show irreps": "may reach 30.5",
	} {
		if _, err := ofMolecule(t, line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", line, err)
		}
	}
}

// The symmetrized coordinates are orthonormal, and carry neither momentum nor angular momentum.
func TestSymmetrizedCoordinatesObeyEckartsConditions(t *testing.T) {
	positions := []euclid.Vector{{1, 1, 1}, {2, 1, 1}, {1, 2, 1}, {1, 1, 2}}
	masses := []float64{14.007, 2.0141, 2.0141, 2.0141}
	out := kit.Must(ofMolecule(t, "ammonia -show cg -format csv"))
	columns := map[string]*[4]euclid.Vector{}
	for _, record := range kit.Must(csv.NewReader(strings.NewReader(out)).ReadAll())[1:] {
		name, row := strings.Join(record[2:5], " "), kit.Must(strconv.Atoi(record[1]))-1
		if columns[name] == nil {
			columns[name] = &[4]euclid.Vector{}
		}
		columns[name][row/3][row%3] = kit.Must(strconv.ParseFloat(record[5], 64))
	}
	if len(columns) != 6 {
		t.Fatal(out)
	}
	for name, column := range columns {
		var momentum, angular euclid.Vector
		for i, v := range column {
			momentum = momentum.Add(v.Scale(math.Sqrt(masses[i])))
			angular = angular.Add(positions[i].Cross(v).Scale(math.Sqrt(masses[i])))
		}
		if kit.Exceeds(momentum.Norm()+angular.Norm(), 1e-10) {
			t.Errorf("%s has the momentum %v and the angular momentum %v", name, momentum, angular)
		}
		for otherName, other := range columns {
			overlap := map[bool]float64{true: -1}[name == otherName]
			for i, v := range column {
				overlap += v.Dot(other[i])
			}
			if kit.Exceeds(math.Abs(overlap), 1e-10) {
				t.Errorf("%s and %s miss their inner product by %g", name, otherName, overlap)
			}
		}
	}
}

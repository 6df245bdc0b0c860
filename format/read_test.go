package format_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func inUTF16(s string, order binary.AppendByteOrder) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
}

// dressed returns variants of a text, as different editors and spreadsheets may save it.
func dressed(clean string) []string {
	return []string{
		clean, "\ufeff" + clean, strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"), "\n\n" + strings.ReplaceAll(clean, "\n", "\n\n") + "\n",
		inUTF16("\ufeff"+clean, binary.LittleEndian), inUTF16("\ufeff"+clean, binary.BigEndian), inUTF16(clean, binary.LittleEndian),
		"Table 1: the group of my model\n" + clean, "# a comment\n" + clean, "```text\n" + clean + "\n```\n",
	}
}

var matrixSpellings = []string{
	"[ [ E(3), 0 ], [ 0, E(3)^2 ] ]",
	"m := [ [ -1/2+ER(-3)/2, 0 ],\n  [ 0, -1-E(3) ] ];;",
	"{{Exp[2 Pi I/3], 0}, {0, -1/2 - I Sqrt[3]/2}}",
	"{{(-1)^(2/3), 0}, {0, E^((-2*I*Pi)/3)}}",
	"np.array([[np.exp(2j*np.pi/3), 0], [0, exp(-2*pi*i/3)]], dtype=complex)",
	"[[cos(2π/3) + i·sin(2π/3), 0], [0, ω²]]",
	`\begin{pmatrix} \omega & 0 \\` + "\n" + ` 0 & \frac{-1-i\sqrt{3}}{2} \end{pmatrix}`,
	"array([[-0.5+0.866025j,  0. +0.j      ],\n       [ 0. +0.j      , -0.5-0.866025j]])",
	"[[-0.5+0.866025j  0. +0.j      ]\n [ 0. -0.j       -0.5-0.866025j]]",
	"{{-0.5` + 0.866025` I, 0}, {0., -5.*^-1 - 0.866025 I}}",
	"[[(-0.5+0.866025j), 0j], [0j, (−0.5−0.866025j)]]",
}

func TestMatrixSpellings(t *testing.T) {
	w := cmplx.Rect(1, 2*math.Pi/3)
	for _, clean := range matrixSpellings {
		for _, spelled := range dressed(clean) {
			m, err := format.ReadMatrices(strings.NewReader(spelled))
			if err != nil || len(m) != 1 || kit.Exceeds(kit.Of(m[0]).Distance(kit.M{{w, 0}, {0, w * w}}), 1e-6) {
				t.Fatalf("%q: %v, %v", spelled, m, err)
			}
			if g, err := read(spelled); err != nil || g.Order() != 3 {
				t.Fatalf("%q: %v, %v", spelled, g, err)
			}
		}
		g := kit.Must(read("group: D3\nirrep own:\n" + strings.TrimPrefix(clean, "m := ") + "\n[[0, 1], [1, 0]]"))
		if out := string(written(format.Text, format.Irreps(g))); strings.Contains(out, "ω²") == strings.Contains(clean, "0.866") {
			t.Errorf("%q is exact, or not, against expectation:\n%s", clean, out)
		}
	}
	for _, list := range []string{"[[[0,1],[1,0]], [[1,0],[0,-1]]]", "Group([ [[0,1],[1,0]], [[1,0],[0,-1]] ])", "Group([[0,1],[1,0]], [[1,0],[0,-1]])", "x = [[0 1]\n [1 0]]\nz = [[ 1  0]\n [ 0 -1]]", "{{{0,1},{1,0}},{{1,0},{0,-1}}}"} {
		if g, err := read(list); err != nil || g.Order() != 8 {
			t.Errorf("%q: %v, %v", list, g, err)
		}
	}
}

var badMatrices = map[string]string{
	"[[1, 0],\n [0]]": "line 2, column 2", "[[1, x]]": `"x"`, "[[nan]]": "finite", "[[1/0]]": "zero", "[[1e999]]": "finite", "[[1/2i]]": "ambiguous",
	"[[1, 0], [0 1]]": "line 1, column 13", "[[E(0)]]": "E(n)", "[[1": "end of the input", "": "matrix", "[[10^10^10]]": "finite", "[[]]": "number",
}

func TestMatrixErrors(t *testing.T) {
	for text, want := range badMatrices {
		kit.WantError(t, kit.Failure(format.ReadMatrices(strings.NewReader(text))), qgroup.ErrInvalid, want)
	}
	for _, text := range []string{strings.Repeat("[", 1e6), strings.Repeat("(", 1e6), "[[" + strings.Repeat("(", 1e6), "[[" + strings.Repeat("2^", 1e6), "[[" + strings.Repeat("√", 1e6)} {
		kit.WantError(t, kit.Failure(read(text)), qgroup.ErrLimit, "Limits.Nesting")
	}
	kit.WantError(t, kit.Failure(read("[["+strings.Repeat("E(262139)^262138+", 3000)+"1]]")), qgroup.ErrLimit, "exact arithmetic")
	kit.WantError(t, kit.Failure(read("S = [[1]]\nT = "+strings.Repeat("S", 1e5))), qgroup.ErrInvalid, "unknown name")
	kit.WantError(t, kit.Failure(read(strings.Repeat("F := FreeGroup(2);\n", 2000))), qgroup.ErrLimit, "too many statements")
	kit.WantError(t, kit.Failure(format.ReadGroup(strings.NewReader("<a | a^2>"), qgroup.WithLimits(qgroup.Limits{FileBytes: 5}))), qgroup.ErrLimit, "Limits.FileBytes")
}

var cycleSpellings = []string{"(1,2,3)(4,5), (1,2)", "(1 2 3)(4 5)\n(1 2)", "g := Group([ (1,2,3)(4,5), (1,2) ]);", "(1, 2, 3) (4, 5); (1, 2)", "a = (1,2,3)(4,5)\nb = (1,2)", "<(1,2,3)(4,5), (1,2)>"}

func TestCycles(t *testing.T) {
	for _, clean := range cycleSpellings {
		for _, spelled := range dressed(clean) {
			gens, err := format.ReadPermutations(strings.NewReader(spelled))
			if err != nil || !reflect.DeepEqual(gens, [][]int{{1, 2, 0, 4, 3}, {1, 0, 2, 3, 4}}) || kit.Must(read(spelled)).Order() != 12 {
				t.Fatalf("%q: %v, %v", spelled, gens, err)
			}
		}
	}
	for text, want := range map[string]string{"(0,1)": "count from 1", "(1,2)(2,3)": "ambiguous", "(123)": "ambiguous", "(1,2": "end of the input", "(1,2),\n(3,x)": "line 2, column 4"} {
		kit.WantError(t, kit.Failure(read(text)), qgroup.ErrInvalid, want)
	}
}

// tableOfS3 writes the Cayley table with the identity third, under the given names.
func tableOfS3(names []string, separator, ending string, headRow, headColumn bool) string {
	g, order := lookup("S3"), []int{3, 1, 0, 5, 2, 4}
	var rows []string
	if headRow {
		rows = append(rows, strings.Join(append(map[bool][]string{true: {""}}[headColumn], names...), separator))
	}
	for i, x := range order {
		row := map[bool][]string{true: {names[i]}}[headColumn]
		for _, y := range order {
			row = append(row, names[slices.Index(order, g.Mul(x, y))])
		}
		rows = append(rows, strings.Join(row, separator))
	}
	return strings.Join(rows, ending) + ending
}

func TestCayleyTables(t *testing.T) {
	for _, list := range []string{"0 1 2 3 4 5", "1 2 3 4 5 6", "r s e t u v", "ρ s_1 id σ' -x A", "(1,2,3) (1,2) () (1,3) (2,3) (1,3,2)"} {
		names := strings.Fields(list)
		want := kit.Must(read(tableOfS3(names, "\t", "\n", true, true)))
		if want.ElementName(0) != names[2] || want.ElementName(1) != names[0] || want.ElementName(want.Mul(2, 4)) != names[0] {
			t.Fatalf("%s: the names or the order of factors are lost", list)
		}
		for _, layout := range [][2]string{{",", "\n"}, {", ", ",\n"}, {";", "\n;;;;;\n"}, {"\t", "\n"}, {"   ", "\n"}, {" & ", " \\\\ \\hline\n"}} {
			for headers := range 4 {
				for _, spelled := range dressed(tableOfS3(names, layout[0], layout[1], headers&1 == 1, headers&2 == 2)) {
					g, err := read(spelled)
					if err != nil || !bytes.Equal(written(format.Text, format.Cayley(g)), written(format.Text, format.Cayley(want))) {
						t.Fatalf("%v in\n%q", err, spelled)
					}
				}
			}
		}
	}
}

var otherTables = map[string]string{
	"[ [ 1, 2, 3 ], [ 2, 3, 1 ], [ 3, 1, 2 ] ]":           "1 2 3",
	"0.0e+00 1.0e+00\n1.0e+00 0.0e+00":                    "0 1",
	"0,,1\n1E0,,0":                                        "0 1",
	"x,g1,g2,g3\ng1,1,2,3\ng2,2,3,1\ng3,3,1,2":            "g1 g2 g3",
	",,,,\n,,Z3,,\n,,e,a,b\n,e,e,a,b\n,b,b,e,a\n,a,a,b,e": "e a b",
	"\\begin{table}\n\\caption{Cayley table of $Z_{2}$}\n\\begin{tabular}{r|rr}\n$\\cdot$ & $e$ & $a$ \\\\\n\\hline\n$e$ & $e$ & $a$\\\\ % a comment\n$a$ & $a$ & $e$\n\\end{tabular}\n\\end{table}": "e a",
	"a | a b\n--+----\na | a b\nb | b a": "a b",
	"e":                                  "e",
}

func TestOtherTables(t *testing.T) {
	for text, want := range otherTables {
		g, err := read(text)
		var names []string
		for x := 0; err == nil && x < g.Order(); x++ {
			names = append(names, g.ElementName(x))
		}
		if strings.Join(names, " ") != want {
			t.Errorf("%q: %v, %v", text, names, err)
		}
	}
	for _, g := range []*qgroup.Group{catalog.Q8(), lookup("Td"), lookup("S3xC2"), lookup("S4")} {
		for _, f := range []format.Format{format.CSV, format.Text, format.Markdown} {
			h, err := read(string(written(f, format.Cayley(g))))
			if err != nil || !bytes.Equal(written(format.CSV, format.Cayley(h)), written(format.CSV, format.Cayley(g))) {
				t.Errorf("%v as %s: %v", g, f, err)
			}
		}
	}
}

var badTables = map[string]string{
	"e a b\na b e\nb e":                                     "line 3",
	"0,1,2\n1,2,0\n2,0,7":                                   "line 3, column 5",
	",e,a\ne,e,a\na,,e":                                     "line 3, column 3",
	"e a b\na e b\nb b e":                                   "twice",
	"q p s r\np q r s\ns r p q":                             "3×4",
	"q p r s\np s q r\nr q s p\ns r p q":                    "ambiguous",
	"e a b c d\na e c d b\nb d e a c\nc b d e a\nd c a b e": "(a·a)·b = b, but",
	"\n\n":         "empty",
	"hello, world": "no presentation",
	"a\x00\xff":    "UTF",
}

func TestTableErrors(t *testing.T) {
	for text, want := range badTables {
		kit.WantError(t, kit.Failure(read(text)), qgroup.ErrInvalid, want)
	}
}

func TestGroupFile(t *testing.T) {
	clean := string(kit.Must(os.ReadFile("testdata/a4.txt")))
	for _, spelled := range dressed(clean) {
		g, err := read(spelled)
		if err != nil {
			t.Fatalf("%q: %v", spelled, err)
		}
		if got := fmt.Sprint(kit.Must(g.Irreps())); g.String() != "my A4" || g.MustIrrep("omega").Label() != "1'" || got != "[R1 1' R3 3]" {
			t.Fatalf("%v: %s", g, got)
		}
		if kit.Exceeds(kit.Of(square(g, "3").Matrix()).Distance(kit.Of(square(lookup("A4-T"), "3").Matrix())), 1e-14) {
			t.Fatal("the file's basis is not in use")
		}
	}
	for _, edit := range [][3]string{
		{"E(3)^2", "E(4)", `(line 9, column 1): invalid input: the matrices miss the relation "T^3"`}, {"T = exp", "U = exp", "line 7, column 3"}, {"S = 1", "1", "ambiguous"},
		{"irrep 3", "irrep", "label"}, {"name", "group", "second"}, {"name", "nmae", "line 2"}, {"T^3,", "T^3,,", "line 3"}, {"irrep 3:", "irep 3:", "line 9"},
	} {
		kit.WantError(t, kit.Failure(read(strings.Replace(clean, edit[0], edit[1], 1))), qgroup.ErrInvalid, edit[2])
	}
	if g := kit.Must(read("name: mine\ngroup: Q8")); g.String() != "mine" || catalog.Q8().String() != "Q8" {
		t.Error("the name is lost, or went to the catalog")
	}
}

func TestLoad(t *testing.T) {
	for name, order := range map[string]int{"Δ(27)": 27, "testdata/a4.txt": 12, "testdata/version1.json": 12, "a | a^5": 5, "[48,30]": 48, "SmallGroup(6,1)xZ2": 12, "diag(1,i)": 4, "(1,2),(2,3)": 6, "[[0,-1],[1,0]]": 4} {
		if g, err := format.Load(name); err != nil || g.Order() != order {
			t.Errorf("%s: %v, %v", name, g, err)
		}
	}
	kit.WantError(t, kit.Failure(format.Load("testdata/none.txt")), qgroup.ErrNotFound, "no such file")
	kit.WantError(t, kit.Failure(format.Load("testdata/graph.svg")), qgroup.ErrInvalid, "graph.svg")
	kit.WantError(t, kit.Failure(format.Load("Q1000000000")), qgroup.ErrLimit)
}

var pasted = map[string]int{
	"diag(1,-1,-1)\n[[0,1,0],[0,0,1],[1,0,0]]": 12, "np.diag([1,-1])\nnp.array([[0,1],[1,0]])": 8, "DiagonalMatrix[{1, I}]": 4, "i *\n[[0,1],[1,0]]": 4, "-[[0,-1],[1,-1]]": 6,
	"\\omega\n\\begin{pmatrix}0&1\\\\1&0\\end{pmatrix}": 6, `\frac{1}{3}\begin{pmatrix}-1&2&2\\2&-1&2\\2&2&-1\end{pmatrix} \quad diag(1,ω,ω²)`: 12,
	"1/Sqrt[2] {{1,1},{1,-1}}": 2, "{{1,1},{-1,1}}/Sqrt[2]": 8, `\left(\begin{array}{cc} -\frac12 & -\sin\frac{\pi}{3} \\ \frac{\sqrt3}{2} & -\frac12 \end{array}\right)`: 3,
	"Group([ (1,2)\n  (3,4) ])": 2, "gap> G := Group((1,2,3),(1,2));": 6, "<f1,f2 | [ f1^2, f2^3, (f1*f2)^2 ]>": 6, "<a,b | [a,b], a^2, b^2>": 4,
	"G = <a,b | a^4=b^2=E, bab=a^-1>": 8, `\langle r, s \,|\, r^3,\; s^2, (rs)^2 \rangle`: 6, "| | e | a |\n|-|-|-|\n| **e** | e | a |\n| **a** | a | e |": 2,
	"Q16": 16, "PermutationGroup[{Cycles[{{1,2,3}}]}]": 3, "[[0,1],[1,0]] * [[1,0],[0,-1]]": 4,
	"Group: S = diag(1,-1,-1)\nT = [[0,1,0],[0,0,1],[1,0,0]]\nIrrep 3:\nS = 1/3 [[-1,2,2],[2,-1,2],[2,2,-1]]\nT = diag(1,ω,ω²)": 12,
}

func TestPastedInput(t *testing.T) {
	for text, order := range pasted {
		if g, err := read(text); err != nil || g.Order() != order {
			t.Errorf("%q: %v, %v; want order %d", text, g, err, order)
		}
	}
	// None of these may pass for a smaller group.
	for _, text := range []string{"a^4=b^2=(ab)^2=1", "PauliMatrix[3]\n{{0,1},{1,0}}", `F := FreeGroup("a");;`} {
		kit.WantError(t, kit.Failure(read(text)), qgroup.ErrInvalid, "line 1")
	}
	kit.WantError(t, kit.Failure(read("[[-0.5,-0.866],[0.866,-0.5]]")), qgroup.ErrLimit, "six places")
}

func TestOnlyBasicNamesGoBeforeAFile(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, order := range map[string]int{"T19": 2, "A4": 12, "./A4": 2} {
		kit.Must(0, os.WriteFile(name, []byte("(1,2)"), 0o644))
		if g, err := format.Load(name); err != nil || g.Order() != order {
			t.Errorf("%s: %v, %v", name, g, err)
		}
	}
}

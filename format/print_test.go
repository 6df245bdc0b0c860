package format_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"math/cmplx"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func text(tables ...format.Table) string { return string(written(format.Text, tables...)) }

func wantText(t *testing.T, got string, want ...string) {
	t.Helper()
	for _, part := range want {
		if !strings.Contains(got, part) {
			t.Errorf("no %q in\n%s", part, got)
		}
	}
}

// value reads a printed number.
func value(form string) complex128 {
	return kit.Must(format.ReadMatrices(strings.NewReader("[[" + form + "]]")))[0].At(0, 0)
}

// letters returns a replacer that expands the Greek abbreviations which a printed table defines.
func letters(table string) *strings.Replacer {
	var pairs []string
	for _, match := range regexp.MustCompile(`(?m)^(\p{Greek}) = (.*)$`).FindAllStringSubmatch(table, -1) {
		pairs = append(pairs, match[1], "("+match[2]+")")
	}
	return strings.NewReplacer(pairs...)
}

// evaluate returns the value of each printed rule for the vectors a and b, as a column. The function name returns how
// the rules spell a component, whose index counts from 1.
func evaluate(rules []string, a, b kit.M, name func(letter string, index int) string) (out kit.M) {
	var pairs []string
	for letter, v := range map[string]kit.M{"a": a, "b": b} {
		for i := range v {
			pairs = append(pairs, name(letter, i+1), fmt.Sprintf("(%.17f+(%.17f)*I)", real(v[i][0]), imag(v[i][0])))
		}
	}
	for _, rule := range rules {
		out = append(out, []complex128{value(strings.NewReplacer(pairs...).Replace(rule))})
	}
	return out
}

// The rules must be the inverse of U. They would not be if their coefficients were not conjugated.
func TestRulesGiveTheComponents(t *testing.T) {
	nonUnitary := kit.Must(read("group: C3v\nirrep E: [[0,-1],[1,-1]], [[0,1],[1,0]]"))
	for _, c := range []*qgroup.CG{square(lookup("A4"), "3"), square(lookup("PSL(2,7)"), "3"), square(lookup("O*"), "F3/2"), square(nonUnitary, "E")} {
		d := c.Factors()[0].Dim()
		a, b := kit.Random(d, 1, 1), kit.Random(d, 1, 2)
		var rules []string
		for _, line := range strings.Split(text(format.CG(c).Rules()), "\n")[1 : d*d+1] {
			_, rule, _ := strings.Cut(line, " = ")
			rules = append(rules, letters(text(format.CG(c).Rules())).Replace(rule))
		}
		inText := evaluate(rules, a, b, func(letter string, i int) string { return letter + string('₀'+rune(i)) })
		_, data, _ := strings.Cut(string(written(format.Mathematica, format.CG(c).Rules())), `"data" -> {`)
		data, _, _ = strings.Cut(data, "}|>")
		inMathematica := evaluate(strings.Split(data, ",\n"), a, b, func(letter string, i int) string { return fmt.Sprintf("%s[%d]", letter, i) })
		for _, components := range []kit.M{inText, inMathematica} {
			if miss := kit.Of(c.Matrix()).Mul(components).Distance(a.Kron(b)); kit.Exceeds(miss, 1e-12) {
				t.Errorf("%v is off by %g:\n%s", c.Rep(), miss, strings.Join(rules, "\n"))
			}
		}
	}
	rules := format.CG(square(lookup("A4-T"), "3")).Rules()
	wantText(t, text(rules), " 1' = (a₃b₃ + a₁b₂ + a₂b₁)/√3\n")
	wantText(t, text(rules.Decimal()), " 1' = 0.57735·(a₃b₃ + a₁b₂ + a₂b₁)\n")
	wantText(t, string(written(format.LaTeX, rules)), `$1'$ $=$ $(a_{3} b_{3} + a_{1} b_{2} + a_{2} b_{1})/\sqrt{3}$`)
	kit.WantError(t, format.Write(io.Discard, format.NPZ, rules), qgroup.ErrInvalid, "rules")
	e := nonUnitary.MustIrrep("E")
	kit.WantError(t, format.Write(io.Discard, format.Text, format.CG(kit.Must(cg.Decompose(nonUnitary, e, e, qgroup.Only(e)))).Rules()), qgroup.ErrNotUnitary, "all targets")
}

func TestLettersStandForSharedFactors(t *testing.T) {
	g := lookup("PSL(2,7)")
	c := kit.Must(cg.Decompose(g, g.MustIrrep("3"), g.MustIrrep("3bar")))
	for _, c := range []*qgroup.CG{square(g, "3"), c, square(lookup("Sigma(360x3)"), "3")} {
		table := text(format.CG(c))
		wantText(t, table, "\nα = ", c.Rep().Group().String()+"-T")
		if beta := letters(table).Replace("β"); beta != "β" && cmplx.Abs(value(beta)+value(letters(table).Replace("α"))) < 1e-9 {
			t.Error("β is -α")
		}
		for i, line := range strings.Split(table, "\n")[4:13] {
			for k, form := range strings.Fields(strings.ReplaceAll(line, "|", ""))[2:] {
				if got := value(letters(table).Replace(form)); kit.Exceeds(cmplx.Abs(got-c.Matrix().At(i, k)), 1e-12) {
					t.Errorf("entry (%d, %d), %s, is %v", i, k, form, got)
				}
			}
		}
	}
}

// The classes are those of the usual tables, though not always in their order.
func TestChemistsClasses(t *testing.T) {
	for name, want := range map[string]string{
		"Oh": "E 6C4 8C3 3C2 6C2' i 6S4 8S6 3σh 6σd", "Td": "E 8C3 3C2 6S4 6σd", "Th": "E 4C3 4C3^2 3C2 i 4S6^5 4S6 3σh",
		"D6h": "E 2C6 2C3 C2 3C2' 3C2'' i 2S3 2S6 σh 3σd 3σv", "D4h": "E 2C4 C2 2C2' 2C2'' i 2S4 σh 2σv 2σd", "D3h": "E 2C3 3C2 σh 2S3 3σv",
		"D3d": "E 2C3 3C2 i 2S6 3σd", "D2d": "E C2 2C2' 2S4 2σd", "C4v": "E 2C4 C2 2σv 2σd", "C3h": "E C3 C3^2 σh S3 S3^5", "Cs": "E σh",
		"D2h": "E C2(z) C2(y) C2(x) i σ(xy) σ(xz) σ(yz)", "I": "E 12C5 12C5^2 20C3 15C2", "D3*": "ind. E E\u0304 2C3 2C\u03043 3C2 3C\u03042",
	} {
		head := strings.Split(text(format.Characters(lookup(name))), "\n")[1]
		if got := strings.Join(strings.Fields(strings.ReplaceAll(head, "|", "")), " "); got != want+" linear quadratic" {
			t.Errorf("%s: %s", name, got)
		}
	}
	for _, e := range catalog.List() {
		if strings.Contains(e.Note, "point group") || strings.Contains(e.Note, "double group of") {
			head := strings.Fields(strings.ReplaceAll(strings.Split(text(format.Characters(lookup(e.Name))), "\n")[1], "|", ""))
			if len(slices.Compact(slices.Sorted(slices.Values(head)))) != len(head) {
				t.Errorf("%s has two classes of one name: %s", e.Name, head)
			}
		}
	}
	wantText(t, text(format.Characters(lookup("Oh"))), "| (2z²-x²-y², x²-y²)\n", "| (Rx, Ry, Rz) |\n", "| (x, y, z)    |\n", "| (yz, xz, xy)\n")
	// The catalog has x + iy in 1E.
	wantText(t, text(format.Characters(lookup("C3"))), "1E | 1  ω²     ω | x+i·y, Rx+i·Ry |")
}

func TestRowNames(t *testing.T) {
	g := lookup("O*")
	table := format.CG(kit.Must(cg.Decompose(g, g.MustIrrep("T2"), g.MustIrrep("F3/2"))))
	wantText(t, text(table.Rows(format.ByFunction)), "\nyz  1 |", "\nxy  4 |")
	wantText(t, text(table.Rows(format.ByM)), "\n1   m=3/2 |", "\n3  m=-3/2 |")
	wantText(t, text(format.CG(kit.Must(kit.Must(catalog.AngularMomentum(g, 2, 1)).Reduce())).Rows(format.ByM)), "\nm=-2 |")
	branching := kit.Must(cg.Branch(g.MustIrrep("T2"), lookup("D3*")))
	wantText(t, text(format.CG(branching).Rows(format.ByFunction)), "\nyz |", "own axes")
	trigonal := kit.Must(read("group: O\nadapt: chain D3"))
	wantText(t, text(format.CG(kit.Must(cg.Branch(trigonal.MustIrrep("T2"), lookup("D3"))))), "\nE[2] |", "Rows go by the irreps of D3")
	wantText(t, text(format.CG(square(trigonal, "T2")).Rules()), "a has A1, E[1], E[2];")
	adapted := format.CG(square(lookup("S4-T"), "3"))
	wantText(t, text(adapted), "\n i  -i |", "eigenvalues of T")
	wantText(t, text(adapted.Rows(format.ByNumber)), "\n1  3 |")
	kit.WantError(t, format.Write(io.Discard, format.Text, adapted.Rows(format.ByM)), qgroup.ErrInvalid, "point group")
	kit.WantError(t, format.Write(io.Discard, format.Text, table.Rows("colour")), qgroup.ErrNotFound, "functions")
}

func TestLaTeXSetsOnlyTheLibrarysNames(t *testing.T) {
	latex := func(table format.Table) string { return string(written(format.Fragment, table)) }
	wantText(t, latex(format.Irreps(lookup("Oh*"))), `Irrep $E_{1/2u}$ of $O_{h}^{*}$`, `$C_{4}(z)$`)
	wantText(t, latex(format.Series(lookup("Sigma(72x3)"))), `$\Sigma (72\times 3)$`, `$\bar{3}$`)
	mine := format.Series(kit.Must(read("name: G2\ngroup: C3v\nirrep T1u: [[0,-1],[1,-1]], [[0,1],[1,0]]")))
	wantText(t, latex(mine), "Series of G2", "$A_{2}$ & T1u & T1u")
	wantText(t, latex(mine.MathLabels()), "Series of $G_{2}$", "$A_{2}$ & $T_{1u}$ & $T_{1u}$")
	long := latex(format.CG(square(lookup("A5"), "5")))
	if pieces := strings.Count(long, `\begin{tabular}`); pieces < 2 || strings.Count(long, `$5$ \ensuremath{\otimes} $5$, continued`) != pieces-1 {
		t.Error("a piece does not name its product")
	}
	for _, command := range []string{`\documentclass`, `\usepackage`, `\newcommand`, "longtable", `\resizebox`} {
		if strings.Contains(long, command) {
			t.Errorf("the fragment has %s", command)
		}
	}
	if all := text(format.AllCG(lookup("S3")).WithoutTrivial()); strings.Count(all, "⊗") != 3 {
		t.Error(all)
	}
}

func TestCSVGuardsWhatSpreadsheetsConvert(t *testing.T) {
	g := lookup("C6")
	r := csv.NewReader(bytes.NewReader(written(format.CSV, format.Series(g), format.CG(square(lookup("Q16"), "R5")), format.Irreps(lookup("S3")))))
	r.FieldsPerRecord = -1
	cells := slices.Concat(kit.Must(r.ReadAll())...)
	for cell, wanted := range map[string]bool{"'1E1": true, "1E1": false, "'1/2": true, "1/2": false, "1/√2": true, "2": true, "'2": false, "'(1,2)": true} {
		if slices.Contains(cells, cell) != wanted {
			t.Errorf("%s is there: %t", cell, !wanted)
		}
	}
	table := kit.Must(read(",e,'1E1\ne,e,'1E1\n'1E1,'1E1,e"))
	for _, g := range []*qgroup.Group{table, kit.Must(read(string(written(format.CSV, format.Cayley(table)))))} {
		if g.ElementName(1) != "1E1" {
			t.Errorf("1E1 comes back as %s", g.ElementName(1))
		}
	}
}

func TestSymbolsAndPolynomials(t *testing.T) {
	g, s3 := lookup("T7"), lookup("S3")
	three, bar, two := g.MustIrrep("3"), g.MustIrrep("3bar"), s3.MustIrrep("2")
	f := kit.Must(cg.Recouple(g, three, three, bar, three)).Matrix()
	rows, _ := f.Dims()
	for i, line := range strings.Split(text(format.FSymbols(three, three, bar, qgroup.Only(three))), "\n")[3:][:rows] {
		_, entries, _ := strings.Cut(line, "|")
		for k, form := range strings.Fields(entries) {
			if strings.Contains(form, ".") || kit.Exceeds(cmplx.Abs(value(form)-f.At(i, k)), 1e-12) {
				t.Errorf("F[%d, %d] is %v, not %s", i, k, f.At(i, k), form)
			}
		}
	}
	wantText(t, text(format.RSymbols(three, three, qgroup.Only(bar))), "#1 |  1   0\n#2 |  0  -1\n")
	fields := []cg.Field{{Rep: two, Names: []string{"x", "E"}, Degree: 2}}
	polynomials := format.Polynomials(slices.Concat(kit.Must(cg.Covariants(fields, two))...))
	tables := []format.Table{polynomials, format.Molien(two, 4), format.FSymbols(two, two, two, qgroup.Only(two))}
	sorted := format.CG(kit.Must(cg.Symmetrize(two, 3)))
	for f, extension := range documents {
		if f != format.CSV && f != format.NPZ {
			kit.Golden(t, "formulas."+extension, written(f, append(tables, sorted.Rules())...))
		}
	}
	wantText(t, string(written(format.CSV, tables[:2]...)), "2 [2],x*E,", "degree,invariants\n0,1\n1,0\n2,1\n3,1\n")
	for _, table := range append(tables, sorted) {
		kit.WantError(t, format.Write(io.Discard, format.JSON, table), qgroup.ErrInvalid, "no place")
	}
	kit.WantError(t, format.Write(io.Discard, format.Text, format.FSymbols(two, two, three)), qgroup.ErrForeign)
}

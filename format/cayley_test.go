package format_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog/small"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// awkwardNames are names of elements that a reader could mistake for comments, rules, keys, numbers, formulas or
// separators.
var awkwardNames = []string{
	"#", "#a", "#N/A", "%", "%{", "//", "/*", "(*", "=", "=a", "+", "+1", "-",
	"-1", "---", "@a", "'", "'a", `"`, `"a"`, `a"b`,
	",", "a,b", ";", "a;b", "\t", "a\tb", " ", " a", "a ", "a b", "a\nb", "|",
	"&", `\\`, `a\`, "(", ")", "[a", "{", "<", "$", "·",
	"sep=;", "group:", "\ngroup: A4", "irrep 1:", "table:", "name: x",
	"gap>", "0", "1", "2", "01", "1.0", "1e3", "1/2", "NaN", "true", "e", "σ",
}

// markedNames are odd names that plain text and Markdown can still hold: they have no blank, no bar and no unclosed
// bracket.
var markedNames = []string{
	"#", "#a", "#N/A", "%", "//", "=a", "+1", "-1", "@a", "a*", "a_1", "0", "1", "2", "e", "σ", "(1,2)", "b^-1",
}

// renamed returns a copy of g whose elements have some of the given names, at random.
func renamed(random *rand.Rand, g *qgroup.Group, names []string) *qgroup.Group {
	table := make([][]int, g.Order())
	for x := range table {
		for y := range g.Order() {
			table[x] = append(table[x], g.Mul(x, y))
		}
	}
	choice := random.Perm(len(names))
	return bridge.Group(kit.Must(core.FromTable(job.Default(), table, func(x int) string { return names[choice[x]] })))
}

// checkReadsBack writes the Cayley table of g in the format f, and reads it again. The products must be the same, and
// if keepsNames is true, so must the names of the elements.
func checkReadsBack(t *testing.T, g *qgroup.Group, f format.Format, keepsNames bool) {
	t.Helper()
	var file bytes.Buffer
	kit.Must(0, format.Write(&file, f, format.Cayley(g)))
	back, err := read(file.String())
	if err != nil || back.Order() != g.Order() {
		t.Errorf("%s: got %v, %v from\n%s", f, back, err, &file)
		return
	}
	for x := range g.Order() {
		same := !keepsNames || back.ElementName(x) == g.ElementName(x)
		for y := range g.Order() {
			same = same && back.Mul(x, y) == g.Mul(x, y)
		}
		if !same {
			t.Errorf("%s: element %q came back as %q, or with other products, from\n%s",
				f, g.ElementName(x), back.ElementName(x), &file)
			return
		}
	}
}

func TestCayleyTablesReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(28, 5))
	for _, name := range strings.Fields("C1 C2 C3 C2xC2 C5 S3 Q8 D4 A4 SmallGroup(16,3)") {
		g := kit.Must(small.Lookup(name))
		for _, f := range []format.Format{format.CSV, format.Text, format.Markdown} {
			checkReadsBack(t, g, f, true)
		}
		for _, f := range []format.Format{format.NPY, format.NPZ} {
			checkReadsBack(t, g, f, false)
		}
		// A wider table is cut into pieces that fit a page.
		if g.Order() <= 3 || name == "S3" {
			checkReadsBack(t, g, format.LaTeX, false)
			checkReadsBack(t, g, format.Fragment, false)
		}
		for range 20 {
			checkReadsBack(t, renamed(random, g, awkwardNames), format.CSV, true)
			checkReadsBack(t, renamed(random, g, markedNames), format.Markdown, true)
			checkReadsBack(t, renamed(random, g, markedNames), format.Text, true)
		}
	}
}

func TestARowMayLookLikeAComment(t *testing.T) {
	g := kit.Must(read("# order 3\n*;e;#a;//b\ne;e;#a;//b\n#a;#a;//b;e\n# e is the identity\n//b;//b;e;#a\n"))
	if g.Order() != 3 || g.ElementName(1) != "#a" || g.ElementName(2) != "//b" {
		t.Errorf("got %v", g)
	}
}

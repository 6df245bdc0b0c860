package cif

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

const magic = "#\\#CIF_2.0\n"

// outline writes the items of some blocks as key=value|value, with / between blocks, for comparison with a table.
// Lists and tables, the values ? and a dot, and items with a flaw are marked as such.
func outline(all []*block) string {
	var words []string
	for _, b := range all {
		for _, it := range b.items {
			var values []string
			for _, v := range it.values() {
				if v.kind == plain {
					values = append(values, v.text)
				} else {
					values = append(values, fmt.Sprintf("<%s>", v.text))
				}
			}
			if it.flaw != nil {
				values = []string{"FLAW"}
			}
			words = append(words, it.key+"="+strings.Join(values, "|"))
		}
		words = append(words, "/")
	}
	return strings.Join(words[:len(words)-1], " ")
}

var outlines = map[string]string{
	"DATA_a _A.b 1 # _c 2\nLOOP_ _d _e a#b 2 3 4 stop_ data_b _a_b 5": "_a_b=1 _d=a#b|3 _e=2|4 / _a_b=5",

	`_a 'O'Neil, A.' _b "it's" _c '' _d '_e' _f 'loop_'`: "_a=O'Neil, A. _b=it's _c= _d=_e _f=loop_",
	"_a\n;one\n_b 2 ;\n ;\n;\n_c ;d":                     "_a=one\n_b 2 ;\n ; _c=;d",
	"_a ? _b . _c '?' loop_ _d _e ? ? '.' .":             "_c=? _d=<?>|.",
	"_a 1 save_f _b 2 loop_ _c 3 SAVE_ _d 4":             "_a=1 _d=4",
	"_a {2|0} _b [x _c a[1] _d [1/2 0 0] _e '''a' _f 1":  "_a={2|0} _b=[x _c=a[1] _d=<1/2 0 0> _e=''a _f=1",
	"_a '''\n_b 1\n''' _c 2":                             "_a=\n_b 1\n _c=2",

	magic + `_a """x" _b '''y""" _c '''''' _d ''`:            `_a=x" _b '''y _c= _d=`,
	magic + "loop_ _a _b [1 [2 ']'] # ]\n] 3 [] 4":           "_a=<1 [2 ']'] # ]\n>|<> _b=3|4",
	magic + `_a {'k':'} _x 1' """l""":['_y'] "m": {}} _b 2`:  `_a=<'k':'} _x 1' """l""":['_y'] "m": {}> _b=2`,
	magic + "_a [\n;\n] _x\n;] _b 2":                         "_a=<\n;\n] _x\n;> _b=2",
	magic + "_a 'O'Neil' _b Fe[CN]6 _c [open _d 1 _e [Fe]Cl": "_a=O'Neil _b=Fe[CN]6 _c=FLAW _d=1 _e=<Fe>|Cl",

	// These break both grammars, as published files do.
	"_a two words _b 'open\n_c _d 1 loop_ _e _f 1 2 3 _g\n;last": "_a=two|words _b=open _d=1 _e=FLAW _f=FLAW _g=last",
	"_a 1 _A 1 _b 1 _b 2 _c ? _c 3":                              "_a=1 _b=FLAW _c=3",
}

func TestGrammar(t *testing.T) {
	for source, want := range outlines {
		if got := outline(kit.Must(blocks(scanner(source)))); got != want {
			t.Errorf("%q: %q", source, got)
		}
	}
	for source, want := range map[string]string{
		"_a\n;text\n_b 1":      "line 2, column 1: this text field never ends",
		magic + "_a '''\n_b 1": "line 2, column 4: these triple quotes",
	} {
		kit.WantError(t, kit.Failure(blocks(scanner(source))), job.ErrInvalid, want)
	}
}

// Errors point at values, so the text of each value must stand in the source at the position that its token gives.
func FuzzBlocks(f *testing.F) {
	for _, source := range slices.Sorted(maps.Keys(outlines)) {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		s := scanner(source)
		all, err := blocks(s)
		if err != nil && !errors.Is(err, job.ErrInvalid) {
			t.Fatal(err)
		}
		for _, b := range all {
			for _, it := range b.items {
				for _, v := range it.values() {
					if !v.isValue() || !strings.HasPrefix(s.Source[v.pos:], v.text) {
						t.Errorf("%s has the value %+v", it.key, v)
					}
				}
			}
		}
	})
}

package format_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// tiltedGroup returns the catalog's point group of that name in a general orientation, and each of its irreps once.
func tiltedGroup(name string) (p *space.PointGroup, all qgroup.Series) {
	z := euclid.Vector{0.3, 0.4, 0.9}.Unit()
	x := euclid.Vector{1, 0.2, 0}.Reject(z).Unit()
	frame := euclid.Matrix{x, z.Cross(x), z}
	g := kit.Must(catalog.Lookup(name))
	var ops [][3][3]float64
	for element := range g.Order() {
		ops = append(ops, frame.Transpose().Mul(kit.Must(space.Cartesian(g, element))).Mul(frame))
	}
	p = kit.Must(space.Identify(ops))
	for _, r := range kit.Must(p.Group().Irreps()) {
		all = append(all, qgroup.Term{Irrep: r, Multiplicity: 1})
	}
	return p, all
}

// writtenModes returns a table in a format, with single blanks between its words.
func writtenModes(t *testing.T, f format.Format, table format.Table) string {
	t.Helper()
	var out strings.Builder
	if err := format.Write(&out, f, table); err != nil {
		t.Fatal(f, err)
	}
	return strings.Join(strings.Fields(out.String()), " ")
}

func TestModesAreThoseOfTheTextbooks(t *testing.T) {
	for name, parts := range map[string][]string{
		"C1":  {"x | a b c y | b d e z | c e f"},
		"C2v": {"A2 | 1 0 1 | no active", "B1 | 1 0 1 | x active", "x | a 0 0 y | 0 b 0 z | 0 0 c"},
		"C3v": {"A2 | 1 0 1 | silent", "x | c 0 d | 0 -c 0 y | 0 -c 0 | -c 0 d z | d 0 0 | 0 d 0"},
		"D3":  {"A2 | 1 0 1 | z no", "x | c 0 0 | 0 -c -d y | 0 -c d | -c 0 0 z | 0 d 0 | -d 0 0"},
		"D4h": {"Eu | 1 0 1 | x, y no", "B2u | 1 0 1 | silent", "x | c 0 0 y | 0 -c 0", "x | 0 d 0 y | d 0 0"},
		"Td":  {"T2 | 1 0 1 | x, y, z active", "x | b 0 0 | -√3·b 0 0 y | 0 b 0 | 0 √3·b 0 z | 0 0 -2b | 0 0 0"},
		"Oh":  {"T1u | 1 0 1 | x, y, z no", "T2u | 1 0 1 | silent", "x | 0 0 0 | 0 0 c | 0 c 0"},
		"C3":  {"1E | 1 0 1 | x, y active", "x | c -i·c -i·d y | -i·c -c d z | -i·d d 0"},
		"Ih":  {"Hg | 1 0 1 | no active", "Gg | 1 0 1 | silent", "T1u | 1 0 1 | x, y, z no"},
	} {
		p, all := tiltedGroup(name)
		got := writtenModes(t, format.Text, format.Modes(p, all, nil))
		for _, want := range parts {
			if !strings.Contains(got, want) {
				t.Errorf("%s lacks %q in %s", name, want, got)
			}
		}
		if strings.Contains(got, "decimals") {
			t.Errorf("%s has no closed forms: %s", name, got)
		}
	}
}

func TestModesOfWaterInEachFormat(t *testing.T) {
	p, all := tiltedGroup("C2v")
	modes, rigid := slices.Clone(all), slices.Clone(all)
	for i, counts := range [][2]int{{3, 1}, {1, 1}, {2, 2}, {3, 2}} {
		modes[i].Multiplicity, rigid[i].Multiplicity = counts[0], counts[1]
	}
	for f, parts := range map[format.Format][]string{
		format.Text:        {"Vibrations in C2v: 2×A1 ⊕ B2", "A2 | 1 1 0 | B1", "z along (0.291386, 0.388514, 0.874157)"},
		format.LaTeX:       {`$C_{2v}$: 2\ensuremath{\times}$A_{1}$`, `$y$ & $0$ & $0$ & $d$`},
		format.Markdown:    {"| B2 | 3 | 2 | 1 | y | active |"},
		format.CSV:         {"A1,3,1,2,z,active", "B2,d,1,y,z,1,0,1"},
		format.Mathematica: {"{{3, 1, 2},"},
	} {
		got := writtenModes(t, f, format.Modes(p, modes, rigid))
		for _, want := range parts {
			if !strings.Contains(got, want) {
				t.Errorf("%v lacks %q in %s", f, want, got)
			}
		}
	}
}

func TestModesRefusesWrongSeries(t *testing.T) {
	p, all := tiltedGroup("C2v")
	_, foreign := tiltedGroup("C3v")
	for i, c := range []struct {
		modes, rigid qgroup.Series
		want         error
	}{
		{all[:1], all, qgroup.ErrInvalid},
		{qgroup.Series{{Irrep: all[0].Irrep, Multiplicity: -1}}, nil, qgroup.ErrInvalid},
		{foreign, nil, qgroup.ErrForeign},
		{all, qgroup.Series{{}}, qgroup.ErrForeign},
		{all, all, nil},
		{nil, nil, nil},
	} {
		if err := format.Write(io.Discard, format.LaTeX, format.Modes(p, c.modes, c.rigid)); !errors.Is(err, c.want) {
			t.Errorf("case %d: got %v, want %v", i, err, c.want)
		}
	}
}

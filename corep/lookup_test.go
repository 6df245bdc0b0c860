package corep_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/corep"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// An operation is the nine entries of a 3×3 matrix in units of 1e-6, and then 1 if it includes time reversal, else 0.
type operation [10]int

func spelled(operations []operation) string {
	slices.SortFunc(operations, func(a, b operation) int { return slices.Compare(a[:], b[:]) })
	return fmt.Sprint(slices.Compact(operations))
}

// operations returns the operations of a magnetic group, written in other axes, as one string to compare.
func operations(m *corep.Group, axes kit.M) string {
	vector := kit.Must(catalog.Vector(m.Base(), -1))
	all := make([]operation, m.Full().Order())
	for x := range all {
		for i, v := range slices.Concat(axes.Mul(kit.Of(kit.Must(vector.At(m.Operation(x))))).Mul(axes.Adjoint())...) {
			all[x][i] = int(math.Round(1e6 * real(v)))
		}
		if m.Antiunitary(x) {
			all[x][9] = 1
		}
	}
	return spelled(all)
}

func TestOperationsAreThoseOfSpglib(t *testing.T) {
	t.Parallel()
	// spglib's settings differ from ours by an exchange of axes, or by a turn about z.
	settings := []kit.M{kit.One(3), {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}, {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}}
	for _, degrees := range []float64{45, 90} {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		turn := kit.M{{complex(cos, 0), complex(-sin, 0), 0}, {complex(sin, 0), complex(cos, 0), 0}, {0, 0, 1}}
		settings = append(settings, turn)
	}
	ours, kinds := map[string]string{}, map[string]int{}
	for _, symbol := range corep.List() {
		m := kit.Must(corep.Lookup(symbol))
		for _, axes := range settings {
			key := operations(m, axes)
			if other := ours[key]; other != "" && other != symbol {
				t.Errorf("%s is %s", symbol, other)
			}
			ours[key] = symbol
		}
		if operations(kit.Must(corep.Lookup(symbol+"*")), settings[0]) != operations(m, settings[0]) {
			t.Errorf("%s* has other operations", symbol)
		}
		switch {
		case m.Reversal() < 0:
			kinds["ordinary"]++
		case m.Operation(m.Reversal()) == 0:
			kinds["grey"]++
		default:
			kinds["black and white"]++
		}
	}
	found := map[string]bool{}
	for line := range bytes.Lines(kit.Data("magnetic.jsonl.gz")) {
		var theirs []operation
		kit.Must(0, json.Unmarshal(line, &theirs))
		found[ours[spelled(theirs)]] = true
	}
	if fmt.Sprint(kinds) != "map[black and white:58 grey:32 ordinary:32]" || len(found) != 122 || found[""] {
		t.Errorf("we have %v, and spglib %d groups; one is not ours: %v", kinds, len(found), found[""])
	}
}

func TestSymbolsMeanTheirOperations(t *testing.T) {
	for symbol, want := range map[string]string{
		"-1'": "C1 T*i", "2'/m": "Cs T*C2(z) T*i", "2/m'": "C2 T*σ(xy)", "2'/m'": "Ci T*C2(z)", "2'2'2": "C2 C2(z) T*C2(x)",
		"m'm2'": "Cs T*σ(yz) σ(xz)", "mm'2'": "Cs σ(yz)", "m'mm": "C2v T*σ(yz) C2(x)", "m'm'm": "C2h σ(xy)", "m'm'm'": "D2",
		"4'/m'": "-4", "4'22'": "D2 C2(x) T*C2(1,1,0)", "4'2'2": "D2 T*C2(x)", "4'm'm": "C2v T*σ(xz) σ(1,1,0)", "-4'2'm": "C2v", "-4'2m'": "D2",
		"-42'm'": "-4", "-4'm2'": "C2v σ(xz)", "4/m'mm": "C4v", "4'/mm'm": "D2h T*σ(yz)", "4'/mmm'": "D2h σ(yz)", "4'/m'm'm": "D2d C2(x)",
		"4'/m'mm'": "-4m2", "4/mm'm'": "C4h", "4/m'm'm'": "D4", "4/m2'/m'2'/m'": "C4h", "-3'": "C3", "32'": "C3", "3m'": "C3", "-3'm": "C3v", "-3'm'": "D3",
		"-3m'": "C3i", "6'/m": "C3h", "6'/m'": "C3i", "6'22'": "D3 C2(x)", "6'mm'": "C3v σ(yz)", "-6'm'2": "D3 C2(y)", "-6'm2'": "C3v σ(yz)", "-6m'2'": "C3h",
		"6/m'mm": "C6v", "6'/mmm'": "-6m2", "6'/mm'm": "D3h", "6'/m'mm'": "D3d σ(yz)", "6/mm'm'": "C6h", "6/m'm'm'": "D6", "m'-3'": "T", "m'3": "T", "4'32'": "T",
		"-4'3m'": "T", "m'-3'm": "Td", "m-3m'": "Th", "m3m'": "Th", "m'-3'm'": "O", "m-3m1'": "Oh T", "Oh1'": "Oh T", "m-3m.1'": "Oh T", "1'": "C1 T", "-11'": "Ci T",
		"4′/mm′m": "D2h", "6\u0304′m′2": "D3", `\bar{4}'`: "C2", "4'/m*": "C2h* -E", "Oh*1'": "Oh* T", "D5h1'": "D5h",
	} {
		m, words := kit.Must(corep.Lookup(symbol)), strings.Fields(want)
		if half, _ := m.Half(); half.String() != words[0] {
			t.Errorf("the half of %s is %v, not %s", symbol, half, words[0])
		}
		for _, name := range words[1:] {
			if x, err := m.Full().Element(name); err != nil || m.Antiunitary(x) != strings.HasPrefix(name, "T") {
				t.Errorf("%s: %s: %v", symbol, name, err)
			}
		}
	}
	for _, name := range []string{"", "'", "3'", "2'22", "m'-3m", "4'/mmm", "4''", "Oh'", "S41'", "4'1'", "4'**", "5'", "4/m/m'"} {
		kit.WantError(t, kit.Failure(corep.Lookup(name)), qgroup.ErrNotFound, "nearest")
	}
	for name, ours := range map[string]string{"2'm'm": "m'm2'", "-31m'": "-3m'", "312'*": "32'", "12'1": "2'", "12/m'1": "2/m'"} {
		kit.WantError(t, kit.Failure(corep.Lookup(name)), qgroup.ErrNotFound, "catalog it is "+ours)
	}
}

func TestAllMagneticPointGroups(t *testing.T) {
	t.Parallel()
	for i, symbol := range corep.List() {
		if !strings.Contains(symbol, "'") || testing.Short() && i%5 != 0 {
			continue
		}
		checkCoreps(t, kit.Must(corep.Lookup(symbol)))
		m := kit.Must(corep.Lookup(symbol + "*"))
		checkCoreps(t, m)
		checkProducts(t, m)
		// The spin matrices and −iσy·K are a corepresentation only if the group has T² = −1.
		spin := kit.Must(corep.AngularMomentum(m, 1.5, 1))
		checkLaw(t, m, spin)
		checkSplit(t, m, kit.Must(spin.Reduce()), tolerance)
		half, image := m.Half()
		if !strings.HasSuffix(half.String(), "*") {
			t.Errorf("the half of %v has no labels", m)
		}
		// If the half and the full group both have an element C2(z), it is the same element.
		if x, err := half.Element("C2(z)"); err == nil && kit.Failure(m.Full().Element("C2(z)")) == nil {
			if name := m.Full().ElementName(image[x]); !strings.HasSuffix(name, "C2(z)") {
				t.Errorf("%v: C2(z) of %v is %s", m, half, name)
			}
		}
	}
}

func TestLabelsAndTypes(t *testing.T) {
	flagged := kit.Must(corep.New(named("D5h"), []bool{false, true, false}))
	for m, want := range map[*corep.Group]string{
		kit.Must(corep.Lookup("31'*")):     "A real 1E2E complex 1E1/22E1/2 complex A3/2A3/2 quaternion",
		kit.Must(corep.Lookup("4'")):       "A real BB quaternion",
		kit.Must(corep.Lookup("4'*")):      "A real BB quaternion 1E1/22E1/2 complex",
		kit.Must(corep.Lookup("3m'")):      "A real 1E real 2E real",
		kit.Must(corep.Lookup("2'*")):      "A real A1/2 real",
		kit.Must(corep.Lookup("-1'*")):     "A real A1/2A1/2 quaternion",
		kit.Must(corep.Real(catalog.Q8())): "R1 real R2 real R3 real R4 real R5R5 quaternion",
		flagged:                            "A' real 1E1' real 2E1' real 1E2' real 2E2' real A'' real 1E1'' real 2E1'' real 1E2'' real 2E2'' real",
	} {
		var got []string
		for _, c := range kit.Must(m.Coreps()) {
			got = append(got, c.Label(), c.Type().String())
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%v has %v", m, got)
		}
	}
	c4 := named("C4")
	clash := kit.Must(c4.WithIrreps([]qgroup.Basis{{Label: "1E2E", Matrices: []qgroup.Matrix{kit.M{{-1}}.Matrix()}}}))
	if got := fmt.Sprint(kit.Must(kit.Must(corep.Real(clash)).Coreps())); got != "[A 1E2E 1E+2E]" {
		t.Error(got)
	}
}

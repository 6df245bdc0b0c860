package space_test

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

func TestEverySettingByItsNames(t *testing.T) {
	settings := 0
	for line := range strings.Lines(string(kit.Must(os.ReadFile("settings.txt")))) {
		fields := strings.Split(line, "\t")
		number, symbols := kit.Must(strconv.Atoi(fields[0])), strings.Fields(fields[2])
		g, ref := lookup(fields[0]+":"+fields[1]), references()[number-1]
		if g.Class() != ref.group().Class() || !strings.HasPrefix(g.String(), symbols[0]) {
			t.Errorf("%s is %v, of class %s", line, g, g.Class())
		}
		if again := lookup(symbols[len(symbols)-1] + ":" + fields[1]); !slices.Equal(again.Operations(), g.Operations()) {
			t.Errorf("%s is also %v", line, again)
		}
		if got := lookup(ref.Symbol); got.Class() != g.Class() {
			t.Errorf("%s is %v", ref.Symbol, got)
		}
		settings++
	}
	if settings != 530 {
		t.Errorf("%d settings", settings)
	}
}

func TestLookup(t *testing.T) {
	for want, names := range map[string][]string{
		"Fd-3m:2":                     {"227", "Fd-3m", "F d -3 m", "fd3m", `Fd\bar{3}m`, "Fd3̄m", "Oh^7", "F 41/d -3 2/m"},
		"Fd-3m:1":                     {"227:1", "Fd-3m :1", "F d -3 m S"},
		"P6_3/mmc":                    {"194", "P63/mmc", "P6₃/mmc"},
		"R-3m:H":                      {"166", "R-3m", "R -3 m H", "H-3m"},
		"R-3m:R":                      {"166:r"},
		"P2_1/c":                      {"14", "P 1 21/c 1", "P2(1)/c", "P2_{1}/c", "C_{2h}^5"},
		"P2_1/n":                      {"P21/n"},
		"Pbnm":                        {"62:cab"},
		"Cmce":                        {"Cmca"},
		"Bmeb":                        {"Bmab"},
		"P4 with time reversal":       {"P41'", "P4.1'"},
		"P4_1 with time reversal":     {"P4_11'", "P 41 1'"},
		"P321":                        {"150"},
		"P3_221":                      {"P3221"},
		"P3_2":                        {"P32"},
		"P4_2/mnm with time reversal": {"136.1'", "P42/mnm1'"},
		"P1 with time reversal":       {"P11'"},
	} {
		for _, name := range names {
			if g, err := space.Lookup(name); err != nil || g.String() != want {
				t.Errorf("%s: %v, not %s", name, err, want)
			}
		}
	}
	for name, word := range map[string]string{"231": "1 to 230", "": "1 to 230", "Fd-3n": "Fd-3m", "227:3": ":2, :1", "225:1": "without a colon", "Pn'ma": "operations"} {
		kit.WantError(t, kit.Failure(space.Lookup(name)), qgroup.ErrNotFound, word)
	}
	// These names are no symbols, but would pass for symbols if their subscripts and blanks were ignored.
	for _, name := range []string{"P4_1'", "P2₁'", "P 1 21 1'", "P 3 2 1'", "P4_22", "P3_21", "P4(3)2", "C21"} {
		kit.WantError(t, kit.Failure(space.Lookup(name)), qgroup.ErrNotFound)
	}
	if n := len(lookup("227").Operations()); n != 192 {
		t.Errorf("diamond has %d operations in its cell", n)
	}
}

func TestOperationsAreCheckedWithAWitness(t *testing.T) {
	cube, box := euclid.Identity(), euclid.Matrix{{1, 0, 0}, {0, 1.01, 0}, {0, 0, 2}}
	for _, c := range []struct {
		lattice       euclid.Matrix
		triplets, why string
	}{
		{cube, "x,y,z; -y,x,z; -x,-y,z", "is y,-x,z, which is missing"},
		{cube, "-x,-y,z", "lack the identity"},
		{cube, "x,y,z; -x,-y,z+1/3", "is x,y,z+2/3, which is missing"},
		{cube, "x,y,z; x,y,z+0.33; x,y,z+0.67", "4 digits"},
		{cube, "x,y,z; 2x,y,z", "determinant is 2"},
		{cube, "x,y,z; x+y,y,z", "x+2y,y,z, which is missing"},
		{cube, "x,y,z; -y,x-y,z; -x+y,-x,z", "operation 1, -y,x-y,z, does not keep the lattice"},
		{box, "x,y,z; y,x,z", "1.01 times as long"},
		{euclid.Matrix{{1, 0, 0}, {0.1, 1, 0}, {0, 0, 1}}, "x,y,z; -x,y,z", "angle between a and b"},
		{cube, "x,y,z; x+40y+0.6667,-y+0.4333,z", "5 digits in this cell"},
		{euclid.Matrix{}, "x,y,z", "lattice"},
		{cube.Scale(math.NaN()), "x,y,z", "lattice"},
	} {
		kit.WantError(t, kit.Failure(space.FromOperations(c.lattice, kit.Must(space.ParseOperations(c.triplets)))), qgroup.ErrInvalid, c.why)
	}
	kit.WantError(t, kit.Failure(space.FromOperations(cube, nil)), qgroup.ErrInvalid, "identity")
	skew := space.Operation{Rotation: [3][3]int{{1, 2000, 0}, {0, -1, 0}, {0, 0, 1}}}
	kit.WantError(t, kit.Failure(space.FromOperations(cube, []space.Operation{skew})), qgroup.ErrLimit, "less skew")
	ops := lookup("P-1").Operations()
	ops[1].Translation[0] = math.NaN()
	kit.WantError(t, kit.Failure(space.FromOperations(cube, ops)), qgroup.ErrInvalid, "operation 1", "NaN")
}

func TestTripletsComeBack(t *testing.T) {
	for _, op := range lookup("R-3c1'").Operations() {
		if back := kit.Must(space.ParseOperations(op.String())); len(back) != 1 || back[0] != op {
			t.Errorf("%v comes back as %v", op, back)
		}
	}
}

// In an antiferromagnet, time reversal may come with half a lattice translation, τ. The square of that operation then
// has the further factor exp(−2πi k·2τ), which decides whether there are Kramers pairs.
func TestAntitranslations(t *testing.T) {
	g := kit.Must(space.FromOperations(euclid.Identity(), kit.Must(space.ParseOperations("x,y,z; x,y,z+1/2,-1"))))
	for _, c := range []struct {
		kz     float64
		spinor bool
		want   int
	}{{0, false, 1}, {0, true, 2}, {0.5, false, 2}, {0.5, true, 1}} {
		if got := irrepsAt(g, [3]float64{0, 0, c.kz}, c.spinor); len(got) != 1 || got[0].SmallDim() != c.want {
			t.Errorf("%+v: %v", c, got)
		}
	}
}

func TestAxesCanBeStated(t *testing.T) {
	g := lookup("Pmm2")
	turned, mirror := kit.Must(g.WithAxes([3]float64{0, 0, 1}, [3]float64{0, 1, 0})), kit.Must(space.ParseOperations("x,-y,z"))[0]
	if a, b := irrep(g, "B1").Character(mirror), irrep(turned, "B1").Character(mirror); a != 1 || b != -1 || turned.Rotation()[0] != [3]float64{0, 1, 0} {
		t.Errorf("B1 is %v and %v in the axes %v", a, b, turned.Rotation())
	}
	kit.WantError(t, kit.Failure(g.WithAxes([3]float64{1, 0, 0}, [3]float64{})), qgroup.ErrInvalid)
}

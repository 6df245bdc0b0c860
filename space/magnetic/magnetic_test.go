package magnetic_test

import (
	"errors"
	"fmt"
	"go/build"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
	"github.com/qgroup/qgroup/space/magnetic"
)

func Example() {
	g, _ := magnetic.Lookup("Pn'ma'")
	number, _ := magnetic.Number(g)
	fmt.Println(g, "has the number", number)
	// Output: Pn'ma' (62.448) has the number 62.448
}

// rows returns the number and then the symbols of each group in the table. Unless the tests are long, it returns the
// triclinic and monoclinic groups, the family 37 that the table mends, and a sample of the others.
func rows() (all [][]string) {
	for i, line := range slices.Collect(strings.Lines(string(kit.Must(os.ReadFile("groups.txt"))))) {
		if fields := strings.Fields(line); *kit.Long || i < 98 || i%11 == 0 || strings.HasPrefix(line, "37.") {
			all = append(all, fields[:len(fields)-1])
		}
	}
	return all
}

// census returns the type of a group, from 1 to 4.
func census(g *space.Group) int {
	kind := 1
	for _, op := range g.Operations() {
		switch {
		case !op.Reversal:
		case op.String() == "x,y,z,-1":
			return 2
		case op.Rotation == [3][3]int{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}:
			kind = 4
		default:
			kind = max(kind, 3)
		}
	}
	return kind
}

func TestEachGroupHasItsFamilyAndItsSymbols(t *testing.T) {
	var counts [5]int
	for _, row := range rows() {
		g := kit.Must(magnetic.Lookup(row[0]))
		counts[census(g)]++
		if s := g.Standard(); !strings.HasPrefix(row[0], fmt.Sprint(g.Number(), ".")) ||
			s.Cell != euclid.Identity() || s.Origin != [3]float64{} {
			t.Errorf("%v is %v", g, s)
		}
		for _, symbol := range row[1:] {
			if other := kit.Must(magnetic.Lookup(symbol)); other.String() != g.String() {
				t.Errorf("%s is %v, want %v", symbol, other, g)
			}
			// cgtable asks package space first, which must not take the symbol for another group.
			if other, err := space.Lookup(symbol); err == nil && kit.Must(magnetic.Number(other)) != row[0] {
				t.Errorf("package space takes %s for %v", symbol, other)
			}
			bare := symbol[:2] + strings.ReplaceAll(symbol[2:], "_", "")
			other := kit.Must(magnetic.Lookup(bare))
			if other.String() != g.String() && !(strings.HasSuffix(symbol, "_1'") && census(other) == 2) {
				t.Errorf("%s is %v, want %v", bare, other, g)
			}
		}
	}
	if *kit.Long && counts != [5]int{0, 230, 230, 674, 517} {
		t.Errorf("the four types have %v groups", counts[1:])
	}
}

func TestSpellings(t *testing.T) {
	for name, want := range map[string]string{
		" 62.448": "Pn'ma' (62.448)", "P n' m a'": "62.448", "pn′ma′": "62.448", "Fd-3m1'": "227.129",
		`Fd\bar{3}m'`: "227.131", "P_c2_1/c": "14.82", "P_c 21/c": "14.82", "P_{C}2₁/c": "14.84",
		"P41'": "75.2", "P 4 1'": "75.2", "P 41'": "76.9", "P4_1'": "76.9", "P4'_1": "76.9", "P4_11'": "76.8",
		"P42'/mnm'": "136.499", "Cm'ca": "64.471", "Cm'ce": "64.471", "P2'2'2": "16.3", "R_I-3c": "167.108",
		"P_S1": "1.3", "Pc'c2'": "27.80",
	} {
		if g, err := magnetic.Lookup(name); err != nil || !strings.Contains(g.String(), want) {
			t.Errorf("%q gives %v, %v; want %s", name, g, err, want)
		}
	}
	for _, name := range []string{"", "62", "62.1", "231.1", "P_", "P_x4", "Pc2_1/c", "P 4 2'", "P4_2'2'", "'", "\xff"} {
		if g, err := magnetic.Lookup(name); !errors.Is(err, qgroup.ErrNotFound) {
			t.Errorf("%q gives %v, %v", name, g, err)
		}
	}
	for _, name := range []string{"62.448", "Pn'ma'", "P_c2_1/c"} {
		if _, err := space.Lookup(name); err == nil || !strings.Contains(err.Error(), "space/magnetic") {
			t.Errorf("package space answers %q with %v", name, err)
		}
	}
}

// TestMendedGroups checks operations that differ in spglib's database. They follow from the symbols.
func TestMendedGroups(t *testing.T) {
	for number, want := range map[string]string{
		"16.3": "-x,-y,z", "27.80": "x,-y,z+1/2", "44.231": "x,-y,z", "37.184": "x,-y,z+1/2", "37.186": "-x,-y,z",
	} {
		ops := kit.Must(magnetic.Lookup(number)).Operations()
		if !slices.Contains(ops, kit.Must(space.ParseOperations(want))[0]) {
			t.Errorf("%s lacks %s", number, want)
		}
	}
}

// moved returns g in a random cell of its lattice, of either hand, and from a random origin.
func moved(g *space.Group, random *rand.Rand) *space.Group {
	cell := euclid.Identity().Scale(float64(1 - 2*random.IntN(2)))
	for range 5 {
		i := random.IntN(3)
		cell[i] = cell.Row(i).Add(cell.Row((i + 1 + random.IntN(2)) % 3).Scale(float64(1 - 2*random.IntN(2))))
	}
	change, origin := cell.Dual(), euclid.Vector{random.Float64(), random.Float64(), random.Float64()}
	ops := g.Operations()
	for k, op := range ops {
		var rotation euclid.Matrix
		for i := range 9 {
			rotation[i/3][i%3] = float64(op.Rotation[i/3][i%3])
		}
		ops[k].Translation = change.Apply(rotation.Apply(origin).Add(op.Translation).Sub(origin))
		rotation = rotation.In(change).Map(euclid.Vector.Round)
		for i := range 9 {
			ops[k].Rotation[i/3][i%3] = int(rotation[i/3][i%3])
		}
	}
	// A random metric, averaged over the group, makes other vectors the shortest ones.
	var metric, general euclid.Matrix
	for i := range 9 {
		general[i/3][i%3] = random.NormFloat64()
	}
	for _, op := range g.Operations() {
		var rotation euclid.Matrix
		for i := range 9 {
			rotation[i/3][i%3] = float64(op.Rotation[i/3][i%3])
		}
		metric = metric.Add(general.Mul(rotation).Transpose().Mul(general.Mul(rotation)))
	}
	var lattice euclid.Matrix // the Cholesky factor of the metric
	for i := range 3 {
		for k := range i {
			lattice[i][k] = (metric[i][k] - lattice.Row(i).Dot(lattice[k])) / lattice[k][k]
		}
		lattice[i][i] = math.Sqrt(metric[i][i] - lattice.Row(i).Dot(lattice[i]))
	}
	return kit.Must(space.FromOperations(cell.Mul(lattice), ops))
}

func TestNumberInAnyCell(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, row := range rows() {
		g := kit.Must(magnetic.Lookup(row[0]))
		for _, h := range []*space.Group{g, moved(g, random), moved(g, random), moved(g, random)} {
			if number, err := magnetic.Number(h); number != row[0] {
				t.Errorf("%v in the cell %v has the number %q, %v", g, h.Lattice(), number, err)
			}
		}
	}
}

func TestOnlyTheCommandCarriesTheTable(t *testing.T) {
	const module = "github.com/qgroup/qgroup"
	paths := []string{"/format", "/exact", "/space"}
	for i := 0; i < len(paths); i++ {
		for _, imported := range kit.Must(build.ImportDir("../.."+paths[i], 0)).Imports {
			path, isOurs := strings.CutPrefix(imported, module)
			if path == "/space/magnetic" {
				t.Errorf("%s imports the table", paths[i])
			}
			if isOurs && !slices.Contains(paths, path) {
				paths = append(paths, path)
			}
		}
	}
}

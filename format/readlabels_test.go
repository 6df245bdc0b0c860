package format_test

import (
	"bytes"
	"fmt"
	"math"
	"math/cmplx"
	"strconv"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// threefold is a table of P3 at K, and threefoldSpin one at the centre. On the hexagonal axes of a table, the rotation
// 3⁺ turns about −z, so that its matrix on spinors is diag(exp(iπ/3), exp(−iπ/3)).
const (
	threefold = "SG=143\n name=P3\nsymmetries=\n1 0 0 0 1 0 0 0 1 0 0 0\n0 -1 0 1 -1 0 0 0 1 0 0 0\n-1 1 0 -1 0 0 0 0 1 0 0 0\n\n" +
		" kpoint K : 0.333333 0.333333 0 : 1 2 3\nK1 1 1 1 1\nK2 1 1 1 1 0 0.66667 -0.66667\nK3 1 1 1 1 0 -0.66667 0.66667\n"
	threefoldSpin = "SG=143\n1 0 0 0 1 0 0 0 1 0 0 0  1 0 0 1 0 0 0 0\n0 -1 0 1 -1 0 0 0 1 0 0 0  1 0 0 1 0.33333 0 0 -0.33333\n" +
		"kpoint GM : 0 0 0 : 1 2\n-GM4 1 1 -1\n-GM5 1 1 1 0 -0.33333\n"
)

func labelled(g *space.Group, table string) (*space.Group, error) {
	return format.ReadLabels(strings.NewReader(table), g)
}

func TestLabelsFollowTheSignOfK(t *testing.T) {
	g := kit.Must(labelled(kit.Must(labelled(kit.Must(space.Lookup("P3")), threefold)), threefoldSpin))
	k, rotation := euclid.Vector{1.0 / 3, 1.0 / 3, 0}, kit.Must(space.ParseOperations("-y,x-y,z"))[0]
	translation := kit.Must(space.ParseOperations("x+1,y,z"))[0]
	for _, c := range []struct {
		label string
		k     euclid.Vector
		op    space.Operation
		turns float64
	}{
		{"K2", k.Scale(-1), rotation, 1.0 / 3}, {"K2", k.Scale(-1), translation, 1.0 / 3}, {"K2*", k, rotation, -1.0 / 3},
		{"GM5", euclid.Vector{}, rotation, -1.0 / 6}, {"A", k, rotation, 0},
	} {
		got := kit.Must(g.Irrep(c.label, c.k)).Character(c.op)
		if kit.Exceeds(cmplx.Abs(got-cmplx.Rect(1, 2*math.Pi*c.turns)), 1e-12) {
			t.Errorf("%s has the character %v on %v", c.label, got, c.op)
		}
	}
	if got := kit.Must(kit.Must(g.Grey()).Irrep("K3", k.Scale(-1))).Label(); got != "K3" {
		t.Errorf("with time reversal, K3 is %s", got)
	}
}

func TestBadTablesOfLabels(t *testing.T) {
	g := kit.Must(space.Lookup("P3"))
	for _, c := range [][3]string{
		{"SG=143", "SG=144", "for the space group 144"}, {"SG=143", "", "starts with the number"},
		{"K1 1 1 1 1", "K1 1 1 1 -1", "0 irreps have the characters"}, {"K1 1 1 1 1", "K1 1 1 1", "line 9"},
		{"K1 1 1 1 1", "K2 1 1 1 1", "an earlier irrep"}, {"K1 1 1 1 1", "K1 1 1 1 1\nK4 1 1 1 1", "the same irrep"},
		{": 1 2 3", ": 1 2 4", "operations from 1 to 3"}, {"0 -1 0 1 -1 0 0 0 1 0 0 0", "0 -1 0 1 -1 0 0 0 1 0 0 0.5", "not in the setting"},
	} {
		kit.WantError(t, kit.Failure(labelled(g, strings.Replace(threefold, c[0], c[1], 1))), qgroup.ErrInvalid, c[2])
	}
	kit.WantError(t, kit.Failure(labelled(g, strings.Replace(threefoldSpin, "0.33333 0 0 -0.33333", "0.5 0 0 -0.5", 1))), qgroup.ErrInvalid, "on spinors")
}

// tableOf writes the scalar irreps of a standard setting at its special points as a table, with the labels Q1, Q2, ….
func tableOf(g *space.Group) (table string, rows []*space.Irrep) {
	var out strings.Builder
	fmt.Fprintf(&out, "SG=%d\n", g.Number())
	numbers := map[[3][3]int]int{}
	for i, op := range kit.Must(g.Irreps([3]float64{}))[0].Little() {
		numbers[op.Rotation] = i + 1
		fmt.Fprintln(&out, strings.NewReplacer("[", "", "]", "").Replace(fmt.Sprint(op.Rotation, op.Translation)))
	}
	for _, name := range []string{"GM", "H", "L", "P", "X"} {
		k, err := g.Point(name)
		if err != nil {
			continue
		}
		irreps := kit.Must(g.Irreps(euclid.Vector(k).Scale(-1)))
		fmt.Fprintf(&out, "kpoint %s : %v %v %v :", name, k[0], k[1], k[2])
		for _, op := range irreps[0].Little() {
			fmt.Fprint(&out, " ", numbers[op.Rotation])
		}
		for _, r := range irreps {
			rows = append(rows, r)
			var moduli, phases string
			for _, op := range r.Little() {
				moduli += fmt.Sprintf(" %.5f", cmplx.Abs(r.Character(op)))
				phases += fmt.Sprintf(" %.5f", cmplx.Phase(r.Character(op))/math.Pi)
			}
			fmt.Fprintf(&out, "\nQ%d %d%s%s", len(rows), r.SmallDim(), moduli, phases)
		}
		fmt.Fprintln(&out)
	}
	return out.String(), rows
}

// skewCrystal returns a crystal with the symmetry of a standard setting, in a shifted supercell that lacks it.
func skewCrystal(g *space.Group) *space.Crystal {
	var atoms []space.Atom
	cell := euclid.Matrix{{2, 0, 0}, {1, 1, 0}, {0, 1, 1}}
	for i, x := range []euclid.Vector{{0.11, 0.23, 0.05}, {0.31, 0.07, 0.19}, {0.02, 0.17, 0.41}} {
		for _, op := range g.Operations() {
			image := op.Mul(space.Operation{Translation: x}).Translation
			for _, t := range []euclid.Vector{{0.1, 0.2, 0.3}, {1.1, 0.2, 0.3}} {
				atoms = append(atoms, space.Atom{Species: strconv.Itoa(i), Position: cell.Dual().Apply(t.Add(image))})
			}
		}
	}
	return kit.Must(space.NewCrystal(cell.Mul(g.Lattice()).Scale(20), atoms, 0.01))
}

func TestLabelsReachACrystalAndItsJSON(t *testing.T) {
	for _, name := range []string{"P2_1/c", "P3_121", "I-43d"} {
		standard := kit.Must(space.Lookup(name))
		table, rows := tableOf(standard)
		c := skewCrystal(standard)
		g := kit.Must(labelled(c.Group(), table))
		// The crystal's own labels are those of the standard setting, so each row must have replaced its own label.
		var last *space.Irrep
		for i, row := range rows {
			k := euclid.Matrix(g.Standard().Cell).Inverse().Apply(row.K())
			last = kit.Must(g.Irrep(row.Label(), k))
			if last.Label() != fmt.Sprint("Q", i+1) {
				t.Errorf("%s: %v has the label %s, and not Q%d", name, row, last.Label(), i+1)
			}
		}
		product := kit.Must(kit.Must(space.Kron(last, last)).Reduce())
		var file bytes.Buffer
		kit.Must(0, format.Write(&file, format.JSON, format.Coefficients(product)))
		read, products, err := format.ReadSpaceCG(&file)
		if err != nil {
			t.Fatal(name, err)
		}
		if fmt.Sprint(products[0].Series()) != fmt.Sprint(product.Series()) || read.Lattice() != g.Lattice() ||
			kit.Exceeds(kit.Of(products[0].Matrix()).Distance(kit.Of(product.Matrix())), 0) {
			t.Errorf("%s: the file has %v, and not %v", name, products[0].Series(), product.Series())
		}
	}
}

func FuzzLabels(f *testing.F) {
	f.Add(threefold)
	f.Add(threefoldSpin)
	g := kit.Must(space.Lookup("P3"))
	f.Fuzz(func(t *testing.T, table string) {
		if h, err := labelled(g, table); err == nil && len(kit.Must(h.Irreps([3]float64{}))) != 3 {
			t.Error("the table has changed the number of irreps")
		}
	})
}

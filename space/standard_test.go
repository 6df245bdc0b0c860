package space_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// carried returns an operation of a standard setting in the cell of the group that has this setting.
// It reports whether the operation keeps that cell.
func carried(op space.Operation, s space.Setting) (space.Operation, bool) {
	change := euclid.Matrix(s.Cell).Transpose()
	rotation := floats(op.Rotation).In(change)
	shift := change.Apply(op.Translation).Add(s.Origin).Sub(rotation.Apply(s.Origin))
	op = inBasis(op, change)
	op.Translation = shift
	return op, rotation.Distance(floats(op.Rotation)) < 1e-9
}

// checkStandard checks that the operations of the standard setting, carried to the cell of g, belong to g.
func checkStandard(t *testing.T, g *space.Group, number int) {
	t.Helper()
	s := g.Standard()
	if g.Number() != number || lookup(s.Symbol).Number() != number {
		t.Fatalf("group %d has the number %d and the symbol %s", number, g.Number(), s.Symbol)
	}
	if !(euclid.Matrix(s.Cell).Mul(g.Lattice()).Det() > 0) {
		t.Errorf("group %d: the standard cell %v is left-handed", number, s.Cell)
	}
	for _, op := range lookup(s.Symbol).Operations() {
		if op, keepsCell := carried(op, s); keepsCell && kit.Failure(g.Spinor(op)) != nil {
			t.Fatalf("group %d: the setting %v gives the foreign operation %v", number, s, op)
		}
	}
}

func TestEveryGroupGetsItsNumberInAnyCell(t *testing.T) {
	for _, ref := range references() {
		checkStandard(t, ref.group(), ref.Number)
		for i, cell := range otherCells {
			checkStandard(t, ref.resettled(cell, uint64(ref.Number+i)), ref.Number)
		}
		if grey, primed := kit.Must(ref.group().Grey()), ref.blackAndWhite(); grey.Number() != ref.Number || primed.Number() != ref.Number {
			t.Errorf("with time reversal, group %d has the numbers %d and %d", ref.Number, grey.Number(), primed.Number())
		}
		if s := lookup(strconv.Itoa(ref.Number)).Standard(); s.Cell != euclid.Identity() || s.Origin != [3]float64{} {
			t.Errorf("group %d is not its own standard setting, but has %v", ref.Number, s)
		}
	}
	for name, number := range map[string]int{"Pbnm": 62, "P2_1/n": 14, "Fd-3m:1": 227, "R-3m:R": 166, "I2/a": 15, "p4g": 100, "Bb2b": 37} {
		checkStandard(t, lookup(name), number)
	}
}

func TestAMirroredLatticeHasTheOtherHand(t *testing.T) {
	for name, want := range map[string]int{"P3_121": 154, "P4_1": 78, "P4_332": 213, "P6_1": 170, "P2_12_12_1": 19} {
		g := lookup(name)
		checkStandard(t, kit.Must(space.FromOperations(euclid.Matrix(g.Lattice()).Scale(-1), g.Operations())), want)
	}
}

func TestATranslationWithTimeReversalDoesNotCount(t *testing.T) {
	ops := kit.Must(space.ParseOperations("x,y,z; -x,-y,z+1/2; x,y,z+1/2,-1; -x,-y,z,-1"))
	checkStandard(t, kit.Must(space.FromOperations(euclid.Identity(), ops)), 4)
}

// sameLabels checks that each label at each special point of g has the characters that it has in the standard setting.
func sameLabels(t *testing.T, g *space.Group, random *rand.Rand) {
	t.Helper()
	s := g.Standard()
	standard := lookup(s.Symbol)
	waves := []euclid.Vector{{random.Float64(), 0, 0.5}, {0, 0, random.Float64()}}
	for _, name := range []string{"GM", "A", "H", "K", "L", "M", "P", "R", "T", "X", "Z"} {
		if k, err := standard.Point(name); err == nil {
			waves = append(waves, k)
			if got := euclid.Matrix(s.Cell).Apply(kit.Must(g.Point(name))); kit.Exceeds(got.Sub(k).Largest(), 1e-12) {
				t.Errorf("%v: the point %s is %v in the standard cell", s, name, got)
			}
		}
	}
	for _, k := range waves {
		for _, want := range irrepsAt(standard, k, false) {
			got := kit.Must(g.Irrep(want.Label(), euclid.Matrix(s.Cell).Inverse().Apply(k)))
			for _, op := range want.Little() {
				if moved, keepsCell := carried(op, s); keepsCell && kit.Exceeds(cmplx.Abs(got.Character(moved)-want.Character(op)), 1e-9) {
					t.Fatalf("%v: %v has the character %v on %v, and not %v", s, got, got.Character(moved), op, want.Character(op))
				}
			}
		}
	}
}

func TestLabelsAreCarriedFromTheStandardSetting(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 2))
	for _, ref := range references() {
		if *kit.Long || ref.Number%3 == 2 {
			g := ref.resettled(otherCells[ref.Number%2], uint64(ref.Number))
			s := g.Standard()
			sameLabels(t, kit.Must(g.WithStandard(s.Cell, s.Origin)), random)
		}
	}
}

func TestAStatedSettingIsChecked(t *testing.T) {
	g := lookup("Pm-3m")
	kit.WantError(t, kit.Failure(g.WithStandard(euclid.Identity(), [3]float64{0.5, 0, 0})), qgroup.ErrInvalid, "a,b,c;1/2,1/2,1/2")
	kit.WantError(t, kit.Failure(g.WithStandard(euclid.Identity().Scale(-1), [3]float64{})), qgroup.ErrInvalid, "a,b,c;0,0,0")
	kit.WantError(t, kit.Failure(g.WithStandard(euclid.Identity().Scale(math.NaN()), [3]float64{})), qgroup.ErrInvalid)
	// From the centre of the cube, the inversion at the old origin has a translation, which is −1 at R.
	shifted, r := kit.Must(g.WithStandard(euclid.Identity(), [3]float64{0.5, 0.5, 0.5})), kit.Must(g.Point("R"))
	inversion := kit.Must(space.ParseOperations("-x,-y,-z"))[0]
	if got := kit.Must(shifted.Irrep("A1g", r)).Character(inversion); got != -1 {
		t.Errorf("A1g has the character %v", got)
	}
	if s := kit.Must(lookup("P4mm").WithStandard(euclid.Identity(), [3]float64{0.5, 0.5, 0.3})).Standard(); s.Origin != [3]float64{0.5, 0.5, 0.3} {
		t.Errorf("the origin on a polar axis is %v", s.Origin)
	}
}

func TestSpecialPoints(t *testing.T) {
	for _, c := range [][3]string{
		{"225", "L", "[0.5 0.5 0.5]"}, {"225", "Γ", "[0 0 0]"}, {"229", "H", "[1 1 1]"}, {"166", "T", "[0 0 1.5]"},
		{"R-3m:R", "T", "[0.5 0.5 0.5]"}, {"Pnma", "Y", "[0 0.5 0]"}, {"Pbnm", "Y", "[0 0 0.5]"},
	} {
		if got := fmt.Sprint(kit.Must(lookup(c[0]).Point(c[1]))); got != c[2] {
			t.Errorf("%s of %s is %s", c[1], c[0], got)
		}
	}
	kit.WantError(t, kit.Failure(lookup("225").Point("R")), qgroup.ErrNotFound, "GM, L, W, X")
}

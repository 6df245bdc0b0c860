package format_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

func readCrystal(text string) (*space.Group, error) {
	return format.ReadSpaceGroup(strings.NewReader(text))
}

// cellOf returns the CIF tags of a cell, given its three lengths and three angles.
func cellOf(parameters string) (tags string) {
	names := []string{"length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma"}
	for i, value := range strings.Fields(parameters) {
		tags += fmt.Sprintf("\n_cell_%s %s", names[i], value)
	}
	return tags + "\n"
}

func sortedOperations(g *space.Group) (triplets []string) {
	for _, op := range g.Operations() {
		triplets = append(triplets, op.String())
	}
	slices.Sort(triplets)
	return triplets
}

const (
	twofold     = "loop_ _space_group_symop_magn_operation.xyz x,y,z,+1 -x,y,-z,+1\n"
	ogCentrings = "loop_ _space_group_symop_magn_OG_centering.xyz x,y,z x+1/2,y+1/2,z\n"
	ogWave      = "_space_group_magn.OG_wavevector_kxkykz "
	centric     = "loop_ _symmetry_equiv_pos_as_xyz x,y,z -x,-y,-z\n"
	fourfold    = "loop_ _symmetry_equiv_pos_as_xyz x,y,z -y,x,z -x,-y,z y,-x,z\n"
	olderLoop   = "loop_ _space_group_symop.magn_operation_xyz _space_group_symop.magn_operation_"

	symbolTag = "_symmetry_space_group_name_H-M "
	hallTag   = "_space_group.name_Hall "
	numberTag = "_space_group_IT_number "
)

var listedCrystals = map[string]string{
	twofold + ogCentrings + ogWave + "[1 0 0]": "[x,y,z -x,y,-z x+1/2,y+1/2,z,-1 -x+1/2,y+1/2,-z,-1]",
	twofold + ogCentrings + ogWave + "'0,0,1'": "[x,y,z -x,y,-z x+1/2,y+1/2,z -x+1/2,y+1/2,-z]",
	magneticCIF + ogWave + "[0 0 1/2]":         "[x,y,z -x,-y,-z x,y,z+1/2,-1 -x,-y,-z+1/2,-1]",

	olderLoop + "timereversal x,y,z +1 -x,-y,-z -1":             "[x,y,z -x,-y,-z,-1]",
	olderLoop + "mxmymz x,y,z,+1 mx,my,mz x,y,z,-1 -mx,-my,-mz": "[x,y,z x,y,z,-1]",
	twofold + "loop_ _space_group_symop.magn_centering_xyz _space_group_symop.magn_centering_time_reversal " +
		"x,y,z 1 x,y+1/2,z -1": "[x,y,z -x,y,-z x,y+1/2,z,-1 -x,y+1/2,-z,-1]",
	"loop_ _magnetic_space_group_symop_operation_xyz _magnetic_space_group_symop_operation_timereversal " +
		"x,y,z 1 x,y,-z -1": "[x,y,z x,y,-z,-1]",

	centric + twofold: "[x,y,z -x,y,-z]",
	centric + "_space_group_magn.name_BNS ? _cell_modulation_dimension 0" + cellOf("? ? ? ? ? ?"): "[x,y,z -x,-y,-z]",
	"data_a _symmetry_equiv_pos_as_xyz ? " + symbolTag + "P1 data_b " + centric:                   "[x,y,z -x,-y,-z]",
	"data_a save_b " + fourfold + "save_ " + centric:                                              "[x,y,z -x,-y,-z]",
	symbolTag + "'C -1'": "[x,y,z -x,-y,-z x+1/2,y+1/2,z -x+1/2,-y+1/2,-z]",
}

func TestListedOperationsOfCIF(t *testing.T) {
	for text, want := range listedCrystals {
		if g, err := readCrystal(text); err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := fmt.Sprint(g.Operations()); got != want {
			t.Errorf("%q: %s", text, got)
		}
	}
}

// namedCrystals gives, for each CIF text, the setting that it means and the remark that the group's title must have.
var namedCrystals = map[string]struct{ setting, remark string }{
	symbolTag + "'R -3 c'" + cellOf("5 5 5 47 47 47"):              {"167:R", "the cell has rhombohedral axes"},
	symbolTag + "'R -3 c'" + cellOf("5 5 14 90 90 120"):            {"167:H", ""},
	symbolTag + "'R 3 {rhombohedral axes}'":                        {"146:R", ""},
	symbolTag + "'R 3'":                                            {"146:H", "assuming hexagonal axes"},
	symbolTag + "'F d d d'":                                        {"70:2", "assuming origin choice 2"},
	symbolTag + "'F d d d :1'":                                     {"70:1", ""},
	symbolTag + "p 21/n" + cellOf("5 6 7 90 90 101"):               {"P 1 1 21/n", "the cell has unique axis c"},
	symbolTag + "'I 2/c'" + cellOf("5 6 7 90 101 90"):              {"I 1 2/c 1", ""},
	symbolTag + "pm" + cellOf("5 6 7"):                             {"P 1 m 1", "assuming unique axis b"},
	numberTag + "62 " + symbolTag + "? " + hallTag + "?":           {"Pnma", "assuming these axes"},
	numberTag + "146" + cellOf("5 5.001(2) 5 80 80 80"):            {"146:R", "the cell has rhombohedral axes"},
	symbolTag + "'P n -3' " + hallTag + "'P 2 2 3 -1n'":            {"201:1", ""},
	symbolTag + "'P b n m' " + hallTag + "'not known'":             {"Pbnm", ""},
	symbolTag + "'P 21/c S' " + hallTag + "'-P 2yn'":               {"P 1 21/n 1", "Hall symbol -P 2yn"},
	hallTag + "'P 61 2 (0 0 -1)'":                                  {"178", "Hall symbol"},
	hallTag + `'-P 3* 2n'`:                                         {"167:R", "Hall symbol"},
	hallTag + `'R 3 -2"c'`:                                         {"161", "Hall symbol"},
	hallTag + "'-I 4bd 2c 3'":                                      {"230", "Hall symbol"},
	hallTag + "'-P 2ybc (z,x,y)'":                                  {"P 1 1 21/a", "Hall symbol"},
	symbolTag + "Pnnn _space_group.IT_coordinate_system_code 1abc": {"48:1", ""},
}

func TestSymbolsOfCIF(t *testing.T) {
	for text, want := range namedCrystals {
		g, err := readCrystal(text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		model := kit.Must(space.Lookup(want.setting))
		if !slices.Equal(sortedOperations(g), sortedOperations(model)) {
			t.Errorf("%q: %v", text, g.Operations())
		}
		if !strings.Contains(g.String(), want.remark) || want.remark == "" && g.String() != model.String() {
			t.Errorf("%q has the title %v", text, g)
		}
	}
}

func TestCellsWithinTheirUncertainty(t *testing.T) {
	for _, group := range []string{fourfold, symbolTag + "'P 4'"} {
		for cell, want := range map[string]float64{
			cellOf("4.512(3) 4.51283 9.1"):                       4.512415,
			cellOf("4.512(2) 451.6e-2(2) 9.1 90.03(3)"):          4.514,
			cellOf("4.512 4.514 9.1") + "_cell.length_a_su .003": 4.513,
			cellOf("4.5 4.5001 9.1"):                             4.5,
		} {
			lattice := euclid.Matrix(kit.Must(readCrystal(group + cell)).Lattice())
			if kit.Exceeds(math.Abs(lattice[0][0]-want)+lattice.Row(2).Sub(euclid.Vector{0, 0, 9.1}).Norm(), 1e-6) {
				t.Errorf("%q: %v", cell, lattice)
			}
		}
	}
}

var refusedCrystals = map[string]string{
	twofold + ogCentrings:                        "OG_centering.xyz needs",
	twofold + ogCentrings + ogWave + "[0 0 1/2]": "OG_wavevector_kxkykz is not whole",
	twofold + ogCentrings + ogWave + "[1 0]":     "three numbers",
	twofold + ogWave + "[0 0 0.5]":               "OG_wavevector_kxkykz makes a translation reverse time",

	olderLoop + "timereversal x,y,z,+1 -1":                                  "contradicts the fourth part",
	olderLoop + "mxmymz x,y,z mx,my,mz":                                     "operation_mxmymz speaks of magnetism",
	twofold + "loop_ _space_group_symop.magn_operation_timereversal 1":      "one value for each",
	twofold + "_space_group_symop_magn_translation.xyz x,y,z+1/2,-1":        "translation.xyz may change",
	centric + `_space_group_magn.name_BNS "P -1'"`:                          "name_BNS speaks of magnetism",
	symbolTag + "P-1 _magnetic_space_group_BNS_number 2.6":                  "BNS_number speaks of magnetism",
	centric + "_space_group_symop_spin_operation.uvw u,v,w":                 "spin_operation.uvw",
	"loop_ _symmetry_equiv_pos_as_xyz _symmetry_equiv_pos_timerev x,y,z +1": "timerev speaks of magnetism",
	twofold + "_space_group_magn.OG_wavevector_kz 0.5":                      "kz may change the magnetic group",
	symbolTag + "P1 _space_group_symop_ssg_operation_algebraic x1,x2,x3,x4": "ssg_operation_algebraic belongs to a modulated",
	twofold + "_cell_modulation_dimension 1":                                "dimension belongs to a modulated",
	centric + "_symmetry_equiv_pos_as_xyz x,y,z":                            "a second time",

	fourfold + cellOf("4.512(3) 4.516 9"):                 "does not keep the lattice",
	fourfold + cellOf("4.512 4.514 9"):                    "does not keep the lattice",
	fourfold + cellOf("4.5(1) 4.5(1) 9 90 90 90.05(2)"):   "does not keep the lattice",
	centric + cellOf("4 5 6 90 ? 90"):                     "lacks _cell_angle_beta",
	centric + cellOf("4,5 5 6"):                           "one positive number",
	symbolTag + "P23" + cellOf("5.00(5) 5.00 5.01"):       "lacks that symmetry",
	symbolTag + "'R 3 :H'" + cellOf("5 5 5 47 47 47"):     "lacks that symmetry",
	hallTag + "'P 3'" + cellOf("3 3 5"):                   "lacks that symmetry",
	symbolTag + "P1 " + numberTag + "225":                 "contradicts the symbol",
	symbolTag + "P21/c " + hallTag + "'-P 2yn'":           "contradicts the Hall symbol",
	numberTag + "14 " + hallTag + "'P 2y'":                "contradicts the Hall symbol",
	hallTag + "'P 6 4x'":                                  "no Hall symbol",
	symbolTag + "P2 " + hallTag + "'P 2y (x/2,y,z)'":      "no Hall symbol",
	"loop_ " + numberTag + "1 4":                          "several values",
	"data_a " + numberTag + "1 data_b " + numberTag + "2": "second data block",
}

func TestRefusedCIF(t *testing.T) {
	for text, want := range refusedCrystals {
		kit.WantError(t, kit.Failure(readCrystal(text)), qgroup.ErrInvalid, want)
	}
	kit.WantError(t, kit.Failure(readCrystal(symbolTag+"'P 7' "+numberTag+"1")), qgroup.ErrNotFound, "name_H-M")
}

// NumPy 1.24 saved what spglib 2.0.2 found for a primitive cell of silicon, with that cell as the lattice.
// The file also has a dictionary and None under other names, and None for the time reversals.
func TestWholeDatasetOfSpglib(t *testing.T) {
	g := kit.Must(format.LoadSpaceGroup("testdata/crystals/silicon.npz"))
	if g.Class() != "Oh" || len(g.Operations()) != 48 || g.Lattice()[0] != [3]float64{0, 2.7, 2.7} {
		t.Errorf("%v, with the lattice %v", g, g.Lattice())
	}
	kit.WantError(t, kit.Failure(readCrystal(string(saved("named.npz")))), qgroup.ErrInvalid, "no array named rotations")
}

func FuzzCIF(f *testing.F) {
	seeds := slices.Concat(slices.Sorted(maps.Keys(listedCrystals)), slices.Sorted(maps.Keys(namedCrystals)),
		slices.Sorted(maps.Keys(refusedCrystals)), []string{"1\nProperties=Z:I:1:q:R:1:pos:R:3\n1 0 0,5 0 0"})
	fuzz(f, seeds, func(text string, options ...qgroup.Option) (*qgroup.Group, error) {
		_, _ = format.ReadAtoms(strings.NewReader(text), options...)
		return nil, kit.Failure(format.ReadSpaceGroup(strings.NewReader(text), options...))
	})
}

func TestMeanStructureOfAModulatedCrystal(t *testing.T) {
	const modulated = "data_modulated _cell_modulation_dimension 1\n"
	if g := kit.Must(readCrystal(modulated + centric)); len(g.Operations()) != 2 || !strings.Contains(g.String(), "mean") {
		t.Errorf("%v has %v", g, g.Operations())
	}
	if g := kit.Must(readCrystal(modulated + "data_supercell\n" + fourfold)); len(g.Operations()) != 4 {
		t.Errorf("%v has %v", g, g.Operations())
	}
}

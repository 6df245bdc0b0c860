package cif_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/cif"
	"github.com/qgroup/qgroup/internal/read/text"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

func structureUnder(j *job.Job, source string) (*cif.Structure, error) {
	s, err := text.NewScanner(j, source)
	if err != nil {
		return nil, err
	}
	return cif.ReadStructure(s, func(name string) (*innerspace.Group, error) {
		g, err := space.Lookup(name)
		return bridge.Inside(g), err
	}, 0.01)
}

func structure(source string) (*cif.Structure, error) { return structureUnder(job.Default(), source) }

// These are the parts of the CIF files of the tests.
const (
	cube      = "data_x _cell_length_a 8 _cell_length_b 8 _cell_length_c 8\n"
	hexagonal = "data_x _cell_length_a 30 _cell_length_b 30 _cell_length_c 5 _cell_angle_gamma 120\n"
	symbol    = "_space_group_name_H-M_alt "
	listed    = "loop_ _space_group_symop_operation_xyz "
	magnetic  = "loop_ _space_group_symop_magn_operation.xyz "
	sites     = "\nloop_ _atom_site_label _atom_site_fract_x _atom_site_fract_y _atom_site_fract_z\n"
	occupied  = sites + "_atom_site_occupancy\n"
	moments   = "\nloop_ _atom_site_moment.label _atom_site_moment.crystalaxis_x _atom_site_moment.crystalaxis_y " +
		"_atom_site_moment.crystalaxis_z\n"
	vectors = "\n2 0 0\n1 2 0\n0 0 4\n"
	lattice = `Lattice="2 0 0 1 2 0 0 0 4" `
)

// contents has files, each with the atoms in its cell and a part of each of its warnings. The multiplicities are those
// of the Wyckoff positions of each group.
var contents = map[string][]string{
	cube + sites + "Na1 0 0 0 CL1 -.5 0.5(1) 1.5":                                    {"1 Cl, 1 Na"},
	cube + symbol + "Fm-3m" + sites + "Na 0 0 0 Cl .5 .5 .5":                         {"4 Cl, 4 Na"},
	cube + symbol + "Fm-3m" + sites + "Na1 0 0 0 Na2 .5 .5 0":                        {"4 Na", "counts once"},
	cube + symbol + "Pm-3m" + sites + "O 0.5003 0.4998 0":                            {"3 O"},
	cube + symbol + "Pm-3m" + sites + "O 0.02 0 0":                                   {"6 O", "only 0.32 Å apart"},
	cube + symbol + "Pm-3m" + occupied + "O 0.02 0 0 0.1667":                         {"6 O0.1667", "partly occupied"},
	cube + occupied + "Ni 0 0 0 .5 Fe 0 0 0 .5 O .5 0 0 .3 C 0 .5 0 0":               {"1 Fe0.5Ni0.5, 1 O0.3", "Fe0.5Ni0.5, O0.3"},
	cube + occupied + "Fe2+ 0 0 0 .5 Fe3+ 0 0 0 .5":                                  {"1 Fe"},
	cube + sites + "_atom_site_calc_flag C1 0 0 0 d Cg . . . dum":                    {"1 C"},
	cube + sites + "_atom_site_type_symbol T1 0 0 0 Si4+ T2 .5 0 0 ? X 0 .5 0 O2-":   {"1 O, 1 Si, 1 T"},
	cube + sites + "Wat1 0 0 0 OH 0 0 .5 O-h2 0 .5 0 Si1A .5 0 0 CA1 .5 .5 0":        {"1 Ca, 3 O, 1 Si"},
	cube + "_chemical_formula_sum 'C H'" + sites + "CA1 0 0 0 HO1 0 0 .5":            {"1 C, 1 H"},
	cube + "_chemical_formula_sum 'C O2'" + sites + "C 0 0 0 O 0 0 .5":               {"1 C, 1 O", "formula"},
	cube + "_space_group_IT_number 62" + sites + "C 0 0 0":                           {"4 C", "assuming these axes"},
	hexagonal + symbol + "P6_3/mmc" + sites + "Mg 0.33 0.67 0.25":                    {"2 Mg"},
	hexagonal + symbol + "R-3m" + sites + "Bi 0 0 0.23":                              {"6 Bi"},
	cube + symbol + "R-3m" + sites + "Bi .23 .23 .23":                                {"2 Bi"},
	cube + symbol + "Fd-3m:2" + sites + "Si 0 0 0":                                   {"16 Si"},
	cube + symbol + "Fd-3m" + sites + "Si 0 0 0":                                     {"8 Si", "Fd-3m:2 with 16 may be meant"},
	cube + symbol + "Fd-3m" + sites + "_atom_site_symmetry_multiplicity Si 0 0 0 16": {"16 Si", "Fd-3m:2 is taken, since"},
	cube + symbol + "Fd-3m _chemical_formula_sum Si _cell_formula_units_Z 8" + sites + "Si 0 0 0": {
		"8 Si", "Fd-3m:1 is taken, since"},
	cube + symbol + "Fd-3m" + sites + "Mg 0 0 0 Al .625 .625 .625 O .387 .387 .387": {
		"16 Al, 8 Mg, 32 O", "Fd-3m:1 is taken, since"},
	cube + magnetic + "x,y,z,+1 -x,-y,z,+1" + sites + "Fe 0 0 0" + moments + "Fe .1 0 3": {"1 Fe", "forbids 0.1 "},

	"Fe O\n1" + vectors + "1 1\nDirect\n0 0 0\n.5 .5 .5":                                    {"1 Fe, 1 O", "no line of species"},
	"rust\n1" + vectors + "1 1\nDirect\n0 0 0\n.5 .5 .5":                                    {"1 X1, 1 X2", "no line of species"},
	"\n1" + vectors + "Fe Fe_pv\n1 1\nDirect\n0 0 0\n.5 .5 .5":                              {"2 Fe", "comes twice"},
	"1\n" + lattice + "pbc=\"T T F\"\nC 0 0 0":                                              {"1 C", "treated as periodic"},
	"1\nProperties=species:S:1:pos:R:3:magmom:R:1\nO 0 0 0 2":                               {"1 O", "ignored in a molecule"},
	"1\nLattice=\"3 0 0 0 3 0 0 0 3\" Properties=species:S:1:pos:R:3:magmom:R:1\nO 0 0 0 2": {"1 O", "along z"},
	"2\nProperties=species:S:1:pos:R:3:masses:R:1\nH 0 0 0 1\nH 0 0 1 2.5":                  {"1 1H, 1 2.5H"},
}

func TestContentsOfCells(t *testing.T) {
	for source, want := range contents {
		st, err := structure(source)
		if err != nil {
			t.Errorf("%q: %v", source, err)
			continue
		}
		counts := map[string]int{}
		for _, atom := range st.Atoms {
			counts[atom.Species]++
		}
		var got []string
		for _, species := range slices.Sorted(maps.Keys(counts)) {
			got = append(got, fmt.Sprint(counts[species], " ", species))
		}
		if strings.Join(got, ", ") != want[0] || !slices.EqualFunc(st.Warnings, want[1:], strings.Contains) {
			t.Errorf("%q has %v, with the warnings %q", source, got, st.Warnings)
		}
	}
}

// wantAtoms reads a file, checks its atoms, and returns its structure.
func wantAtoms(t *testing.T, source string, want ...point.Atom) *cif.Structure {
	t.Helper()
	st, err := structure(source)
	if err != nil {
		t.Fatalf("%q: %v", source, err)
	}
	isNear := func(v, w euclid.Vector) bool { return v.Sub(w).Largest() < 1e-12 }
	isSame := func(a, b point.Atom) bool {
		return a.Species == b.Species && isNear(a.Position, b.Position) && isNear(a.Moment, b.Moment)
	}
	if !slices.EqualFunc(st.Atoms, want, isSame) {
		t.Errorf("%q has the atoms %v, and not %v", source, st.Atoms, want)
	}
	return st
}

func iron(position, moment euclid.Vector) point.Atom {
	return point.Atom{Species: "Fe", Position: position, Moment: moment}
}

var zero euclid.Vector

func TestRoundedSitesLandOnTheirSpecialPositions(t *testing.T) {
	for _, position := range []string{"0.333 0.667 0.25", "0.33300 0.66700 0.25000", "0.3333 -0.3334 0.2501"} {
		st := wantAtoms(t, hexagonal+symbol+"P6_3/mmc _space_group_IT_number 194"+sites+"Fe "+position,
			iron(euclid.Vector{1. / 3, 2. / 3, 0.25}, zero), iron(euclid.Vector{2. / 3, 1. / 3, 0.75}, zero))
		if st.Stated != 194 {
			t.Errorf("the file states the group %d", st.Stated)
		}
	}
	wantAtoms(t, cube+listed+"x,y,z x,y,z+0.333 x,y,z+0.667"+sites+"Fe 0 0 0",
		iron(zero, zero), iron(euclid.Vector{0, 0, 1. / 3}, zero), iron(euclid.Vector{0, 0, 2. / 3}, zero))
}

func TestMomentsAreAxialVectors(t *testing.T) {
	wantAtoms(t, cube+magnetic+"x,y,z,+1 -x,-y,-z,+1 x,y,-z,-1 -x,-y,z,-1"+sites+"Fe .1 .2 .3"+moments+"Fe 1 2 3",
		iron(euclid.Vector{.1, .2, .3}, euclid.Vector{1, 2, 3}), iron(euclid.Vector{.9, .8, .7}, euclid.Vector{1, 2, 3}),
		iron(euclid.Vector{.1, .2, .7}, euclid.Vector{1, 2, -3}), iron(euclid.Vector{.9, .8, .3}, euclid.Vector{1, 2, -3}))
	// Each form gives a moment of 2 along b, which a threefold axis turns by 120°.
	root := math.Sqrt(3)
	for _, form := range []string{
		moments + "Fe1 0 2.0(1) 0",
		strings.ReplaceAll(moments, "moment.", "moment_") + "Fe1 . 2 0",
		strings.ReplaceAll(moments, "crystalaxis", "Cartn") + fmt.Sprint("Fe1 -1 ", root, " 0"),
		strings.NewReplacer("crystalaxis_x", "spherical_modulus", "crystalaxis_y", "spherical_polar",
			"crystalaxis_z", "spherical_azimuthal").Replace(moments) + "Fe1 2 90 120",
	} {
		wantAtoms(t, hexagonal+magnetic+"x,y,z,+1 -y,x-y,z,+1 y-x,-x,z,+1"+sites+"Fe2 0 0 0 Fe1 .5 0 0"+form,
			iron(zero, zero), iron(euclid.Vector{.5, 0, 0}, euclid.Vector{-1, root, 0}),
			iron(euclid.Vector{0, .5, 0}, euclid.Vector{-1, -root, 0}), iron(euclid.Vector{.5, .5, 0}, euclid.Vector{2, 0, 0}))
	}
}

// spellings has files of one crystal.
var spellings = []string{
	"data_title\n1.0" + vectors + "Fe O\n1 1\nDirect\n0 0 0\n.5 .25 .5\n\n0 0 1\n0 0 1\n",
	"2\n-16 ! the volume\n1 0 0\n.5 1 0\n0 0 2\nFe_pv/3a1f O_s\n1 1\nSelective\nk\n0 0 0 T T F\n.625 .25 1 F F F O",
	"\n2 1 4\n1 0 0\n.5 2 0\n0 0 1\nFe O\n1 1\nCartesian\n0 0 0\n.625 .5 .5",
	"long\n1" + vectors + strings.Repeat("Fe ", 20) + "\nO\n1" + strings.Repeat(" 0", 19) + "\n1\nD\n0 0 0\n.5 .25 .5",
	"2\n" + lattice + "\nFe 0 0 0\nO 1.25 .5 2",
	"2\ndata_x lattice = [[2, 0, 0], [1, 2, 0], [0, 0, 4]] pbc=[T, True, T] x=[1]\nFe 0 0 0\nO 1.25 .5 2",
	"2\nold=\"pbc=F\" Properties=pos:R:3:Z:I:1 Lattice={2 0 0 1 2 0 0 0 4}\n0 0 0 26\n1.25 .5 2 8",
	fmt.Sprint("_cell_length_a 2 _cell_length_c 4 _cell_length_b ", math.Sqrt(5), " _cell_angle_gamma ",
		math.Atan(2)*180/math.Pi, strings.ReplaceAll(sites, "fract", "Cartn"), "Fe 0 0 0 O 1.25 .5 2"),
}

func TestSpellingsOfOneCrystal(t *testing.T) {
	for _, source := range spellings {
		st := wantAtoms(t, source, iron(zero, zero), point.Atom{Species: "O", Position: [3]float64{.5, .25, .5}})
		if kit.Exceeds(st.Lattice.Distance(euclid.Matrix{{2, 0, 0}, {1, 2, 0}, {0, 0, 4}}), 1e-12) {
			t.Errorf("%q has the lattice %v", source, st.Lattice)
		}
	}
}

func TestMoleculesHaveNoLattice(t *testing.T) {
	for _, source := range []string{"Fe 1 2 3", "1\n-7.5\n26 1 2 3", "1\n" + lattice + "pbc=\"F F F\"\nFe 1 2 3"} {
		if st := wantAtoms(t, source, iron(euclid.Vector{1, 2, 3}, zero)); st.Lattice != nil {
			t.Errorf("%q has a lattice", source)
		}
	}
}

func TestColumnsOfMomentsAndMasses(t *testing.T) {
	const start = "1\nProperties=species:S:1:pos:R:3:initial_magmoms:R:1:"
	wantAtoms(t, start+"magmoms:R:3\nFe 0 0 0 5 1 2 3", iron(zero, euclid.Vector{1, 2, 3}))
	st := wantAtoms(t, start+"masses:R:1\nFe 0 0 0 -5 57", iron(zero, zero))
	wantAtoms(t, strings.Replace(start, "Pro", `Lattice="3 0 0 0 3 0 0 0 3" Pro`, 1)+"masses:R:1\nFe 0 0 0 -5 57", iron(zero, euclid.Vector{0, 0, -5}))
	if !slices.Equal(st.Masses, []float64{57}) {
		t.Errorf("the masses are %v", st.Masses)
	}
}

// Neighbours are found in boxes. So a copy of each atom of a large cell, a little way off, must find its original.
func TestRepeatsInALargeCell(t *testing.T) {
	const side = 22
	var rows strings.Builder
	for _, shift := range []float64{1e-5, -1e-5} {
		for i := range side * side * side {
			fmt.Fprintln(&rows, "C", float64(i%side)/side+shift, float64(i/side%side)/side-shift, float64(i/side/side)/side+shift)
		}
	}
	st := kit.Must(structure(strings.ReplaceAll(cube, "8", "43.9") + sites + rows.String()))
	if len(st.Atoms) != side*side*side {
		t.Errorf("the cell has %d atoms", len(st.Atoms))
	}
}

var refusedStructures = map[string]string{
	cube:                             "has no atoms",
	sites + "C 0 0 0":                "needs a cell",
	cube + sites + "C 0 0":           "not complete",
	cube + sites + "C 0 0 ?":         "three coordinates",
	cube + sites + "C 0 0 1/2":       `found "1/2"`,
	cube + sites + "C 0 0 1e17":      "below 1e6",
	cube + occupied + "C 0 0 0 -1":   "not negative",
	cube + sites + "C 0 0 0 N 1 0 0": `"C" and "N" overlap`,
	cube + sites + "C 0 0 0\n" + cube + sites + "C 0 0 0":                                "second data block",
	"data_a " + symbol + "P-1\n" + cube + sites + "C 0 0 0":                              "another data block",
	cube + listed + "x,y,z -y,x,z -x,-y,z" + sites + "C 0 0 0":                           "gives no group",
	cube + listed + "x,y,z -y,x-y,z y-x,-x,z" + sites + "C 0 0 0":                        "lacks the symmetry",
	cube + symbol + "P-1" + sites + "Fe 0 0 0" + moments + "Fe 0 0 1":                    "which operations reverse time",
	cube + magnetic + "x,y,z,+1 -x,-y,-z,-1" + sites + "Fe 0 0 0" + moments + "Fe 0 0 1": "forbids 1 of its moment",
	cube + sites + "Fe 0 0 0" + moments + "Fe1 0 0 1":                                    "no site is left",
	cube + sites + "A 0 0 0 A 0 0 0" + moments + "A 0 0 1 A 0 0 -1":                      "different moments",
	cube + sites + "Fe 0 0 0 _atom_site_moment.magnitude 3":                              "is not read",
	cube + sites + "Fe 0 0 0 _atom_site_moment.Cartn_z 3":                                "beside it",

	"t\n0" + vectors + "C\n1\nDirect\n0 0 0":                                 "line 2, column 1: the second line",
	"t\n1\n1 0 0\n0 1 0\n1 1 0\nC\n1\nDirect\n0 0 0":                         "flat",
	"t\n1\n1 0 0\n0 x 0\n0 0 1\nC\n1\nDirect\n0 0 0":                         "line 4, column 1: a vector",
	"t\n1" + vectors + "C O\n1\nDirect\n0 0 0":                               "number of atoms of each species",
	"t\n1" + vectors + "C\n1\n0 0 0":                                         "Direct or Cartesian",
	"t\n1" + vectors + "C\n1e15\nDirect\n0 0 0":                              "atom 2 of",
	"t\n1" + vectors + "C\n1\nDirect\n0 0 0\n.5 0 0":                         "has more",
	"t\n1" + vectors + "C\n1\nDirect\n0 0 0\nDirect configuration= 2\n0 0 0": "second frame",

	"1\nLattice=\"1 0 0 0 1 0\"\nC 0 0 0":                        "nine numbers",
	"1\npbc=\"T T T\"\nC 0 0 0":                                  "nine numbers",
	"1\nLattice=\"1 0 0 0 1 0 0 0 0\"\nC 0 0 0":                  "flat",
	"1\n" + lattice + "pbc=yes\nC 0 0 0":                         "three flags",
	"1\nProperties=species:S:1:pos:R:3:magmoms:R:3\nC 0 0 0 1":   "declares 7 columns",
	"1\nProperties=species:S:1:pos:R:3:magmoms:R:2\nC 0 0 0 1 1": "cannot have 2 columns",
	"1\nProperties=species:S:1:pos:R:3:masses:R:1\nC 0 0 0 nan":  "finite numbers",
	"1\nProperties=species:S:1:pos:R:3:masses:R:1\nC 0 0 0 0":    "not positive",
}

func TestRefusedStructures(t *testing.T) {
	for source, want := range refusedStructures {
		kit.WantError(t, kit.Failure(structure(source)), job.ErrInvalid, want)
	}
}

// fuzzStructure starts from the files of the tests that have a mark. For any input, the reader must return a known kind
// of error, or finite atoms in a cell with a volume.
func fuzzStructure(f *testing.F, marks ...string) {
	all := slices.Concat(slices.Sorted(maps.Keys(contents)), spellings, slices.Sorted(maps.Keys(refusedStructures)))
	for _, source := range all {
		if slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(source, mark) }) {
			f.Add(source)
		}
	}
	f.Fuzz(func(t *testing.T, source string) {
		j := *job.Default()
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		j.Ctx = ctx
		st, err := structureUnder(&j, source)
		if err != nil {
			known := []error{job.ErrInvalid, job.ErrLimit, job.ErrNotFound, context.DeadlineExceeded}
			if !slices.ContainsFunc(known, func(kind error) bool { return errors.Is(err, kind) }) {
				t.Errorf("an error of no known kind: %v", err)
			}
			return
		}
		isInfinite := func(a point.Atom) bool {
			return !euclid.Vector(a.Position).Finite() || !euclid.Vector(a.Moment).Finite()
		}
		if len(st.Atoms) == 0 || slices.ContainsFunc(st.Atoms, isInfinite) ||
			st.Masses != nil && len(st.Masses) != len(st.Atoms) || st.Lattice != nil && !(math.Abs(st.Lattice.Det()) > 0) {
			t.Errorf("the structure is %+v", st)
		}
	})
}

func FuzzCIFAtoms(f *testing.F) { fuzzStructure(f, "_atom_site") }

func FuzzPOSCAR(f *testing.F) { fuzzStructure(f, vectors, "Direct", "Cartesian", "Selective") }

func FuzzExtendedXYZ(f *testing.F) { fuzzStructure(f, "attice", "Properties") }

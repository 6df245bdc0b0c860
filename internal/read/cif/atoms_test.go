package cif

import (
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func scanner(source string) *text.Scanner { return kit.Must(text.NewScanner(job.Default(), source)) }

func TestSpellingsOfOneMolecule(t *testing.T) {
	want := []point.Atom{
		{Species: "O", Position: [3]float64{-1.25, 0, 2}},
		{Species: "Cl", Position: [3]float64{0, 0, 0.5}},
	}
	for _, source := range []string{
		"2\n\nO -1,250 0,000 2,000\nCl 0,000 0,000 0,500",
		"O1\t-1,25\t0\t2\nCL2\t0\t0\t,5",
		"2;;;\n;;;\n8;-1,25;0;2\n17;0;0;5,0e-1",
		"2\nProperties=id:I:1:name:S:1:pos:R:3\n1 O -1.25 0 2\n2 Cl 0 0 5.D-1",
		"2\nProperties=pos:R:3:atomic_numbers:I:1\n-1.25 0 2 8\n0 0 .5 17",
		"O,-1.25,0,2\ncl 0,0,0.5",
		"O, −1.25, 0, 2,\nCl, 0 0 0.5",
		"2\nproperties=unknown\nO -1.25 0 2 7 7\nCl 0 0 .5 7 7",
		"2\nProperties=species:S:1:charge:R:1:pos:R:3\nO 9 -1.25 0 2\nCl 9 0 0 .5",
		"2\nold=\"Properties=pos:R:3\" properties = \"id:I:1:pos:R:3:Z:I:1\"\n5 -1.25 0 2 8\n6 0 0 .5 17",
		"2\nProperties=Z:I:1:force:R:3:species:S:1:pos:R:3\n0 1 1 1 O -1,25 0 2\n0 1 1 1 Cl 0 0 0,5",
	} {
		if got, err := Atoms(scanner(source)); !slices.Equal(got, want) {
			t.Errorf("%q: %v, %v", source, got, err)
		}
	}
}

func TestBadMolecules(t *testing.T) {
	for source, want := range map[string]string{
		"1\n\nH 0 0 0\n\n1\nnext\nH 0 0 1":                     "line 5, column 1: a second frame",
		"1\n\nO,-1,160,0,000,0,000":                            "commas may part columns or decimals",
		"1\n\nO 1,160.5 0 0":                                   `"1,160.5" is no coordinate`,
		"1\n\nO -1,160 0,000":                                  `"O" is no coordinate`,
		"2\n\nO 8.0 0 0 0\nH 1.0 0 0 1":                        "line 3, column 1: the first number of each atom is its nuclear charge",
		"-1,160 0,000":                                         "three finite coordinates",
		"1\nProperties=species:S:1:force:R:3\nO 0 0 0":         "no positions",
		"1\nProperties=species:S:1:pos:R\nO 0 0 0":             `not "pos:R"`,
		"1\nProperties=species:S:1:q:R:1:pos:R:3\nO 0 0 0 0 0": "declares 5 columns, and this line has 6",
	} {
		kit.WantError(t, kit.Failure(Atoms(scanner(source))), job.ErrInvalid, want)
	}
}

func TestSpeciesOfNames(t *testing.T) {
	for want, names := range map[string][]string{
		"H": {"H", "H1", "h2", "H12A", "Ha", "HW1", "1", "H(3)"}, "C": {"C1", "C_2", "C1'", "6.0"},
		"Ca": {"Ca1", "CA", "20"}, "Co": {"CO", "Co2+"}, "Og": {"118"}, "Au": {"79"}, "He": {"HE"},
		"D": {"D2"}, "13C": {"13C"}, "Carbon": {"carbon"}, "0": {"0"}, "119": {"119"}, "": {""},
	} {
		for _, name := range names {
			if got := species(name); got != want {
				t.Errorf("%q is %q, and not %q", name, got, want)
			}
		}
	}
	for _, atom := range kit.Must(Atoms(scanner("1 0 0 0\n2 0 0 1\n3 0 0 2"))) {
		if atom.Species != "" {
			t.Errorf("a serial number became %s", atom.Species)
		}
	}
}

package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

const (
	polonium   = "Po\n3.35\n1 0 0\n0 1 0\n0 0 1\nPo\n1\nDirect\n0 0 0\n"
	perovskite = "SrTiO3\n3.905\n1 0 0\n0 1 0\n0 0 1\nSr Ti O\n1 1 3\nDirect\n0 0 0\n.5 .5 .5\n0 .5 .5\n.5 0 .5\n.5 .5 0\n"
	twoCubes   = "2\nLattice=\"6.7 0 0 0 3.35 0 0 0 3.35\"\nPo 0 0 0\nPo 3.35 0 0\n"
	chromium   = "2\nLattice=\"2.88 0 0 0 2.88 0 0 0 2.88\" Properties=species:S:1:pos:R:3:magmoms:R:3\nCr 0 0 0 0 0 1\nCr 1.44 1.44 1.44 0 0 -1\n"
	// In this table of P2₁, the screw is exp(+2πi k·t) in Z1.
	screwTable = "SG=4\n1 0 0 0 1 0 0 0 1 0 0 0\n-1 0 0 0 1 0 0 0 -1 0 0.5 0\nkpoint Z : 0 0.5 0 : 1 2\nZ1 1 1 1 0 0.5\nZ2 1 1 1 0 -0.5\n"
)

func TestCrystals(t *testing.T) {
	strained := strings.Replace(perovskite, "0 0 1\n", "0 0 1.005\n", 1)
	for _, c := range []struct{ text, line, want string }{
		{perovskite, "", "Pm-3m (221), with 5 atoms in a primitive cell"},
		{perovskite, "", "whose origin is on the atom Sr#1"},
		{perovskite, "", "Vibrations in Oh: 3×T1u ⊕ T2u"},
		{perovskite, "-reversal", "Vibrations in Oh: 3×T1u ⊕ T2u"},
		{perovskite, "R -setting a,b,c;1/2,1/2,1/2", "| A1g(1/2,1/2,1/2) ⊕ Eg(1/2,1/2,1/2) ⊕ T1g(1/2,1/2,1/2) ⊕ 2×T2g(1/2,1/2,1/2) ⊕ T1u(1/2,1/2,1/2)"},
		{perovskite, "atoms(Ti)*l=2 -show series", "| Eg(0,0,0) ⊕ T2g(0,0,0)"},
		{perovskite, "atoms(Ti)*l=1*j=1/2 -show series", "| E1/2u(0,0,0) ⊕ F3/2u(0,0,0)"},
		{perovskite, "moments(Sr)@R+atoms(Sr) -show series", "| A1g(0,0,0) ⊕ T1g(1/2,1/2,1/2)"},
		{perovskite, "vibrations(O) -show series", "| 2×T1u(0,0,0) ⊕ T2u(0,0,0)"},
		{perovskite, "site(A2u,O) -show series", "The site 0,1/2,1/2 has the symmetry D4h with z along (1, 0, 0)"},
		{perovskite, "R site(Eg,Sr#1) -show series", "| Eg(1/2,1/2,1/2)"},
		{perovskite, "R -show cg -only T2g", "Ti#2  y |          0  1  0"},
		{perovskite, "X -show cg -only A2u", "(0,1/2,0) Ti#2  y"},
		{perovskite, "X -show characters", "at k = (0,1/2,0), whose little co-group is D4h"},
		{perovskite, "R R", "T1g(1/2,1/2,1/2)  T1g(1/2,1/2,1/2) | A1g(0,0,0)"},
		{perovskite, "GM -toward 0,0,0.1", "T1u(0,0,0) | A1(0,0,0.1) ⊕ E(0,0,0.1)"},
		{perovskite, "-subgroup P4mm", "| 4×A1(0,0,0) ⊕ B1(0,0,0) ⊕ 5×E(0,0,0)"},
		{perovskite, "-show operations", "-y,x,z | C4(z)"},
		{strained, "", "P4/mmm (123)"},
		{strained, "", "With -tolerance 0.03, the atoms have the group Pm-3m"},
		{twoCubes, "", "Some operations do not keep the file's cell"},
		{twoCubes, "M", "atoms@(1,1/2,0) ⊗ polar | A2u(1,1/2,0) ⊕ Eu(1,1/2,0)"},
		{twoCubes, "GM -show characters", "1/2y,2x,z"},
		{polonium, "", "with 1 atom in"},
		{polonium, "X -operator diag(1,2,1)", "A2u(0,1/2,0)      1           3 |          2"},
		{polonium, "0.1,0,0 -reversal -operator diag(2,1,1)", "E(0.1,0,0)      1          12 |          1"},
		{perovskite, "R -show cg", "The points of atoms are Sr#1 at (0,0,0), Ti#2 at (1/2,1/2,1/2), O#3"},
		{chromium, "-reversal", "in I4/mmm1' (139.532)"},
		{chromium, "", "P_I4/mnc (128.410)"},
		{chromium, "-reversal", "Time reversal leaves no moments, so the tables are for I4/mmm1' (139.532), with 1 atom"},
		{strings.Replace(chromium, "0 0 -1\n", "0 0 -1.02\n", 1), "", "the atoms have the group P_I4/mnc (128.410)"},
		{strained, "-tolerance 0.03", "The vectors of the cell were moved by up to 0.013 Å."},
		{polonium, "0,0,1/2 -operator diag(1,1,2) -subgroup P23", "|          2"},
	} {
		out, _, err := outcome(append([]string{"-structure", file(t, c.text)}, strings.Fields(c.line)...)...)
		if err != nil || !strings.Contains(out, c.want) {
			t.Errorf("%s: want %q, got %v\n%s", c.line, c.want, err, out)
		}
	}
}

func TestRefusalsForCrystals(t *testing.T) {
	water := "3\n\nO 0 0 0.117\nH 0.757 0 -0.469\nH -0.757 0 -0.469\n"
	for _, c := range []struct{ text, line, want string }{
		{perovskite, "-real", "-real goes with a finite group"},
		{water, "-reversal", "-reversal goes with a crystal"},
		{perovskite, "K", "whose special points are GM, M, R, X"},
		{perovskite, "atoms(Fe)", "the crystal has O, Sr, Ti"},
		{perovskite, "atoms -show modes", "takes no expression"},
		{perovskite, "site(A1g,O3)", `"O3" names no single site; give a position, or an atom such as O#3 at 0,1/2,1/2`},
		{perovskite, "site(Eg)", "site takes a label and a position"},
		{strings.Replace(perovskite, "0 0 1\n", "0 0 1.1\n", 1), "site(A1g,O)", "an atom such as O#3 at 0,1/2,1/2, or O#5 at 1/2,1/2,0"},
		{perovskite, "-setting a,b,c;1/2,0,0", "no standard setting of Pm-3m"},
		{polonium, "X -operator diag(1,2,3)", "commute"},
		{polonium, "X -operator diag(1,2,1) -subgroup P4/mmm", "takes the first arm to only 2 of the 3 arms"},
		{"3\n\nO 0 0.0 0.0 0.119\nH 0 0.0 0.763 -0.477\nH -1 0.0 -0.763 -0.477\n", "", "line 3, column 1: the first number"},
		{"3\n\n1 8 0 0.0 0.0 0.119\n2 1 0 0.0 0.763 -0.477\n3 1 0 0.0 -0.763 -0.477\n", "", "may be no coordinate"},
		{"2\n\nO 15.999 0.0 0.0 0.0\nH 1.008 0.0 0.0 0.97\n", "", "may be no coordinate"},
		{water, "j=1/2", "-spinor takes it"},
		{perovskite, "-tolerance 1", "too flat"},
		{perovskite, "-tolerance 0.7", "near the distance"},
	} {
		_, _, err := outcome(append([]string{"-structure", file(t, c.text)}, strings.Fields(c.line)...)...)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: want %q, got %v", c.line, c.want, err)
		}
	}
}

func TestNamesOfPoints(t *testing.T) {
	for line, want := range map[string]string{
		"225 L": "at k = (1/2,1/2,1/2), whose little co-group is D3d", "225 Γ": "at k = (0,0,0)",
		"143 A": "Small irrep A(0,0,0)", "143 @A": "at k = (0,0,1/2)", "227 R1@X": "Small irrep R1(0,1,0)",
		"R-3m:R T": "at k = (1/2,1/2,1/2)", "221 0,0,0.1 -toward 0,0,0.2": "A1(0,0,0.2)",
		"221 site(A1g,1/2,1/2,1/2)@R -show series": "| A2u(1/2,1/2,1/2)", "x,y,z;-x,-y,z+1/2": "the number 4, and the standard setting P2_1",
	} {
		if out, err := cgtable(append([]string{"-space"}, strings.Fields(line)...)...); err != nil || !strings.Contains(out, want) {
			t.Errorf("%s: want %q, got %v\n%s", line, want, err, out)
		}
	}
}

func TestAFolderOfLabels(t *testing.T) {
	folder := t.TempDir()
	spinors := "SG=4\n1 0 0 0 1 0 0 0 1 0 0 0 1 0 0 1 0 0 0 0\n-1 0 0 0 1 0 0 0 -1 0 0.5 0 0 1 1 0 0 1 0 0\nkpoint Z : 0 0.5 0 : 1 2\n-Z3 1 1 -1\n-Z4 1 1 1\n"
	kit.Must(0, os.WriteFile(filepath.Join(folder, "irreps-SG=4-scal.dat"), []byte(screwTable), 0o600))
	kit.Must(0, os.WriteFile(filepath.Join(folder, "irreps-SG=4-spin.dat"), []byte(spinors), 0o600))
	for line, want := range map[string]string{"Z1": "Small irrep Z1(0,1/2,0)", "Z3": "Small irrep -Z3(0,1/2,0)", "Z -reversal": "Z2Z1"} {
		if out, err := cgtable(append([]string{"-space", "4", "-labels", folder}, strings.Fields(line)...)...); err != nil || !strings.Contains(out, want) {
			t.Errorf("%s: want %q, got %v\n%s", line, want, err, out)
		}
	}
}

func TestOddMolecules(t *testing.T) {
	const water = "O 0 0 0.117\nH 0.757 0 -0.469\nH -0.757 0 -0.469\n"
	for text, want := range map[string]string{
		"3\nfrom ice, lattice=hexagonal\n" + water:                             "Vibrations in C2v",
		"O 0 0 0.117\nH(Iso=2) 0.757 0 -0.469\nH -0.757 0 -0.469\n":            "Vibrations in Cs",
		"O 0 0 0.117\n2H 0.757 0 -0.469\nD -0.757 0 -0.469\n":                  "Vibrations in C2v",
		"3\n\nO 0.0 0.0 0.1 -0.8\nH 0.0 0.7 -0.4 0.4\nH 0.0 -0.7 -0.4 0.4\n":   "Vibrations in C2v",
		"2\nProperties=species:S:1:pos:R:3:q:R:1\nO 0 0 0 -0.4\nH 0 0 1 0.4\n": "Vibrations in C∞v",
		water + "Bq 0 0 2\n": `the species "Bq" is no element`,
		"C 1 .2 .3\nC -.2 1 -.3\nC -1 -.2 .3\nC .2 -1 -.3\nH 2 .9 .1\nH -.9 2 -.1\nH -2 -.9 .1\nH .9 -2 -.1\n": "The group is S4",
		"2\nProperties=species:S:1:pos:R:3:initial_magmoms:R:1\nO 0 0 0 1\nO 1.2 0 0 1\n":                      "Vibrations in D∞h",
	} {
		if out, messages, err := outcome("-structure", file(t, text)); err != nil || !strings.Contains(out+messages, want) {
			t.Errorf("want %q, got %v\n%s%s", want, err, messages, out)
		}
	}
}

// The irreps of states on atoms start at the user's wave vector, which need not be the first of its star.
func TestStatesAtAnyArmAreReadBack(t *testing.T) {
	for _, line := range []string{"X", "M -show cg", "0.1,0,0 -reversal", "X atoms(Ti)*j=1/2+atoms(O)@1/2,0,1/2"} {
		written := kit.Must(cgtable(append([]string{"-format", "json", "-structure", file(t, perovskite)}, strings.Fields(line)...)...))
		_, products, err := format.ReadSpaceCG(strings.NewReader(written))
		if err != nil || len(products) != 1 {
			t.Errorf("%s: %d products, %v", line, len(products), err)
		}
	}
}

func TestALargerToleranceIsNamedInEveryFormat(t *testing.T) {
	strained := file(t, strings.Replace(perovskite, "0 0 1\n", "0 0 1.005\n", 1))
	if _, messages, err := outcome("-structure", strained, "-format", "csv"); !strings.Contains(messages, "Pm-3m") {
		t.Error(messages, err)
	}
}

func TestAStructureFileWithoutItsFlag(t *testing.T) {
	name := filepath.Join(t.TempDir(), "SrTiO3.vasp")
	kit.Must(0, os.WriteFile(name, []byte(perovskite), 0o600))
	if _, err := cgtable(name); err == nil || !strings.Contains(err.Error(), "-structure") {
		t.Error(err)
	}
}

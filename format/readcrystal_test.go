package format_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/cif"
	readtext "github.com/qgroup/qgroup/internal/read/text"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

func TestReadCrystal(t *testing.T) {
	const salt = "data_salt\n_cell_length_a 5.64\n_cell_length_b 5.64\n_cell_length_c 5.64\n" +
		"_symmetry_space_group_name_H-M 'F 2 3'\n_space_group_IT_number 196\nloop_\n_atom_site_label\n_atom_site_fract_x\n_atom_site_fract_y\n" +
		"_atom_site_fract_z\nNa1 0 0 0\nCl1 0.5 0.5 0.5\n"
	c := kit.Must(format.ReadCrystal(strings.NewReader(salt), 0.01))
	if w := c.Warnings(); c.Group().String() != "Fm-3m" || len(w) != 1 || !strings.Contains(w[0], "states the space group 196") {
		t.Errorf("the group is %v, with the warnings %v", c.Group(), w)
	}
	kit.WantError(t, kit.Failure(format.ReadCrystal(strings.NewReader("1\n\nH 0 0 0\n"), 0.01)), qgroup.ErrInvalid, "no lattice")
}

// A published crystal is a CIF file with what spglib found in it: the space group, the atoms in a primitive cell, and
// the sum of the squared multiplicities of the modes at k = 0.
type published struct {
	File                   string
	Number, Atoms, Squares int
	text                   []byte
}

// publishedCrystals returns the crystals in the folder of reference data beside the checkout, or skips the test.
func publishedCrystals(t testing.TB) (all []published) {
	folder := filepath.Join(kit.Root(), "..", "shared", "data")
	packed, err := os.ReadFile(filepath.Join(folder, "crystals.tar.gz"))
	if err != nil {
		t.Skip("the published crystals are not there")
	}
	texts, archive := map[string][]byte{}, tar.NewReader(kit.Must(gzip.NewReader(bytes.NewReader(packed))))
	for header, err := archive.Next(); err == nil; header, err = archive.Next() {
		texts[strings.TrimPrefix(header.Name, "crystals/")] = kit.Must(io.ReadAll(archive))
	}
	for line := range bytes.Lines(kit.Must(os.ReadFile(filepath.Join(folder, "crystals.jsonl")))) {
		var p published
		kit.Must(0, json.Unmarshal(line, &p))
		if p.text = texts[p.File]; p.Number != 0 {
			all = append(all, p)
		}
	}
	return all
}

// cellOf returns the lattice and all atoms of a file's cell.
func (p published) cellOf() (lattice euclid.Matrix, atoms []space.Atom) {
	lookup := bridge.Lookup(space.Lookup, nil)
	structure := kit.Must(cif.ReadStructure(kit.Must(readtext.Decode(job.Default(), p.text)), lookup, 0.015))
	for _, a := range structure.Atoms {
		atoms = append(atoms, space.Atom(a))
	}
	return *structure.Lattice, atoms
}

func TestPublishedCrystals(t *testing.T) {
	random := rand.New(rand.NewPCG(475, 1))
	draw := func() euclid.Vector {
		return euclid.Vector{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}
	}
	all := publishedCrystals(t)
	if len(all) != 475 {
		t.Errorf("there are %d crystals", len(all))
	}
	for _, p := range all {
		lattice, atoms := p.cellOf()
		z, shift := draw().Unit(), draw()
		x := draw().Reject(z).Unit()
		// The other cell has the vectors b, c and a + b, and its atoms have noise.
		change := euclid.Matrix{{0, 1, 0}, {0, 0, 1}, {1, 1, 0}}
		random.Shuffle(len(atoms), func(i, k int) { atoms[i], atoms[k] = atoms[k], atoms[i] })
		for i, a := range atoms {
			kick := lattice.Dual().Apply(draw().Unit().Scale(0.002))
			atoms[i].Position = change.Dual().Apply(kick.Add(a.Position)).Add(shift)
		}
		given := kit.Must(format.ReadCrystal(bytes.NewReader(p.text), 0.015))
		moved := kit.Must(space.NewCrystal(change.Mul(lattice).Mul(euclid.Matrix{x, z.Cross(x), z}), atoms, 0.015))
		var labels [2]string
		for i, c := range []*space.Crystal{given, moved} {
			squares := 0
			for _, point := range []string{"GM", "A", "L", "M", "R", "X", "Y", "Z"} {
				k, err := c.Group().Point(point)
				if err != nil || point != "GM" && !*kit.Long && p.Atoms > 40 {
					continue
				}
				for _, term := range kit.Must(kit.Must(c.Phonons(k)).Series()) {
					labels[i] += strings.Repeat(term.Irrep.Label(), term.Multiplicity)
					if point == "GM" {
						squares += term.Multiplicity * term.Multiplicity
					}
				}
			}
			if c.Group().Number() != p.Number || len(c.Atoms()) != p.Atoms || squares != p.Squares {
				t.Errorf("%s has the group %d, %d atoms and the squares %d", p.File, c.Group().Number(), len(c.Atoms()), squares)
			}
		}
		if labels[0] != labels[1] {
			t.Errorf("the labels of %s change with the cell", p.File)
		}
	}
}

// FuzzAtomsToModes takes whatever the readers accept on to its group and its modes.
func FuzzAtomsToModes(f *testing.F) {
	f.Add("Po\n3.35\n1 0 0\n0 1 0\n0 0 1\nPo O\n1 2\nDirect\n0 0 0\n.5 .5 .25\n.5 .5 .75\n", 0.01)
	f.Add("2\nLattice=\"2 2 0 0 2 2 2 0 2\" Properties=species:S:1:pos:R:3:magmoms:R:3\nCr 0 0 0 0 0 1\nCr 1 1 1 0 0 -1\n", 0.1)
	f.Add("data_\n_cell_length_a 4\n_cell_length_b 4\n_cell_length_c 6\n_cell_angle_gamma 120\n_space_group_IT_number 152\n"+
		"loop_ _atom_site_label _atom_site_fract_x _atom_site_fract_y _atom_site_fract_z Te 0.26 0 0.3333", 0.001)
	f.Fuzz(func(t *testing.T, file string, tolerance float64) {
		c, err := format.ReadCrystal(strings.NewReader(file), tolerance)
		if errors.Is(err, qgroup.ErrNumerical) {
			t.Fatal(err)
		}
		if err != nil {
			return
		}
		if !(c.Deviation() <= tolerance) || c.Group().Number() == 0 {
			t.Fatalf("%v has the deviation %g", c.Group(), c.Deviation())
		}
		kit.Must(kit.Must(c.Phonons([3]float64{})).Series())
	})
}

package format

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/cif"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/space"
)

// ReadSpaceGroup reads a space group from all the operations of one cell. The input may be
//
//   - a CIF or magnetic CIF file,
//   - a list of triplets such as -y,x-y,z+1/3,
//   - spglib's rotations, translations, time_reversals and lattice: in JSON, as Python prints them, or in an npz file,
//   - or a file for [ReadSpaceCG], whose group keeps its name and its axes.
//
// If the input has no lattice, ReadSpaceGroup chooses a lattice that the operations preserve, as [space.Lookup] does.
//
// If a CIF file lists no operations, they are taken from its symbol, in the file's own cell. Where the file leaves the
// setting open, the group's String says which setting was taken. The lengths and angles of the cell need to fit the
// group only within their uncertainties.
func ReadSpaceGroup(r io.Reader, options ...qgroup.Option) (*space.Group, error) {
	fromText := func(s *text.Scanner) (*space.Group, error) {
		if ourFormat().MatchString(s.Source) {
			return storedSpaceGroup(s)
		}
		read, err := cif.Read(s, bridge.Lookup(space.Lookup, options))
		return fromCrystal(read, err, options)
	}
	return parse(r, options, fromText, func(j *job.Job, data []byte) (*space.Group, error) {
		read, err := cif.FromArchive(j, data)
		return fromCrystal(read, err, options)
	})
}

// ourFormat matches the field that tells a JSON file of this library from one of spglib. It is lenient, so
// that a damaged file gets the error of the right reader.
var ourFormat = text.Pattern(`(?i)"format"\s*:\s*"\s*` + jsonFormat)

// storedSpaceGroup returns the space group of a JSON file of this library, after checking the whole file.
func storedSpaceGroup(s *text.Scanner) (*space.Group, error) {
	read, err := readJSON(s)
	if err == nil {
		err = read.checkReader("ReadSpaceCG")
	}
	if err != nil {
		return nil, err
	}
	return (*space.Group)(bridge.Wrap(&read.crystal.Held)), nil
}

// fromCrystal returns the space group of a crystal that was read, or passes on the error of reading it.
func fromCrystal(read *cif.Crystal, err error, options []qgroup.Option) (*space.Group, error) {
	if err != nil {
		return nil, err
	}
	lattice := innerspace.SomeLattice(read.Operations)
	if read.Lattice != nil {
		lattice = *read.Lattice
	}
	ops := make([]space.Operation, len(read.Operations))
	for i, op := range read.Operations {
		ops[i] = space.Operation(op.Integral())
	}
	g, err := space.FromOperations(lattice, ops, options...)
	if err == nil && read.Title != "" {
		bridge.Inside(g).Title = read.Title
	}
	return g, err
}

// yieldsToFile reports whether a file takes precedence over a valid symbol of the same name. It does if only a plane
// group has that symbol, such as pmm, or if the symbol has underscores in place of blanks, such as P_1.
func yieldsToFile(symbol string) bool {
	_, notInSpace := space.Lookup(strings.ToUpper(symbol))
	return notInSpace != nil || strings.Index(symbol, "_") == 1
}

// LoadSpaceGroup returns the space group that an argument on a command line stands for. The argument may be a number or
// a symbol for [space.Lookup], the name of a file for [ReadSpaceGroup], or the text of some triplets.
func LoadSpaceGroup(name string, options ...qgroup.Option) (*space.Group, error) {
	g, unknown := space.Lookup(name, options...)
	_, missing := os.Stat(name)
	switch {
	case unknown == nil && (missing != nil || !yieldsToFile(name)):
		return g, nil
	case missing == nil:
		return fromFile(name, options, ReadSpaceGroup)
	case strings.Contains(name, ","):
		return ReadSpaceGroup(strings.NewReader(name), options...)
	}
	return nil, fmt.Errorf("there is no such file, and %w", unknown)
}

// ReadAtoms reads the Cartesian positions of atoms. The input is an XYZ file, or lines of three numbers, each of which
// may start with a name. In extended XYZ, Properties= says which columns hold the positions. The names of the atoms are
// not returned.
func ReadAtoms(r io.Reader, options ...qgroup.Option) ([][3]float64, error) {
	atoms, err := parse(r, options, cif.Atoms, nil)
	var positions [][3]float64
	for _, atom := range atoms {
		positions = append(positions, atom.Position)
	}
	return positions, err
}

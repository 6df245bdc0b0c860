package cif

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Structure is what a file says of the atoms of a molecule or a crystal.
type Structure struct {
	Lattice  *euclid.Matrix // the vectors of the cell as rows, or nil for a molecule
	Atoms    []point.Atom   // all atoms of the molecule or of one cell
	Masses   []float64      // the mass of each atom, or nil if the file states none
	Stated   int            // the number of the space group that the file claims, or 0
	Warnings []string       // what the user should know of the way in which the file was read
}

// ReadStructure reads the atoms of a CIF or magnetic CIF file, a POSCAR file, or a plain or extended XYZ file. It tells
// these apart by their look. A crystal's positions are fractional, and its moments Cartesian in the frame of the
// lattice.
//
// Only a CIF file needs the other two arguments. As in [Read], lookup finds the operations that the file does not list.
// The tolerance is the length by which a site may miss a special position, and a cell its symmetry.
func ReadStructure(s *text.Scanner, lookup Lookup, tolerance float64) (*Structure, error) {
	// The titles of the other formats may start with data_, as a line of a CIF file does, so CIF is tried after them.
	start := s.Ahead()
	start.Skip()
	_, isCounted := loneNumber(restOfLine(start))
	var structure *Structure
	var err error
	switch {
	case isPOSCAR(s.Ahead()):
		structure, err = poscar(s)
	case isCounted:
		structure, err = extendedXYZ(s)
	case tagLine().MatchString(s.Rest()):
		structure, err = structureOfCIF(s, lookup, tolerance)
	default:
		structure = &Structure{}
		structure.Atoms, err = Atoms(s)
	}
	if err != nil {
		return nil, err
	}
	overflows := func(a point.Atom) bool {
		return !euclid.Vector(a.Position).Finite() || !euclid.Vector(a.Moment).Finite()
	}
	if slices.ContainsFunc(structure.Atoms, overflows) {
		return nil, s.Invalid(0, "a position or a moment is too large to compute with")
	}
	return structure, nil
}

// WarningsFor returns the warnings of a crystal whose atoms have been found to have the space group with a number.
// They include one if the file states another.
func (st *Structure) WarningsFor(number int) []string {
	if st.Stated == 0 || st.Stated == number {
		return st.Warnings
	}
	const message = "the file states the space group %d, but within the tolerance its atoms have the group %d"
	return append(slices.Clip(st.Warnings), fmt.Sprintf(message, st.Stated, number))
}

// warn adds a warning.
func (st *Structure) warn(format string, values ...any) {
	st.Warnings = append(st.Warnings, fmt.Sprintf(format, values...))
}

// checkVolume returns an error at pos unless the vectors of a cell span a volume.
func checkVolume(s *text.Scanner, pos int, lattice euclid.Matrix) error {
	const flattest = 1e-6 // the least volume that the three vectors may span when each has the length 1
	if math.Abs(lattice.Map(euclid.Vector.Unit).Det()) < flattest {
		return s.Invalid(pos, "the cell is flat: its three vectors lie in one plane, or one of them is 0")
	}
	if volume := math.Abs(lattice.Det()); !(volume > 0) || math.IsInf(volume+1/volume, 0) {
		return s.Invalid(pos, "the cell is too large or too small to compute with")
	}
	return nil
}

// toFractional turns the Cartesian positions of the atoms into fractional ones.
func (st *Structure) toFractional() {
	dual := st.Lattice.Dual()
	for i, atom := range st.Atoms {
		st.Atoms[i].Position = dual.Apply(atom.Position)
	}
}

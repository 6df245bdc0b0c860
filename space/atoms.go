package space

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
)

// An Atom is one atom of a molecule or a crystal. Only atoms of the same Species can be images of each other.
type Atom struct {
	Species  string
	Position [3]float64 // Cartesian in a molecule, and fractional in a crystal
	Moment   [3]float64 // the magnetic moment, always Cartesian
}

// Atoms returns the representation in which a point group or double group permutes the atoms of a molecule.
// Basis vector i belongs to atom i.
//
// The positions are Cartesian, and the group acts about their mean. The image of each atom must lie on an atom, within
// 0.001 times the molecule's radius. All atoms are taken to be of one species. Error messages count them from 1, as the
// tables do.
func Atoms(g *qgroup.Group, positions [][3]float64, options ...qgroup.Option) (*qgroup.Rep, error) {
	atoms, err := newAtoms(g, positions, options)
	if err != nil {
		return nil, err
	}
	return bridge.Rep(atoms.Rep), nil
}

// Displacements returns the representation on all motions of a molecule's atoms, including the rigid translations and
// rotations. Basis vector 3i + α moves atom i along the Cartesian axis α. The positions are as for [Atoms].
func Displacements(g *qgroup.Group, positions [][3]float64, options ...qgroup.Option) (*qgroup.Rep, error) {
	atoms, err := Atoms(g, positions, options...)
	if err != nil {
		return nil, err
	}
	polar, err := catalog.Vector(g, -1)
	if err != nil {
		return nil, err
	}
	return qgroup.Kron(atoms, polar)
}

// Vibrations returns the representation r on the vibrations of a molecule. Those are the [Displacements] without the
// rigid motions, of which there are six, or five if the atoms lie on a line.
//
// The columns of basis are the basis vectors of r, written as displacements. They are real and orthonormal. If U is the
// matrix that [qgroup.Rep.Reduce] gives for r, the columns of basis·U are the symmetry coordinates.
//
// With masses, the displacements are mass-weighted: each is multiplied by the square root of its atom's mass. Atoms
// that the group exchanges must have the same mass. The masses change no label, and nil makes them all equal.
func Vibrations(
	g *qgroup.Group, positions [][3]float64, masses []float64, options ...qgroup.Option,
) (r *qgroup.Rep, basis qgroup.Matrix, err error) {
	atoms, err := newAtoms(g, positions, options)
	if err != nil {
		return nil, qgroup.Matrix{}, err
	}
	vibrations, columns, err := atoms.Vibrations(bridge.Job(atoms.Group.Limits, options), masses)
	if err != nil {
		return nil, qgroup.Matrix{}, err
	}
	return bridge.Rep(vibrations), bridge.Matrix(columns), nil
}

func newAtoms(g *qgroup.Group, positions [][3]float64, options []qgroup.Option) (*point.Atoms, error) {
	inside, err := openOnSpace(g)
	if err != nil {
		return nil, err
	}
	atoms := make([]point.Atom, len(positions))
	for i, p := range positions {
		atoms[i].Position = p
	}
	return point.NewAtoms(bridge.Job(inside.Limits, options), inside, atoms)
}

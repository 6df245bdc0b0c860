package space

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
)

// Atoms returns the representation in which a point group or double group permutes some atoms. The positions
// are Cartesian, and the group acts about their mean. Each image must be within 0.001 of the molecule's radius of an atom.
// The atoms are taken to be all of one species. Errors count them from 1, as the tables do.
func Atoms(g *qgroup.Group, positions [][3]float64, options ...qgroup.Option) (*qgroup.Rep, error) {
	atoms, err := newAtoms(g, positions, options)
	if err != nil {
		return nil, err
	}
	return bridge.Rep(atoms.Rep), nil
}

// Displacements returns the representation on all motions of some [Atoms], the rigid ones included.
// Basis vector 3i + α moves atom i along axis α.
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

// Vibrations returns the [Displacements] without the rigid motions, of which there are six, or five for atoms on a line.
// The columns of basis are its basis vectors among the displacements. They are real and orthonormal,
// so basis times the matrix of Reduce has the symmetry coordinates.
//
// With masses, each displacement counts times the root of its atom's mass. They may be nil, and change no label.
func Vibrations(g *qgroup.Group, positions [][3]float64, masses []float64, options ...qgroup.Option) (r *qgroup.Rep, basis qgroup.Matrix, err error) {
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

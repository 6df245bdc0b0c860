package point

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/rep"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Molecule is what a [Group] remembers of the atoms from which package molecule found it.
type Molecule struct {
	Atoms     []Atom          // the symmetrized atoms, in the caller's order and coordinates
	Places    []euclid.Vector // their positions relative to their mean, in units of the molecule's radius
	Deviation float64         // the largest distance of a given atom from its symmetrized position
	Remarks   []string        // clauses on the tolerance, for the user
	Linear    bool            // the atoms lie on a line, and the group is a finite stand-in for C∞v or D∞h

	// Images returns the atom to which an operation of the group takes each atom. The caller must not change the list.
	Images func(action.Operation) []int
}

// SetMolecule makes a new p the group of a molecule. Groups of the catalog are then sought in it on the axes of p.
func (p *Group) SetMolecule(m *Molecule) {
	p.Molecule = m
	p.Single.Space().ModelAxes = &p.Frame
	p.Double.Space().ModelAxes = &p.Frame
}

// IsLinear reports whether p stands in for the infinite group of a linear molecule.
func (p *Group) IsLinear() bool { return p.Molecule != nil && p.Molecule.Linear }

// Under is [NewAtoms] for a group that consists of the molecule's own operations. It needs no tolerance, since the
// permutations are known.
func (m *Molecule) Under(j *job.Job, g *core.Group) (a *Atoms, err error) {
	a = &Atoms{positions: m.Places, width: exactly}
	for _, x := range g.Generators {
		a.images = append(a.images, m.Images(g.Space().Operations[x]))
	}
	a.Rep, err = permuting(j, g, a.images, "atoms")
	return a, err
}

// BySpecies returns a representation such as atoms(C) for each species with a name, in the order of the list, which
// must be that of the atoms of a. Each keeps the order of its atoms, and their names.
func (a *Atoms) BySpecies(j *job.Job, list []Atom) ([]*core.Rep, error) {
	var species []string
	members, place := map[string][]int{}, make([]int, len(list))
	for i, atom := range list {
		if members[atom.Species] == nil && atom.Species != "" {
			species = append(species, atom.Species)
		}
		place[i] = len(members[atom.Species])
		members[atom.Species] = append(members[atom.Species], i)
	}
	return each.Try(species, func(name string) (*core.Rep, error) {
		within := func(images []int) []int { return finite.Compose(place, finite.Compose(images, members[name])) }
		r, err := permuting(j, a.Group, each.Map(a.images, within), "atoms("+name+")")
		if err == nil {
			r.Names = finite.Compose(a.Names, members[name])
		}
		return r, err
	})
}

// RigidMotions returns the mass-weighted displacements of the translations and rotations, which are not orthonormal.
// The masses are as for [Atoms.Vibrations].
func (a *Atoms) RigidMotions(masses []float64) ([][]complex128, error) {
	weights, err := a.weights(masses)
	if err != nil {
		return nil, err
	}
	return rigidMotions(a.positions, weights, a.width), nil
}

// LazyVibrations is [Atoms.Vibrations] with equal masses, for a caller who knows the series. The dense matrices are
// built only if something needs them.
func (a *Atoms) LazyVibrations(series core.Series) *core.Rep {
	floats := func(j *job.Job) ([]dense.Matrix, error) {
		r, _, err := a.Vibrations(j, nil)
		if err != nil {
			return nil, err
		}
		return r.Generators(j)
	}
	inexact := func(*proof.Meter) (*proof.Rep, error) {
		return nil, fmt.Errorf("%w: the basis depends on the positions of the atoms", proof.ErrInexact)
	}
	r := rep.Supplied(a.Group.Group, series.Dim(), floats, inexact)
	rows := each.Map(series, func(t core.Term) chartab.Term { return chartab.Term{Row: t.Target.Row, Count: t.Count} })
	r.SetSeries(series[0].Target.Known().Table, rows)
	return a.Group.NewRep(r, "vibrations")
}

package space

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/crystal"
	"github.com/qgroup/qgroup/internal/family/point"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
)

// A Crystal is some atoms in a cell, with their space group. Get one from [NewCrystal] or format.ReadCrystal.
//
// Its representations at a wave vector k have the states on the [Crystal.Atoms] of a primitive cell, as Bloch sums
//
//	|k, a, i⟩ = Σ exp(2πi k·t)·|state i on atom a, moved by t⟩
//
// over all lattice translations t. So the translation by t is exp(−2πi k·t), as in every irrep. The phase does not
// include the position x of the atom. If your program uses exp(2πi k·(t + x)), as phonopy does, multiply its components
// by exp(2πi k·x) to get ours.
//
// A representation of a space group holds the whole star of k. Its basis goes arm by arm, then atom by atom, and then
// through the states on one atom. Arm 0 is k itself, and so is arm 0 of every irrep in its Series. So in the matrix of
// Reduce, the rows of arm 0 and the first SmallDim columns of each block are the symmetry-adapted basis at k.
type Crystal crystalHandle

// NewCrystal finds the symmetry of the atoms in one cell. The rows of the lattice are the Cartesian vectors of that
// cell, which may be primitive, centred or any supercell, with any origin. The positions are fractional.
//
// The tolerance is a length. An operation holds if it takes every atom to within the tolerance of an atom of the same
// species. If the operations that hold are no group, a smaller group is taken, and [Crystal.Warnings] says so.
// No two atoms may be within three tolerances of each other. Errors count the atoms from 1.
//
// If any atom has a moment, the group is the magnetic one, whose operations may reverse time. A moment is an axial
// vector, and may miss by the tolerance times the largest moment: by 1% at the tolerance 0.01. If no moment is above
// 0.001, they are all taken for noise.
func NewCrystal(lattice [3][3]float64, atoms []Atom, tolerance float64, options ...qgroup.Option) (*Crystal, error) {
	inside := each.Map(atoms, func(a Atom) point.Atom { return point.Atom(a) })
	return asCrystal(crystal.Find(bridge.Job(job.Defaults, options), classes, lattice, inside, tolerance))
}

func asCrystal(c *crystal.Crystal, err error) (*Crystal, error) {
	if err != nil {
		return nil, err
	}
	return (*Crystal)(bridge.Wrap(&c.Held)), nil
}

// open returns the internal value behind c, and the job of a call on it with some options.
func (c *Crystal) open(options []qgroup.Option) (*crystal.Crystal, *job.Job, error) {
	inside, err := bridge.Open(c, "the crystal")
	if err != nil {
		return nil, nil, err
	}
	return inside, bridge.Job(inside.Group.Limits, options), nil
}

// Group returns the space group, in the caller's cell. Its Lattice is the caller's, with the least strain that gives it
// the symmetry exactly. Its labels are those of its [Group.Standard] setting, which the atoms choose. So they do not
// depend on the caller's cell, origin or axes, or on a strain that keeps the symmetry.
//
// A supercell may lack some of the crystal's symmetry, as two cubes side by side do. The group is still the whole one.
// But some of its rotations then have no integer matrix, and [Group.Operations] and [Irrep.Little] leave those out.
// The group of [Crystal.Primitive] lists them all.
func (c *Crystal) Group() *Group { return (*Group)(bridge.Wrap(&bridge.Inside(c).Group.Held)) }

// Atoms returns the atoms of a primitive cell, moved onto their symmetric places, in the coordinates of the caller's
// cell. Of the atoms that differ by lattice translations, it has the first in the caller's order.
func (c *Crystal) Atoms() []Atom {
	inside := bridge.Inside(c)
	return each.Map(inside.Basis, func(i int) Atom { return Atom(inside.Atoms[i]) })
}

// Deviation returns the largest distance of a given atom from its symmetric place.
func (c *Crystal) Deviation() float64 { return bridge.Inside(c).Deviation }

// Warnings returns what you should know of the way in which the crystal was read and its group was found.
func (c *Crystal) Warnings() []string { return slices.Clone(bridge.Inside(c).Warnings) }

// Primitive returns the same crystal in a primitive cell, with the same origin, Cartesian axes and labels. That is the
// caller's cell if it is primitive, and otherwise a cell with the shortest vectors.
func (c *Crystal) Primitive(options ...qgroup.Option) (*Crystal, error) {
	inside, j, err := c.open(options)
	if err != nil {
		return nil, err
	}
	return asCrystal(inside.Primitive(j))
}

// WithGroup returns the same atoms with another group in the same cell, whose representations they then give. That may
// be a variant of [Crystal.Group], such as its [Group.Grey] or [Group.WithStandard], or a subgroup. Every operation
// must take each atom to one of its species. Moments are not compared.
func (c *Crystal) WithGroup(g *Group, options ...qgroup.Option) (*Crystal, error) {
	inside, j, err := c.open(options)
	if err != nil {
		return nil, err
	}
	group, err := bridge.Open(g, "the group")
	if err != nil {
		return nil, err
	}
	return asCrystal(inside.With(j, group))
}

// Phonons returns the representation on the displacements of the atoms at the wave vector k, which is given as for
// [Group.Irreps]. On each arm, it has three modes for each atom of a primitive cell: state 3a + α moves atom a along
// the Cartesian axis α. The acoustic modes are included.
func (c *Crystal) Phonons(k [3]float64, options ...qgroup.Option) (*Rep, error) {
	return c.onAtoms("", k, options, false, vectorOf(-1))
}

// Moments returns the representation on the magnetic moments of one species at the wave vector k, or of all atoms if
// species is empty. Its basis is that of [Crystal.Phonons], but a moment is axial, and time reversal negates it.
// In a crystal without moments, this is the representation from which a magnetic order is chosen.
func (c *Crystal) Moments(species string, k [3]float64, options ...qgroup.Option) (*Rep, error) {
	return c.onAtoms(species, k, options, true, vectorOf(+1))
}

// Orbitals returns the representation on a shell of orbitals at the wave vector k, on each atom of one species, or on
// all atoms if species is empty. The states on an atom are the real harmonics of [catalog.RealHarmonics] for l, on the
// Cartesian axes. With spin, each comes with the spin up and then down along z.
func (c *Crystal) Orbitals(species string, l int, spin bool, k [3]float64, options ...qgroup.Option) (*Rep, error) {
	locals := []local{func(m *corep.Group, double *qgroup.Group) (*corep.Rep, error) {
		shell, err := catalog.RealHarmonics(double, l, 1-2*(l&1), options...)
		if err != nil {
			return nil, fmt.Errorf("the orbitals: %w", err)
		}
		return corep.FromReal(m, shell, options...)
	}}
	if spin {
		locals = append(locals, func(m *corep.Group, _ *qgroup.Group) (*corep.Rep, error) {
			return corep.AngularMomentum(m, 0.5, +1, options...)
		})
	}
	return c.onAtoms(species, k, options, false, locals...)
}

// A local makes the states on one atom, given the double point group of the crystal with and without time reversal.
type local func(grey *corep.Group, double *qgroup.Group) (*corep.Rep, error)

// vectorOf returns the local of the polar vector if parity is −1, and of the axial vector if it is +1.
func vectorOf(parity int) local {
	return func(m *corep.Group, double *qgroup.Group) (*corep.Rep, error) {
		vector, err := catalog.Vector(double, parity)
		if err != nil {
			return nil, err
		}
		return corep.FromReal(m, vector)
	}
}

// onAtoms returns the product of the atoms of a species at k with some states on one atom. If odd is true, time
// reversal negates those states.
func (c *Crystal) onAtoms(
	species string, k [3]float64, options []qgroup.Option, odd bool, locals ...local,
) (*Rep, error) {
	inside, j, err := c.open(options)
	if err != nil {
		return nil, err
	}
	atoms, err := inside.OnAtoms(j, species, k)
	if err != nil {
		return nil, err
	}
	p, err := inside.Group.PointGroup(j)
	if err != nil {
		return nil, err
	}
	double := bridge.Group(p.Double)
	grey, err := corep.Grey(double, p.Double.Space().FullTurn(), options...)
	if err != nil {
		return nil, err
	}
	factors, err := each.Try(locals, func(build local) (*innerspace.Rep, error) {
		r, err := build(grey, double)
		if err != nil {
			return nil, err
		}
		return inside.Group.AtCentre(j, bridge.Inside(r), odd)
	})
	if err != nil {
		return nil, err
	}
	return asRep(innerspace.Kron(append([]*innerspace.Rep{atoms}, factors...)...))
}

package space

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/molecule"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
)

// FindPointGroup returns the point group of a molecule, which may lie anywhere and in any orientation. The group acts
// about the mean of the positions.
//
// The tolerance is a length, in the unit of the positions. An operation, fitted by least squares to its permutation of
// the atoms, holds if the image of every atom lies within the tolerance of an atom of its species. A moment is an axial
// vector, and its image may miss by the tolerance times the largest moment; time reversal is not considered, and the
// moments are ignored if none is above 0.001. If the operations that hold form no group, the largest group among them
// is taken. [PointGroup.String] says so, and also names a larger group that up to three times the tolerance would give.
// Atoms must be more than three tolerances apart. Error messages count them from 1.
//
// The axes follow Mulliken's recommendations, so the labels depend neither on how the molecule lies nor on the order of
// its atoms. Only which of two complex conjugate irreps is 1E follows the caller's axes, as in [Identify].
//
//   - In C2v, D2 and D2h, the mirror yz holds the most atoms, so that x is normal to a planar molecule. Next the z axis
//     passes through the most atoms, and then the y axis.
//   - In Cnv, Dn and Dnh with a larger even n, the mirror xz holds the most atoms, and next the x axis.
//   - If those counts tie, the molecule reaches farthest along these axes.
//
// In a branching or a chain of subgroups, a group of the catalog lies on these axes too.
// If the molecule lies on the Cartesian axes up to its noise, the group lies on them exactly, and has closed forms.
//
// A linear molecule has the name "C∞v" or "D∞h", and must have no moments. Its [PointGroup.Group] is a finite stand-in,
// C60v or D60h, with the labels Σ+, Σ-, Π, Δ, Φ, Γ, E5, E6, …, or Σg+, Πu and so on. They may be spelled as Sigma_g+ or
// Pi_u. Spinors are E1/2, E3/2, …. Results are those of the infinite group as long as every angular momentum about the
// axis stays below 30. A larger Λ is taken for |60 − Λ|, without an error.
func FindPointGroup(atoms []Atom, tolerance float64, options ...qgroup.Option) (*PointGroup, error) {
	inside := each.Map(atoms, func(atom Atom) point.Atom { return point.Atom(atom) })
	return asPointGroup(molecule.Find(bridge.Job(job.Defaults, options), fromCatalog, inside, tolerance))
}

// Atoms returns the atoms that were given to [FindPointGroup], in their order and coordinates, but moved so that they
// have the group's symmetry to the last digits. So their positions suit [Atoms], [Displacements] and [Vibrations],
// whatever the tolerance was. For a group that was not found from atoms, the result is nil.
func (p *PointGroup) Atoms() []Atom {
	m := bridge.Inside(p).Molecule
	if m == nil {
		return nil
	}
	return each.Map(m.Atoms, func(atom point.Atom) Atom { return Atom(atom) })
}

// Deviation returns the largest distance of an atom that was given to [FindPointGroup] from its place in
// [PointGroup.Atoms]. For a group that was not found from atoms, it is 0.
func (p *PointGroup) Deviation() float64 {
	if m := bridge.Inside(p).Molecule; m != nil {
		return m.Deviation
	}
	return 0
}

package molecule

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split"
)

// Motions holds the representations of a molecule under its point group or its double group.
type Motions struct {
	Atoms *point.Atoms
	// Reps has atoms, displacements and vibrations, and then one such as atoms(C) for each species with a name.
	Reps []*core.Rep
	// All is the series of the displacements, and Rigid that of the translations and rotations among them.
	All, Rigid core.Series
}

// NewMotions returns the representations of a molecule, given the polar and the axial vector of its group. It builds
// no dense matrix.
func NewMotions(j *job.Job, m *point.Molecule, polar, axial *core.Rep) (*Motions, error) {
	atoms, err := m.Under(j, polar.Group)
	if err != nil {
		return nil, err
	}
	product, err := core.Kron([]*core.Rep{atoms.Rep, polar})
	if err != nil {
		return nil, err
	}
	displacements := product.Unfactored("displacements")
	for i, atom := range m.Atoms {
		name := fmt.Sprint(atom.Species, i+1)
		atoms.Names = append(atoms.Names, name)
		displacements.Names = append(displacements.Names, name+" x", name+" y", name+" z")
	}
	series, err := each.Try([]*core.Rep{displacements, polar, axial}, func(r *core.Rep) (core.Series, error) {
		return r.Series(j)
	})
	if err != nil {
		return nil, err
	}
	all, translations, rotations := series[0], series[1], series[2]
	if m.Linear {
		// The rotation about the line moves nothing. The other two form a pair.
		rotations = slices.DeleteFunc(rotations, func(t core.Term) bool { return t.Target.Dim == 1 })
	}
	motions := &Motions{Atoms: atoms, All: all}
	var vibrating core.Series
	for _, t := range all {
		rigid := translations.Count(t.Target) + rotations.Count(t.Target)
		if rigid > 0 {
			motions.Rigid = append(motions.Rigid, core.Term{Target: t.Target, Count: rigid})
		}
		if t.Count > rigid {
			vibrating = append(vibrating, core.Term{Target: t.Target, Count: t.Count - rigid})
		}
	}
	bySpecies, err := atoms.BySpecies(j, m.Atoms)
	motions.Reps = append([]*core.Rep{atoms.Rep, displacements, atoms.LazyVibrations(vibrating)}, bySpecies...)
	return motions, err
}

// KeepVibrations turns a decomposition of the displacements, in any family and any subgroup, into the symmetrized
// coordinates: its blocks then span only the vibrations, in mass-weighted displacements. Nil masses are all equal.
//
// It orthonormalizes each copy of a target against the rigid motions and the copies before it, and drops a copy of
// which nothing is left. The group keeps the span of those vectors, so each block still has the matrices of its
// target. A block that has no part in a rigid motion stays as it is.
func (m *Motions) KeepVibrations(j *job.Job, d *split.Decomposition, masses []float64) error {
	// Among n copies, one has at least 1/√n in each direction. So a copy that keeps less than this is not needed.
	const nothing = 1e-4
	rigid, err := m.Atoms.RigidMotions(masses)
	u, tooLarge := d.Dense(j)
	if err := cmp.Or(err, tooLarge); err != nil {
		return err
	}
	for i, v := range rigid {
		orthonormalize(v, rigid[:i])
	}
	var blocks []split.Block
	var kept, earlier [][]complex128
	columns, copies := u.Transpose(), 0
	for _, b := range d.Blocks {
		if b.Copy == 0 {
			earlier, copies = slices.Clip(rigid), 0
		}
		if orthonormalize(columns.Row(b.Column), earlier) < nothing {
			continue
		}
		block := b
		block.Column, block.Copy = len(kept), copies
		blocks, copies = append(blocks, block), copies+1
		for l := range b.Dim {
			v := columns.Row(b.Column + l)
			orthonormalize(v, earlier)
			kept, earlier = append(kept, v), append(earlier, v)
		}
		if err := j.Err(); err != nil {
			return err
		}
	}
	d.Blocks = blocks
	columns = dense.Matrix{Rows: len(kept), Cols: u.Rows, Data: slices.Concat(kept...)}
	d.SetFloats(columns.Transpose().Chop(dense.UnitNoise))
	return nil
}

// orthonormalize removes from v its parts along some orthonormal vectors, and scales the rest to the length 1. It
// returns the length that the rest had.
func orthonormalize(v []complex128, others [][]complex128) (length float64) {
	for _, other := range others {
		if overlap := dense.Dot(other, v); overlap != 0 {
			dense.Axpy(v, -overlap, other)
		}
	}
	length = math.Sqrt(dense.Norm2(v))
	dense.Normalize(v)
	return length
}

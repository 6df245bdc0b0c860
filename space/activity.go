package space

import (
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/num/each"
)

// Activity returns the dipoles and the Raman tensors that symmetry allows for a mode of the irrep r, which must belong
// to a point group or double group. They are in the coordinates in which that group acts. A mode is infrared-active
// if it has dipoles, Raman-active if it has tensors, and otherwise silent.
//
// The first index counts the independent solutions, each of which has a free factor. The second index is the basis
// vector l of the irrep. If an element has the [Cartesian] matrix R, and the matrix D in r, every solution obeys
//
//	R·d[l] = Σₘ d[m]·D[m, l]        R·T[l]·Rᵀ = Σₘ T[m]·D[m, l]
//
// So d[l] and T[l] transform as the basis vectors do, and not as their conjugates. A displacement Σ Q[l]·e[l] along
// the basis vectors e[l] of the mode changes the dipole moment by Σ Q[l]·d[l], and the polarizability by Σ Q[l]·T[l].
// The tensors are symmetric, as they are far from a resonance.
func Activity(
	r *qgroup.Irrep, options ...qgroup.Option,
) (dipoles [][][3]complex128, tensors [][][3][3]complex128, err error) {
	if _, err := bridge.OpenIrrep(r); err != nil {
		return nil, nil, err
	}
	polar, err := catalog.Vector(r.Group(), -1)
	if err != nil {
		return nil, nil, err
	}
	strain, err := catalog.Strain(r.Group())
	if err != nil {
		return nil, nil, err
	}
	dipoles, err = copiesIn(polar, r, options, func(v []complex128) [3]complex128 { return [3]complex128(v) })
	if err != nil {
		return nil, nil, err
	}
	tensors, err = copiesIn(strain, r, options, func(v []complex128) [3][3]complex128 {
		return [3][3]complex128{{v[0], v[1], v[2]}, {v[1], v[3], v[4]}, {v[2], v[4], v[5]}}
	})
	if err != nil {
		return nil, nil, err
	}
	return dipoles, tensors, nil
}

// copiesIn returns the basis vectors of each copy of an irrep in a representation, as arrange writes their components.
func copiesIn[T any](
	whole *qgroup.Rep, r *qgroup.Irrep, options []qgroup.Option, arrange func([]complex128) T,
) (copies [][]T, err error) {
	c, err := whole.Reduce(append(slices.Clip(options), qgroup.Only(r))...)
	if err != nil {
		return nil, err
	}
	for i := range c.Blocks() {
		columns := bridge.OpenMatrix(c.BlockMatrix(i)).Floats().Transpose().Data
		copies = append(copies, each.Map(slices.Collect(slices.Chunk(columns, whole.Dim())), arrange))
	}
	return copies, nil
}

package point

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/rep"
)

// Vibrations returns the representation on the displacements that are orthogonal to the rigid motions, and a matrix B
// whose columns are its basis. They are real and orthonormal, and row 3i + α of B moves atom i along axis α.
//
// The displacements are mass-weighted: each is multiplied by the square root of its atom's mass. If masses is nil,
// all masses are equal.
func (a *Atoms) Vibrations(j *job.Job, masses []float64) (*core.Rep, dense.Matrix, error) {
	g, n := a.Group, 3*len(a.positions)
	weights, err := a.weights(masses)
	if err != nil {
		return nil, dense.Matrix{}, err
	}
	if len(a.positions) == 1 {
		return nil, dense.Matrix{}, fmt.Errorf("%w: one atom has no vibrations", job.ErrInvalid)
	}
	if err := j.CheckEntries("the vibrations", float64(len(g.Generators)+3)*float64(n)*float64(n)); err != nil {
		return nil, dense.Matrix{}, err
	}
	rigid := newComplement(rigidMotions(a.symmetrized(), weights, a.width))
	var gens []hybrid.Matrix
	// A generator acts on all displacements by a matrix A, and on the vibrations by Bᵀ·A·B.
	for s, x := range g.Generators {
		m, all := g.Space().Operations[x].Matrix(), dense.New(n, n)
		for i := range 3 * n {
			atom, row, column := i/9, i/3%3, i%3
			all.Set(3*a.images[s][atom]+row, 3*atom+column, complex(m[row][column], 0))
		}
		onVibrations := rigid.restrict(rigid.restrict(all).Transpose()).Transpose()
		gens = append(gens, hybrid.Wrap(onVibrations.Chop(dense.UnitNoise)))
		if err := j.Err(); err != nil {
			return nil, dense.Matrix{}, err
		}
	}
	r := g.NewRep(rep.Explicit(g.Group, n-len(rigid), gens, nil), "vibrations")
	return r, rigid.restrict(dense.Identity(n)).Chop(dense.UnitNoise), nil
}

// weights returns √(mass/largest mass) for each atom, or all 1 if masses is nil. It refuses masses that are not
// positive and finite, or that differ between two atoms which the group exchanges.
func (a *Atoms) weights(masses []float64) ([]float64, error) {
	weights := slices.Repeat([]float64{1}, len(a.positions))
	if masses != nil && len(masses) != len(weights) {
		return nil, fmt.Errorf("%w: %d masses for %d atoms", job.ErrInvalid, len(masses), len(weights))
	}
	if i := slices.IndexFunc(masses, func(m float64) bool { return !(m > 0 && m <= math.MaxFloat64) }); i >= 0 {
		return nil, fmt.Errorf("%w: atom %d has the mass %v", job.ErrInvalid, i+1, masses[i])
	}
	if masses == nil {
		return weights, nil
	}
	largest := slices.Max(masses)
	for i, mass := range masses {
		for s, images := range a.images {
			if other := images[i]; masses[other] != mass {
				return nil, fmt.Errorf("%w: %s takes atom %d, of mass %v, to atom %d, of mass %v",
					job.ErrInvalid, a.Group.Name(a.Group.Generators[s]), i+1, mass, other+1, masses[other])
			}
		}
		weights[i] = math.Sqrt(mass / largest)
	}
	return weights, nil
}

// symmetrized returns positions near the given ones that have the symmetry to the last digit. The new position of atom
// i is the mean, over all elements x, of x applied to the position of the atom that x takes to i.
func (a *Atoms) symmetrized() []euclid.Vector {
	g, tree := a.Group, a.Group.Tree()
	means, preimage := make([]euclid.Vector, len(a.positions)), make([]int, g.N)
	inverses := make([][]int, len(a.images))
	for s, images := range a.images {
		inverses[s] = finite.Places(images, len(images))
	}
	for atom := range means {
		// preimage[x] is the atom that element x takes to this atom. It is built up along the shortest words.
		preimage[0] = atom
		for _, x := range tree.Order[1:] {
			preimage[x] = inverses[tree.Step[x]][preimage[tree.Parent[x]]]
		}
		for x, op := range g.Space().Operations {
			means[atom] = means[atom].Add(op.Matrix().Apply(a.positions[preimage[x]]).Scale(1 / float64(g.N)))
		}
	}
	return means
}

// MainAxis returns a unit vector along the main axis of the second moments of some centred positions. If they are near
// a line, that is the line. It takes some steps of the power iteration, from the farthest position.
func MainAxis(positions []euclid.Vector, steps int) euclid.Vector {
	var moments euclid.Matrix
	for _, p := range positions {
		moments = moments.Add(euclid.Outer(p, p))
	}
	axis := slices.MaxFunc(positions, func(p, q euclid.Vector) int { return cmp.Compare(p.Norm(), q.Norm()) })
	for range steps {
		axis = moments.Apply(axis).Unit()
	}
	return axis
}

// rigidMotions returns the mass-weighted displacements of the three translations and the three rotations. If the atoms
// lie within the width of a line, the rotation about that line is left out. The vectors are not orthonormal.
func rigidMotions(positions []euclid.Vector, weights []float64, width float64) [][]complex128 {
	// If the atoms are near a line, the group keeps their main axis exactly.
	line := MainAxis(positions, 4)
	linear := !slices.ContainsFunc(positions, func(p euclid.Vector) bool { return p.Reject(line).Norm() > width })
	axes, motions := euclid.Identity(), make([][]complex128, 6)
	if linear {
		// The line becomes the third axis, so the rotation about it is the last of the motions.
		axes = complete(line, euclid.Vector{})
	}
	for atom, p := range positions {
		if linear {
			p = line.Scale(p.Dot(line))
		}
		for i := range 3 {
			for k := range 3 {
				motions[i] = append(motions[i], complex(weights[atom]*euclid.Identity()[i][k], 0))
				motions[3+i] = append(motions[3+i], complex(weights[atom]*axes.Row(i).Cross(p)[k], 0))
			}
		}
	}
	if linear {
		return motions[:5]
	}
	return motions
}

// A complement gives an orthonormal basis of the orthogonal complement of r vectors. It holds the unit normals of r
// Householder reflections H₁, …, Hᵣ, as a QR decomposition finds them. The first r columns of Q = H₁·…·Hᵣ span the
// vectors, and the other columns are the basis.
type complement [][]complex128

// newComplement returns the complement of some real, linearly independent vectors. It overwrites them.
func newComplement(vectors [][]complex128) complement {
	var c complement
	for i, v := range vectors {
		c.reflect(v)
		clear(v[:i])
		dense.Normalize(v)
		// The normal v ± eᵢ reflects v onto ∓eᵢ, so either sign is right. The choice avoids cancellation. Its threshold
		// is not 0, so that the rounding in an entry which should be 0 does not decide the basis.
		if real(v[i]) < -1/math.Pi {
			v[i]--
		} else {
			v[i]++
		}
		dense.Normalize(v)
		c = append(c, v)
	}
	return c
}

// reflect replaces v by Qᵀ·v.
func (c complement) reflect(v []complex128) {
	for _, normal := range c {
		dense.Axpy(v, -2*dense.Dot(normal, v), normal)
	}
}

// restrict returns m·B, where the columns of B are the basis of the complement. It overwrites m.
func (c complement) restrict(m dense.Matrix) dense.Matrix {
	for i := range m.Rows {
		c.reflect(m.Row(i))
	}
	return m.Columns(len(c), m.Cols-len(c))
}

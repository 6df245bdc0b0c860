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

// Vibrations returns the displacements that are orthogonal to the rigid motions, each times the root of its
// atom's mass, and an orthonormal basis of them among all. Without masses, all are equal.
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
	rigid := newComplement(rigidMotions(a.symmetrized(), weights))
	var gens []hybrid.Matrix
	for s, x := range g.Generators {
		m, all := g.Space().Operations[x].Matrix(), dense.New(n, n)
		for i := range 3 * n {
			atom, row, column := i/9, i/3%3, i%3
			all.Set(3*a.images[s][atom]+row, 3*atom+column, complex(m[row][column], 0))
		}
		gens = append(gens, hybrid.Wrap(rigid.restrict(rigid.restrict(all).Transpose()).Transpose().Chop(dense.UnitNoise)))
		if err := j.Err(); err != nil {
			return nil, dense.Matrix{}, err
		}
	}
	r := g.NewRep(rep.Explicit(g.Group, n-len(rigid), gens, nil), "vibrations")
	return r, rigid.restrict(dense.Identity(n)).Chop(dense.UnitNoise), nil
}

// weights returns the roots of the masses, relative to the largest.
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

// symmetrized returns the positions as their means over the group, which it keeps to the last digit.
func (a *Atoms) symmetrized() []euclid.Vector {
	g, tree := a.Group, a.Group.Tree()
	means, preimage := make([]euclid.Vector, len(a.positions)), make([]int, g.N)
	inverses := make([][]int, len(a.images))
	for s, images := range a.images {
		inverses[s] = finite.Places(images, len(images))
	}
	for atom := range means {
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

// rigidMotions returns the three translations and the three rotations, or two if the atoms lie on a line.
func rigidMotions(positions []euclid.Vector, weights []float64) [][]complex128 {
	var moments euclid.Matrix
	for _, p := range positions {
		moments = moments.Add(euclid.Outer(p, p))
	}
	// For atoms near a line, this gives the line, and one that the group keeps exactly.
	line := slices.MaxFunc(positions, func(p, q euclid.Vector) int { return cmp.Compare(p.Norm(), q.Norm()) })
	for range 4 {
		line = moments.Apply(line).Unit()
	}
	linear := !slices.ContainsFunc(positions, func(p euclid.Vector) bool { return p.Reject(line).Norm() > sameSite })
	axes, motions := euclid.Identity(), make([][]complex128, 6)
	if linear {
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

// A complement is Householder's reflections, whose product takes the first unit vectors to the span of some others.
type complement [][]complex128

func newComplement(vectors [][]complex128) complement {
	var c complement
	for i, v := range vectors {
		c.reflect(v)
		clear(v[:i])
		dense.Normalize(v)
		// Either sign is exact. This one avoids cancellation, and does not hang on the rounding in a zero.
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

func (c complement) reflect(v []complex128) {
	for _, normal := range c {
		dense.Axpy(v, -2*dense.Dot(normal, v), normal)
	}
}

// restrict returns m times the basis of the complement. It uses up m.
func (c complement) restrict(m dense.Matrix) dense.Matrix {
	for i := range m.Rows {
		c.reflect(m.Row(i))
	}
	return m.Columns(len(c), m.Cols-len(c))
}

package core

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// An Orbit holds the distinct images of one point or vector under a group. They are sorted by the least element that
// leads to each, so the starting point comes first.
type Orbit[T int | []complex128] struct {
	Images     []T
	Elements   []int  // Elements[i] is the least element that takes Images[0] to Images[i]
	Stabilizer *Group // the subgroup that fixes Images[0]
}

// findOrbit returns the orbit of start. The function move returns the image of a point or vector under generator s.
// The function number gives the distinct images the numbers 0, 1, … in the order in which it first sees them.
func findOrbit[T int | []complex128](j *job.Job, g *Group, start T,
	move func(s int, from T) (T, error), number func(T) (int, error)) (*Orbit[T], error) {
	if _, err := number(start); err != nil {
		return nil, err
	}
	// Search breadth first. Generator s takes image p to image moves[s][p].
	images, moves := []T{start}, make([][]int32, len(g.Generators))
	for p := 0; p < len(images) && len(images) <= g.N; p++ {
		for s := range moves {
			image, err := move(s, images[p])
			if err != nil {
				return nil, err
			}
			q, err := number(image)
			if err := cmp.Or(err, j.Err()); err != nil {
				return nil, err
			}
			if q == len(images) {
				images = append(images, image)
			}
			moves[s] = append(moves[s], int32(q))
		}
	}
	// The size of an orbit times the order of the stabilizer is the order of the group. If that fails, rounding has
	// split one image or merged two.
	errInexact := fmt.Errorf("%w: the matrices are too inexact to tell the images apart", job.ErrNumerical)
	if len(images) > g.N {
		return nil, errInexact
	}
	walk := g.NewOrbit(len(images), g.Generators, moves)
	h := walk.Stabilizer(nil)
	if h.Order()*len(images) != g.N {
		return nil, errInexact
	}
	// Each image belongs to one coset of the stabilizer. Sort the images as the cosets are sorted.
	cosets := g.NewTransversal(h.Elements)
	o := &Orbit[T]{Images: make([]T, len(images)), Elements: cosets.Leaders}
	for p, leader := range walk.Leaders {
		coset, _ := cosets.Move(leader, 0)
		o.Images[coset] = images[p]
	}
	stabilizer, err := g.Subgroup(j, h.Gens)
	o.Stabilizer = stabilizer
	return o, err
}

// pointOrbit returns the orbit of point, which must be one of 0, …, points−1. The function image returns where
// generator s takes a point, and what is the noun for a point in the error.
func (g *Group) pointOrbit(j *job.Job, what string, point, points int,
	image func(s, point int) int) (*Orbit[int], error) {
	if point < 0 || point >= points {
		return nil, fmt.Errorf("%w: %s %d is outside 0…%d", job.ErrInvalid, what, point, points-1)
	}
	numbers := map[int]int{}
	move := func(s, from int) (int, error) { return image(s, from), nil }
	return findOrbit(j, g, point, move, func(point int) (int, error) {
		if _, known := numbers[point]; !known {
			numbers[point] = len(numbers)
		}
		return numbers[point], nil
	})
}

// PointOrbit returns the orbit of a point. The group must act by permutations.
func (g *Group) PointOrbit(j *job.Job, point int) (*Orbit[int], error) {
	if g.Points() == nil {
		return nil, fmt.Errorf("%w: %q was not made of permutations; StateOrbit takes a PermutationRep of it",
			job.ErrInvalid, g)
	}
	gens := g.Points().Generators
	return g.pointOrbit(j, "point", point, len(gens[0]), func(s, point int) int { return gens[s][point] })
}

// StateOrbit returns the orbit of the basis vector with the index state, ignoring phases. The representation must be
// monomial.
func (r *Rep) StateOrbit(j *job.Job, state int) (*Orbit[int], error) {
	gens, err := r.SparseGenerators(j)
	if err != nil {
		return nil, err
	}
	if s := slices.IndexFunc(gens, func(m *sparse.Matrix) bool { return !m.IsMonomial() }); s >= 0 {
		return nil, fmt.Errorf("%w: the matrix of generator %d is not monomial; VectorOrbit takes any",
			job.ErrInvalid, s)
	}
	// The matrices are stored by rows, and the one entry of a row says from which state the generator comes there.
	// So the image of a state is found by walking backward round its cycle. The map images keeps each step on the way,
	// under the key {generator, state}.
	images := map[[2]int]int{}
	return r.Group.pointOrbit(j, "state", state, r.Dim, func(s, state int) int {
		for to := state; ; {
			if image, known := images[[2]int{s, state}]; known {
				return image
			}
			from, _ := gens[s].Row(to)
			images[[2]int{s, int(from[0])}] = to
			to = int(from[0])
		}
	})
}

// VectorOrbit returns the orbit of the vector v. A vectorSet decides which images are equal up to rounding.
func (r *Rep) VectorOrbit(j *job.Job, v []complex128) (*Orbit[[]complex128], error) {
	if len(v) != r.Dim {
		return nil, fmt.Errorf("%w: a vector of length %d for a representation of dimension %d",
			job.ErrInvalid, len(v), r.Dim)
	}
	if i := slices.IndexFunc(v, func(z complex128) bool { return !dense.Finite(z) }); i >= 0 {
		return nil, fmt.Errorf("%w: entry %d of the vector is %v", job.ErrInvalid, i, v[i])
	}
	move := func(s int, from []complex128) ([]complex128, error) {
		image, err := r.Apply(j, r.Group.Generators[s], dense.Matrix{Rows: r.Dim, Cols: 1, Data: from})
		return image.Data, err
	}
	set := newVectorSet(j, v, r.Noise)
	return findOrbit(j, r.Group, slices.Clone(v), move, set.number)
}

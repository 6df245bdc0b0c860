package core

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// An Orbit is what a group makes of one thing, in the order of the least elements that lead to each image.
type Orbit[T int | []complex128] struct {
	Images     []T
	Elements   []int
	Stabilizer *Group
}

// findOrbit follows a thing along the generators. move takes it by generator s. number returns
// the place of an image among those that it has been given, or adds it at the end.
func findOrbit[T int | []complex128](j *job.Job, g *Group, start T, move func(s int, from T) (T, error), number func(T) (int, error)) (*Orbit[T], error) {
	if _, err := number(start); err != nil {
		return nil, err
	}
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
	errInexact := fmt.Errorf("%w: the matrices are too inexact to tell the images apart", job.ErrNumerical)
	if len(images) > g.N {
		return nil, errInexact
	}
	walk := g.NewOrbit(len(images), g.Generators, moves)
	h := walk.Stabilizer(nil)
	if h.Order()*len(images) != g.N {
		return nil, errInexact
	}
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

// pointOrbit returns the orbit of one of so many points, given where generator s takes each.
func (g *Group) pointOrbit(j *job.Job, what string, point, points int, image func(s, point int) int) (*Orbit[int], error) {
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

// PointOrbit returns the orbit of a point that g permutes.
func (g *Group) PointOrbit(j *job.Job, point int) (*Orbit[int], error) {
	if g.Points() == nil {
		return nil, fmt.Errorf("%w: %q was not made of permutations; StateOrbit takes a PermutationRep of it", job.ErrInvalid, g)
	}
	gens := g.Points().Generators
	return g.pointOrbit(j, "point", point, len(gens[0]), func(s, point int) int { return gens[s][point] })
}

// StateOrbit returns the orbit of a basis vector, up to its phase, in a monomial representation.
func (r *Rep) StateOrbit(j *job.Job, state int) (*Orbit[int], error) {
	gens, err := r.SparseGenerators(j)
	if err != nil {
		return nil, err
	}
	if s := slices.IndexFunc(gens, func(m *sparse.Matrix) bool { return !m.IsMonomial() }); s >= 0 {
		return nil, fmt.Errorf("%w: the matrix of generator %d is not monomial; VectorOrbit takes any", job.ErrInvalid, s)
	}
	// A row says where a state comes from, so going back along its cycle ends where it goes to.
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

// VectorOrbit returns the orbit of a vector.
func (r *Rep) VectorOrbit(j *job.Job, v []complex128) (*Orbit[[]complex128], error) {
	if len(v) != r.Dim {
		return nil, fmt.Errorf("%w: a vector of length %d for a representation of dimension %d", job.ErrInvalid, len(v), r.Dim)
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

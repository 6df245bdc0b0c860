package adapt

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/rep"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A recipe holds all that is needed to find the new basis of one irrep, first in floats and later exactly.
// The package comment describes the method, under "The basis of one irrep".
type recipe struct {
	old       *core.Irrep   // the irrep in its old basis
	branching *core.CG      // splits old into the irreps of the subgroup
	product   *core.CG      // the one block of old in a product of known irreps; nil for a seed
	order     []*core.Irrep // the subgroup's irreps that occur in old, in the order of the new basis

	steps []step // the projections that build took in floats, which prove repeats
}

// A step is one projection: of the trial vector with the number vector, on the given component of the irrep
// order[part] of the subgroup.
type step struct{ vector, part, component int }

// A search is one run of a recipe, in floats or in exact numbers. All its vectors are in the old basis of the irrep.
type search[T ring.Number] struct {
	*recipe
	field      core.Field[T]
	whole      ring.Span[T]   // all blocks of the branching
	all, taken []ring.Span[T] // for each irrep in order: its copies in the branching, and its new copies so far
	block      ring.Matrix[T] // the irrep's block in the product, if there is one
	found      [][]T          // the new basis vectors so far, in the order in which they were taken
}

// newSearch fetches the matrices of a recipe in the field f. For a seed, it also takes the first copy.
func newSearch[T ring.Number](f core.Field[T], r *recipe) (*search[T], error) {
	s := &search[T]{recipe: r, field: f, whole: f.Copies(r.branching)}
	var product ring.Span[T]
	if r.product != nil {
		product = f.Copies(r.product)
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	for _, target := range r.order {
		span := ring.Span[T]{Field: f, Norms: s.whole.Norms}
		s.taken = append(s.taken, span)
		for i, b := range r.branching.Blocks {
			if core.IrrepOf(b) == target {
				span.Copies = append(span.Copies, s.whole.Copies[i])
			}
		}
		s.all = append(s.all, span)
	}
	if r.product != nil {
		s.block = product.Copies[0]
		return s, nil
	}
	// A seed starts with the first irrep of the subgroup that has the fewest copies. If that is a single copy, it is
	// unique up to a phase, and the new matrices do not depend on the old basis.
	rarest := slices.MinFunc(s.all, func(a, b ring.Span[T]) int { return len(a.Copies) - len(b.Copies) })
	part := slices.IndexFunc(s.all, func(a ring.Span[T]) bool { return len(a.Copies) == len(rarest.Copies) })
	s.take(part, rarest.Copies[0])
	return s, nil
}

// count returns the number of trial vectors. For a seed, it grows as basis vectors are found.
func (s *search[T]) count() int {
	if s.product != nil {
		return s.block.Rows
	}
	return len(s.found) * len(s.old.Group.Generators)
}

// vector returns trial vector n. With a product, that is the product's basis vector n, projected on the irrep: row n of
// the block, conjugated. For a seed with k generators, it is the image of found[n/k] under generator n mod k.
func (s *search[T]) vector(n int) []T {
	f, gens := s.field, s.old.Group.Generators
	if s.product == nil {
		from := ring.Matrix[T]{Rows: s.old.Dim, Cols: 1, Data: s.found[n/len(gens)]}
		return f.Scaled(s.old.Rep, gens[n%len(gens)]).Mul(f, from).Data
	}
	// In an exact basis, which is not normalized, a coordinate is an overlap divided by a squared length.
	v := make([]T, s.old.Dim)
	for l, x := range s.block.Row(n) {
		v[l] = f.Mul(f.Conj(x), f.Inv(s.whole.Norms[l]))
	}
	return v
}

// project returns the copy of the irrep order[at.part] whose column at.component is the projection of v, less its
// overlaps with the copies that are taken already. It also returns the squared length of that copy's last column.
func (s *search[T]) project(v []T, at step) (ring.Matrix[T], float64) {
	m := ring.New[T](s.old.Dim, s.order[at.part].Dim)
	s.all[at.part].AddNearest(m, 1, at.component, v)
	return m, s.taken[at.part].Orthogonalize(m)
}

// take normalizes m as far as the field allows, and adds it to the new basis as the next copy of the irrep order[part].
func (s *search[T]) take(part int, m ring.Matrix[T]) {
	m = s.taken[part].Add(m)
	for l := range m.Cols {
		s.found = append(s.found, m.Column(l))
	}
}

// columns returns the matrix Z, whose columns are the new basis vectors in their final order.
func (s *search[T]) columns() ring.Matrix[T] {
	z, at := ring.New[T](s.old.Dim, s.old.Dim), 0
	for _, span := range s.taken {
		for _, m := range span.Copies {
			z.Paste(0, at, m)
			at += m.Cols
		}
	}
	return z
}

// build runs the recipe in floats, records its steps, and returns the irrep in the new basis. The result calls prove
// when its exact form is asked for.
func (r *recipe) build(f *ring.Floats) (*rep.Rep, error) {
	s, err := newSearch(core.InFloats(f), r)
	if err != nil {
		return nil, err
	}
	for n := 0; n < s.count() && len(s.found) < r.old.Dim && f.Err() == nil; n++ {
		v := s.vector(n)
		for part, target := range r.order {
			for l := 0; l < target.Dim && len(s.taken[part].Copies) < len(s.all[part].Copies); l++ {
				if m, length2 := s.project(v, step{n, part, l}); gauge.AbovePivot(length2, gauge.Pivot) {
					s.take(part, m)
					r.steps = append(r.steps, step{n, part, l})
				}
			}
		}
	}
	if len(s.found) < r.old.Dim {
		return nil, cmp.Or(f.Err(), gauge.ErrRank)
	}
	z := dense.Matrix(s.columns())
	var rebased *rep.Rep
	rebased = r.old.Rebase(rep.NewBasis{
		From: z, To: z.Adjoint(),
		Exact: func(m *proof.Meter) (*proof.Rep, error) { return r.prove(m, rebased) },
	})
	return rebased, f.Err()
}

// prove repeats the recorded steps in exact numbers, and returns the irrep in the new basis. It checks that the result
// obeys the relations, is unitary, and agrees with floats, the result of build.
func (r *recipe) prove(m *proof.Meter, floats *rep.Rep) (*proof.Rep, error) {
	f := proof.NewField(m.Job)
	s, err := newSearch(core.InExact(f), r)
	if err != nil {
		return nil, err
	}
	for _, step := range r.steps {
		next, _ := s.project(s.vector(step.vector), step)
		s.take(step.part, next)
	}
	old, err := r.old.Exact(m.Job)
	if err != nil {
		return nil, err
	}
	out, _ := f.InBasis(old, s.columns())
	gens, err := floats.Generators(m.Job)
	if err := cmp.Or(f.Err(), err); err != nil {
		return nil, err
	}
	return out, out.Check(m, gens, true)
}

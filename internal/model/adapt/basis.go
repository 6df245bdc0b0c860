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

// A recipe leads to the new basis of one irrep. Some vectors are projected on each component of each
// irrep of the subgroup in turn, and what they add to the earlier ones becomes that component of a new copy.
//
// The vectors are the rows of the irrep's one block in a product. Without a product,
// they are what the generators make of the vectors that were found so far.
type recipe struct {
	old       *core.Irrep
	branching *core.CG
	product   *core.CG      // may be nil
	order     []*core.Irrep // of the subgroup's irreps in the new basis

	steps []step // the floats choose them, and the proof follows
}

// A step says which vector gave which component of which irrep of the subgroup, by its place in the order.
type step struct{ vector, part, component int }

// A search follows a recipe in one field.
type search[T ring.Number] struct {
	*recipe
	field      core.Field[T]
	whole      ring.Span[T]
	all, taken []ring.Span[T] // for each place in the order
	block      ring.Matrix[T] // in the product
	found      [][]T
}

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
	// An irrep that occurs once leaves nothing of the old basis in the new one.
	rarest := slices.MinFunc(s.all, func(a, b ring.Span[T]) int { return len(a.Copies) - len(b.Copies) })
	part := slices.IndexFunc(s.all, func(a ring.Span[T]) bool { return len(a.Copies) == len(rarest.Copies) })
	s.take(part, rarest.Copies[0])
	return s, nil
}

// count returns how many vectors there are to try.
func (s *search[T]) count() int {
	if s.product != nil {
		return s.block.Rows
	}
	return len(s.found) * len(s.old.Group.Generators)
}

func (s *search[T]) vector(n int) []T {
	f, gens := s.field, s.old.Group.Generators
	if s.product == nil {
		from := ring.Matrix[T]{Rows: s.old.Dim, Cols: 1, Data: s.found[n/len(gens)]}
		return f.Scaled(s.old.Rep, gens[n%len(gens)]).Mul(f, from).Data
	}
	v := make([]T, s.old.Dim)
	for l, x := range s.block.Row(n) {
		v[l] = f.Mul(f.Conj(x), f.Inv(s.whole.Norms[l]))
	}
	return v
}

// project returns what a vector adds to the copies of one irrep, and the squared length of that.
func (s *search[T]) project(v []T, at step) (ring.Matrix[T], float64) {
	m := ring.New[T](s.old.Dim, s.order[at.part].Dim)
	s.all[at.part].AddNearest(m, 1, at.component, v)
	return m, s.taken[at.part].Orthogonalize(m)
}

func (s *search[T]) take(part int, m ring.Matrix[T]) {
	m = s.taken[part].Add(m)
	for l := range m.Cols {
		s.found = append(s.found, m.Column(l))
	}
}

// columns returns the new basis vectors.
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

// build chooses the steps, and returns the irrep in its new basis.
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
	rebased = r.old.Rebase(rep.NewBasis{From: z, To: z.Adjoint(), Exact: func(m *proof.Meter) (*proof.Rep, error) { return r.prove(m, rebased) }})
	return rebased, f.Err()
}

// prove repeats the steps exactly, and checks the result against the relations and the floats.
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

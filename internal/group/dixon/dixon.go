// Package dixon builds a unitary irrep from its character, without random numbers.
//
// It finds a subgroup T from which the irrep is induced, and in T a subgroup H
// with a linear character λ that singles out a line. For a unit vector v on that
// line, φ(x) = ⟨v, x·v⟩ = (1/|H|) Σₕ conj(λ(h)) χ(hx). Gram–Schmidt on translates
// of v needs nothing but φ.
package dixon

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A Recipe says how an irrep was made, so that exact arithmetic can follow it.
// Basis vector i·len(Starts) + k is Leaders[i] applied to the k-th vector that
// Gram–Schmidt makes of the Starts, each of which is a sum of translates of v.
type Recipe struct {
	Matrices []dense.Matrix // of the elements that were asked for
	Leaders  []int          // of the cosets xT
	Coset    []int32        // of each element
	H        []int          // nil if v was found numerically
	Lambda   []int32        // by element, as exponents of the table's roots
	Mirror   int            // if not 0, v + Mirror·v takes the place of v, and is real
	Starts   [][]Translate
}

// Build returns the irrep of a row of the table, with the matrices of some elements.
func Build(j *job.Job, table *chartab.Table, chi int, elements []int) (*Recipe, error) {
	return newSearch(j, table, chi, new(room)).build(elements)
}

// Matrices is Build for a caller that needs no recipe, whose memory can then serve the next irrep.
func Matrices(j *job.Job, table *chartab.Table, chi int, elements []int) ([]dense.Matrix, error) {
	room := rooms.Get().(*room)
	defer room.release()
	r, err := newSearch(j, table, chi, room).build(elements)
	if err != nil {
		return nil, err
	}
	return r.Matrices, nil
}

func newSearch(j *job.Job, table *chartab.Table, chi int, room *room) *search {
	n := table.Group.N
	return &search{Table: table, job: j, room: room, chi: chi, values: table.Values(chi), realOnly: table.Characters[chi].Indicator == 1,
		places: room.places.Make(n), marked: room.Ints.Empty(n), batch: room.Ints.Make(finite.Batch)}
}

func (s *search) build(elements []int) (*Recipe, error) {
	r := &Recipe{}
	h := s.find(r)
	if err := s.job.Err(); err != nil {
		return nil, err
	}
	return s.finish(r, h, elements)
}

// finish builds the irrep from a vector in the subspace of a pair.
func (s *search) finish(r *Recipe, h *pair, elements []int) (*Recipe, error) {
	if h.dim == 1 {
		r.H, r.Lambda = h.elements, h.lambda
	}
	if len(h.elements) == s.t.Order() && r.Mirror == 0 {
		// The irrep is induced from λ itself.
		r.Starts = [][]Translate{{{}}}
		return r, s.induce(r, elements, func(block dense.Matrix, t int) { block.Data[0] = dense.Chop(s.Roots[h.lambda[t]], 0) })
	}
	phi, stabilizer := s.tabulate(h), h
	switch {
	case h.dim > 1:
		var err error
		phi, err = s.purify(h, phi)
		if err != nil {
			return nil, err
		}
	case r.Mirror != 0:
		phi, stabilizer = s.realPart(phi, r.Mirror), s.base
	}
	b, err := s.orthonormalize(phi, stabilizer)
	if err != nil {
		return nil, err
	}
	if s.realOnly && len(b.pivots) > 2 {
		r.Starts, err = s.adapt(b, h)
		if err != nil {
			return nil, err
		}
	}
	for _, x := range b.pivots[len(r.Starts):] {
		r.Starts = append(r.Starts, []Translate{{Element: x}})
	}
	return r, s.induce(r, elements, b.matrix)
}

// induce gives a recipe its cosets, and the matrices of some elements, from a function that writes those of T.
func (s *search) induce(r *Recipe, elements []int, write func(block dense.Matrix, t int)) error {
	dim, n := s.Characters[s.chi].Dim, len(r.Starts)
	r.Leaders, r.Coset = s.Group.LeftCosetsIn(&s.room.Room, s.whole.Elements, s.t.Elements)
	r.Matrices = make([]dense.Matrix, len(elements))
	block := s.room.matrix(n, n)
	for i, x := range elements {
		if err := s.job.Err(); err != nil {
			return err
		}
		r.Matrices[i] = dense.New(dim, dim)
		for from := range r.Leaders {
			to, t := r.Block(s.Group, x, from)
			write(block, t)
			r.Matrices[i].Paste(to*n, from*n, block)
		}
	}
	return nil
}

// Block returns where x takes a coset, and the element of T whose matrix is the block there.
func (r *Recipe) Block(g *finite.Group, x, from int) (to, t int) {
	y := g.Mul(x, r.Leaders[from])
	to = int(r.Coset[y])
	return to, g.Mul(g.Inv(r.Leaders[to]), y)
}

// find returns a pair whose subspace is a line or, failing that, small.
func (s *search) find(r *Recipe) *pair {
	s.reduce()
	s.restart()
	if !s.realOnly {
		if h := s.monomial(s.base); h != nil {
			s.t = s.Group.GenerateIn(&s.room.Room, h.gens...)
			s.base = h
			return h
		}
	}
	s.restart()
	if h := s.line(s.base, func(*pair) bool { return true }); h != nil {
		return h
	}
	smallest := s.best
	s.restart()
	if s.realOnly {
		s.realOnly = false
		if h := s.line(s.base, func(h *pair) bool { return s.mirror(h) >= 0 }); h != nil {
			r.Mirror = s.mirror(h)
			s.realOnly = true
			return h
		}
		s.realOnly = true
	}
	return smallest
}

// tabulate returns the trace of each element of T, compressed to the subspace of a pair.
func (s *search) tabulate(h *pair) []complex128 {
	// A compensated mean of character values leaves this much of a zero.
	const nearZero = 1e-14
	phi := s.room.values.Make(s.Group.N)
	leaders, _ := s.leftCosets(s.t, h)
	for _, x := range leaders {
		value := complex(float64(h.dim), 0)
		if x != 0 {
			value = dense.Chop(s.trace(h, x), nearZero)
		}
		for some := range slices.Chunk(h.elements, len(s.batch)) {
			for i, z := range s.Group.AppendLeft(s.batch[:0], x, some) {
				phi[z] = value * s.Roots[h.lambda[some[i]]]
			}
		}
	}
	return phi
}

// realPart returns φ for the unit vector along v + y·v.
func (s *search) realPart(phi []complex128, y int) []complex128 {
	out := s.room.values.Make(len(phi))
	for _, x := range s.t.Elements {
		out[x] = complex(real(phi[x]+phi[s.Group.Mul(x, y)]), 0)
	}
	return out
}

// A basis is orthonormal, and knows the coordinates of all translates of v.
type basis struct {
	g           *finite.Group
	phi         []complex128
	pivots      []int
	leaders     []int // one element for each line that v is taken to
	line        []int32
	coordinates dense.Matrix // a row for each leader

	moves, terms []dense.Term // scratch, with a cell for each leader
}

// orthonormalize always takes the translate that is farthest from the span, which keeps it stable.
func (s *search) orthonormalize(phi []complex128, stabilizer *pair) (*basis, error) {
	// A translate lies in the span if that has all of its length but this.
	const spanned = 1e-9
	g, n := s.Group, s.base.dim
	b := &basis{g: g, phi: phi, pivots: s.room.Ints.Empty(n)}
	b.leaders, b.line = s.leftCosets(s.t, stabilizer)
	b.coordinates = s.room.matrix(len(b.leaders), n)
	b.moves, b.terms = s.room.terms.Make(len(b.leaders)), s.room.terms.Make(len(b.leaders))
	taken := s.room.lengths.Make(len(b.leaders))
	for k := range n {
		if err := s.job.Err(); err != nil {
			return nil, err
		}
		best := dense.Least(taken)
		b.pivots = append(b.pivots, b.leaders[best])
		undo, pivot, scale := g.Inv(b.leaders[best]), b.coordinates.Row(best)[:k], 1/math.Sqrt(1-taken[best])
		for i, x := range b.leaders {
			row := b.coordinates.Row(i)
			row[k] = dense.Times(scale, phi[g.Mul(undo, x)]-dense.Dot(pivot, row))
			taken[i] += dense.Abs2(row[k])
		}
	}
	for _, t := range taken {
		if !(math.Abs(t-1) < spanned) {
			return nil, fmt.Errorf("%w: the translates of a vector do not span an irrep of dimension %d", job.ErrNumerical, n)
		}
	}
	// Elimination can lose digits. The translates are a tight frame, so the columns
	// must be orthogonal and of one length, and this makes them so.
	w := dense.Work{Job: s.job}
	_, inverse, _ := w.Cholesky(s.room.product(&w, s.room.adjoint(b.coordinates), b.coordinates))
	b.coordinates = s.room.product(&w, b.coordinates, s.room.adjoint(inverse))
	return b, w.Err
}

// locate returns x·v as a multiple of a leader's translate.
func (b *basis) locate(x int) dense.Term {
	return dense.Term{Index: int(b.line[x]), Value: b.phi[b.g.Mul(b.g.Inv(b.leaders[b.line[x]]), x)]}
}

// matrix sets m to the matrix of an element of T, from how it permutes all
// translates. In that mean the errors of the coordinates cancel.
func (b *basis) matrix(m dense.Matrix, t int) {
	// The mean leaves this much of a zero.
	const nearZero = 4e-15
	n := len(b.pivots)
	for i, leader := range b.leaders {
		b.moves[i] = b.locate(b.g.Mul(t, leader))
	}
	// Row k first holds the image of basis vector k.
	for k := range n {
		for i, move := range b.moves {
			b.terms[i] = dense.Term{Index: move.Index, Value: move.Value * dense.Conj(b.coordinates.At(i, k))}
		}
		dense.Combine(m.Row(k), b.terms, b.coordinates.Data, n)
	}
	for i := range n {
		for k := range i {
			m.Data[i*n+k], m.Data[k*n+i] = m.Data[k*n+i], m.Data[i*n+k]
		}
	}
	m.Chop(nearZero)
}

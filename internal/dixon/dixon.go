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

	"github.com/qgroup/qgroup/internal/chartab"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/finite"
	"github.com/qgroup/qgroup/internal/job"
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
	s, r := newSearch(j, table, chi), &Recipe{}
	h := s.find(r)
	if err := j.Err(); err != nil {
		return nil, err
	}
	return s.finish(r, h, elements)
}

func newSearch(j *job.Job, table *chartab.Table, chi int) *search {
	character := table.Characters[chi]
	return &search{Table: table, job: j, chi: chi, values: table.Values(chi), realOnly: character.Indicator == 1,
		spectra: make([][]chartab.Eigenvalue, len(table.Characters)), places: make([]place, table.Group.N)}
}

// finish builds the irrep from a vector in the subspace of a pair.
func (s *search) finish(r *Recipe, h *pair, elements []int) (*Recipe, error) {
	g, character := s.Group, s.Characters[s.chi]
	phi := s.tabulate(h)
	switch {
	case h.dim > 1:
		var err error
		phi, err = s.purify(h, phi)
		if err != nil {
			return nil, err
		}
	case r.Mirror != 0:
		phi = s.realPart(phi, r.Mirror)
		fallthrough
	default:
		r.H, r.Lambda = h.elements, h.lambda
	}
	stabilizer := h.elements
	if r.Mirror != 0 {
		stabilizer = s.base.elements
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
	r.Leaders, r.Coset = g.LeftCosets(g.Whole().Elements, s.t.Elements)
	for _, x := range elements {
		if err := s.job.Err(); err != nil {
			return nil, err
		}
		m := dense.New(character.Dim, character.Dim)
		for from := range r.Leaders {
			to, t := r.Block(g, x, from)
			m.Paste(to*len(b.pivots), from*len(b.pivots), b.matrix(t))
		}
		r.Matrices = append(r.Matrices, m)
	}
	return r, nil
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
			s.t = s.Group.Generate(h.gens...)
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
	phi := make([]complex128, s.Group.N)
	leaders, _ := s.Group.LeftCosets(s.t.Elements, h.elements)
	var room [finite.Batch]int
	for _, x := range leaders {
		value := complex(float64(h.dim), 0)
		if x != 0 {
			value = dense.Chop(s.trace(h, x), nearZero)
		}
		for some := range slices.Chunk(h.elements, finite.Batch) {
			for i, z := range s.Group.AppendLeft(room[:0], x, some) {
				phi[z] = value * s.Roots[h.lambda[some[i]]]
			}
		}
	}
	return phi
}

// realPart returns φ for the unit vector along v + y·v.
func (s *search) realPart(phi []complex128, y int) []complex128 {
	out := make([]complex128, len(phi))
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
}

// orthonormalize always takes the translate that is farthest from the span, which keeps it stable.
func (s *search) orthonormalize(phi []complex128, stabilizer []int) (*basis, error) {
	// A translate lies in the span if that has all of its length but this.
	const spanned = 1e-9
	g, n := s.Group, s.base.dim
	b := &basis{g: g, phi: phi}
	b.leaders, b.line = g.LeftCosets(s.t.Elements, stabilizer)
	b.coordinates = dense.New(len(b.leaders), n)
	taken := make([]float64, len(b.leaders))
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
	_, inverse, _ := w.Cholesky(w.Mul(b.coordinates.Adjoint(), b.coordinates))
	b.coordinates = w.Mul(b.coordinates, inverse.Adjoint())
	return b, w.Err
}

// locate returns x·v as a multiple of a leader's translate.
func (b *basis) locate(x int) dense.Term {
	return dense.Term{Index: int(b.line[x]), Value: b.phi[b.g.Mul(b.g.Inv(b.leaders[b.line[x]]), x)]}
}

// matrix returns the matrix of an element of T, from how it permutes all
// translates. In that mean the errors of the coordinates cancel.
func (b *basis) matrix(t int) dense.Matrix {
	// The mean leaves this much of a zero.
	const nearZero = 4e-15
	g, n := b.g, len(b.pivots)
	moves, terms := make([]dense.Term, len(b.leaders)), make([]dense.Term, len(b.leaders))
	for i, leader := range b.leaders {
		moves[i] = b.locate(g.Mul(t, leader))
	}
	images := dense.New(n, n) // a row for the image of each basis vector
	for k := range n {
		for i, move := range moves {
			terms[i] = dense.Term{Index: move.Index, Value: move.Value * dense.Conj(b.coordinates.At(i, k))}
		}
		dense.Combine(images.Row(k), terms, b.coordinates.Data, n)
	}
	return images.Transpose().Chop(nearZero)
}

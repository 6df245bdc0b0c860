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

// A Recipe records how an irrep was made, so that exact arithmetic can make the same one.
//
// Each of the Starts is a sum of translates of v. Gram–Schmidt on them, in their order, gives a basis of the irrep of
// the subgroup T. Basis vector i·len(Starts) + k of the whole irrep is Leaders[i] applied to vector k of that basis.
type Recipe struct {
	Matrices []dense.Matrix // the matrix of each element that was asked for
	Leaders  []int          // one element x of each coset xT
	Coset    []int32        // for each element of the group, the index of its coset in Leaders
	H        []int          // the subgroup that acts on v by λ; nil if v was found numerically, by purify
	Lambda   []int32        // λ for each element of the group, as an exponent of the table's roots; −1 outside H
	Mirror   int            // if not 0, the real vector v + Mirror·v takes the place of v
	Starts   [][]Translate
}

// Build makes a unitary irrep with the character of row chi of the table. It returns its recipe, which includes the
// matrices of the given elements.
func Build(j *job.Job, table *chartab.Table, chi int, elements []int) (*Recipe, error) {
	return newSearch(j, table, chi, new(room)).build(elements)
}

// Matrices returns only the matrices that [Build] would give. The rest of its memory then serves the next irrep.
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
	return &search{
		Table: table, job: j, room: room, chi: chi,
		values: table.Values(chi), realOnly: table.Characters[chi].Indicator == 1,
		places: room.places.Make(n), marked: room.Ints.Empty(n), batch: room.Ints.Make(finite.Batch),
	}
}

func (s *search) build(elements []int) (*Recipe, error) {
	r := &Recipe{}
	h := s.find(r)
	if err := s.job.Err(); err != nil {
		return nil, err
	}
	return s.finish(r, h, elements)
}

// finish builds the irrep from a vector v in the subspace of the pair h, and completes the recipe.
func (s *search) finish(r *Recipe, h *pair, elements []int) (*Recipe, error) {
	if h.dim == 1 {
		r.H, r.Lambda = h.elements, h.lambda
	}
	if len(h.elements) == s.t.Order() && r.Mirror == 0 {
		// H is all of T, so the irrep is induced from λ itself. The only start is v, which is the zero Translate.
		r.Starts = [][]Translate{{{}}}
		return r, s.induce(r, elements, func(block dense.Matrix, t int) {
			block.Data[0] = dense.Chop(s.Roots[h.lambda[t]], 0)
		})
	}
	// Find φ, and a subgroup that only multiplies v by phases. Translates are needed for one element of each coset.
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
	// If adapt ran, it has given all starts, and this loop is empty. Otherwise they are the translates that
	// orthonormalize took.
	for _, x := range b.pivots[len(r.Starts):] {
		r.Starts = append(r.Starts, []Translate{{Element: x}})
	}
	return r, s.induce(r, elements, b.matrix)
}

// induce sets the cosets of a recipe, and the matrices of the given elements in the induced irrep.
// The function write must set block to the matrix of an element t of T in the smaller irrep.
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

// Block returns the coset to and the element t of T with x·Leaders[from] = Leaders[to]·t.
// The matrix of x then has the matrix of t as its block (to, from).
func (r *Recipe) Block(g *finite.Group, x, from int) (to, t int) {
	y := g.Mul(x, r.Leaders[from])
	to = int(r.Coset[y])
	return to, g.Mul(g.Inv(r.Leaders[to]), y)
}

// find sets T and the base, and returns a pair whose subspace is a line. If a real irrep needs a complex λ for that,
// find sets r.Mirror. If there is no line within the budgets, it returns the pair with the smallest subspace it met.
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
	// No λ = ±1 gives a line. Admit any λ that has a mirror.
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

// tabulate returns tr(P·x) for each x in T, where P projects on the subspace of h. If that is a line, this is φ.
// The result is indexed by element, and is 0 outside T. One sum serves each coset, since tr(P·x·y) = tr(P·x)·λ(y)
// for y in H.
func (s *search) tabulate(h *pair) []complex128 {
	// The compensated sum in trace leaves a rounding error of this size where the result should be zero.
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

// realPart returns the function φ of the unit vector along v + y·v, given the function φ of v and a mirror y.
// Up to a phase, y·v is the complex conjugate of v. The two are orthogonal, since H acts on them by different
// characters. So the new function is Re(φ(x) + φ(xy)), with no further factor.
func (s *search) realPart(phi []complex128, y int) []complex128 {
	out := s.room.values.Make(len(phi))
	for _, x := range s.t.Elements {
		out[x] = complex(real(phi[x]+phi[s.Group.Mul(x, y)]), 0)
	}
	return out
}

// A basis is an orthonormal basis of the irrep of T, kept as the coordinates that all translates of v have in it.
// Translates by the elements of one coset of the stabilizer of v lie on one line, so one of them is stored.
type basis struct {
	g           *finite.Group
	phi         []complex128
	pivots      []int        // the elements whose translates Gram–Schmidt took, in order
	leaders     []int        // one element of each coset
	line        []int32      // for each element of T, the index of its coset in leaders
	coordinates dense.Matrix // row i is leaders[i]·v, times a common factor that makes the columns orthonormal

	moves, terms []dense.Term // scratch, with a cell for each leader
}

// orthonormalize runs Gram–Schmidt on the translates of the vector v with the function phi. The subgroup of stabilizer
// must multiply v only by phases. Each step takes the translate that is farthest from the span so far, which keeps the
// process stable. Of equally far translates, it takes the first in the order of leftCosets. It is an error if the
// translates do not span a space of the dimension of the base.
func (s *search) orthonormalize(phi []complex128, stabilizer *pair) (*basis, error) {
	// A translate lies in the span if the squared length of its projection is this close to 1.
	const spanned = 1e-9
	g, n := s.Group, s.base.dim
	b := &basis{g: g, phi: phi, pivots: s.room.Ints.Empty(n)}
	b.leaders, b.line = s.leftCosets(s.t, stabilizer)
	b.coordinates = s.room.matrix(len(b.leaders), n)
	b.moves, b.terms = s.room.terms.Make(len(b.leaders)), s.room.terms.Make(len(b.leaders))
	taken := s.room.lengths.Make(len(b.leaders)) // the squared length of each translate within the span so far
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
			return nil, fmt.Errorf("%w: the translates of a vector do not span an irrep of dimension %d",
				job.ErrNumerical, n)
		}
	}
	// Elimination can lose digits. By Schur's lemma the translates are a tight frame: the columns of their coordinates
	// must be orthogonal and of equal length. Make them orthonormal, by the Cholesky factor of their overlaps.
	w := dense.Work{Job: s.job}
	_, inverse, _ := w.Cholesky(s.room.product(&w, s.room.adjoint(b.coordinates), b.coordinates))
	b.coordinates = s.room.product(&w, b.coordinates, s.room.adjoint(inverse))
	return b, w.Err
}

// locate returns the index i and the phase for which x·v is that phase times leaders[i]·v.
func (b *basis) locate(x int) dense.Term {
	return dense.Term{Index: int(b.line[x]), Value: b.phi[b.g.Mul(b.g.Inv(b.leaders[b.line[x]]), x)]}
}

// matrix sets m to the matrix of an element t of T. That is Σ (t·u)·u† over the rows u of the coordinates, and each t·u
// is a phase times another row. In this sum over all translates, the rounding errors of the coordinates cancel.
func (b *basis) matrix(m dense.Matrix, t int) {
	// The sum leaves a rounding error of this size where an entry should be zero.
	const nearZero = 4e-15
	n := len(b.pivots)
	for i, leader := range b.leaders {
		b.moves[i] = b.locate(b.g.Mul(t, leader))
	}
	// Write the image of basis vector k into row k, and then transpose.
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

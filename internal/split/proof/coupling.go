package proof

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// A Block is one copy of Target in a product. With W the norms of the product and N the norms of the target, its
// columns of the Clebsch–Gordan matrix have the entries X[p,l]·√(W[p]/(N[l]·Norm)).
type Block struct {
	Target *Rep
	X      Matrix       // the scaled intertwiner, not normalized: a row for each basis vector of the product
	Norm   cyclo.Number // the squared length of the last column of X, over the last norm of Target
}

// A Coupling is an exact Clebsch–Gordan matrix, or some of its blocks, in the Kronecker product of the factors.
type Coupling struct {
	Factors []*Rep
	Blocks  []Block
}

// Norms returns the squared length of each exact basis vector of the product. The index of the last factor runs
// fastest.
func (c *Coupling) Norms() []cyclo.Number {
	w := column(slices.Clone(c.Factors[0].Norms))
	for _, f := range c.Factors[1:] {
		w = kron(w, column(f.Norms))
	}
	return w.Data
}

var errZeroBlock = fmt.Errorf("%w: a block that the floats have is exactly zero", ErrInexact)

// A Copy asks for one block. It is all that the proof takes from the floats: where the gauge found that block.
type Copy struct {
	Target   *Rep
	Row      int // the row of the product at which the gauge took the copy
	Symmetry int // in a square a ⊗ a, the block's sign under the exchange of the factors; otherwise 0
}

// Couple computes the given copies in a ⊗ b, by the rule of package gauge. The copies of one target must be listed
// together, in the order in which the gauge took them. The result is not checked yet: see [Coupling.Check].
func Couple(m *Meter, a, b *Rep, copies []Copy) (*Coupling, error) {
	c := &Coupling{Factors: []*Rep{a, b}}
	s := splitter{Meter: m, a: a, b: b, norms: c.Norms()}
	if err := s.prepare(copies); err != nil {
		return nil, err
	}
	for i, wanted := range copies {
		target := wanted.Target
		// Gram–Schmidt starts afresh with each target. If some basis is not unitary, the gauge projects orthogonally
		// on the span of all copies, so that span must be found first.
		if i == 0 || target != copies[i-1].Target {
			s.taken = nil
			s.span = nil
			if !a.Unitary || !b.Unitary || !target.Unitary {
				count := len(slices.DeleteFunc(slices.Clone(copies), func(c Copy) bool { return c.Target != target }))
				if err := s.findSpan(target, count); err != nil {
					return nil, err
				}
			}
		}
		x, err := s.project(target, wanted.Row)
		if err != nil {
			return nil, err
		}
		before := len(s.taken)
		s.taken, err = s.orthogonalize(s.taken, symmetrize(x, wanted.Symmetry, b.Dim()))
		if err != nil {
			return nil, err
		}
		if len(s.taken) == before {
			return nil, errZeroBlock
		}
		v := s.taken[len(s.taken)-1]
		scale, err := m.inverse(target.Norms[target.Dim()-1])
		if err != nil {
			return nil, err
		}
		c.Blocks = append(c.Blocks, Block{target, v.x, v.norm.Mul(scale)})
	}
	return c, nil
}

// symmetrize returns a + symmetry·(a with its two factors exchanged). The columns of a are vectors in the product of
// two spaces of dimension d. For symmetry = 0 it returns a.
func symmetrize(a Matrix, symmetry, d int) Matrix {
	if symmetry == 0 {
		return a
	}
	exchanged := ring.Build(a.Rows, a.Cols, func(p, l int) cyclo.Number { return a.At(p%d*d+p/d, l) })
	return plus(a, cyclo.Integer(symmetry), exchanged)
}

// A splitter is the state of one call of Couple.
type splitter struct {
	*Meter
	a, b       *Rep
	projectors map[*Rep]*exactProjector // by target
	norms      []cyclo.Number           // the norms of a ⊗ b
	taken      []vector                 // the copies of the current target that were found so far
	span       []vector                 // an orthogonal basis of all its copies; nil if all bases are unitary
}

// A vector is a whole intertwiner, taken as one vector of Gram–Schmidt. Its inner products use only its last column.
type vector struct {
	x             Matrix
	norm, inverse cyclo.Number // the squared length of the last column of x, and its reciprocal
}

// overlap returns the inner product of the last columns of x and y, which is Σₚ conj(x[p])·norms[p]·y[p].
func overlap(x, y Matrix, norms []cyclo.Number) cyclo.Number {
	var sum cyclo.Sum
	for p, w := range norms {
		if v := y.At(p, y.Cols-1); !v.IsZero() {
			sum.AddProduct(x.At(p, x.Cols-1).Conj(), w.Mul(v))
		}
	}
	return sum.Number()
}

// orthogonalize is one step of Gram–Schmidt. It removes from x its components along the orthogonal vectors, and appends
// the rest to them. If the rest is 0, it returns the vectors as they are.
func (s *splitter) orthogonalize(vectors []vector, x Matrix) ([]vector, error) {
	// The rest is a linear combination of x and the vectors. Written as one matrix product, it can go through residues.
	shares, parts := []cyclo.Number{cyclo.Integer(1)}, [][]cyclo.Number{x.Data}
	for _, v := range vectors {
		if along := overlap(v.x, x, s.norms).Mul(v.inverse); !along.IsZero() {
			shares, parts = append(shares, along.Neg()), append(parts, v.x.Data)
		}
	}
	if len(parts) > 1 {
		rest, err := s.mul(inRows(1, shares), inRows(len(parts), slices.Concat(parts...)))
		if err != nil {
			return nil, err
		}
		x.Data = rest.Data
	}
	if err := s.Spend(float64(len(vectors)) * float64(len(s.norms))); err != nil {
		return nil, err
	}
	norm := overlap(x, x, s.norms)
	if norm.IsZero() {
		return vectors, nil
	}
	inverse, err := s.inverse(norm)
	return append(vectors, vector{x, norm, inverse}), err
}

// findSpan sets s.span to an orthogonal basis of the copies of the target, whose number is count. It sums over the
// group for one row after another, from the last, until it has enough. It must be called with s.span = nil.
func (s *splitter) findSpan(target *Rep, count int) error {
	var span []vector
	for row := len(s.norms) - 1; row >= 0 && len(span) < count; row-- {
		x, err := s.project(target, row)
		if err != nil {
			return err
		}
		span, err = s.orthogonalize(span, x)
		if err != nil {
			return err
		}
	}
	s.span = span
	return nil
}

// project returns the intertwiner whose last column is a positive multiple of P·e, where e is basis vector number row
// of the product. P is the projector of the gauge: the sum over the group or, once s.span is set, the orthogonal
// projector on the last columns of that span.
func (s *splitter) project(target *Rep, row int) (Matrix, error) {
	if s.span != nil {
		d := target.Dim()
		x := newMatrix(len(s.norms), d)
		for _, v := range s.span {
			x = plus(x, v.x.At(row, d-1).Conj().Mul(v.inverse), v.x)
		}
		return x, nil
	}
	return s.projectors[target].project(row)
}

// prepare makes a projector for each target. It returns an error at once if the sums for all copies are expected to
// pass the limit.
func (s *splitter) prepare(copies []Copy) error {
	s.projectors = map[*Rep]*exactProjector{}
	least := 0.0
	for _, wanted := range copies {
		target := wanted.Target
		if s.projectors[target] == nil {
			p, err := s.newProjector([]*Rep{s.a, s.b}, target)
			if err != nil {
				return err
			}
			s.projectors[target] = p
		}
		least += s.projectors[target].least
		if err := s.expect(least); err != nil {
			return err
		}
	}
	return nil
}

// Then couples one more factor on the right. If b is a block of a product ρ, and next is a block of b.Target ⊗ factor,
// the result is the block (b ⊗ 1)·next of ρ ⊗ factor.
func (b Block) Then(m *Meter, factor *Rep, next Block) (Block, error) {
	x, err := m.mulFactor(b.X, factor.Dim(), next.X)
	return Block{next.Target, x, b.Norm.Mul(next.Norm)}, err
}

// Whole returns the identity as a block: the one copy of r in the product whose only factor is r.
func Whole(r *Rep) Block { return Block{r, identity(r.Dim()), cyclo.Integer(1)} }

// Check proves that every block intertwines on every generator. If orthonormal is set, it also proves that the last
// columns of the copies of each target are orthonormal, once they are scaled as [Block] says. If the factors are
// unitary, and the targets are inequivalent unitary irreps, Schur's lemma then makes all columns orthonormal.
func (c *Coupling) Check(m *Meter, orthonormal bool) error {
	norms := c.Norms()
	// Each run of blocks with one target shares a test.
	for from, to := 0, 0; from < len(c.Blocks); from = to {
		for to < len(c.Blocks) && c.Blocks[to].Target == c.Blocks[from].Target {
			to++
		}
		test := m.intertwining(c.Factors, c.Blocks[from:to])
		for i := from; i < to; i++ {
			s, err := test(c.Blocks[i].X)
			if err != nil {
				return err
			}
			if s >= 0 {
				return fmt.Errorf("%w: block %d does not intertwine on generator %d", ErrInexact, i, s)
			}
		}
	}
	for i, b := range c.Blocks {
		for k, other := range c.Blocks[:i+1] {
			if other.Target != b.Target || !orthonormal {
				continue
			}
			var want cyclo.Number
			if k == i {
				want = b.Norm.Mul(b.Target.Norms[b.Target.Dim()-1])
			}
			if err := m.Spend(overhead * float64(len(norms))); err != nil {
				return err
			}
			if !overlap(other.X, b.X, norms).Equal(want) || b.Norm.IsZero() {
				return fmt.Errorf("%w: blocks %d and %d are not orthonormal", ErrInexact, k, i)
			}
		}
	}
	return nil
}

// Entries returns the Clebsch–Gordan matrix in the bases of the floats, row by row, with the blocks side by side.
func (c *Coupling) Entries(m *Meter) ([]cyclo.Radical, error) { return m.entries(c.whole()) }

// whole returns the matrices X of the blocks side by side, with the norms of the rows and of the columns. The norm of a
// column includes the Norm of its block.
func (c *Coupling) whole() (x Matrix, rows, cols []cyclo.Number) {
	rows = c.Norms()
	for _, b := range c.Blocks {
		for _, d := range b.Target.Norms {
			cols = append(cols, d.Mul(b.Norm))
		}
	}
	x = newMatrix(len(rows), len(cols))
	at := 0
	for _, b := range c.Blocks {
		x.Paste(0, at, b.X)
		at += b.X.Cols
	}
	return x, rows, cols
}

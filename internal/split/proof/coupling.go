package proof

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// A Block is one copy of Target in a product. With W the norms of the product
// and D those of the target, it has the entries X[p,l]·√(W[p]/(D[l]·Norm)).
type Block struct {
	Target *Rep
	X      Matrix
	Norm   cyclo.Number
}

// A Coupling is some blocks of the Kronecker product of the factors.
type Coupling struct {
	Factors []*Rep
	Blocks  []Block
}

// Norms returns those of the product.
func (c *Coupling) Norms() []cyclo.Number {
	w := column(slices.Clone(c.Factors[0].Norms))
	for _, f := range c.Factors[1:] {
		w = kron(w, column(f.Norms))
	}
	return w.Data
}

var errZeroBlock = fmt.Errorf("%w: a block that the floats have is exactly zero", ErrInexact)

// A Copy is what the floats tell of a block: where the gauge found it.
type Copy struct {
	Target   *Rep
	Row      int
	Symmetry int // ±1 in a square, else 0
}

// Couple computes the given copies in a ⊗ b, which must list those of one target
// together and in order. They are not checked yet.
func Couple(m *Meter, a, b *Rep, copies []Copy) (*Coupling, error) {
	c := &Coupling{Factors: []*Rep{a, b}}
	s := splitter{Meter: m, a: a, b: b, norms: c.Norms()}
	if err := s.prepare(copies); err != nil {
		return nil, err
	}
	for i, wanted := range copies {
		target := wanted.Target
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

// symmetrize adds to some vectors of a square, whose factors have dimension d, a multiple of their exchange.
func symmetrize(a Matrix, symmetry, d int) Matrix {
	if symmetry == 0 {
		return a
	}
	return plus(a, cyclo.Integer(symmetry), ring.Build(a.Rows, a.Cols, func(p, l int) cyclo.Number { return a.At(p%d*d+p/d, l) }))
}

type splitter struct {
	*Meter
	a, b       *Rep
	projectors map[*Rep]*exactProjector // by target
	norms      []cyclo.Number
	taken      []vector
	span       []vector // in bases that are not unitary: all copies, in no special gauge
}

// A vector is an intertwiner, measured by its last column.
type vector struct {
	x             Matrix
	norm, inverse cyclo.Number
}

func overlap(x, y Matrix, norms []cyclo.Number) cyclo.Number {
	var sum cyclo.Sum
	for p, w := range norms {
		if v := y.At(p, y.Cols-1); !v.IsZero() {
			sum.AddProduct(x.At(p, x.Cols-1).Conj(), w.Mul(v))
		}
	}
	return sum.Number()
}

// orthogonalize appends to some orthogonal vectors what x adds to them, if anything.
func (s *splitter) orthogonalize(vectors []vector, x Matrix) ([]vector, error) {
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

// project returns the intertwiner whose last column is a positive multiple of P·e_row.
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

// prepare makes the projectors. It refuses to start on sums that would pass the limit.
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

// Then returns the block that couples b with one more factor by next, a block of b.Target ⊗ factor.
func (b Block) Then(m *Meter, factor *Rep, next Block) (Block, error) {
	x, err := m.mulFactor(b.X, factor.Dim(), next.X)
	return Block{next.Target, x, b.Norm.Mul(next.Norm)}, err
}

// Whole returns r as the one block of itself.
func Whole(r *Rep) Block { return Block{r, identity(r.Dim()), cyclo.Integer(1)} }

// Check proves that every block intertwines and, if asked, that the last columns
// of the copies of one target are orthonormal. By Schur's lemma the whole matrix
// is then unitary, if the representations are.
func (c *Coupling) Check(m *Meter, orthonormal bool) error {
	norms := c.Norms()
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

// Entries returns the whole matrix, row by row.
func (c *Coupling) Entries(m *Meter) ([]cyclo.Radical, error) { return m.entries(c.whole()) }

// whole returns the blocks side by side, with the norms of the rows and of the columns.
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

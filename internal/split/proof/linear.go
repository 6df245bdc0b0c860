package proof

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// AgreeInZeros is Agree for a caller that leaves out the entries whose floats are zero.
func AgreeInZeros(entries []cyclo.Radical, floats dense.Matrix) error {
	if err := Agree(entries, floats); err != nil {
		return err
	}
	for i, x := range entries {
		if floats.Data[i] == 0 && !x.C.IsZero() {
			return fmt.Errorf("%w: entry %d is exactly %v, but its float is 0", ErrInexact, i, x.Complex())
		}
	}
	return nil
}

// InverseTranspose returns the entries of that of the whole matrix, which must be square.
func (c *Coupling) InverseTranspose(m *Meter) ([]cyclo.Radical, error) {
	x, norms, cols := c.whole()
	f, n := &Field{Meter: m}, x.Rows
	both := newMatrix(n, 2*n)
	both.Paste(0, 0, x)
	both.Paste(0, n, identity(n))
	f.Fail(m.Eliminate(both, arith.Below(n)))
	reciprocals := f.reciprocals(slices.Concat(norms, cols))
	if f.err != nil {
		return nil, f.err
	}
	return m.entries(both.Transpose().Band(n, n), reciprocals[:n], reciprocals[n:])
}

// Overlaps returns the cosines between the last columns of some blocks and of others in one product, row by row.
func (c *Coupling) Overlaps(m *Meter, others []Block) ([]cyclo.Radical, error) {
	norms := c.Norms()
	if err := m.Spend(overhead * float64(len(norms)) * float64(len(c.Blocks)+1) * float64(len(others)+1)); err != nil {
		return nil, err
	}
	var rows, cols []cyclo.Number
	for _, b := range c.Blocks {
		reciprocal, err := m.inverse(overlap(b.X, b.X, norms))
		if err != nil {
			return nil, err
		}
		rows = append(rows, reciprocal)
	}
	for _, b := range others {
		cols = append(cols, overlap(b.X, b.X, norms))
	}
	return m.entries(ring.Build(len(rows), len(cols), func(i, k int) cyclo.Number { return overlap(others[k].X, c.Blocks[i].X, norms) }), rows, cols)
}

// Within returns the block that couples a factor with b by next, a block of factor ⊗ b.Target.
func (b Block) Within(m *Meter, next Block) (Block, error) {
	x, err := m.mulFactor(b.X, 1, next.X)
	return Block{next.Target, x, b.Norm.Mul(next.Norm)}, err
}

// Swapped returns a block of a ⊗ b as one of b ⊗ a, given the dimension of a.
func (b Block) Swapped(dim int) Block {
	other := b.X.Rows / dim
	return Block{b.Target, ring.Build(b.X.Rows, b.X.Cols, func(p, l int) cyclo.Number { return b.X.At(p%dim*other+p/dim, l) }), b.Norm}
}

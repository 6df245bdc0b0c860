package proof

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// AgreeInZeros is [Agree], but also requires an entry to be exactly 0 wherever its float is 0. It is for callers that
// leave such entries out of their result.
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

// InverseTranspose returns the entries of (U⁻¹)ᵀ, row by row, where U is the matrix of [Coupling.Entries]. That matrix
// must be square, but need not be unitary.
func (c *Coupling) InverseTranspose(m *Meter) ([]cyclo.Radical, error) {
	x, norms, cols := c.whole()
	f, n := &Field{Meter: m}, x.Rows
	// Gauss–Jordan elimination turns [X | 1] into [1 | X⁻¹].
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

// Overlaps returns the inner products between the blocks of c and other blocks of the same product. Entry
// i·len(others) + k is ⟨v, u⟩, where u and v are the normalized last columns of c.Blocks[i] and of others[k]. These are
// the recoupling coefficients if the two lists couple the same factors in two ways.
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
	products := ring.Build(len(rows), len(cols), func(i, k int) cyclo.Number {
		return overlap(others[k].X, c.Blocks[i].X, norms)
	})
	return m.entries(products, rows, cols)
}

// Within couples one more factor on the left, as [Block.Then] does on the right. If b is a block of a product ρ, and
// next is a block of factor ⊗ b.Target, the result is the block (1 ⊗ b)·next of factor ⊗ ρ.
func (b Block) Within(m *Meter, next Block) (Block, error) {
	x, err := m.mulFactor(b.X, 1, next.X)
	return Block{next.Target, x, b.Norm.Mul(next.Norm)}, err
}

// Swapped exchanges the factors of a block: it turns a block of ρ ⊗ σ into a block of σ ⊗ ρ. The argument dim is the
// dimension of ρ.
func (b Block) Swapped(dim int) Block {
	other := b.X.Rows / dim
	x := ring.Build(b.X.Rows, b.X.Cols, func(p, l int) cyclo.Number { return b.X.At(p%dim*other+p/dim, l) })
	return Block{b.Target, x, b.Norm}
}

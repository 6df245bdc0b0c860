package proof

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/model/ring"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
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

// Echelon returns the reduced echelon form of some invariants, as the coefficients of monomials. The last factors are
// symmetric powers, and each of their monomials has so many orderings.
func (c *Coupling) Echelon(m *Meter, orderings []cyclo.Number, pivots []int) ([][]cyclo.Radical, error) {
	var rows []Matrix
	for _, b := range c.Blocks {
		rows = append(rows, b.X.Transpose())
	}
	if err := m.eliminate(rows, pivots); err != nil {
		return nil, err
	}
	scales := c.Norms()
	for i, norm := range scales {
		scales[i] = norm.Mul(orderings[i%len(orderings)])
	}
	all := make([][]cyclo.Radical, len(pivots))
	for k, pivot := range pivots {
		entries, err := m.entries(rows[k].Transpose(), scales, scales[pivot:pivot+1])
		if err != nil {
			return nil, err
		}
		all[k] = entries
	}
	return all, nil
}

// Invariants returns the vectors that all generators fix, and the first row in which each is not zero. The others are zero there.
func (r *Rep) Invariants(m *Meter) (invariants *Coupling, pivots []int, err error) {
	n := r.Dim()
	conditions := make([]Matrix, n) // each solves for one coordinate, in the earlier free ones
	for _, gen := range r.Generators {
		moved := plus(gen, cyclo.Integer(-1), identity(n))
		for i := range n {
			if err := m.addCondition(conditions, moved.Band(i, 1)); err != nil {
				return nil, nil, err
			}
		}
	}
	invariants = &Coupling{Factors: []*Rep{r}}
	for free, condition := range conditions {
		if condition.Data != nil {
			continue
		}
		x := newMatrix(n, 1)
		for i, other := range conditions {
			if other.Data != nil {
				x.Data[i] = other.Data[free].Neg()
			}
		}
		x.Data[free] = cyclo.Integer(1)
		invariants.Blocks = append(invariants.Blocks, Block{X: x})
		pivots = append(pivots, free)
	}
	return invariants, pivots, nil
}

// addCondition reduces a row by some others, each of which stands at the place of its last entry, and them by it.
func (m *Meter) addCondition(conditions []Matrix, row Matrix) (err error) {
	last := -1
	for i, other := range slices.Backward(conditions) {
		if other.Data != nil && err == nil {
			row, err = m.clear(row, other, i)
		}
	}
	for i, x := range row.Data {
		if !x.IsZero() {
			last = i
		}
	}
	if err != nil || last < 0 {
		return err
	}
	inverse, err := m.inverse(row.Data[last])
	row = row.Map(inverse.Mul)
	for i, other := range conditions {
		if other.Data != nil && err == nil {
			conditions[i], err = m.clear(other, row, last)
		}
	}
	conditions[last] = row
	return err
}

// clear subtracts from a row the multiple of another, which is 1 at some place, that leaves 0 there.
func (m *Meter) clear(row, by Matrix, at int) (Matrix, error) {
	factor := row.Data[at]
	if factor.IsZero() {
		return row, nil
	}
	if err := m.Spend(float64(len(row.Data)) + size(by.Data)*float64(factor.Size()+overhead)); err != nil {
		return row, err
	}
	return plus(row, factor.Neg(), by), nil
}

// InverseTranspose returns the entries of that of the whole matrix, which must be square.
func (c *Coupling) InverseTranspose(m *Meter) ([]cyclo.Radical, error) {
	x, norms, cols := c.whole()
	n, one := x.Rows, identity(x.Rows)
	rows := make([]Matrix, n)
	for i := range rows {
		rows[i] = inRows(1, slices.Concat(x.Row(i), one.Row(i)))
	}
	if err := m.eliminate(rows, arith.Below(n)); err != nil {
		return nil, err
	}
	reciprocals, err := m.inverses(slices.Concat(norms, cols))
	if err != nil {
		return nil, err
	}
	return m.entries(ring.Build(n, n, func(p, l int) cyclo.Number { return rows[l].Data[n+p] }), reciprocals[:n], reciprocals[n:])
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

// eliminate brings some rows into reduced echelon form at the given pivots, and proves that nothing is left of the others.
func (m *Meter) eliminate(rows []Matrix, pivots []int) error {
	for top, pivot := range pivots {
		below := slices.IndexFunc(rows[top:], func(row Matrix) bool { return !row.Data[pivot].IsZero() })
		if below < 0 {
			return errZeroBlock
		}
		rows[top], rows[top+below] = rows[top+below], rows[top]
		inverse, err := m.inverse(rows[top].Data[pivot])
		if err != nil {
			return err
		}
		rows[top] = rows[top].Map(inverse.Mul)
		for i := 0; i < len(rows) && err == nil; i++ {
			if i != top {
				rows[i], err = m.clear(rows[i], rows[top], pivot)
			}
		}
		if err != nil {
			return err
		}
	}
	if slices.ContainsFunc(rows[len(pivots):], func(row Matrix) bool { return size(row.Data) > 0 }) {
		return fmt.Errorf("%w: there are more terms than the floats have", ErrInexact)
	}
	return nil
}

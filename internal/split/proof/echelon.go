package proof

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// nonZero rates x as a pivot for [ring.Echelon]. Without rounding, any entry but 0 is as good as another.
func nonZero(x cyclo.Number) float64 {
	if x.IsZero() {
		return 0
	}
	return 1
}

// Eliminate brings the matrix rows into reduced echelon form, in place, with the pivot columns that the floats chose.
// Afterwards row k has its 1 in column pivots[k]. It returns an error unless each of those columns has a pivot and all
// remaining rows are 0. So it proves that the floats found the right rank. A missing pivot gives errZeroBlock, whatever
// the rows stand for.
func (m *Meter) Eliminate(rows Matrix, pivots []int) error {
	f := &Field{Meter: m}
	rank := len(ring.Echelon(f, rows, pivots, nonZero))
	if f.err != nil || rank < len(pivots) {
		return cmp.Or(f.err, errZeroBlock)
	}
	if !ring.AllZero(f, rows.Band(rank, rows.Rows-rank).Data) {
		return fmt.Errorf("%w: there are more terms than the floats have", ErrInexact)
	}
	return nil
}

// MonomialScales returns a scale for each row of the product: the coefficient of a monomial in an invariant is the
// scaled coordinate in that row times the square root of the scale.
//
// The last factors of the product must be symmetric powers, so that the fastest part of a row's index is a monomial.
// For each monomial, orderings holds the number of distinct orders of its variables, such as 3 for x²y.
func (c *Coupling) MonomialScales(orderings []cyclo.Number) []cyclo.Number {
	scales := c.Norms()
	for i, norm := range scales {
		scales[i] = norm.Mul(orderings[i%len(orderings)])
	}
	return scales
}

// Echelon reads the blocks of c, which must be invariants, as polynomials, and returns their reduced echelon form.
// Element [k][i] is the coefficient of polynomial k at row i of the product, and is 1 at i = pivots[k].
// For orderings, see [Coupling.MonomialScales].
func (c *Coupling) Echelon(m *Meter, orderings []cyclo.Number, pivots []int) ([][]cyclo.Radical, error) {
	scales := c.MonomialScales(orderings)
	rows := ring.Build(len(c.Blocks), len(scales), func(k, i int) cyclo.Number { return c.Blocks[k].X.Data[i] })
	if err := m.Eliminate(rows, pivots); err != nil {
		return nil, err
	}
	all := make([][]cyclo.Radical, len(pivots))
	for k, pivot := range pivots {
		entries, err := m.entries(column(rows.Row(k)), scales, scales[pivot:pivot+1])
		if err != nil {
			return nil, err
		}
		all[k] = entries
	}
	return all, nil
}

// Invariants returns a basis of the vectors that r leaves fixed. It solves (M(s) − 1)·x = 0 for all generators s, and
// so needs no sum over the group and no unitary basis. Each vector is the X of a block that has no Target and no Norm.
// The first nonzero entry of vector k is a 1 in row pivots[k], and all other vectors are 0 in that row.
func (r *Rep) Invariants(m *Meter) (invariants *Coupling, pivots []int, err error) {
	f, n := &Field{Meter: m}, r.Dim()
	// conditions[i] is an equation that gives coordinate i in terms of earlier free coordinates, or nil if i is free.
	conditions := make([][]cyclo.Number, n)
	for _, gen := range r.Generators {
		moved := plus(gen, cyclo.Integer(-1), identity(n))
		for i := 0; i < n && f.err == nil; i++ {
			f.addCondition(conditions, moved.Row(i))
		}
	}
	// Each free coordinate gives one invariant: set it to 1, and the other free coordinates to 0.
	invariants = &Coupling{Factors: []*Rep{r}}
	for free, condition := range conditions {
		if condition != nil {
			continue
		}
		x := newMatrix(n, 1)
		for i, other := range conditions {
			if other != nil {
				x.Data[i] = other[free].Neg()
			}
		}
		x.Data[free] = cyclo.Integer(1)
		invariants.Blocks = append(invariants.Blocks, Block{X: x})
		pivots = append(pivots, free)
	}
	return invariants, pivots, f.err
}

// addCondition adds the equation row·x = 0 to the conditions, and keeps them in reduced echelon form. Each condition is
// stored at the index of its last nonzero entry, which is 1. The row is overwritten.
//
// Most rows add nothing new, so taking them one at a time is about twice as fast as [ring.Echelon] on all of them.
func (f *Field) addCondition(conditions [][]cyclo.Number, row []cyclo.Number) {
	for i, other := range slices.Backward(conditions) {
		if other != nil {
			f.Axpy(row, row[i].Neg(), other)
		}
	}
	last := len(row) - 1
	for last >= 0 && row[last].IsZero() {
		last--
	}
	if last < 0 {
		return
	}
	row = column(row).Map(f.Inv(row[last]).Mul).Data
	for _, other := range conditions {
		if other != nil {
			f.Axpy(other, other[last].Neg(), row)
		}
	}
	conditions[last] = row
}

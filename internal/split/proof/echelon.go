package proof

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// nonZero is the merit of a pivot where there is no rounding: any entry but zero will do.
func nonZero(x cyclo.Number) float64 {
	if x.IsZero() {
		return 0
	}
	return 1
}

// Eliminate brings some rows into reduced echelon form, in place, at the pivots that the floats chose.
// It proves that nothing is left of the rows without a pivot.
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

// MonomialScales returns the numbers whose roots turn the coordinates of an invariant into the coefficients of
// monomials. The last factors must be symmetric powers, and each of their monomials has so many orderings.
func (c *Coupling) MonomialScales(orderings []cyclo.Number) []cyclo.Number {
	scales := c.Norms()
	for i, norm := range scales {
		scales[i] = norm.Mul(orderings[i%len(orderings)])
	}
	return scales
}

// Echelon returns the reduced echelon form of some invariants, as the coefficients of monomials.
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

// Invariants returns the vectors that all generators fix, and the first row in which each is not zero. The others
// are zero there.
func (r *Rep) Invariants(m *Meter) (invariants *Coupling, pivots []int, err error) {
	f, n := &Field{Meter: m}, r.Dim()
	conditions := make([][]cyclo.Number, n) // each solves for one coordinate, in the earlier free ones
	for _, gen := range r.Generators {
		moved := plus(gen, cyclo.Integer(-1), identity(n))
		for i := 0; i < n && f.err == nil; i++ {
			f.addCondition(conditions, moved.Row(i))
		}
	}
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

// addCondition reduces a row by the conditions, and them by it. A condition stands at the place of its last entry,
// which is 1. Most rows add nothing, so taking them one at a time is about twice as fast as [ring.Echelon] on all.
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

package ring

// Echelon brings m into reduced row echelon form by Gauss–Jordan elimination, in place. Afterwards row i has its pivot,
// a 1, in the column pivots[i], and that column is otherwise zero.
//
// It tries the given columns in turn. The function merit says how good a pivot an entry would be, and must return 0 for
// an entry that counts as zero. Among the rows without a pivot, the first with the greatest merit is taken. A column in
// which no merit is positive gets no pivot. If the field fails, Echelon stops early.
func Echelon[T Number](f Field[T], m Matrix[T], columns []int, merit func(T) float64) (pivots []int) {
	minusOne, row := f.Ratio(-1, 1), make([]T, m.Cols)
	for _, column := range columns {
		top := len(pivots)
		if top == m.Rows || f.Err() != nil {
			break
		}
		best, greatest := top, 0.0
		for i := top; i < m.Rows; i++ {
			if candidate := merit(m.At(i, column)); candidate > greatest {
				best, greatest = i, candidate
			}
		}
		if greatest == 0 {
			continue
		}
		clear(row)
		f.Axpy(row, f.Inv(m.At(best, column)), m.Row(best))
		copy(m.Row(best), m.Row(top))
		copy(m.Row(top), row)
		for i := range m.Rows {
			if entry := m.At(i, column); i != top && !f.IsZero(entry) {
				f.Axpy(m.Row(i), f.Mul(minusOne, entry), row)
			}
		}
		pivots = append(pivots, column)
	}
	return pivots
}

package dense

import "math"

// In a basis that is not unitary, the basis vectors may differ widely in length. No fixed threshold then says whether
// an entry is small. Each row of a matrix gets a positive scale, and an entry is compared with the scale of its row.

// RowLengths returns the Euclidean length of each row.
func (m Matrix) RowLengths() []float64 {
	lengths := make([]float64, m.Rows)
	for i := range lengths {
		lengths[i] = math.Sqrt(Norm2(m.Row(i)))
	}
	return lengths
}

// KronScales returns the scales of the rows of a Kronecker product, given the scales of its two factors:
// scales[i·len(b) + k] = a[i]·b[k].
func KronScales(a, b []float64) []float64 {
	scales := make([]float64, 0, len(a)*len(b))
	for _, x := range a {
		for _, y := range b {
			scales = append(scales, x*y)
		}
	}
	return scales
}

// ColumnSize returns the largest absolute value of a real or imaginary part in one column. Unless scales is nil, each
// entry is first divided by the scale of its row.
func (m Matrix) ColumnSize(column int, scales []float64) float64 {
	var top float64
	for row := range m.Rows {
		v := m.At(row, column)
		size := max(math.Abs(real(v)), math.Abs(imag(v)))
		if scales != nil {
			size /= scales[row]
		}
		top = max(top, size)
	}
	return top
}

// Abs returns the real matrix that has |Re v| + |Im v| for each entry v, which is an upper bound of |v|.
func (m Matrix) Abs() Matrix {
	out := New(m.Rows, m.Cols)
	for i, v := range m.Data {
		out.Data[i] = complex(math.Abs(real(v))+math.Abs(imag(v)), 0)
	}
	return out
}

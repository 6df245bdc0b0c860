package dense

import "math"

// In a basis that is not unitary, each row has a scale of its own, and no entry is small in itself.

// RowLengths returns the length of each row.
func (m Matrix) RowLengths() []float64 {
	lengths := make([]float64, m.Rows)
	for i := range lengths {
		lengths[i] = math.Sqrt(Norm2(m.Row(i)))
	}
	return lengths
}

// KronScales returns the scales of the rows of a Kronecker product.
func KronScales(a, b []float64) []float64 {
	scales := make([]float64, 0, len(a)*len(b))
	for _, x := range a {
		for _, y := range b {
			scales = append(scales, x*y)
		}
	}
	return scales
}

// ColumnSize returns the size of the largest part in a column. Unless scales is nil, each row is divided by its scale.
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

// Abs returns the matrix of the entries' sizes.
func (m Matrix) Abs() Matrix {
	out := New(m.Rows, m.Cols)
	for i, v := range m.Data {
		out.Data[i] = complex(math.Abs(real(v))+math.Abs(imag(v)), 0)
	}
	return out
}

package dense

import (
	"math"
	"slices"
)

// Matrix is a complex matrix, stored row by row: entry (i, j) is Data[i·Cols + j].
type Matrix struct {
	Rows, Cols int
	Data       []complex128
}

// New returns a zero matrix.
func New(rows, cols int) Matrix { return Matrix{rows, cols, make([]complex128, rows*cols)} }

// Identity returns the n × n unit matrix.
func Identity(n int) Matrix {
	m := New(n, n)
	for i := range n {
		m.Data[i*n+i] = 1
	}
	return m
}

// At returns entry (i, j). Like Set and Row it has a pointer receiver, since copying the struct would cost more than
// reading the entry.
func (m *Matrix) At(i, j int) complex128 { return m.Data[i*m.Cols+j] }

// Set sets entry (i, j) to v.
func (m *Matrix) Set(i, j int, v complex128) { m.Data[i*m.Cols+j] = v }

// Row returns row i as a slice that shares the memory of m.
func (m *Matrix) Row(i int) []complex128 { return m.Data[i*m.Cols : (i+1)*m.Cols] }

// Clone returns a copy.
func (m Matrix) Clone() Matrix { return Matrix{m.Rows, m.Cols, slices.Clone(m.Data)} }

// Columns returns a copy of n columns, starting at from.
func (m Matrix) Columns(from, n int) Matrix {
	out := New(m.Rows, n)
	for i := range m.Rows {
		copy(out.Row(i), m.Row(i)[from:])
	}
	return out
}

// Band returns the rows from, …, from+n−1, as a matrix that shares the memory of m.
func (m Matrix) Band(from, n int) Matrix { return Matrix{n, m.Cols, m.Data[from*m.Cols:][:n*m.Cols]} }

// Paste copies block into m, with its top left corner at (i, j).
func (m Matrix) Paste(i, j int, block Matrix) {
	for r := range block.Rows {
		copy(m.Row(i + r)[j:], block.Row(r))
	}
}

// Adjoint returns the conjugate transpose. An imaginary part that is zero comes out as +0.
func (m Matrix) Adjoint() Matrix {
	out := New(m.Cols, m.Rows)
	for i := range m.Rows {
		for j, v := range m.Row(i) {
			out.Data[j*m.Rows+i] = complex(real(v), 0-imag(v))
		}
	}
	return out
}

// Transpose returns the transpose.
func (m Matrix) Transpose() Matrix {
	out := New(m.Cols, m.Rows)
	for i := range m.Rows {
		for j, v := range m.Row(i) {
			out.Data[j*m.Rows+i] = v
		}
	}
	return out
}

// Conj returns the entrywise conjugate. An imaginary part that is zero comes out as +0.
func (m Matrix) Conj() Matrix {
	out := New(m.Rows, m.Cols)
	for i, v := range m.Data {
		out.Data[i] = complex(real(v), 0-imag(v))
	}
	return out
}

// Trace returns the sum of the diagonal.
func (m Matrix) Trace() complex128 {
	var sum complex128
	for i := range m.Rows {
		sum += m.At(i, i)
	}
	return sum
}

// Chop applies the function [Chop] to every entry, in place, and returns m.
func (m Matrix) Chop(eps float64) Matrix {
	for i, v := range m.Data {
		m.Data[i] = Chop(v, eps)
	}
	return m
}

// IsReal reports whether every imaginary part is zero.
func (m Matrix) IsReal() bool {
	return !slices.ContainsFunc(m.Data, func(v complex128) bool { return imag(v) != 0 })
}

// AllReal reports whether each of some matrices is real.
func AllReal(matrices []Matrix) bool {
	return !slices.ContainsFunc(matrices, func(m Matrix) bool { return !m.IsReal() })
}

// MaxAbs returns the largest absolute value of any real or imaginary part. Compare [Matrix.Largest].
func (m Matrix) MaxAbs() float64 {
	var top float64
	for _, v := range m.Data {
		top = max(top, math.Abs(real(v)), math.Abs(imag(v)))
	}
	return top
}

// EntryScale returns the largest [Matrix.MaxAbs] of some matrices, but at least 1.
// The rounding error of their products grows with it.
func EntryScale(matrices []Matrix) float64 {
	size := 1.0
	for _, m := range matrices {
		size = max(size, m.MaxAbs())
	}
	return size
}

// Distance returns the largest |a[i,j] − b[i,j]|. It returns NaN if any difference is NaN.
func Distance(a, b Matrix) float64 {
	var top float64
	for i, v := range a.Data {
		top = max(top, Abs2(v-b.Data[i]))
	}
	return math.Sqrt(top)
}

// Largest returns the largest modulus |m[i,j]|. It returns NaN if any entry is NaN.
func (m Matrix) Largest() float64 {
	var top float64
	for _, v := range m.Data {
		top = max(top, Abs2(v))
	}
	return math.Sqrt(top)
}

// An Eigensolver diagonalizes a Hermitian matrix a in place, so that its diagonal holds the eigenvalues in ascending
// order. It writes the matching eigenvectors into the columns of vectors, which must be zero at the start.
// The root package supplies the solver that the library uses.
type Eigensolver func(a, vectors Matrix) error

// IsIdentity reports whether a square matrix is exactly the unit matrix.
func (m Matrix) IsIdentity() bool {
	for i := range m.Rows {
		for j, v := range m.Row(i) {
			if i == j && v != 1 || i != j && v != 0 {
				return false
			}
		}
	}
	return true
}

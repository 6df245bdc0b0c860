package ring

import (
	"slices"
)

// A Matrix is a small matrix, stored row by row: entry (i, k) is Data[i·Cols + k].
// A Matrix[complex128] can be converted to a dense.Matrix, and back.
type Matrix[T Number] struct {
	Rows, Cols int
	Data       []T
}

// New returns a zero matrix.
func New[T Number](rows, cols int) Matrix[T] { return Matrix[T]{rows, cols, make([]T, rows*cols)} }

// Build returns the matrix with the given entries.
func Build[T Number](rows, cols int, entry func(i, k int) T) Matrix[T] {
	m := New[T](rows, cols)
	for i := range m.Data {
		m.Data[i] = entry(i/cols, i%cols)
	}
	return m
}

// Identity returns the unit matrix.
func Identity[T Number](f Field[T], n int) Matrix[T] {
	m := New[T](n, n)
	for i := range n {
		m.Row(i)[i] = f.Ratio(1, 1)
	}
	return m
}

// DirectSum returns the block-diagonal matrix a ⊕ b.
func DirectSum[T Number](a, b Matrix[T]) Matrix[T] {
	out := New[T](a.Rows+b.Rows, a.Cols+b.Cols)
	out.Paste(0, 0, a)
	out.Paste(a.Rows, a.Cols, b)
	return out
}

// At returns entry (i, k).
func (m Matrix[T]) At(i, k int) T { return m.Data[i*m.Cols+k] }

// Row returns row i as a slice that shares the memory of m.
func (m Matrix[T]) Row(i int) []T { return m.Data[i*m.Cols:][:m.Cols] }

// Column returns a copy of one column.
func (m Matrix[T]) Column(k int) []T {
	column := make([]T, m.Rows)
	for i := range column {
		column[i] = m.Row(i)[k]
	}
	return column
}

// Band returns the n rows from row from on, as a matrix that shares the memory of m.
func (m Matrix[T]) Band(from, n int) Matrix[T] {
	return Matrix[T]{n, m.Cols, m.Data[from*m.Cols:][:n*m.Cols]}
}

// Paste copies a block into m, with its top left corner at (i, k).
func (m Matrix[T]) Paste(i, k int, block Matrix[T]) {
	for row := range block.Rows {
		copy(m.Row(i + row)[k:], block.Row(row))
	}
}

// Scale returns s·m.
func (m Matrix[T]) Scale(f Field[T], s T) Matrix[T] {
	out := New[T](m.Rows, m.Cols)
	f.Axpy(out.Data, s, m.Data)
	return out
}

// Map returns the matrix in which a function has been applied to each entry.
func (m Matrix[T]) Map(change func(T) T) Matrix[T] {
	out := New[T](m.Rows, m.Cols)
	for i, x := range m.Data {
		out.Data[i] = change(x)
	}
	return out
}

// Conj returns the entrywise conjugate.
func (m Matrix[T]) Conj(f Field[T]) Matrix[T] { return m.Map(f.Conj) }

// Transpose returns the transpose.
func (m Matrix[T]) Transpose() Matrix[T] {
	return Build(m.Cols, m.Rows, func(i, k int) T { return m.At(k, i) })
}

// Adjoint returns the conjugate transpose.
func (m Matrix[T]) Adjoint(f Field[T]) Matrix[T] {
	return Build(m.Cols, m.Rows, func(i, k int) T { return f.Conj(m.At(k, i)) })
}

// Mul returns m·n.
func (m Matrix[T]) Mul(f Field[T], n Matrix[T]) Matrix[T] {
	out := New[T](m.Rows, n.Cols)
	for i, x := range m.Data {
		f.Axpy(out.Row(i/m.Cols), x, n.Row(i%m.Cols))
	}
	return out
}

// Equal reports whether two matrices of the same size are exactly equal. There is no tolerance, even in floats.
func (m Matrix[T]) Equal(f Field[T], n Matrix[T]) bool {
	difference := slices.Clone(m.Data)
	f.Axpy(difference, f.Ratio(-1, 1), n.Data)
	return AllZero(f, difference)
}

// Trace returns the sum of the diagonal.
func (m Matrix[T]) Trace(f Field[T]) (sum T) {
	for i := range m.Rows {
		sum = f.Add(sum, m.Row(i)[i])
	}
	return sum
}

// AllZero reports whether every number is zero.
func AllZero[T Number](f Field[T], numbers []T) bool {
	return !slices.ContainsFunc(numbers, func(x T) bool { return !f.IsZero(x) })
}

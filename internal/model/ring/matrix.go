package ring

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Matrix is small and row-major. One of floats converts to a dense.Matrix.
type Matrix[T Number] struct {
	Rows, Cols int
	Data       []T
}

// New returns a zero matrix.
func New[T Number](rows, cols int) Matrix[T] { return Matrix[T]{rows, cols, make([]T, rows*cols)} }

// Identity returns the unit matrix.
func Identity[T Number](f Field[T], n int) Matrix[T] {
	m := New[T](n, n)
	for i := range n {
		m.Row(i)[i] = f.Ratio(1, 1)
	}
	return m
}

// Row returns one row, not a copy.
func (m Matrix[T]) Row(i int) []T { return m.Data[i*m.Cols:][:m.Cols] }

// Paste copies a block into m, with its corner at (i, k).
func (m Matrix[T]) Paste(i, k int, block Matrix[T]) {
	for row := range block.Rows {
		copy(m.Row(i + row)[k:], block.Row(row))
	}
}

// Scale returns s·m.
func (m Matrix[T]) Scale(f Field[T], s T) Matrix[T] {
	out := New[T](m.Rows, m.Cols)
	Axpy(f, out.Data, s, m.Data)
	return out
}

// Conj returns the entrywise conjugate.
func (m Matrix[T]) Conj(f Field[T]) Matrix[T] {
	out := New[T](m.Rows, m.Cols)
	for i, x := range m.Data {
		out.Data[i] = f.Conj(x)
	}
	return out
}

// Adjoint returns the conjugate transpose.
func (m Matrix[T]) Adjoint(f Field[T]) Matrix[T] {
	out := New[T](m.Cols, m.Rows)
	for i, x := range m.Data {
		out.Row(i % m.Cols)[i/m.Cols] = f.Conj(x)
	}
	return out
}

// Mul returns m·n.
func (m Matrix[T]) Mul(f Field[T], n Matrix[T]) Matrix[T] {
	out := New[T](m.Rows, n.Cols)
	for i, x := range m.Data {
		Axpy(f, out.Row(i/m.Cols), x, n.Row(i%m.Cols))
	}
	return out
}

// Equal reports whether two matrices of one size are equal, to the last bit.
func (m Matrix[T]) Equal(f Field[T], n Matrix[T]) bool {
	difference := slices.Clone(m.Data)
	Axpy(f, difference, f.Ratio(-1, 1), n.Data)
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

// Axpy adds a·x to y. Zeros cost nothing.
func Axpy[T Number](f Field[T], y []T, a T, x []T) {
	if f.IsZero(a) {
		return
	}
	for i, v := range x {
		if !f.IsZero(v) {
			y[i] = f.Add(y[i], f.Mul(a, v))
		}
	}
}

// Proven returns the entries of an exact matrix, unless the field has failed or they are not those of the floats.
func (f *Exact) Proven(m Matrix[cyclo.Number], floats dense.Matrix) ([]cyclo.Radical, error) {
	if f.err != nil {
		return nil, f.err
	}
	entries := make([]cyclo.Radical, len(m.Data))
	for i, x := range m.Data {
		entries[i] = cyclo.Plain(x)
	}
	return entries, proof.Agree(entries, floats)
}

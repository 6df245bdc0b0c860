package qgroup

import (
	"fmt"
	"iter"
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// A Matrix is an immutable, row-major complex matrix. If package format read it from text,
// it also remembers the exact values of its entries. A sparse Matrix is stored without its
// zeros, and can be used wherever a dense one can, as far as the [Limits] allow.
type Matrix matrixEntries

// NewMatrix returns the matrix with a copy of the entries, which go row by row.
func NewMatrix(rows, cols int, entries []complex128) (Matrix, error) {
	if rows < 0 || cols < 0 || float64(rows)*float64(cols) != float64(len(entries)) {
		return Matrix{}, fmt.Errorf("%w: %d entries do not make a %d×%d matrix", ErrInvalid, len(entries), rows, cols)
	}
	return wrap(dense.Matrix{Rows: rows, Cols: cols, Data: slices.Clone(entries)}), nil
}

// An Entry is one number of a matrix, with its row and column.
type Entry struct {
	Row, Column int
	Value       complex128
}

// NewSparseMatrix returns a matrix that is stored without its zeros. The entries may come
// in any order, and entries with the same row and column add up. They must be finite.
func NewSparseMatrix(rows, cols int, entries []Entry, options ...Option) (Matrix, error) {
	j := configure(options)
	m, err := sparse.FromList(j, rows, cols, len(entries), func(i int) sparse.Entry { return sparse.Entry(entries[i]) })
	if err != nil {
		return Matrix{}, err
	}
	return Matrix(hybrid.Sparse(m, j.Limits.ResultBytes)), nil
}

// Dims returns the size of the matrix.
func (m Matrix) Dims() (rows, cols int) { return m.open().Dims() }

// At returns the entry in row i and column j, or NaN if there is none.
func (m Matrix) At(i, j int) complex128 {
	if rows, cols := m.Dims(); 0 <= i && i < rows && 0 <= j && j < cols {
		return m.open().Float(i, j)
	}
	return cmplx.NaN()
}

// NonZero yields the entries that are not zero, row by row.
func (m Matrix) NonZero() iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		m.open().Reader().NonZero(func(e sparse.Entry) bool { return yield(Entry(e)) })
	}
}

// Data returns a copy of the entries, row by row, as gonum's mat.NewCDense takes them.
// It is nil for a sparse matrix that, with its zeros, would exceed the [Limits] that it was made with.
func (m Matrix) Data() []complex128 {
	if !m.open().IsSparse() {
		return slices.Clone(m.open().Floats().Data)
	}
	full, _ := m.open().Expand(m.open().Job())
	return full.Floats().Data
}

// String returns the entries in aligned rows, to six digits. Of a very large sparse matrix it gives only the size.
func (m Matrix) String() string {
	const mostPlaces = 1 << 24
	rows, cols := m.Dims()
	if m.open().IsSparse() && float64(rows)*float64(cols) > mostPlaces {
		return fmt.Sprintf("sparse matrix (%d×%d)", rows, cols)
	}
	return grid.Matrix(rows, cols, func(i, j int) grid.Cell { return grid.Decimal(m.At(i, j)) }).String()
}

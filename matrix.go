package qgroup

import (
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// A Matrix is an immutable, row-major complex matrix. One that package format
// read from text also remembers the exact values of its entries.
type Matrix matrixEntries

// NewMatrix returns the matrix with a copy of the entries, which go row by row.
func NewMatrix(rows, cols int, entries []complex128) (Matrix, error) {
	if rows < 0 || cols < 0 || float64(rows)*float64(cols) != float64(len(entries)) {
		return Matrix{}, fmt.Errorf("%w: %d entries do not make a %d×%d matrix", ErrInvalid, len(entries), rows, cols)
	}
	return wrap(dense.Matrix{Rows: rows, Cols: cols, Data: slices.Clone(entries)}), nil
}

// Dims returns the size of the matrix.
func (m Matrix) Dims() (rows, cols int) {
	f := m.floats()
	return f.Rows, f.Cols
}

// At returns the entry in row i and column j, or NaN if there is none.
func (m Matrix) At(i, j int) complex128 {
	if f := m.floats(); 0 <= i && i < f.Rows && 0 <= j && j < f.Cols {
		return f.At(i, j)
	}
	return cmplx.NaN()
}

// Data returns a copy of the entries, row by row, as gonum's mat.NewCDense takes them.
func (m Matrix) Data() []complex128 { return slices.Clone(m.floats().Data) }

// String returns the entries in aligned rows, to six digits.
func (m Matrix) String() string {
	f := m.floats()
	return grid.Matrix(f.Rows, f.Cols, func(i, j int) grid.Cell { return grid.Decimal(f.At(i, j)) }).String()
}

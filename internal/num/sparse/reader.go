package sparse

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// An Entry is one number of a matrix, with its place.
type Entry struct {
	Row, Column int
	Value       complex128
}

// A Reader gives the entries of a matrix, however that is stored.
type Reader interface {
	Dims() (rows, cols int)
	At(i, k int) complex128
	// NonZero yields the entries that are not zero, row by row and by ascending column.
	NonZero(yield func(Entry) bool)
}

// A RowReader is a Reader that can also append the non-zero entries of any one row to dst, by ascending column.
type RowReader interface {
	Reader
	AppendRow(dst []dense.Term, i int) []dense.Term
}

// A LineReader is a RowReader that can also append the non-zero entries of any one column, by ascending row.
type LineReader interface {
	RowReader
	AppendColumn(dst []dense.Term, k int) []dense.Term
}

// EachRow yields the non-zero entries of m, row by row. A RowReader can implement NonZero by calling it.
func EachRow(m RowReader, yield func(Entry) bool) {
	rows, _ := m.Dims()
	var terms []dense.Term
	for i := range rows {
		terms = m.AppendRow(terms[:0], i)
		for _, t := range terms {
			if !yield(Entry{i, t.Index, t.Value}) {
				return
			}
		}
	}
}

// Size returns rows·cols, as a float since it may not fit an int.
func Size(m Reader) float64 {
	rows, cols := m.Dims()
	return float64(rows) * float64(cols)
}

// IsMonomial reports whether a square matrix has exactly one non-zero entry in each row and column, all of them finite.
func IsMonomial(m Reader) bool {
	rows, _ := m.Dims()
	taken, count := make([]bool, rows), 0
	for e := range m.NonZero {
		if e.Row != count || taken[e.Column] || !dense.Finite(e.Value) {
			return false
		}
		taken[e.Column] = true
		count++
	}
	return count == rows
}

// Compress returns m as a Matrix, in compressed rows. If m is one already, it is returned as it is.
func Compress(j *job.Job, what string, m Reader) (*Matrix, error) {
	if compressed, ok := m.(*Matrix); ok {
		return compressed, nil
	}
	rows, cols := m.Dims()
	return FromEntries(j, what, rows, cols, m.NonZero)
}

// Expand returns m as a dense matrix, or ErrLimit if that is too large. The result may share the memory of m, so the
// caller must not change it.
func Expand(j *job.Job, what string, m Reader) (dense.Matrix, error) {
	if full, ok := m.(*Full); ok {
		return dense.Matrix(*full), nil
	}
	if err := j.CheckEntries(what+" with its zeros", Size(m)); err != nil {
		return dense.Matrix{}, err
	}
	rows, cols := m.Dims()
	out, err := dense.Allocate(j, rows, cols)
	if err != nil {
		return dense.Matrix{}, err
	}
	count := 0
	for e := range m.NonZero {
		if err := j.Poll(count); err != nil {
			return dense.Matrix{}, err
		}
		out.Set(e.Row, e.Column, e.Value)
		count++
	}
	return out, nil
}

// Full is a dense matrix as a [LineReader].
type Full dense.Matrix

func (m *Full) Dims() (rows, cols int)         { return m.Rows, m.Cols }
func (m *Full) At(i, k int) complex128         { return m.Data[i*m.Cols+k] }
func (m *Full) NonZero(yield func(Entry) bool) { EachRow(m, yield) }

func (m *Full) AppendRow(dst []dense.Term, i int) []dense.Term {
	return dense.Terms(dst, (*dense.Matrix)(m).Row(i))
}

func (m *Full) AppendColumn(dst []dense.Term, k int) []dense.Term {
	for i := range m.Rows {
		if v := m.At(i, k); v != 0 {
			dst = append(dst, dense.Term{Index: i, Value: v})
		}
	}
	return dst
}

// Folded is a sparse vector that is read as a matrix: entry (i, k) is the term with the index i·Cols + k. Unlike in a
// Matrix, its empty rows take no memory.
type Folded struct {
	Rows, Cols int
	Terms      []dense.Term // by ascending index
}

func (m *Folded) Dims() (rows, cols int) { return m.Rows, m.Cols }

func (m *Folded) At(i, k int) complex128 {
	at, found := slices.BinarySearchFunc(m.Terms, i*m.Cols+k, func(t dense.Term, index int) int {
		return cmp.Compare(t.Index, index)
	})
	if !found {
		return 0
	}
	return m.Terms[at].Value
}

func (m *Folded) NonZero(yield func(Entry) bool) {
	for _, t := range m.Terms {
		if !yield(Entry{t.Index / m.Cols, t.Index % m.Cols, t.Value}) {
			return
		}
	}
}

// CheckGiven returns ErrInvalid unless a user's matrix has the given size, and all its entries are finite.
func CheckGiven(what string, m Reader, rows, cols int) error {
	if height, width := m.Dims(); height != rows || width != cols {
		return fmt.Errorf("%w: %s is %d×%d, not %d×%d", job.ErrInvalid, what, height, width, rows, cols)
	}
	for e := range m.NonZero {
		if !dense.Finite(e.Value) {
			return fmt.Errorf("%w: entry (%d, %d) of %s is %v", job.ErrInvalid, e.Row, e.Column, what, e.Value)
		}
	}
	return nil
}

// CompressGiven checks that a user's matrix is dim × dim and finite, and returns it in compressed rows.
func CompressGiven(j *job.Job, what string, m Reader, dim int) (*Matrix, error) {
	if err := CheckGiven(what, m, dim, dim); err != nil {
		return nil, err
	}
	return Compress(j, what, m)
}

// Lines is a Matrix together with its transpose, which makes it a [LineReader].
type Lines struct {
	*Matrix
	transpose *Matrix
}

// NewLines computes the transpose of m, so that the result can be read by columns too.
func NewLines(j *job.Job, m *Matrix) (*Lines, error) {
	transpose, err := m.Transpose(j)
	return &Lines{m, transpose}, err
}

func (m *Lines) AppendColumn(dst []dense.Term, k int) []dense.Term {
	return m.transpose.AppendRow(dst, k)
}

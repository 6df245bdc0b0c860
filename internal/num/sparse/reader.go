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

// A Reader is a matrix, however it is stored.
type Reader interface {
	Dims() (rows, cols int)
	At(i, k int) complex128
	// NonZero yields the entries that are not zero, row by row and by ascending column.
	NonZero(yield func(Entry) bool)
}

// A RowReader also lists the non-zero entries of any one row, by ascending column.
type RowReader interface {
	Reader
	AppendRow(dst []dense.Term, i int) []dense.Term
}

// A LineReader lists those of a column too, by ascending row.
type LineReader interface {
	RowReader
	AppendColumn(dst []dense.Term, k int) []dense.Term
}

// EachRow is NonZero for a matrix that is read by rows.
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

// Size returns the number of places in a matrix, which may be above any int.
func Size(m Reader) float64 {
	rows, cols := m.Dims()
	return float64(rows) * float64(cols)
}

// IsMonomial reports whether a square matrix has one entry in each row and column, and those are finite.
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

// Compress returns m by compressed rows.
func Compress(j *job.Job, what string, m Reader) (*Matrix, error) {
	if compressed, ok := m.(*Matrix); ok {
		return compressed, nil
	}
	rows, cols := m.Dims()
	return FromEntries(j, what, rows, cols, m.NonZero)
}

// Expand returns m with its zeros, if the limit allows that. The caller must not change it.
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

// Folded is a sparse vector, read as a matrix row by row. Its empty rows take no room.
type Folded struct {
	Rows, Cols int
	Terms      []dense.Term // by ascending index
}

func (m *Folded) Dims() (rows, cols int) { return m.Rows, m.Cols }

func (m *Folded) At(i, k int) complex128 {
	at, found := slices.BinarySearchFunc(m.Terms, i*m.Cols+k, func(t dense.Term, index int) int { return cmp.Compare(t.Index, index) })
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

// CheckGiven reports a user's matrix that has another size, or an entry that is not finite.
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

// CompressGiven is Compress for a user's square matrix, which it checks.
func CompressGiven(j *job.Job, what string, m Reader, dim int) (*Matrix, error) {
	if err := CheckGiven(what, m, dim, dim); err != nil {
		return nil, err
	}
	return Compress(j, what, m)
}

// Lines is a matrix and its transpose, as a LineReader.
type Lines struct {
	*Matrix
	transpose *Matrix
}

// NewLines returns m with its columns.
func NewLines(j *job.Job, m *Matrix) (*Lines, error) {
	transpose, err := m.Transpose(j)
	return &Lines{m, transpose}, err
}

func (m *Lines) AppendColumn(dst []dense.Term, k int) []dense.Term {
	return m.transpose.AppendRow(dst, k)
}

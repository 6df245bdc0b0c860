package hybrid

import (
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// A Matrix holds floats, and the exact values of those entries that have one.
// Its fields are unexported because the public qgroup.Matrix is defined on it, and would show them.
type Matrix struct {
	floats dense.Matrix
	exact  []*form // parallel to floats.Data, with nil for a bare float; nil if all entries are bare

	// A sparse matrix has these two fields in place of the others. It must be expanded before arithmetic or Floats.
	reader sparse.Reader
	room   int64 // the bytes that it may take when expanded, in a call that has no limits of its own
}

// Wrap returns m as a matrix of bare floats. The result shares the memory of m.
func Wrap(m dense.Matrix) Matrix { return Matrix{floats: m} }

// Build returns the matrix whose entry (i, j) is entry(i, j), after [Value.Settle].
func Build(rows, cols int, entry func(i, j int) Value) Matrix {
	m := Matrix{floats: dense.New(rows, cols)}
	for i := range m.floats.Data {
		v := entry(i/cols, i%cols).Settle()
		m.floats.Data[i] = v.Z
		if v.exact != nil {
			if m.exact == nil {
				m.exact = make([]*form, rows*cols)
			}
			m.exact[i] = v.exact
		}
	}
	return m
}

// Diagonal returns a diagonal matrix.
func Diagonal(entries ...Value) Matrix {
	return Build(len(entries), len(entries), func(i, j int) Value {
		if i == j {
			return entries[i]
		}
		return Value{}
	})
}

// Floats returns the floats, sharing the memory of m. For a sparse matrix the result is empty.
func (m Matrix) Floats() dense.Matrix { return m.floats }

// Dim returns the number of rows.
func (m Matrix) Dim() int {
	rows, _ := m.Dims()
	return rows
}

// At returns entry (i, j), with its exact value if it has one.
func (m Matrix) At(i, j int) Value {
	v := Value{Z: m.Float(i, j)}
	if m.exact != nil {
		v.exact = m.exact[i*m.floats.Cols+j]
	}
	return v
}

// Mul returns m·n.
func (m Matrix) Mul(n Matrix) Matrix {
	return Build(m.floats.Rows, n.floats.Cols, func(i, j int) (sum Value) {
		for k := range m.floats.Cols {
			sum = sum.Add(m.At(i, k).Mul(n.At(k, j)))
		}
		return sum
	})
}

// Scale returns s·m.
func (m Matrix) Scale(s Value) Matrix {
	return Build(m.floats.Rows, m.floats.Cols, func(i, j int) Value { return s.Mul(m.At(i, j)) })
}

// Conj returns the entrywise conjugate.
func (m Matrix) Conj() Matrix {
	return Build(m.floats.Rows, m.floats.Cols, func(i, j int) Value { return m.At(i, j).Conj() })
}

// Transpose returns the transpose.
func (m Matrix) Transpose() Matrix {
	return Build(m.floats.Cols, m.floats.Rows, func(i, j int) Value { return m.At(j, i) })
}

// Kron returns the Kronecker product m ⊗ n of two square matrices, with the index of n running fastest.
func (m Matrix) Kron(n Matrix) Matrix {
	d := n.Dim()
	return Build(m.Dim()*d, m.Dim()*d, func(i, j int) Value { return m.At(i/d, j/d).Mul(n.At(i%d, j%d)) })
}

// Floats returns the floats of each matrix.
func Floats(matrices []Matrix) []dense.Matrix {
	return each.Map(matrices, Matrix.Floats)
}

// WithExact returns a matrix with the same floats, in which the i-th entry, counted row by row, has the exact value of
// entry(i).
func (m Matrix) WithExact(entry func(i int) Value) Matrix {
	m.exact = make([]*form, len(m.floats.Data))
	for i := range m.exact {
		m.exact[i] = entry(i).exact
	}
	return m
}

// A List collects the entries of a matrix whose size is not yet known, row by row. The zero value is empty.
type List struct {
	floats []complex128
	exact  []*form // parallel to floats, but only as far as the last entry that has an exact value
}

// Len returns the number of entries.
func (l *List) Len() int { return len(l.floats) }

// Add appends an entry. The caller must have applied [Value.Settle] to it.
func (l *List) Add(v Value) {
	if v.exact != nil {
		l.pad()
		l.exact = append(l.exact, v.exact)
	}
	l.floats = append(l.floats, dense.Chop(v.Z, 0))
}

// pad extends l.exact with nil to the length of l.floats.
func (l *List) pad() {
	l.exact = append(l.exact, make([]*form, len(l.floats)-len(l.exact))...)
}

// Matrix returns the entries as a matrix, which shares the list's memory. There must be rows·cols of them.
func (l *List) Matrix(rows, cols int) Matrix {
	if l.exact != nil {
		l.pad()
	}
	return Matrix{floats: dense.Matrix{Rows: rows, Cols: cols, Data: l.floats}, exact: l.exact}
}

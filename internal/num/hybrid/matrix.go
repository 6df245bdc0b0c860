package hybrid

import (
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// A Matrix is floats, and the exact values of those entries that have one.
// Its fields are hidden because the public Matrix is defined on it.
type Matrix struct {
	floats dense.Matrix
	exact  []*form // nil if no entry has one

	// A sparse matrix has these in place of the others. It must be expanded for arithmetic and for Floats.
	reader sparse.Reader
	room   int64 // the bytes that it may take with its zeros, where a call has no limits of its own
}

// Wrap returns m, not a copy, as a matrix without exact values.
func Wrap(m dense.Matrix) Matrix { return Matrix{floats: m} }

// Build returns the matrix of the given entries.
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

// Floats returns the floats, not a copy.
func (m Matrix) Floats() dense.Matrix { return m.floats }

// Dim returns the number of rows.
func (m Matrix) Dim() int {
	rows, _ := m.Dims()
	return rows
}

// At returns one entry.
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

// Kron returns the Kronecker product of square matrices.
func (m Matrix) Kron(n Matrix) Matrix {
	d := n.Dim()
	return Build(m.Dim()*d, m.Dim()*d, func(i, j int) Value { return m.At(i/d, j/d).Mul(n.At(i%d, j%d)) })
}

// Floats returns the floats of each matrix.
func Floats(matrices []Matrix) []dense.Matrix {
	return each.Map(matrices, Matrix.Floats)
}

// WithExact returns the same floats with the exact values of the given entries.
func (m Matrix) WithExact(entry func(i int) Value) Matrix {
	m.exact = make([]*form, len(m.floats.Data))
	for i := range m.exact {
		m.exact[i] = entry(i).exact
	}
	return m
}

// A List collects the entries of a matrix whose size is not known yet.
type List struct {
	floats []complex128
	exact  []*form // up to the last entry that has an exact value
}

// Len returns the number of entries.
func (l *List) Len() int { return len(l.floats) }

// Add appends an entry that is settled.
func (l *List) Add(v Value) {
	if v.exact != nil {
		l.pad()
		l.exact = append(l.exact, v.exact)
	}
	l.floats = append(l.floats, dense.Chop(v.Z, 0))
}

func (l *List) pad() {
	l.exact = append(l.exact, make([]*form, len(l.floats)-len(l.exact))...)
}

// Matrix returns the entries, row by row.
func (l *List) Matrix(rows, cols int) Matrix {
	if l.exact != nil {
		l.pad()
	}
	return Matrix{floats: dense.Matrix{Rows: rows, Cols: cols, Data: l.floats}, exact: l.exact}
}

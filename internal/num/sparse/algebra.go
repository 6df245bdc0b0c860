package sparse

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// An Accumulator adds up a sparse vector. It has a cell for every index, but remembers which were touched, so the time
// to read and clear it does not depend on the length of the vector.
type Accumulator struct {
	sums    []complex128
	seen    []bool
	touched []int32 // the indices at which seen is true
}

// NewAccumulator returns an accumulator for a vector of the given length, which starts as zero.
func NewAccumulator(length int) *Accumulator {
	return &Accumulator{sums: make([]complex128, length), seen: make([]bool, length)}
}

// Add adds v to entry i.
func (a *Accumulator) Add(i int, v complex128) {
	if !a.seen[i] {
		a.seen[i] = true
		a.touched = append(a.touched, int32(i))
	}
	a.sums[i] += v
}

// Drain appends the non-zero entries to dst by ascending index, and resets the vector to zero. Real and imaginary parts
// whose absolute value is at most eps count as zero.
func (a *Accumulator) Drain(dst []dense.Term, eps float64) []dense.Term {
	slices.Sort(a.touched)
	for _, i := range a.touched {
		if v := dense.Chop(a.sums[i], eps); v != 0 {
			dst = append(dst, dense.Term{Index: int(i), Value: v})
		}
		a.sums[i], a.seen[i] = 0, false
	}
	a.touched = a.touched[:0]
	return dst
}

// Mul returns a·b.
func Mul(j *job.Job, what string, a *Matrix, b RowReader) (*Matrix, error) {
	_, cols := b.Dims()
	sum := NewAccumulator(cols)
	var terms []dense.Term
	return Build(j, what, a.Rows, cols, float64(a.Len()), func(dst []dense.Term, i int) []dense.Term {
		columns, values := a.Row(i)
		for at, k := range columns {
			terms = b.AppendRow(terms[:0], int(k))
			for _, t := range terms {
				sum.Add(t.Index, values[at]*t.Value)
			}
		}
		return sum.Drain(dst, 0)
	})
}

// Apply returns m·vectors.
func (m *Matrix) Apply(vectors dense.Matrix) dense.Matrix {
	images := dense.New(m.Rows, vectors.Cols)
	var terms []dense.Term
	for i := range m.Rows {
		terms = m.AppendRow(terms[:0], i)
		dense.Combine(images.Row(i), terms, vectors.Data, vectors.Cols)
	}
	return images
}

// DistanceToIdentity returns the largest modulus of an entry of m − 1, for a square matrix.
func (m *Matrix) DistanceToIdentity() float64 {
	var top float64
	for i := range m.Rows {
		top = max(top, dense.Abs2(m.At(i, i)-1))
	}
	for e := range m.NonZero {
		if e.Row != e.Column {
			top = max(top, dense.Abs2(e.Value))
		}
	}
	return math.Sqrt(top)
}

// Transpose returns the transpose.
func (m *Matrix) Transpose(j *job.Job) (*Matrix, error) {
	return FromEntries(j, "the transpose of a sparse matrix", m.Cols, m.Rows, func(yield func(Entry) bool) {
		m.NonZero(func(e Entry) bool { return yield(Entry{e.Column, e.Row, e.Value}) })
	})
}

// Conj returns the entrywise conjugate.
func (m *Matrix) Conj() *Matrix {
	return &Matrix{m.Rows, m.Cols, m.start, m.columns, m.Values().Conj().Data}
}

// Kron returns the Kronecker product of one or more matrices, with the index of the last running fastest.
func Kron(j *job.Job, what string, factors []*Matrix) (*Matrix, error) {
	rows, entries := 1.0, 1.0
	for _, f := range factors {
		rows *= float64(f.Rows)
		entries *= float64(f.Len())
	}
	product, err := factors[0], CheckSize(j, what, rows, entries)
	for i := 1; i < len(factors) && err == nil; i++ {
		product, err = kron(j, what, product, factors[i])
	}
	return product, err
}

func kron(j *job.Job, what string, a, b *Matrix) (*Matrix, error) {
	entries := float64(a.Len()) * float64(b.Len())
	return Build(j, what, a.Rows*b.Rows, a.Cols*b.Cols, entries, func(dst []dense.Term, i int) []dense.Term {
		slow, x := a.Row(i / b.Rows)
		fast, y := b.Row(i % b.Rows)
		for p, k := range slow {
			for q, l := range fast {
				dst = append(dst, dense.Term{Index: int(k)*b.Cols + int(l), Value: x[p] * y[q]})
			}
		}
		return Chop(dst, 0)
	})
}

// A Block is a matrix within a larger one, and the column at which it starts there.
type Block struct {
	*Matrix
	Column int
}

// Stack returns the square matrix that has the rows of the first block, then the rows of the second, and so on. Each
// block is shifted right to its Column, and must have at least one row.
func Stack(j *job.Job, what string, blocks []Block) (*Matrix, error) {
	rows, entries := 0, 0.0
	for _, b := range blocks {
		rows += b.Rows
		entries += float64(b.Len())
	}
	first := 0
	return Build(j, what, rows, rows, entries, func(dst []dense.Term, i int) []dense.Term {
		if i == first+blocks[0].Rows {
			first, blocks = i, blocks[1:]
		}
		dst = blocks[0].AppendRow(dst, i-first)
		for at := range dst {
			dst[at].Index += blocks[0].Column
		}
		return dst
	})
}

package dense

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
)

// Work does the arithmetic that takes long on large matrices, for a job. Once the job
// is cancelled it sets Err, and its results have their shape but not their entries.
type Work struct {
	Job *job.Job
	Err error
}

// Stopped reports whether the job is cancelled. It asks only within work of so many multiplications as are worth it.
func (w *Work) Stopped(multiplications float64) bool {
	if w.Err == nil && multiplications >= job.WorthSharing {
		w.Err = w.Job.Err()
	}
	return w.Err != nil
}

// Mul returns a·b. Zeros of a cost nothing.
func (w *Work) Mul(a, b Matrix) Matrix {
	out := New(a.Rows, b.Cols)
	w.MulTo(out, a, b)
	return out
}

// MulTo sets out to a·b.
func (w *Work) MulTo(out, a, b Matrix) {
	// A band of rows is one step, and takes at most some milliseconds.
	const widest, mostWork = 32, 1 << 24
	perRow := float64(a.Cols) * float64(b.Cols)
	band := int(max(1, min(widest, mostWork/perRow)))
	switch work := float64(a.Rows) * perRow; {
	case w.Stopped(work):
	case a.Rows <= band:
		mulRows(out, a, b, 0, a.Rows)
	default:
		w.Err = w.Job.Each((a.Rows+band-1)/band, work, func(i int) error {
			mulRows(out, a, b, i*band, min((i+1)*band, a.Rows))
			return nil
		})
	}
}

func mulRows(out, a, b Matrix, from, to int) {
	var buffer [16]Term
	terms := slices.Grow(buffer[:0], a.Cols)
	for i := from; i < to; i++ {
		terms = Terms(terms[:0], a.Row(i))
		Combine(out.Row(i), terms, b.Data, b.Cols)
	}
}

// MulFactor returns (1 ⊗ a ⊗ 1)·m, where the last unit matrix has size after.
func (w *Work) MulFactor(a Matrix, after int, m Matrix) Matrix {
	before, width := m.Rows/(a.Cols*after), after*m.Cols
	out := New(before*a.Rows*after, m.Cols)
	for i := 0; i < before && !w.Stopped(float64(len(out.Data))); i++ {
		w.MulTo(Matrix{a.Rows, width, out.Data[i*a.Rows*width:]}, a, Matrix{a.Cols, width, m.Data[i*a.Cols*width:]})
	}
	return out
}

// UnitarityDefect returns the largest entry of m†m − 1.
func (w *Work) UnitarityDefect(m Matrix) float64 {
	return Distance(w.Mul(m.Adjoint(), m), Identity(m.Cols))
}

// Cholesky returns the lower triangular L with L·L† = m, and its inverse. It fails
// unless m is positive definite.
func (w *Work) Cholesky(m Matrix) (lower, inverse Matrix, ok bool) {
	lower = New(m.Rows, m.Rows)
	inverse = Identity(m.Rows)
	for i := range m.Rows {
		row := lower.Row(i)
		for k := range i {
			row[k] = (m.At(i, k) - Dot(lower.Row(k)[:k], row)) / lower.At(k, k)
			if row[k] != 0 {
				Axpy(inverse.Row(i), -row[k], inverse.Row(k)[:k+1])
			}
		}
		pivot := real(m.At(i, i)) - Norm2(row[:i])
		if !(pivot > 0) || w.Stopped(float64(i)*float64(i)) {
			return lower, inverse, false
		}
		row[i] = complex(math.Sqrt(pivot), 0)
		Scale(inverse.Row(i), 1/real(row[i]))
	}
	return lower, inverse, true
}

// Invert returns the inverse and the determinant of an invertible matrix, by Gauss–Jordan elimination.
func (w *Work) Invert(m Matrix) (inverse Matrix, determinant complex128) {
	n := m.Rows
	both := New(n, 2*n)
	both.Paste(0, 0, m)
	both.Paste(0, n, Identity(n))
	determinant = 1
	pivotRow := make([]complex128, 2*n)
	for k := 0; k < n && !w.Stopped(float64(len(both.Data))); k++ {
		best := k
		for i := k; i < n; i++ {
			if Abs2(both.At(i, k)) > Abs2(both.At(best, k)) {
				best = i
			}
		}
		pivot := both.At(best, k)
		determinant *= pivot
		if best != k {
			determinant = -determinant
		}
		for i, v := range both.Row(best) {
			pivotRow[i] = v / pivot
		}
		copy(both.Row(best), both.Row(k))
		for i := range n {
			if factor := both.At(i, k); factor != 0 {
				Axpy(both.Row(i), -factor, pivotRow)
			}
		}
		copy(both.Row(k), pivotRow)
	}
	return both.Columns(n, n), determinant
}

// Allocate is New for a result that may be so large that clearing it takes seconds.
func Allocate(j *job.Job, rows, cols int) (Matrix, error) {
	if rows*cols < job.WorthSharing {
		return New(rows, cols).touch(), nil
	}
	return job.Await(j, func() (Matrix, error) { return New(rows, cols).touch(), nil })
}

// touch writes to each page of a zero matrix. A fresh page that is read before it is written faults twice, and that costs more than its arithmetic.
func (m Matrix) touch() Matrix {
	const page = 256
	for i := 0; i < len(m.Data); i += page {
		m.Data[i] = 0
	}
	return m
}

// Kron returns the Kronecker product, with the index of b running fastest.
func Kron(j *job.Job, a, b Matrix) (Matrix, error) {
	out, err := Allocate(j, a.Rows*b.Rows, a.Cols*b.Cols)
	w := Work{Job: j, Err: err}
	for i := 0; i < a.Rows && !w.Stopped(float64(len(out.Data))); i++ {
		for column, v := range a.Row(i) {
			for k := 0; k < b.Rows && v != 0; k++ {
				Axpy(out.Row(i*b.Rows + k)[column*b.Cols:], v, b.Row(k))
			}
		}
	}
	return out, w.Err
}

// Mul is [Work.Mul] for a product that is small, or that no one can cancel.
func Mul(a, b Matrix) Matrix { return (&Work{Job: job.Default()}).Mul(a, b) }

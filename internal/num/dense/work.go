package dense

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
)

// Work does the operations that take long on large matrices, so that a job can cancel them. Once an operation notices
// that the job is cancelled, it sets Err. From then on results have the right shape but meaningless entries. So a
// caller can chain several operations, and must check Err before it uses the result.
type Work struct {
	Job *job.Job
	Err error
}

// Stopped reports whether Err is set. If the step at hand takes at least [job.WorthSharing] multiplications, it first
// asks the job, and sets Err if that is cancelled. For a smaller step, asking is not worth its cost.
func (w *Work) Stopped(multiplications float64) bool {
	if w.Err == nil && multiplications >= job.WorthSharing {
		w.Err = w.Job.Err()
	}
	return w.Err != nil
}

// Mul returns a·b. The zero entries of a are skipped, so the sparser factor is best on the left.
func (w *Work) Mul(a, b Matrix) Matrix {
	out := New(a.Rows, b.Cols)
	w.MulTo(out, a, b)
	return out
}

// MulTo sets out to a·b. The matrix out must not share memory with a or b.
func (w *Work) MulTo(out, a, b Matrix) {
	// The rows are shared among the processors in bands. A band takes at most some milliseconds, and cancellation is
	// noticed between bands.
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

// mulRows computes the rows from, …, to−1 of out = a·b.
func mulRows(out, a, b Matrix, from, to int) {
	var buffer [16]Term
	terms := slices.Grow(buffer[:0], a.Cols)
	for i := from; i < to; i++ {
		terms = Terms(terms[:0], a.Row(i))
		Combine(out.Row(i), terms, b.Data, b.Cols)
	}
}

// MulFactor returns (1 ⊗ a ⊗ 1)·m, without forming the Kronecker product. That is, a acts on the middle one of three
// indices that make up the row index of m. The last of them runs fastest and takes after values. The size of the first
// follows from m.Rows.
func (w *Work) MulFactor(a Matrix, after int, m Matrix) Matrix {
	before, width := m.Rows/(a.Cols*after), after*m.Cols
	out := New(before*a.Rows*after, m.Cols)
	for i := 0; i < before && !w.Stopped(float64(len(out.Data))); i++ {
		w.MulTo(Matrix{a.Rows, width, out.Data[i*a.Rows*width:]}, a, Matrix{a.Cols, width, m.Data[i*a.Cols*width:]})
	}
	return out
}

// UnitarityDefect returns the largest modulus of an entry of m†m − 1, which is 0 if the columns are orthonormal.
func (w *Work) UnitarityDefect(m Matrix) float64 {
	return Distance(w.Mul(m.Adjoint(), m), Identity(m.Cols))
}

// Cholesky returns the lower triangular matrix L with L·L† = m, and the inverse of L, for a Hermitian m.
// The result ok is false if m is not positive definite, or if the job is cancelled.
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

// Invert returns the inverse and the determinant of m, by Gauss–Jordan elimination with partial pivoting.
// It does not check that m is invertible.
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

// Allocate is like New, for a matrix that may be so large that clearing it takes seconds. It returns early if the job
// is cancelled. It does not check the size against the limits.
func Allocate(j *job.Job, rows, cols int) (Matrix, error) {
	if rows*cols < job.WorthSharing {
		return New(rows, cols).touch(), nil
	}
	return job.Await(j, func() (Matrix, error) { return New(rows, cols).touch(), nil })
}

// touch writes a zero to each page of a new matrix, and returns the matrix. A fresh page that is read before it is
// written causes two page faults, and those cost more than the arithmetic on it.
func (m Matrix) touch() Matrix {
	const page = 256 // the entries in 4096 bytes
	for i := 0; i < len(m.Data); i += page {
		m.Data[i] = 0
	}
	return m
}

// Kron returns the Kronecker product a ⊗ b, with the index of b running fastest. It fails only if the job is cancelled.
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

// Mul is like [Work.Mul], for a product that is small or need not be cancellable.
func Mul(a, b Matrix) Matrix { return (&Work{Job: job.Default()}).Mul(a, b) }

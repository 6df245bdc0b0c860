package qgroup

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

const (
	// maxSweeps is far above the dozen or so that Jacobi's method takes.
	maxSweeps = 60
	// hermitian is how far an entry may be from the conjugate of its mirror image, beside the largest: twelve digits.
	hermitian = 1e-12
	// converged is the share of ‖A‖ below which an entry can change no digit of the diagonal.
	converged = 1e-17
)

// diagonalize is Jacobi's method for a small matrix, which needs no cancellation.
func diagonalize(a, vectors dense.Matrix) error { return jacobi(nil, a, vectors, maxSweeps) }

// Eigen diagonalizes a Hermitian matrix by Jacobi's method. It returns the
// eigenvalues, ascending, and a unitary V with A·V = V·diag(values). Up to 64
// rows, the residual is below 1e-13·‖A‖.
//
// A matrix that is not square, not finite, or not Hermitian to twelve digits
// gets [ErrInvalid]. A run that does not converge gets [ErrNumerical].
func Eigen(a Matrix, options ...Option) (values []float64, vectors Matrix, err error) {
	j := configure(options)
	full, err := a.open().Expand(j)
	if err != nil {
		return nil, Matrix{}, err
	}
	m := full.Floats()
	n := m.Rows
	if m.Cols != n {
		return nil, Matrix{}, fmt.Errorf("%w: the matrix is %d×%d, not square", ErrInvalid, n, m.Cols)
	}
	for i, v := range m.Data {
		if !dense.Finite(v) {
			return nil, Matrix{}, fmt.Errorf("%w: entry (%d, %d) is %v", ErrInvalid, i/n, i%n, v)
		}
	}
	// Scaling by a power of 2 is exact, and keeps squares from overflowing or vanishing.
	_, exponent := math.Frexp(m.MaxAbs())
	scaled := dense.New(n, n)
	for i, v := range m.Data {
		scaled.Data[i] = complex(math.Ldexp(real(v), -exponent), math.Ldexp(imag(v), -exponent))
	}
	for i := range n {
		for k := range i + 1 {
			below, above := scaled.At(i, k), dense.Conj(scaled.At(k, i))
			if dense.Abs2(below-above) > hermitian*hermitian {
				return nil, Matrix{}, fmt.Errorf("%w: the matrix is not Hermitian: entry (%d, %d) is %v, and entry (%d, %d) is %v",
					ErrInvalid, i, k, m.At(i, k), k, i, m.At(k, i))
			}
			scaled.Set(i, k, dense.Times(0.5, below+above))
			scaled.Set(k, i, dense.Conj(scaled.At(i, k)))
		}
	}
	v := dense.New(n, n)
	if err := jacobi(j, scaled, v, maxSweeps); err != nil {
		return nil, Matrix{}, err
	}
	values = make([]float64, n)
	for i := range values {
		values[i] = math.Ldexp(real(scaled.At(i, i)), exponent) + 0
		if math.IsInf(values[i], 0) {
			return nil, Matrix{}, fmt.Errorf("%w: eigenvalue %d overflows", ErrNumerical, i)
		}
	}
	return values, wrap(v.Chop(0)), nil
}

// jacobi turns a into the diagonal matrix of its ascending eigenvalues, and
// writes the eigenvectors into the columns of the zero matrix v. The job may be nil.
func jacobi(j *job.Job, a, v dense.Matrix, sweeps int) error {
	n := a.Rows
	for i := range n {
		v.Set(i, i, 1)
	}
	negligible := converged * converged * dense.Norm2(a.Data)
	for rotated := true; rotated; sweeps-- {
		if sweeps == 0 {
			return fmt.Errorf("%w: Jacobi's method did not converge", ErrNumerical)
		}
		rotated = false
		for p := range n {
			for q := p + 1; q < n; q++ {
				if !(dense.Abs2(a.At(p, q)) <= negligible) {
					rotate(a, v, p, q)
					rotated = true
				}
			}
			if j != nil && j.Err() != nil {
				return j.Err()
			}
		}
	}
	for p := range n {
		least := p
		for q := p + 1; q < n; q++ {
			if real(a.At(q, q)) < real(a.At(least, least)) {
				least = q
			}
		}
		a.Row(p)[p], a.Row(least)[least] = a.At(least, least), a.At(p, p)
		for i := 0; i < n && least != p; i++ {
			row := v.Row(i)
			row[p], row[least] = row[least], row[p]
		}
	}
	return nil
}

// rotate makes entry (p, q) zero, by the smaller of the two plane rotations that do.
func rotate(a, v dense.Matrix, p, q int) {
	size := math.Sqrt(dense.Abs2(a.At(p, q)))
	first, second := real(a.At(p, p)), real(a.At(q, q))
	cot := (second - first) / (2 * size)
	tan := math.Copysign(1, cot) / (math.Abs(cot) + math.Sqrt(1+cot*cot))
	cos := 1 / math.Sqrt(1+tan*tan)
	sin := dense.Times(tan*cos/size, a.At(p, q))
	turn := func(row []complex128) {
		x, y := row[p], row[q]
		row[p], row[q] = dense.Times(cos, x)-dense.Conj(sin)*y, sin*x+dense.Times(cos, y)
	}
	rowP, rowQ := a.Row(p), a.Row(q)
	for i := range a.Rows {
		turn(v.Row(i))
		if i != p && i != q {
			row := a.Row(i)
			turn(row)
			rowP[i] = dense.Conj(row[p])
			rowQ[i] = dense.Conj(row[q])
		}
	}
	rowP[p], rowP[q] = complex(first-tan*size, 0), 0
	rowQ[q], rowQ[p] = complex(second+tan*size, 0), 0
}

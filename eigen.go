package qgroup

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

const (
	// maxSweeps bounds the sweeps of Jacobi's method, which usually takes a dozen or so.
	maxSweeps = 60
	// hermitian is how far A[i, k] may be from conj(A[k, i]), relative to the largest entry: twelve digits.
	hermitian = 1e-12
	// converged is the fraction of ‖A‖ below which an off-diagonal entry can change no digit of the diagonal.
	converged = 1e-17
)

// diagonalize is the eigensolver for the projectors. They are so small that it need not watch for cancellation.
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
				return nil, Matrix{}, fmt.Errorf(
					"%w: the matrix is not Hermitian: entry (%d, %d) is %v, and entry (%d, %d) is %v",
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

// jacobi turns the Hermitian matrix a into the diagonal matrix of its ascending eigenvalues, and writes the
// eigenvectors into the columns of the zero matrix v. The job may be nil.
//
// A sweep visits each entry above the diagonal, and makes it zero by a rotation in the plane of its row and column.
// Later rotations fill it in again, but each lowers the sum of the squares off the diagonal. The method ends when
// a sweep finds only negligible entries, and fails after the given number of sweeps. v is the product of the rotations.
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
		// Sort the eigenvalues by selection, and move the columns of v with them.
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

// rotate replaces a by R†·a·R and v by v·R, where the unitary R mixes only the coordinates p and q, and makes a[p, q]
// zero. Its angle θ has cot 2θ = (a[q, q] − a[p, p])/(2·|a[p, q]|). Of the two solutions it takes the smaller angle.
func rotate(a, v dense.Matrix, p, q int) {
	size := math.Sqrt(dense.Abs2(a.At(p, q)))
	first, second := real(a.At(p, p)), real(a.At(q, q))
	cot := (second - first) / (2 * size)
	tan := math.Copysign(1, cot) / (math.Abs(cot) + math.Sqrt(1+cot*cot))
	cos := 1 / math.Sqrt(1+tan*tan)
	sin := dense.Times(tan*cos/size, a.At(p, q)) // sin θ, with the phase of a[p, q]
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

package projector

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A diagonalizer finds the eigenvectors of a unitary matrix m of finite order, whose eigenvalues are known.
// The component of a vector v in the eigenspace of λ is the discrete Fourier transform
//
//	(1/order) Σₖ conj(λ)ᵏ·mᵏ·v.
//
// Unlike a general eigensolver, this gives sparse eigenvectors if m is sparse.
type diagonalizer struct {
	*Plan
	work     *dense.Work
	m        dense.Sparse
	order    int   // m^order is 1
	spectrum []int // the distinct eigenvalues of m, as exponents of the plan's roots
}

// diagonalize replaces the rows of block, an orthonormal basis of a space that m keeps, by orthonormal eigenvectors
// in the order of the spectrum. It returns how many eigenvectors each eigenvalue has there.
func (d *diagonalizer) diagonalize(block dense.Matrix) ([]int, error) {
	const (
		// A component needs at least this share of the mean squared length. Shorter ones would magnify errors.
		fairShare = 0.25
		// The transform leaves a rounding error of this size where an entry should be zero.
		nearZero = 3e-16
		// Up to this order, one transform separates the eigenvalues to the last digit.
		lowOrder = 16
	)
	n := block.Cols
	found := make([][][]complex128, len(d.spectrum)) // the eigenvectors so far, by eigenvalue
	taken := make([]float64, block.Rows)             // for each row, the squared length of its projection on them
	seed, image := make([]complex128, n), make([]complex128, n)
	for count := 0; count < block.Rows; {
		if err := d.work.Job.Err(); err != nil {
			return nil, err
		}
		// Take the row that the eigenvectors so far cover least. The components of its rest are new eigenvectors.
		best := dense.Least(taken)
		copy(seed, block.Row(best))
		if taken[best] > 0 {
			for _, vectors := range found {
				orthogonalize(seed, vectors)
			}
			dense.Normalize(seed)
		}
		before := count
		for k, v := range d.components(seed, image) {
			if v == nil || count == block.Rows || !(dense.Norm2(v) >= fairShare/float64(len(d.spectrum))) {
				continue
			}
			if d.order > lowOrder {
				// Close eigenvalues leak into each other, and a second pass squares the leak.
				v = d.transform(v, image, d.spectrum[k:k+1])[0]
			}
			if d.work.Err != nil {
				return nil, d.work.Err
			}
			orthogonalize(v, found[k])
			dense.Normalize(v)
			for i := range v {
				v[i] = dense.Chop(v[i], nearZero)
			}
			for i := range taken {
				taken[i] += dense.Abs2(dense.Dot(v, block.Row(i)))
			}
			found[k] = append(found[k], v)
			count++
		}
		if count == before {
			return nil, cmp.Or(d.work.Err, fmt.Errorf(
				"%w: a matrix of order %d has no eigenbasis; the input is too inexact", job.ErrNumerical, d.order))
		}
	}
	sizes, at := make([]int, len(found)), 0
	for k, vectors := range found {
		for _, v := range vectors {
			at += copy(block.Data[at:], v)
		}
		sizes[k] = len(vectors)
	}
	return sizes, nil
}

// components returns the component of the unit vector v in each eigenspace, in the order of the spectrum.
// A nil component is zero. It overwrites v, and uses image as scratch.
func (d *diagonalizer) components(v, image []complex128) [][]complex128 {
	// A squared residual below this is one rounding, so the vector is an eigenvector already.
	const rounding = 1e-31
	d.m.Apply(image, v)
	mean := dense.Dot(v, image)
	dense.Axpy(image, -mean, v)
	if dense.Norm2(image) < rounding {
		if k := slices.Index(d.spectrum, dense.Exponent(mean, d.order)*(len(d.roots)/d.order)); k >= 0 {
			parts := make([][]complex128, len(d.spectrum))
			parts[k] = slices.Clone(v)
			return parts
		}
	}
	return d.transform(v, image, d.spectrum)
}

// transform returns the components of v for the given eigenvalues, by the Fourier sum over the powers of m.
// It overwrites v, and uses image as scratch.
func (d *diagonalizer) transform(v, image []complex128, spectrum []int) [][]complex128 {
	n := len(v)
	parts, cells := make([][]complex128, len(spectrum)), make([]complex128, len(spectrum)*n)
	for k := range spectrum {
		parts[k] = cells[k*n:][:n:n]
		copy(parts[k], v)
	}
	exponents := make([]int, len(spectrum))
	for range d.order - 1 {
		if d.work.Stopped(float64(d.order) * float64(n) * float64(n+len(spectrum))) {
			break
		}
		d.m.Apply(image, v)
		v, image = image, v
		for k, exponent := range spectrum {
			exponents[k] += exponent
			if exponents[k] >= len(d.roots) {
				exponents[k] -= len(d.roots)
			}
			dense.Axpy(parts[k], dense.Conj(d.roots[exponents[k]]), v)
		}
	}
	dense.Scale(cells, 1/float64(d.order))
	return parts
}

// orthogonalize removes from v its components along orthonormal vectors.
func orthogonalize(v []complex128, vectors [][]complex128) {
	for _, u := range vectors {
		if overlap := dense.Dot(u, v); overlap != 0 {
			dense.Axpy(v, -overlap, u)
		}
	}
}

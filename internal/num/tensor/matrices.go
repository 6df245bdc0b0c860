package tensor

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Matrices returns the matrix on s of each of the given invertible matrices on the base. It raises the rank one at a
// time, restricting (the matrix of the rank below) ⊗ m by an isometry. Unlike expanding polynomials, this loses no
// digits. If the caller says that the matrices are unitary, entries at the level of rounding noise are set to 0.
func (s Space) Matrices(j *job.Job, matrices []dense.Matrix, unitary bool) ([]dense.Matrix, error) {
	// The spaces on the way are no larger than s.
	if err := j.CheckEntries("the matrices of the power", float64(len(matrices)+1)*s.Dim()*s.Dim()); err != nil {
		return nil, err
	}
	noise := 0.0 // in a basis that is not unitary, a tiny entry need not be noise
	if unitary {
		noise = dense.Epsilon
	}
	if low, ok := s.Complement(); ok {
		return low.complementMatrices(j, matrices, unitary)
	}
	out := make([]dense.Matrix, len(matrices))
	for i := range out {
		out[i] = dense.Identity(1)
	}
	for b := range s.Ladder {
		for i, m := range matrices {
			next, err := b.compress(j, out[i], m)
			if err != nil {
				return nil, err
			}
			out[i] = next.Chop(noise)
		}
	}
	return out, nil
}

// compress returns the matrix of m on the space of b, given its matrix lower on the rank below. That is
// Wᵀ·(lower ⊗ m)·W, where the columns of W are the basis vectors of b, written out by their drops.
func (b *Basis) compress(j *job.Job, lower, m dense.Matrix) (dense.Matrix, error) {
	out, err := dense.Allocate(j, len(b.Drops), len(b.Drops))
	if err != nil {
		return dense.Matrix{}, err
	}
	weights := make([][]float64, len(b.Drops))
	for i, drops := range b.Drops {
		for _, d := range drops {
			weights[i] = append(weights[i], b.weight(d))
		}
	}
	for row, drops := range b.Drops {
		if err := j.Err(); err != nil {
			return dense.Matrix{}, err
		}
		for i, to := range drops {
			rest, single, entries := lower.Row(to.Rest), m.Row(to.Index), out.Row(row)
			for column, drops := range b.Drops {
				for k, from := range drops {
					weight := weights[row][i] * weights[column][k]
					entries[column] += dense.Times(weight, rest[from.Rest]*single[from.Index])
				}
			}
		}
	}
	return out, nil
}

// complementMatrices does the work of Matrices for a high antisymmetric rank. The receiver is the complement, of low
// rank, and the results are the matrices on the high rank.
func (s Space) complementMatrices(j *job.Job, matrices []dense.Matrix, unitary bool) ([]dense.Matrix, error) {
	w := dense.Work{Job: j}
	inverses := make([]dense.Matrix, len(matrices))
	determinants := make([]complex128, len(matrices))
	for i, m := range matrices {
		inverses[i], determinants[i] = w.Invert(m)
	}
	if w.Err != nil {
		return nil, w.Err
	}
	out, err := s.Matrices(j, inverses, unitary)
	if err != nil {
		return nil, err
	}
	b := s.Basis()
	for i, m := range out {
		// Mirror the rows and then the columns. The transpose in between also turns the power of m⁻¹ into that of m⁻ᵀ.
		out[i] = b.mirror(b.mirror(m, determinants[i]).Transpose(), 1)
		if unitary {
			out[i].Chop(dense.UnitNoise)
		}
	}
	return out, nil
}

// mirror converts the rows of m from the sets of b to their complements. It reverses their order, and multiplies row i
// by scale·b.Parity(i).
func (b *Basis) mirror(m dense.Matrix, scale complex128) dense.Matrix {
	out := dense.New(m.Rows, m.Cols)
	for i := range m.Rows {
		dense.Axpy(out.Row(m.Rows-1-i), dense.Times(float64(b.Parity(i)), scale), m.Row(i))
	}
	return out
}

package polynomial

import (
	"math"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// Echelon brings orthonormal rows, or their projections on a subspace, into reduced echelon form, and returns their pivot columns.
func Echelon(j *job.Job, m dense.Matrix) (pivots []int, err error) {
	// A row of length 1 has an entry of 1/√columns. A pivot may be this share of that.
	const fairShare = 0.25
	least := min(gauge.Pivot, fairShare/math.Sqrt(float64(m.Cols)))
	for column := 0; column < m.Cols && len(pivots) < m.Rows; column++ {
		if err := j.Err(); err != nil {
			return nil, err
		}
		top, best := len(pivots), len(pivots)
		for i := top; i < m.Rows; i++ {
			if dense.Abs2(m.At(i, column)) > dense.Abs2(m.At(best, column)) {
				best = i
			}
		}
		if dense.Abs2(m.At(best, column)) <= least*least {
			continue
		}
		row, scale := make([]complex128, m.Cols), 1/m.At(best, column)
		dense.Axpy(row, scale, m.Row(best))
		copy(m.Row(best), m.Row(top))
		for i := range m.Rows {
			if c := m.At(i, column); c != 0 {
				dense.Axpy(m.Row(i), -c, row)
			}
		}
		copy(m.Row(top), row)
		pivots = append(pivots, column)
	}
	return pivots, nil
}

// Noise returns what Echelon leaves where a coefficient is 0 or whole, given the error in the rows.
func Noise(residual float64) float64 {
	// Elimination leaves the first, and bases with six digits up to the second.
	const least, most = 1e-11, 1e-4
	return min(max(least, 10*residual), most)
}

// Round makes the parts of a coefficient whole if they are so but for noise.
func Round(c complex128, noise float64) complex128 {
	return complex(nearInteger(real(c), noise), nearInteger(imag(c), noise))
}

func nearInteger(x, noise float64) float64 {
	if n := math.Round(x); math.Abs(x-n) <= noise*math.Abs(n) {
		return n + 0
	}
	return x
}

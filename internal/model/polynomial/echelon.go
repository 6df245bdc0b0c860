package polynomial

import (
	"math"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// Echelon brings m into reduced echelon form, in place, and returns the pivot columns. Row i has its pivot in column
// pivots[i], and any further rows are negligible.
// The rows of m must be orthonormal, or projections of orthonormal rows on a subspace, since the threshold for a pivot
// is absolute.
func Echelon(j *job.Job, m dense.Matrix) (pivots []int, err error) {
	// A row of length 1 has some entry of at least 1/√columns. So that long rows still find their pivots, the threshold
	// is at most this share of that.
	const fairShare = 0.25
	least := min(gauge.Pivot, fairShare/math.Sqrt(float64(m.Cols)))
	// Among the entries of a column above the threshold, the largest is the pivot, since that keeps the most digits.
	merit := func(x complex128) float64 {
		if dense.Abs2(x) <= least*least {
			return 0
		}
		return dense.Abs2(x)
	}
	f := &ring.Floats{Job: j}
	pivots = ring.Echelon(f, ring.Matrix[complex128](m), arith.Below(m.Cols), merit)
	return pivots, f.Err()
}

// Noise returns how far a coefficient that should be 0 or an integer may be from that after [Echelon].
// The argument is the error that the rows had before.
func Noise(residual float64) float64 {
	// The constant least covers the rounding of the elimination itself, and most the error of bases with six digits.
	const least, most = 1e-11, 1e-4
	return min(max(least, 10*residual), most)
}

// Round rounds the real and the imaginary part of c to an integer, where the relative change is at most noise.
func Round(c complex128, noise float64) complex128 {
	return complex(nearInteger(real(c), noise), nearInteger(imag(c), noise))
}

func nearInteger(x, noise float64) float64 {
	if n := math.Round(x); math.Abs(x-n) <= noise*math.Abs(n) {
		return n + 0 // the addition turns −0 into +0
	}
	return x
}

package polynomial

import (
	"math"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// Echelon brings orthonormal rows, or their projections on a subspace, into reduced echelon form, and returns their pivot columns.
func Echelon(j *job.Job, m dense.Matrix) (pivots []int, err error) {
	// A row of length 1 has an entry of 1/√columns. A pivot may be this share of that.
	const fairShare = 0.25
	least := min(gauge.Pivot, fairShare/math.Sqrt(float64(m.Cols)))
	// The largest entry keeps the most digits.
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

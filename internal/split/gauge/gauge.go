package gauge

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Pivot is the length above which the rest of a candidate is taken. It is a threshold, and not a row or an entry.
// It is far above rounding, so that noise decides no phase.
const Pivot = 1e-3

// pivots lists the thresholds that a walk tries in turn. Below the last, the rest of a candidate may be rounding noise.
var pivots = []float64{Pivot, Pivot * Pivot, Pivot * Pivot * Pivot}

// ErrRank says that fewer copies were found than there must be.
var ErrRank = fmt.Errorf("%w: a projector lacks the rank that the characters give it; the input is too inexact",
	job.ErrNumerical)

// AbovePivot reports whether a vector with the squared length length2 is longer than a pivot.
// A vector whose length is exactly the pivot does not count as longer, however a machine rounds it.
func AbovePivot(length2, pivot float64) bool { return length2 > pivot*pivot*(1+dense.Tie) }

// TryPivots calls walk with [Pivot], and then with smaller pivots, until walk has found all copies or fails.
// Each call of walk must start afresh. If the smallest pivot leaves a copy missing, the error is [ErrRank].
func TryPivots(walk func(pivot float64) (complete bool, err error)) error {
	for _, pivot := range pivots {
		if complete, err := walk(pivot); complete || err != nil {
			return err
		}
	}
	return ErrRank
}

// Symmetries returns the signs under exchange that the copies of a target can have, in the order of the copies.
// Outside of a square a ⊗ a there is no exchange, and the only sign is 0.
func Symmetries(square bool) []int {
	if square {
		return []int{1, -1}
	}
	return []int{0}
}

// PivotRow returns the row at which a copy was taken, given its last column. It is the last row with an entry above
// [Pivot], or 0 if there is none. That need not hold for a copy that the fallback took.
func PivotRow(last []dense.Term) int {
	for _, t := range slices.Backward(last) {
		if AbovePivot(dense.Abs2(t.Value), Pivot) {
			return t.Index
		}
	}
	return 0
}

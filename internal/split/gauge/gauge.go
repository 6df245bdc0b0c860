// Package gauge holds the rule that makes a Clebsch–Gordan matrix unique, with its thresholds and its fallback.
//
// # The rule
//
// Say that an irrep c of dimension d, the target, occurs m times in a representation ρ. Each copy is a block of d
// columns, and its last column decides the others. Those last columns are an orthonormal basis of the range of
//
//	P = (d/|G|) Σₓ conj(c(x)[d−1, d−1])·ρ(x).
//
// Any such basis would split ρ, so a convention must pick one. It is Gram–Schmidt on the columns of P:
//
//  1. Walk the rows p from the last to the first. The candidate of a row is P·eₚ.
//  2. Remove from the candidate its components along the copies already taken.
//  3. If the rest is longer than [Pivot], normalize it. It is the last column of the next copy.
//
// So each copy is real and positive in the row at which it was taken, and all later copies are 0 there.
//
// A square a ⊗ a is walked twice: with the part of each candidate that is symmetric under the exchange of the
// factors, and then with the antisymmetric part. If the group has antiunitary elements, P is linear over the real
// numbers only, and each row has a second candidate P·(i·eₚ).
//
// # A worked case
//
// Let a group of order 2 reflect space in the plane x + y + z = 0. The trivial irrep occurs twice, and P projects
// on that plane.
//
//	row   P·eₚ            less the copies taken   copy
//	2     (−1, −1, 2)/3   (−1, −1, 2)/3           (−1, −1, 2)/√6
//	1     (−1, 2, −1)/3   (−1, 1, 0)/2            (−1, 1, 0)/√2
//
// # The fallback
//
// While a copy is missing, the squared lengths of the rests add up to 1 or more over all rows. So one of them is
// longer than the pivot, unless there are about a million rows or more. A walk that ends with too few copies drops
// them all, and starts again with a smaller pivot. [TryPivots] does that.
//
// # The four walks
//
// Four packages follow the rule, each in the form in which it holds its vectors:
//
//   - split/projector has dense copies, in the eigenbases of an abelian subgroup.
//   - split/orbit walks each orbit of the basis vectors alone.
//   - family/corep mixes the copies that the unitary half of the group has found.
//   - split/groupsum sums over the group for each candidate, in floats or in exact numbers.
//
// Each has its own loop, since one loop for all would have to undo their different phases and conjugations.
// TestEveryWalkFollowsTheRule holds all four against one statement of the rule.
package gauge

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Pivot is the length above which a candidate is taken. It is far above rounding, so that noise decides no phase.
const Pivot = 1e-3

// pivots are those that a walk tries in turn. Below the last, what is left of a candidate may be rounding noise.
var pivots = []float64{Pivot, Pivot * Pivot, Pivot * Pivot * Pivot}

// ErrRank says that fewer copies were found than there must be.
var ErrRank = fmt.Errorf("%w: a projector lacks the rank that the characters give it; the input is too inexact",
	job.ErrNumerical)

// AbovePivot reports whether a vector of some squared length is longer than a pivot.
// A vector whose length is exactly the pivot is not, however a machine rounds it.
func AbovePivot(length2, pivot float64) bool { return length2 > pivot*pivot*(1+dense.Tie) }

// TryPivots calls walk with [Pivot], and then with smaller pivots, until it has found all copies or fails.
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
// Outside of a square there is no exchange, and the one sign is 0.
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

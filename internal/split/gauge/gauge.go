// Package gauge holds the rule that makes a Clebsch–Gordan matrix unique.
package gauge

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

const (
	// Pivot is the length above which the gauge takes a projected basis vector.
	Pivot = 1e-3
	// smallestPivot ends the fallback: below it, what is left of a row is rounding noise.
	smallestPivot = 1e-10
	// Noise is the size up to which an entry of a unitary matrix counts as zero.
	Noise = 1e-13
)

// ErrRank says that fewer copies were found than there must be.
var ErrRank = fmt.Errorf("%w: a projector lacks the rank that the characters give it; the input is too inexact", job.ErrNumerical)

// AbovePivot reports whether a squared length counts as above a pivot. A length of exactly the pivot does not, on any machine.
func AbovePivot(length2, pivot float64) bool { return length2 > pivot*pivot*(1+dense.Tie) }

// TryPivots calls walk until it has found all copies. Beyond a million
// rows no entry need reach the pivot, and a smaller one takes its place.
func TryPivots(walk func(pivot float64) (complete bool, err error)) error {
	for pivot := Pivot; pivot >= smallestPivot; pivot *= Pivot {
		if complete, err := walk(pivot); complete || err != nil {
			return err
		}
	}
	return ErrRank
}

// PivotRow returns the row at which the gauge took the block whose last column is given.
func PivotRow(last []dense.Term) int {
	for _, t := range slices.Backward(last) {
		if AbovePivot(dense.Abs2(t.Value), Pivot) {
			return t.Index
		}
	}
	return 0
}

// A Choice is the copies of one target that the gauge takes, in terms of any whose last columns V are orthonormal.
//
// The projector is V·V†, so that P·eₚ has the conjugate of row p of V as its coordinates. The choice needs only those.
type Choice struct {
	Mix   dense.Matrix // in each row, the coordinates of a new copy
	Taken int          // the rows that are chosen
}

// Complete reports whether all copies are taken.
func (c *Choice) Complete() bool { return c.Taken == c.Mix.Rows }

// Next returns the place for the coordinates of the next candidate.
func (c *Choice) Next() []complex128 { return c.Mix.Row(c.Taken) }

// Take takes the candidate if it adds more than the pivot to those taken, and reports whether it did.
func (c *Choice) Take(pivot float64) bool {
	v := c.Next()
	if !AbovePivot(dense.Norm2(v), pivot) {
		return false
	}
	// A second pass removes what rounding left in the first.
	for range 2 {
		for i := range c.Taken {
			dense.Axpy(v, -dense.Dot(c.Mix.Row(i), v), c.Mix.Row(i))
		}
	}
	if !AbovePivot(dense.Norm2(v), pivot) {
		return false
	}
	dense.Normalize(v)
	c.Taken++
	return true
}

// Tidy returns a coefficient with its parts up to eps as zeros, and without its imaginary part if it is known to be real.
func Tidy(v complex128, eps float64, isReal bool) complex128 {
	re, im := real(v), imag(v)
	if math.Abs(re) <= eps {
		re = 0
	}
	if isReal || math.Abs(im) <= eps {
		im = 0
	}
	return complex(re, im)
}

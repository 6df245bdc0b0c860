package gauge

import "github.com/qgroup/qgroup/internal/num/dense"

// A Choice takes steps 2 and 3 of the rule for a walk that has all m copies of a target already, in some other gauge.
//
// If their last columns are the orthonormal columns of V, the projector is V·V†. So the candidate P·eₚ has the
// conjugate of row p of V as its coordinates, and Gram–Schmidt needs only vectors of m numbers.
type Choice struct {
	Mix   dense.Matrix // m × m; row r has the coordinates of the new copy r
	Taken int          // how many rows of Mix are chosen
}

// Complete reports whether all copies are taken.
func (c *Choice) Complete() bool { return c.Taken == c.Mix.Rows }

// Next returns the place into which the walk writes the coordinates of its next candidate.
func (c *Choice) Next() []complex128 { return c.Mix.Row(c.Taken) }

// Take removes from the candidate in Next its components along the copies taken. If the rest is longer than the pivot,
// Take normalizes it, keeps it as the next row of Mix, and returns true.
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

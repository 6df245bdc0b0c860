package sparse

import (
	"math"

	"github.com/qgroup/qgroup/internal/job"
)

// A Witness is a place at which a·b and b·a differ, and their entries there.
type Witness struct {
	Row, Column int
	AB, BA      complex128
}

// Commute compares a·b with b·a, without storing either. It returns nil if they agree, and otherwise a place in the
// first row in which they differ. If antilinear is true, a stands for an antilinear operator, and a·conj(b) takes the
// place of a·b.
//
// The real and imaginary parts of an entry may differ by share·size + floor. Here size is the sum of |Re| + |Im| over
// the entries of b that go into that entry of either product.
func Commute(j *job.Job, a, b *Matrix, antilinear bool, share, floor float64) (*Witness, error) {
	after := b
	if antilinear {
		after = b.Conj()
	}
	// A cell holds one column of the current row: the entries of a·b and b·a, and the size for their tolerance.
	type cell struct {
		products [2]complex128
		size     float64
	}
	cells := make([]cell, a.Cols)
	var touched []int32
	for i := range a.Rows {
		if err := j.Poll(i); err != nil {
			return nil, err
		}
		touched = touched[:0]
		for side, pair := range [2][2]*Matrix{{a, after}, {b, a}} {
			middles, left := pair[0].Row(i)
			for p, middle := range middles {
				columns, right := pair[1].Row(int(middle))
				for q, k := range columns {
					// The factor is the one of the two entries that comes from b.
					c, factor := &cells[k], [2]complex128{right[q], left[p]}[side]
					if c.size == 0 {
						touched = append(touched, k)
					}
					c.products[side] += left[p] * right[q]
					c.size += math.Abs(real(factor)) + math.Abs(imag(factor))
				}
			}
		}
		for _, k := range touched {
			c := &cells[k]
			miss := c.products[0] - c.products[1]
			if !(max(math.Abs(real(miss)), math.Abs(imag(miss))) <= share*c.size+floor) {
				return &Witness{i, int(k), c.products[0], c.products[1]}, nil
			}
			*c = cell{}
		}
	}
	return nil, nil
}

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

// Commute returns the first place at which a·b and b·a differ, or nil. If a is antilinear, it conjugates the b after it.
// An entry of the products may differ by a share of those entries of b that go into it, and by a floor.
func Commute(j *job.Job, a, b *Matrix, antilinear bool, share, floor float64) (*Witness, error) {
	after := b
	if antilinear {
		after = b.Conj()
	}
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

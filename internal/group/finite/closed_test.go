package finite_test

import (
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

func TestLargestClosed(t *testing.T) {
	// The elements are some residues modulo 12, or some vectors of bits.
	for _, c := range []struct {
		elements, want []int
		isCyclic       bool
	}{
		{[]int{0, 1, 2, 3, 4, 6, 8, 9, 10}, []int{0, 2, 4, 6, 8, 10}, true},
		{[]int{0, 1, 5, 8}, []int{0}, true},
		{[]int{0, 1, 4, 5, 2, 3, 6}, []int{0, 1, 4, 5}, false},
	} {
		got, err := finite.LargestClosed(job.Default(), len(c.elements), func(a, b int) int {
			if c.isCyclic {
				return slices.Index(c.elements, (c.elements[a]+c.elements[b])%12)
			}
			return slices.Index(c.elements, c.elements[a]^c.elements[b])
		})
		if err != nil || !slices.Equal(finite.Compose(c.elements, got), c.want) {
			t.Errorf("%v gives the elements %v, and %v", c.elements, got, err)
		}
	}
}

package arena

import (
	"slices"
	"testing"
)

func TestSlicesAreZeroAndApart(t *testing.T) {
	var a Of[int]
	for range 3 {
		var all [][]int
		for _, n := range []int{0, 1, leastCells, 5, mostCells / 2, mostCells / 2, 2 * mostCells, 7} {
			s := a.Make(n)
			if len(s) != n || cap(s) != n || slices.ContainsFunc(s, func(v int) bool { return v != 0 }) {
				t.Fatalf("Make(%d) is not %[1]d zeros", n)
			}
			all = append(all, s)
			for i := range s {
				s[i] = len(all)
			}
		}
		for i, s := range all {
			if slices.ContainsFunc(s, func(v int) bool { return v != i+1 }) {
				t.Fatalf("slice %d was overwritten", i)
			}
		}
		a.Reset()
	}
}

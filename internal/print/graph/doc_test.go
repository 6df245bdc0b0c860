package graph

import (
	"fmt"
	"math/cmplx"
)

// This is the worked case of the package comment. It prints the length of each edge before and after the annealing.
func Example() {
	edges := [][2]int{{0, 2}, {2, 1}, {1, 3}, {3, 0}}
	before, after := makeSlots(4), placeOnRings(4, edges)
	for _, e := range edges {
		fmt.Printf("%.2f %.2f\n", cmplx.Abs(before[e[0]]-before[e[1]]), cmplx.Abs(after[e[0]]-after[e[1]]))
	}
	// Output:
	// 1.80 1.27
	// 1.27 1.27
	// 1.80 1.27
	// 1.27 1.27
}

package main

import (
	"fmt"
)

// The package symfc finds 33 force constants for these 64 atoms of rock salt, before its sum rule.
func Example_rockSalt() {
	fmt.Println(forceConstants(displacements(4, []int{1, 1, 0})))
	// Output: invariants in Sym² of 192 displacements, order 1536: 33 vectors
}

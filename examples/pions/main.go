// Pions builds the operators of two pions on a cubic lattice, at the total momentum (0,0,1).
package main

import (
	"fmt"
	"log"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/space"
)

func main() {
	little := must(space.LittleGroup(must(catalog.Lookup("Oh")), [3]float64{0, 0, 1}))
	fmt.Println("The little group is", little)
	// The two intrinsic parities cancel, so the group only permutes the first pion's momenta. The second has the rest.
	for _, p := range [][3]float64{{0, 0, 1}, {1, 0, 1}, {1, 1, 1}} {
		star := must(space.StarOf(little, p))
		c := must(star.Rep.Reduce())
		u := must(exact.CG(c))
		fmt.Println("π(p) π((0,0,1) − p) for p in", star.Vectors)
		for _, block := range c.Blocks() {
			for l := range block.Irrep.Dim() {
				fmt.Printf("  %-2v %d:", block.Irrep, l+1)
				for row := range star.Vectors {
					fmt.Printf(" %5v", u.At(row, block.Column+l))
				}
				fmt.Println()
			}
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

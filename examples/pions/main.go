// Pions answers the question: which combinations of two pions on a cubic lattice have a definite symmetry, if their
// total momentum is (0,0,1)?
//
// The operations of Oh that keep the total momentum form the little group, C4v. They take the momentum p of the first
// pion through a set of vectors, its star. For each of three stars, the program prints the vectors, and then one line
// for each component of each irrep. The numbers on that line are the coefficients of the operators π(p) π((0,0,1) − p),
// for the vectors p in their printed order. Momenta are in units of 2π over the length of the lattice.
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
	// The intrinsic parities of the two pions cancel, so the group only permutes the momenta p of the first pion.
	// The second pion carries the rest of the total momentum.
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

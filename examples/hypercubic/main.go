// Hypercubic answers the question: which components of an operator Oμν with two vector indices can mix on a
// four-dimensional hypercubic lattice?
//
// Only components in the same irrep of the lattice's symmetry H4 can mix, so the program splits the product of two
// vectors. It prints the four irreps: the trace 1, the traceless diagonal 3, the symmetric off-diagonal part 6, and the
// antisymmetric part 6'. For each, a line has the sign under the exchange of the two indices, and the first operator of
// the multiplet as a sum of coefficients times Oμν.
package main

import (
	"fmt"
	"log"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
)

func main() {
	g := must(catalog.Lookup("H4"))
	vector := g.MustIrrep("4")
	c := must(cg.Decompose(g, vector, vector))
	u := must(exact.CG(c))
	fmt.Println("4 ⊗ 4 =", c.Series())
	for _, b := range c.Blocks() {
		fmt.Printf("%-2v symmetry %+d, first operator:", b.Irrep, b.Symmetry)
		for e := range cg.NonZero(c) {
			if e.Column == b.Column {
				fmt.Printf("  %v O%d%d", u.At(e.Row, e.Column), e.Row/4+1, e.Row%4+1)
			}
		}
		fmt.Println()
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// Fermions answers the question: what are the energies of two interacting fermions with the symmetry Q8×Q8?
//
// Each fermion has two levels, each level is a Kramers pair, and each fermion has its own Q8 that acts within its
// pairs. A Hamiltonian that commutes with both groups has 16×16 entries, but only one 4×4 block is independent.
//
// The program prints the irreps in the 16 states, which are four copies of one irrep of dimension 4. It then prints the
// 4×4 matrix of the Hamiltonian between those copies, and its eigenvalues. Each of them is a fourfold energy level.
package main

import (
	"fmt"
	"log"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
)

func main() {
	g := must(catalog.Lookup("Q8xQ8"))
	first, second := g.MustIrrep("(R5,R1)"), g.MustIrrep("(R1,R5)")
	states := must(qgroup.Kron(must(qgroup.Sum(first, first)), must(qgroup.Sum(second, second))))

	// From the highest bit down, the number i of a state holds the first fermion's level and its Kramers index, and
	// then the same for the second. The fermions repel each other if they are in the same level, and each can hop
	// between the levels. Neither term depends on a Kramers index.
	entries := make([]complex128, 16*16)
	for i := range 16 {
		entries[16*i+i] = 1
		if i/8 == i/2%2 {
			entries[16*i+i] += 4
		}
		entries[16*i+(i^8)], entries[16*i+(i^2)] = -1.5, -1.5
	}
	c := must(states.Reduce())
	h := must(cg.BlockForm(c, must(qgroup.NewMatrix(16, 16, entries))))

	// Between two copies of the irrep, h is a multiple of the unit matrix, so one entry for each pair is enough.
	var small []complex128
	for _, row := range c.Blocks() {
		for _, column := range c.Blocks() {
			small = append(small, h.At(row.Column, column.Column))
		}
	}
	block := must(qgroup.NewMatrix(4, 4, small))
	energies, _, err := qgroup.Eigen(block)
	fmt.Printf("%v\n%v\nenergies, each fourfold: %.3f\n", c.Series(), block, must(energies, err))
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// Fermions brings a two-fermion operator with the symmetry Q8×Q8 into block form.
//
// Each fermion has two Kramers pairs and its own Q8. An operator that commutes
// with both has 16×16 entries, but only one 4×4 block is independent.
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

	// A repulsion within each level and a hopping between them, both blind to the Kramers index.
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

// Luttinger answers the question: what is the k·p Hamiltonian of the holes in germanium?
//
// It prints the terms of degree 2 in the momentum that cubic symmetry and time reversal allow on the level Γ8+, which
// the catalog labels F3/2g. Each term is a 4×4 matrix on the states m = 3/2, 1/2, −1/2, −3/2. There are three, so the
// band has three parameters. The first line of the output says how the terms combine with Luttinger's γ1, γ2 and γ3.
package main

import (
	"fmt"
	"log"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/corep"
)

func main() {
	m, err := corep.Lookup("m-3m1'*")
	if err != nil {
		log.Fatal(err)
	}
	vector, err := catalog.Vector(m.Base(), -1)
	if err != nil {
		log.Fatal(err)
	}
	momentum := corep.Field{Rep: vector, Names: []string{"kx", "ky", "kz"}, Degree: 2, Odd: true}
	terms, err := corep.Hamiltonians(m.MustCorep("Γ8+"), []corep.Field{momentum})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("H = -ħ²/2m·(γ1·(term 1) + γ2·(term 2) - 2√3·γ3·(term 3))")
	for _, h := range terms {
		fmt.Printf("\n%v\n", h)
	}
}

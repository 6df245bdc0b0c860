// Dipole answers the question: which electric-dipole transitions does the point group D4h allow?
//
// A transition is allowed if the irrep of the final state occurs in the product of the initial irrep and the irrep of
// a component of the dipole. The output line "A1g → Eu (x, y)" says that light polarized in the xy plane can take a
// state A1g to a state Eu, and to no other. Only the five even initial irreps are listed. For the odd ones, exchange
// g and u.
package main

import (
	"fmt"
	"log"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
)

func main() {
	g := must(catalog.Lookup("D4h"))
	// The dipole is a vector, so it has angular momentum 1 and odd parity. It splits into z and the doublet (x, y).
	dipole := must(must(catalog.AngularMomentum(g, 1, -1)).Series())
	for _, initial := range must(g.Irreps())[:5] {
		for _, component := range dipole {
			final := must(must(qgroup.Kron(component.Irrep, initial)).Series())
			polarization := map[int]string{1: "z", 2: "x, y"}[component.Irrep.Dim()]
			fmt.Printf("%-3v → %v (%s)\n", initial, final, polarization)
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// Neutrino answers the question: which Majorana mass terms does a flavor model with the symmetry A4 allow?
//
// The three lepton doublets Le, Lμ and Lτ form a triplet of A4, in the basis where the generator T is diagonal. A mass
// term is an invariant polynomial of degree 2 in them. Each line of the output is one such term: the first has the
// leptons alone, and the second couples them to a triplet of scalar fields, the flavon φ.
package main

import (
	"fmt"
	"log"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
)

func main() {
	triplet := must(catalog.Lookup("A4-T")).MustIrrep("3")
	leptons := cg.Field{Rep: triplet, Names: []string{"Le", "Lμ", "Lτ"}, Degree: 2}
	flavon := cg.Field{Rep: triplet, Names: []string{"φ"}, Degree: 1}
	for _, fields := range [][]cg.Field{{leptons}, {leptons, flavon}} {
		for _, term := range must(cg.Polynomials(fields)) {
			fmt.Println(must(exact.PolynomialOf(term)))
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// Elastic answers the question: how many independent elastic constants does a cubic crystal have?
//
// The elastic energy is a polynomial in the strain that the point group Oh leaves unchanged, so there is one constant
// for each independent invariant. The program prints the irreps in the strain, and then the numbers of invariants of
// degree 2 and 3, which are 3 and 6. Last come the three invariants of degree 2, whose coefficients in the energy are
// proportional to C11, C12 and C44.
package main

import (
	"fmt"
	"log"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
)

func main() {
	// The strain is a symmetric tensor: the symmetric square of the vector T1u. Its basis is orthonormal, so the
	// variable xy stands for √2 times that entry of the tensor, and likewise xz and yz.
	strain := must(cg.SymmetricPower(must(catalog.Lookup("Oh")).MustIrrep("T1u"), 2))
	fmt.Println("strain:", must(strain.Series()))
	fmt.Println("constants of order 2 and 3:", must(cg.Molien(strain, 3))[2:])
	field := cg.Field{Rep: strain, Names: []string{"xx", "xy", "xz", "yy", "yz", "zz"}, Degree: 2}
	for _, term := range must(cg.Polynomials([]cg.Field{field})) {
		fmt.Println(term)
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

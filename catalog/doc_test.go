package catalog_test

import (
	"fmt"
	"log"

	"github.com/qgroup/qgroup/catalog"
)

// The point group C3v, by its Hermann–Mauguin symbol, and the generators in its doublet, by Koster's label.
func Example() {
	g, err := catalog.Lookup("3m")
	if err != nil {
		log.Fatal(err)
	}
	irreps, err := g.Irreps()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g, "has", g.Order(), "elements, and the irreps", irreps)
	doublet := g.MustIrrep("Γ3")
	for _, x := range g.Generators() {
		fmt.Printf("%s in %v:\n%v\n", g.ElementName(x), doublet, doublet.At(x))
	}
	// Output:
	// C3v has 6 elements, and the irreps [A1 A2 E]
	// C3(z) in E:
	//     -0.5  -0.866025
	// 0.866025       -0.5
	// σ(xz) in E:
	// 1   0
	// 0  -1
}

package space_test

import (
	"fmt"

	"github.com/qgroup/qgroup/space"
)

// The phonons of rock salt at the centre of the zone and at the point L, from the atoms of a primitive cell.
func ExampleNewCrystal() {
	lattice := [3][3]float64{{0, 2.82, 2.82}, {2.82, 0, 2.82}, {2.82, 2.82, 0}}
	salt, err := space.NewCrystal(lattice, []space.Atom{
		{Species: "Na"},
		{Species: "Cl", Position: [3]float64{0.5, 0.5, 0.5}},
	}, 0.01)
	if err != nil {
		panic(err)
	}
	fmt.Println(salt.Group(), salt.Group().Number())
	for _, name := range []string{"GM", "L"} {
		k, _ := salt.Group().Point(name)
		phonons, _ := salt.Phonons(k)
		series, _ := phonons.Series()
		fmt.Println(series)
	}
	// Output:
	// Fm-3m 225
	// 2×T1u(0,0,0)
	// A1g(1/2,1/2,1/2) ⊕ Eg(1/2,1/2,1/2) ⊕ A2u(1/2,1/2,1/2) ⊕ Eu(1/2,1/2,1/2)
}

package crystal_test

import (
	"fmt"

	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// This is the worked case of the package comment.
func Example() {
	c := kit.Must(space.NewCrystal([3][3]float64{{4.1, 0, 0}, {0, 4.1, 0}, {0, 0, 4.1}}, []space.Atom{
		{Species: "Cs", Position: [3]float64{0.1, 0.1, 0.1}},
		{Species: "Cl", Position: [3]float64{0.6, 0.6, 0.6}},
	}, 0.01))
	fmt.Printf("%v %.1f\n", c.Group(), c.Group().Standard().Origin)
	// Output: Pm-3m [-0.4 -0.4 -0.4]
}

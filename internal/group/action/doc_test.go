package action_test

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup/internal/group/action"
)

// This is the worked case of the package comment.
func Example() {
	a := action.Operation{Quaternion: [4]float64{1 / math.Sqrt2, 0, 0, 1 / math.Sqrt2}, Spinor: true}
	inversion := action.Operation{Quaternion: [4]float64{1}, Improper: true, Spinor: true}
	power := a
	for range 4 {
		fmt.Println(power.Symbol(4), inversion.Mul(power).Symbol(4))
		power = power.Mul(a)
	}
	// Output:
	// C4(z) S4^-1(z)
	// C2(z) σ(xy)
	// -C4^-1(z) -S4(z)
	// -E -i
}

package core_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/model/core"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	_, public := kit.S3()
	doublet := core.Open(public)
	c := kit.Must(kit.Must(core.KronIrreps(doublet, doublet)).Reduce(kit.Settings()))
	fmt.Println(c.Rep, "=", c.Series())
	for _, b := range c.Blocks {
		fmt.Printf("%v: column %d, symmetry %+d\n", b.Target, b.Column, b.Symmetry)
	}
	for e := range c.NonZero {
		fmt.Printf("U[%d, %d] = %.4f\n", e.Row, e.Column, e.Value)
	}
	// Output:
	// 2 ⊗ 2 = R1 ⊕ R2 ⊕ 2
	// R1: column 0, symmetry +1
	// R2: column 1, symmetry -1
	// 2: column 2, symmetry +1
	// U[0, 3] = (1.0000+0.0000i)
	// U[1, 0] = (0.7071+0.0000i)
	// U[1, 1] = (-0.7071+0.0000i)
	// U[2, 0] = (0.7071+0.0000i)
	// U[2, 1] = (0.7071+0.0000i)
	// U[3, 2] = (1.0000+0.0000i)
}

package split_test

import (
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/split"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment: the square of the doublet of S3.
func Example() {
	_, doublet := kit.S3()
	d := split.Open(kit.Must(kit.Must(qgroup.Kron(doublet, doublet)).Reduce()))
	for _, b := range d.Blocks {
		fmt.Println("dim", b.Dim, "copy", b.Copy, "column", b.Column, "symmetry", b.Symmetry)
	}
	fmt.Printf("%.3f\n", d.Coefficient(0, 1, d.Blocks[1].Target, 0, 0))
	fmt.Printf("%.3f\n", d.U().At(1, 1))
	// Output:
	// dim 1 copy 0 column 0 symmetry 1
	// dim 1 copy 0 column 1 symmetry -1
	// dim 2 copy 0 column 2 symmetry 1
	// (-0.707+0.000i)
	// (-0.707+0.000i)
}

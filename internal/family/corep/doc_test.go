package corep_test

import (
	"fmt"

	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/exact"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	m := kit.Must(corep.Lookup("31'*"))
	spin := m.MustCorep("1E1/22E1/2")
	fmt.Printf("T on one spin:\n%v\n", spin.At(m.Reversal()))

	product := kit.Must(corep.Kron(spin, spin))
	inHalf := kit.Must(product.Half().Reduce())
	fmt.Printf("the half: %v\n%v\n", inHalf.Series(), kit.Must(exact.Coefficients(inHalf)))

	c := kit.Must(product.Reduce())
	fmt.Printf("the full group: %v\n%v\n", c.Series(), kit.Must(exact.Coefficients(c)))
	// Output:
	// T on one spin:
	// 0  -1
	// 1   0
	// the half: 2×A ⊕ 1E ⊕ 2E
	//    0      0  1  0
	// 1/√2  -1/√2  0  0
	// 1/√2   1/√2  0  0
	//    0      0  0  1
	// the full group: 2×A ⊕ 1E2E
	//    0      0  1  0
	// i/√2  -1/√2  0  0
	// i/√2   1/√2  0  0
	//    0      0  0  1
}

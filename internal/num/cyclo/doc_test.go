package cyclo_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// This is the worked case of the package comment. E(5) is exp(2πi/5).
func Example() {
	x := cyclo.Root(1, 5).Add(cyclo.Root(4, 5))
	fmt.Printf("x = %v = %.3f\n", x, x.Real())
	fmt.Println("x′ =", x.Galois(2))
	fmt.Println("x·x′ =", x.Mul(x.Galois(2)))
	fmt.Println("1/x =", x.Inv())
	short, _ := x.Short()
	fmt.Printf("short: %+v\n", short)
	// Output:
	// x = -1-1*E(5)^2-1*E(5)^3 = 0.618
	// x′ = 1*E(5)^2+1*E(5)^3
	// x·x′ = -1
	// 1/x = -1*E(5)^2-1*E(5)^3
	// short: [{K:1 C:1} {K:4 C:1}]
}

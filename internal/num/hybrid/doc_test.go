package hybrid_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// This is the worked case of the package comment. It prints the square of each exact value, which has a unique form.
func Example() {
	for _, v := range []hybrid.Value{
		hybrid.Int(3).Sqrt().Div(hybrid.Int(2)),
		hybrid.Pi().Div(hybrid.Int(6)).Cos(),
		hybrid.Value{Z: 1.732051}.Div(hybrid.Int(2)),
		hybrid.Int(1).Cos(),
	} {
		square := "nothing"
		if r, ok := v.Exact(); ok {
			square = r.C.Mul(r.C).Mul(r.Q).String()
		}
		fmt.Printf("%.7f %s %v\n", real(v.Z), square, v.IsCertain())
	}
	// Output:
	// 0.8660254 3/4 true
	// 0.8660254 3/4 true
	// 0.8660255 3000000666601/4000000000000 false
	// 0.5403023 nothing false
}

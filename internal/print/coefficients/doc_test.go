package coefficients_test

import (
	"fmt"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/split"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	g := kit.Must(catalog.Lookup("S3"))
	c := kit.Must(cg.Decompose(g, g.MustIrrep("2"), g.MustIrrep("2")))
	fmt.Println(coefficients.Text(split.Open(c)))
	// Output:
	// 2 ⊗ 2 = 1 ⊕ 1' ⊕ 2
	//      |    1 (s) |    1' (a) |        2 (s)
	// j  k |          |           |         1         2
	// -----+----------+-----------+--------------------
	// 1  1 | 0.707107 |         0 | -0.707107         0
	// 1  2 |        0 | -0.707107 |         0  0.707107
	// 2  1 |        0 |  0.707107 |         0  0.707107
	// 2  2 | 0.707107 |         0 |  0.707107         0
}

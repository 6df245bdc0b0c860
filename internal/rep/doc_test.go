package rep_test

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/rep"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment. A series prints as pairs of a row and its multiplicity.
func Example() {
	j := job.Default()
	gens := expr.Literal("diag(1, -1) [[-1/2, -sqrt(3)/2], [sqrt(3)/2, -1/2]]")
	s3 := kit.Must(finite.FromMatrices(j, hybrid.Floats(gens), nil))
	doublet := rep.Explicit(s3, 2, gens, nil)

	product := kit.Must(rep.Kron(slices.Repeat([]*rep.Rep{doublet}, 20)))
	fmt.Println(product.Dim, kit.Must(product.Series(j, kit.Must(chartab.New(j, s3)))))

	z3 := kit.Must(finite.FromPermutations(j, [][]int{{1, 2, 0}}))
	restricted := product.Pullback(z3, s3.Generators[1:])
	fmt.Println(restricted.Dim, kit.Must(restricted.Series(j, kit.Must(chartab.New(j, z3)))))
	// Output:
	// 1048576 [{0 174763} {1 174763} {2 349525}]
	// 1048576 [{0 349526} {1 349525} {2 349525}]
}

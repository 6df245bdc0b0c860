package dixon_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/dixon"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment: the doublet of S3. The rotation r is element 1, and s is element 2.
// A start is printed as a list of {element exponent}, so the two starts are v and r·v.
func Example() {
	j := job.Default()
	g := kit.Must(finite.FromPermutations(j, [][]int{{1, 2, 0}, {1, 0, 2}}))
	recipe := kit.Must(dixon.Build(j, kit.Must(chartab.New(j, g)), 2, g.Generators))
	fmt.Println("cosets", len(recipe.Leaders), "H", recipe.H, "exponent of λ(s)", recipe.Lambda[2], "starts", recipe.Starts)
	for _, m := range recipe.Matrices {
		fmt.Printf("%.3f\n", m.Data)
	}
	// Output:
	// cosets 1 H [0 2] exponent of λ(s) 0 starts [[{0 0}] [{1 0}]]
	// [(-0.500+0.000i) (-0.866+0.000i) (0.866+0.000i) (-0.500+0.000i)]
	// [(1.000+0.000i) (0.000+0.000i) (0.000+0.000i) (-1.000+0.000i)]
}

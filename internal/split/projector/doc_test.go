package projector_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment: the square of the doublet of S3. The function core.Open leads from
// a public irrep to its internal value, and kit.Must panics on an error.
func Example() {
	_, doublet := kit.S3()
	j, irreps := job.Default(), core.Open(doublet).Known()
	plan := kit.Must(core.Open(doublet).Group.Plan(j, irreps.Table))
	fmt.Println("|K| =", plan.K.Size, "with", plan.Cosets(), "double cosets")

	a, u := kit.Must(core.Open(doublet).Eigenbasis(j, irreps.Table, plan)), dense.New(4, 4)
	reduction := plan.NewReduction(j, a, a, true, u)
	defer reduction.Release()
	for _, target := range irreps.List {
		reduction.AddTarget(kit.Must(target.Eigenbasis(j, irreps.Table, plan)), 1)
	}
	kit.Must(0, reduction.Project(nil))
	kit.Must(0, reduction.ChangeBasis())
	kit.Must(0, reduction.FixNonUnitaryGauge())
	for i := range u.Rows {
		fmt.Printf("%.3f\n", u.Row(i))
	}
	// Output:
	// |K| = 3 with 2 double cosets
	// [(0.000+0.000i) (0.000+0.000i) (0.000+0.000i) (1.000+0.000i)]
	// [(0.707+0.000i) (-0.707+0.000i) (0.000+0.000i) (0.000+0.000i)]
	// [(0.707+0.000i) (0.707+0.000i) (0.000+0.000i) (0.000+0.000i)]
	// [(0.000+0.000i) (0.000+0.000i) (1.000+0.000i) (0.000+0.000i)]
}

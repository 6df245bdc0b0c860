package proof_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/print/spell"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/split/proof"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	m := &proof.Meter{Job: job.Default()}
	gens := expr.Literal("diag(1, -1) [[-1/2, -sqrt(3)/2], [sqrt(3)/2, -1/2]]")
	s3 := kit.Must(finite.FromMatrices(m.Job, hybrid.Floats(gens), nil))

	doublet := kit.Must(proof.FromEntries(m, s3, 2, gens))
	fmt.Println("norms", doublet.Norms, "rotation", doublet.Generators[1].Data)
	fmt.Println("check", doublet.Check(m, hybrid.Floats(gens), true))

	c := kit.Must(proof.Couple(m, doublet, doublet, []proof.Copy{{Target: doublet, Row: 2, Symmetry: 1}}))
	fmt.Println("W", c.Norms(), "X", c.Blocks[0].X.Data, "Norm", c.Blocks[0].Norm)
	fmt.Println("check", c.Check(m, true))
	fmt.Println("U", each.Map(each.Map(kit.Must(c.Entries(m)), spell.Of), spell.Form.Text))
	// Output:
	// norms [1 3] rotation [-1/2 -3/2 1/2 -1/2]
	// check <nil>
	// W [1 3 3 9] X [-3 0 0 3 0 3 1 0] Norm 18
	// check <nil>
	// U [-1/√2 0 0 1/√2 0 1/√2 1/√2 0]
}

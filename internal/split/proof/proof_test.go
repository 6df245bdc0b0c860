package proof_test

import (
	"testing"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/proof"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestOneWrongSignFailsTheProof(t *testing.T) {
	g, m := kit.Must(catalog.Lookup("A4-T")), &proof.Meter{Job: job.Default()}
	coupling := kit.Must(split.OpenAs[*core.CG](kit.Must(cg.Decompose(g, g.MustIrrep("3"), g.MustIrrep("3")))).ExactBlocks(m))
	flipped := 0
	for _, b := range coupling.Blocks {
		for i, x := range b.X.Data {
			if !x.IsZero() {
				b.X.Data[i] = x.Neg()
				kit.WantError(t, coupling.Check(m, true), proof.ErrInexact, "intertwine")
				b.X.Data[i], flipped = x, flipped+1
			}
		}
	}
	if err := coupling.Check(m, true); err != nil || flipped != 24 {
		t.Errorf("%d signs, and then %v", flipped, err)
	}
	coupling.Blocks[4] = coupling.Blocks[3]
	kit.WantError(t, coupling.Check(m, true), proof.ErrInexact, "3 and 4")
	coupling.Blocks[0].Norm = coupling.Blocks[0].Norm.Mul(cyclo.Ratio(1000001, 1000000))
	kit.WantError(t, coupling.Check(m, true), proof.ErrInexact, "0 and 0")
}

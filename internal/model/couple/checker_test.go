package couple_test

import (
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/couple"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/gauge"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestProofsAreHeldAgainstTheFloats(t *testing.T) {
	g := kit.Must(catalog.Lookup("S3"))
	doublet := g.MustIrrep("2")
	pair := kit.Must(cg.Decompose(g, doublet, doublet))
	triple := kit.Must(cg.Couple(g, []*qgroup.Irrep{doublet, doublet, doublet}))
	for _, c := range []*qgroup.CG{pair, triple, kit.Must(cg.Symmetrize(doublet, 3))} {
		floats := split.Open(c).Floats
		// The proof reads from the floats at which row each copy starts. So the test flips a sign, and keeps the zeros.
		kit.Must(exact.CG(c))
		floats.Data[dense.Terms(nil, floats.Data)[0].Index] *= -1
		kit.WantError(t, kit.Failure(exact.CG(c)), exact.ErrInexact, "but its float is")
	}
	c, d := split.OpenAs[*core.CG](kit.Must(cg.Decompose(g, doublet, doublet))), core.Open(doublet)
	inverse := c.Floats.Conj()
	kit.WantEachNoticed(t, inverse.Data, exact.ErrInexact, func() error {
		return kit.Failure(c.ProveInverse(job.Default(), inverse))
	})
	v := kit.Must(couple.NewVertices(d.Group, kit.Settings()))
	exchange, recoupling := kit.Must(v.Exchange(d, d, d)), kit.Must(v.Recouple(d, d, d, d))
	kit.WantEachNoticed(t, exchange.Data, exact.ErrInexact, func() error {
		return kit.Failure(v.ProveExchange(d, d, d, exchange))
	})
	kit.WantEachNoticed(t, recoupling.F.Data, exact.ErrInexact, func() error {
		return kit.Failure(v.ProveRecoupling(recoupling))
	})
}

// A product of two irreps of dimension 1 has the coefficient 1, whatever its target is claimed to be. So only the exact
// check of intertwining can tell that the target is wrong.
func TestProofsCheckTheirBlocks(t *testing.T) {
	g, _ := kit.S3()
	one, sign := core.Open(kit.Must(g.Irreps())[0]), core.Open(kit.Must(g.Irreps())[1])
	spoiled := kit.Spoiling(func(c *core.CG) { c.Blocks[0].Target = sign })
	c := kit.Must(kit.Must(core.KronIrreps(sign, sign)).Reduce(spoiled))
	kit.WantError(t, kit.Failure(c.Prove(job.Default())), exact.ErrInexact, "does not intertwine")
	v := kit.Must(couple.NewVertices(one.Group, spoiled))
	kit.WantError(t, kit.Failure(v.ProveExchange(sign, sign, one, dense.Identity(1))), exact.ErrInexact, "intertwine")
}

func TestResultsInNonUnitaryBasesAreVerified(t *testing.T) {
	_, doublet := kit.NonUnitaryS3()
	d := core.Open(doublet)
	inexact := kit.Spoiling(func(c *core.CG) { c.Floats.Data[0] += 1e-4 })
	zero := kit.Spoiling(func(c *core.CG) { clear(c.Floats.Data) })
	kit.Must(couple.Symmetrize(kit.Settings(), d.Rep, 2))
	kit.WantError(t, kit.Failure(couple.Symmetrize(inexact, d.Rep, 2)), qgroup.ErrNumerical, "may be off")
	kit.WantError(t, kit.Failure(couple.Symmetrize(zero, d.Rep, 2)), gauge.ErrRank)
	v := kit.Must(couple.NewVertices(d.Group, inexact))
	kit.WantError(t, kit.Failure(v.Couple([]*core.Irrep{d, d, d})), qgroup.ErrNumerical, "may be off")
}

package adapt_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/adapt"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// adapted returns S3, adapted so that a reflection is diagonal. Each CG matrix that is computed on the way is
// multiplied by the number that factor returns for its representation.
func adapted(factor func(r *core.Rep) float64) (*core.Group, error) {
	g := core.Open(kit.Must(catalog.Lookup("S3")))
	reflection := g.Generators[slices.IndexFunc(g.Generators, func(x int) bool { return g.Order(x) == 2 })]
	scaling := kit.Spoiling(func(c *core.CG) { dense.Scale(c.Floats.Data, factor(c.Rep)) })
	return adapt.Group(scaling, g, adapt.Fit{Diagonal: []int{reflection}})
}

// The last CG matrix that Group computes is the branching of the new doublet, which checks the result.
// The earlier ones are used to build the basis.
func TestWrongCoefficientsGiveNoBasis(t *testing.T) {
	calls := 0
	kit.Must(adapted(func(*core.Rep) float64 {
		calls++
		return 1
	}))
	onLast := func(factor float64) error {
		left := calls
		return kit.Failure(adapted(func(*core.Rep) float64 {
			left--
			if left == 0 {
				return factor
			}
			return 1
		}))
	}
	kit.WantError(t, onLast(0.9), qgroup.ErrNumerical, "lost its digits")
	kit.WantError(t, onLast(math.NaN()), qgroup.ErrNumerical, "lost its digits")
	inProducts := func(r *core.Rep) float64 {
		if r.Dim > 1 {
			return math.NaN()
		}
		return 1
	}
	kit.WantError(t, kit.Failure(adapted(inProducts)), gauge.ErrRank)
}

func TestProofIsHeldAgainstTheFloats(t *testing.T) {
	for _, sign := range []float64{1, -1} {
		doublet := bridge.Group(kit.Must(adapted(func(*core.Rep) float64 { return 1 }))).MustIrrep("2")
		dense.Scale(kit.Generators(doublet)[0].Data, sign)
		if _, err := core.Open(doublet).Exact(job.Default()); errors.Is(err, exact.ErrInexact) == (sign == 1) {
			t.Errorf("with a generator times %v: %v", sign, err)
		}
	}
}

package orbit_test

import (
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/orbit"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func byOrbits(r qgroup.Representation, options ...qgroup.Option) (*core.CG, error) {
	return core.Open(r.Rep()).ReduceByOrbits(bridge.Settings(job.Defaults, options))
}

// The residual checks the orbits in batches, so the spoiled orbit comes last, after more than a batch of right ones.
func TestResidualNoticesAWrongMatrix(t *testing.T) {
	g, doublet := kit.S3()
	// The orbits are numbered from the last row up.
	signs := slices.Repeat([]qgroup.Representation{kit.Must(g.Irreps())[1]}, 20)
	terms := append([]qgroup.Representation{doublet}, signs...)
	c := kit.Must(byOrbits(kit.Must(qgroup.Sum(terms...))))
	kit.WantEachNoticed(t, c.U().(*orbit.Basis).LastPanel(), qgroup.ErrNumerical, func() error {
		if bridge.CG(c).Residual() > 1e-12 {
			return qgroup.ErrNumerical
		}
		return nil
	})
}

func TestMatricesThatAreNoRepresentationAreNoticed(t *testing.T) {
	g, _ := kit.S3()
	points := kit.Must(qgroup.PermutationRep(g, [][]int{{1, 2, 0}, {1, 0, 2}}))
	onlyTrivial := qgroup.Only(kit.Must(g.Irreps())[0])
	kit.Must(byOrbits(points, onlyTrivial))
	for _, c := range []struct {
		turn []complex128
		want string
	}{
		{[]complex128{1, 0, 0, 0, 1, 0, 0, 0, 1}, "lacks the rank"},
		{[]complex128{0, 0, 1, 0, 0, 1, 1, 1, 0}, "singular"},
		{[]complex128{1, 1, 1, 0, 0, 0, 0, 0, 0}, "singular"},
	} {
		forged := kit.Forged(points, func(gens []dense.Matrix) {
			copy(gens[0].Data, c.turn)
			copy(gens[1].Data, dense.Identity(3).Data)
		})
		kit.WantError(t, kit.Failure(byOrbits(forged, onlyTrivial)), qgroup.ErrNumerical, c.want)
	}
}

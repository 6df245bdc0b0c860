package space_test

import (
	"testing"

	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// Spin ½ at the centre of the zone has the matrices of Group.Spinor, with and without time reversal, also where the axes
// of the labels are not the Cartesian ones.
func TestASpinAtTheCentreHasTheSignsOfTheSpinors(t *testing.T) {
	j := job.Default()
	for _, name := range []string{"P6_3/mmc1'", "Fd-3m1'", "P2_1/c1'", "R-3m:R", "P312"} {
		g := kit.Must(space.Lookup(name))
		double := kit.Must(g.PointGroup()).Double()
		grey := kit.Must(corep.Grey(double, kit.Must(double.Element("-E"))))
		spin := kit.Must(bridge.Inside(g).AtCentre(j, bridge.Inside(kit.Must(corep.AngularMomentum(grey, 0.5, 1))), false))
		for _, op := range spin.Group.Operations() {
			if miss := dense.Distance(kit.Must(spin.At(j, op)), kit.Must(spin.Group.Spinor(op))); kit.Exceeds(miss, 1e-12) {
				t.Errorf("%s: %v misses by %g", name, op, miss)
			}
		}
		c := kit.Must(kit.Must(spin.Power(3, false)).Reduce(j, nil))
		if residual := kit.Must(c.Residual(j)); kit.Exceeds(residual, 1e-12) {
			t.Errorf("%s: the residual is %g", name, residual)
		}
		kit.Must(c.Prove(j))
	}
}

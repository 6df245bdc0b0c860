package catalog

import (
	"testing"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestAnEntrysIrrepMustBeInTheTable(t *testing.T) {
	g, j := bridge.Inside(kit.Must(Lookup("Z2"))), job.Default()
	table := kit.Must(g.Table(j))
	kit.Must(scalars("sign", hybrid.Int(-1)).identify(j, g, table))
	kit.WantError(t, kit.Failure(scalars("wrong", hybrid.Root(1, 4)).identify(j, g, table)), job.ErrNumerical, "no row")
}

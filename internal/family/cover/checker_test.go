package cover_test

import (
	"math"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/family/cover"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestWhatIsNoFactorSystemIsNoticed(t *testing.T) {
	public, _ := kit.S3()
	g, j := core.Open(public), job.Default()
	// All factors are 0 turns, except one. On S3 a normal form has only multiples of 1/(2·6) of a turn.
	normalize := func(turns float64) error {
		factor := func(x, y int) float64 {
			if x == g.N-1 && y == g.Generators[1] {
				return turns
			}
			return 0
		}
		return kit.Failure(cover.Normalize(j, g.Group, factor, func(int) float64 { return 0 }))
	}
	kit.Must(0, normalize(0))
	kit.WantError(t, normalize(1.0/24), qgroup.ErrNumerical, "too few digits")
	kit.WantError(t, normalize(math.NaN()), qgroup.ErrNumerical, "too few digits")

	exponents := make([]int32, g.N*len(g.Generators))
	kit.Must(cover.Extend(j, g, 2, exponents))
	exponents[len(exponents)-1] = 1
	kit.WantError(t, kit.Failure(cover.Extend(j, g, 2, exponents)), qgroup.ErrNumerical, "to tell the factor system")
}

package dixon_test

import (
	"testing"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/group/dixon"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestNumericalStart(t *testing.T) {
	for _, name := range []string{"2I", "PSL(2,7)", "Sigma(360x3)"} {
		g := core.Open(kit.Must(catalog.Lookup(name)))
		table := kit.Must(g.Table(job.Default()))
		for chi, character := range table.Characters[1:] {
			recipe := kit.Must(dixon.BuildWithoutSearch(table, chi+1, []int{7, 50, g.Mul(7, 50)}))
			m := recipe.Matrices
			miss := max(dense.Distance(dense.Mul(m[0], m[1]), m[2]), dense.Distance(dense.Mul(m[0].Adjoint(), m[0]), dense.Identity(character.Dim)))
			if kit.Exceeds(miss, 1e-12) || kit.Exceeds(dense.Abs2(m[1].Trace()-table.Value(chi+1, 50)), 1e-24) || recipe.H != nil || character.Indicator == 1 && !m[0].IsReal() {
				t.Errorf("%s: row %d is off by %.2g", name, chi+1, miss)
			}
		}
	}
}

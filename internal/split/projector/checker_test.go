package projector_test

import (
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// The characters promise copies of the doublet that the matrices lack. One copy goes to the eigensolver; nine do not.
func TestProjectionNoticesMissingCopies(t *testing.T) {
	_, doublet := kit.S3()
	for _, copies := range []int{1, 9} {
		sum := kit.Must(qgroup.Sum(slices.Repeat([]qgroup.Representation{doublet}, copies)...))
		kit.Must(kit.Forged(sum, func([]dense.Matrix) {}).Reduce())
		for _, c := range []struct {
			generator int
			factor    complex128
			want      string
		}{
			{0, 0, "no eigenbasis"},
			{0, cmplx.NaN(), "no eigenbasis"},
			{1, cmplx.NaN(), ""},
		} {
			forged := kit.Forged(sum, func(gens []dense.Matrix) {
				for i := range gens[c.generator].Data {
					gens[c.generator].Data[i] *= c.factor
				}
			})
			kit.WantError(t, kit.Failure(forged.Reduce()), qgroup.ErrNumerical, c.want)
		}
	}
}

// The series belongs to one representation, and the matrices to another.
func TestProjectionNoticesAWrongSeries(t *testing.T) {
	g, doublet := kit.S3()
	one, sign := kit.Must(g.Irreps())[0], kit.Must(g.Irreps())[1]
	for _, copies := range []int{2, 18} {
		for _, claimed := range []*qgroup.Irrep{sign, doublet} {
			// The projector on the sign is then small but not zero, so that normalizing would hide the fault.
			sum := kit.Must(qgroup.Sum(slices.Repeat([]qgroup.Representation{one}, copies)...))
			r := kit.Forged(sum, func(gens []dense.Matrix) { dense.Scale(gens[1].Data, 0.99) })
			c := kit.Must(core.NewCG(job.Default(), core.Open(r), core.Series{{Target: core.Open(claimed), Count: 1}}))
			kit.WantError(t, project(c, copies == 2), gauge.ErrRank)
		}
	}
}

// project runs the projection for the one block of c, by eigenvectors or by columns.
func project(c *core.CG, byEigenvectors bool) error {
	j, target := job.Default(), core.IrrepOf(c.Blocks[0])
	table := target.Known().Table
	plan := kit.Must(c.Rep.Group.Plan(j, table))
	first, second := kit.Must(c.Rep.Eigenbasis(j, table, plan)), kit.Must(target.Known().Trivial().Eigenbasis(j, table, plan))
	split := plan.NewReduction(j, first, second, false, c.Floats)
	defer split.Release()
	split.AddTarget(kit.Must(target.Eigenbasis(j, table, plan)), 1)
	if !byEigenvectors {
		return split.Project(nil)
	}
	// These projectors are diagonal already.
	return split.Project(func(a, vectors dense.Matrix) error {
		copy(vectors.Data, dense.Identity(a.Rows).Data)
		return nil
	})
}

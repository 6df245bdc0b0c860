package point

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// CheckFinite refuses operations whose group is infinite, although it seems to close within the tolerances. It can
// tell only for matrices with short entries such as 0.6, which are taken to be exact and not rounded.
func CheckFinite(j *job.Job, ops [][3][3]float64) error {
	var matrices []hybrid.Matrix
	for _, op := range ops {
		entry := func(i, k int) hybrid.Value { return hybrid.Value{Z: complex(op[i][k], 0)} }
		matrices = append(matrices, hybrid.Build(3, 3, entry))
	}
	return core.CheckFinite(j, matrices)
}

package cli

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// checkFinite refuses exactly typed matrices of an infinite group. Package space sees only their floats, and
// cannot tell.
func checkFinite(matrices []qgroup.Matrix, options []qgroup.Option) error {
	var insides []hybrid.Matrix
	for _, m := range matrices {
		insides = append(insides, bridge.OpenMatrix(m))
	}
	return core.CheckFinite(bridge.Job(job.Defaults, options), insides)
}

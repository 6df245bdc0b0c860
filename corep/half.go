package corep

import (
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// labelHalf is the [innercorep.Labeller].
func labelHalf(j *job.Job, h *core.Group) (*core.Group, []int, error) {
	return point.Entry(j, fromCatalog, h)
}

var fromCatalog = bridge.Catalog(catalog.Lookup)

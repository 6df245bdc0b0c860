package corep

import (
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// labelHalf is the [innercorep.Labeller] of this package. For a point group or double group h it returns the matching
// group of the catalog, whose irreps have Mulliken labels. Any other h is returned as it is.
func labelHalf(j *job.Job, h *core.Group) (*core.Group, []int, error) {
	return point.Entry(j, fromCatalog, h)
}

// fromCatalog is [catalog.Lookup] with internal values for its job and its result.
var fromCatalog = bridge.Catalog(catalog.Lookup)

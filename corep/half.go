package corep

import (
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/point"
)

// labelHalf is the [magnetic.Labeller].
func labelHalf(j *job.Job, h *core.Group) (*core.Group, []int, error) {
	return point.Entry(j, fromCatalog, h)
}

func fromCatalog(j *job.Job, name string) (*core.Group, error) {
	g, err := catalog.Lookup(name, bridge.Options(j)...)
	if err != nil {
		return nil, err
	}
	return bridge.OpenGroup(g)
}

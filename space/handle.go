package space

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/euclid"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/point"
)

// A public type is a handle on a value of package point or crystal.
type (
	pointHandle = bridge.Handle[point.Group]
)

func asPointGroup(p *point.Group, err error) (*PointGroup, error) {
	if err != nil {
		return nil, err
	}
	return (*PointGroup)(bridge.Wrap(&p.Held)), nil
}

// openOnSpace returns the insides of a point group or double group.
func openOnSpace(g *qgroup.Group) (*core.Group, error) {
	inside, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	return inside, point.Check(inside)
}

func fromVectors(vectors []euclid.Vector) [][3]float64 {
	list := make([][3]float64, len(vectors))
	for i, v := range vectors {
		list[i] = v
	}
	return list
}

// fromCatalog is the [point.Catalog].
func fromCatalog(j *job.Job, name string) (*core.Group, error) {
	g, err := catalog.Lookup(name, bridge.Options(j)...)
	if err != nil {
		return nil, err
	}
	return bridge.OpenGroup(g)
}

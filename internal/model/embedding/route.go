package embedding

import (
	"cmp"

	"github.com/qgroup/qgroup/internal/model/core"

	"github.com/qgroup/qgroup/internal/job"
)

// A route is the chosen map from a group h into a group g. It is an embedding, unless it is a detour between a double
// group and a group that acts on space alone.
type route struct {
	images []int // the element of g for each generator of h
	turns  []int // full turns of g that h lacks; the images obey the relations of h only up to these
}

// A router looks for natural routes during one call. The factors of two products can be paired in exponentially many
// ways, so it caches its results.
type router struct {
	*job.Job
	// direct is nil if this router takes no detours. Otherwise it is the router without detours, which is asked first.
	direct *router
	routes map[[2]*core.Group]*route        // by {h, g}; a nil route records that there is none
	parts  map[*core.Group][]core.Inclusion // the cache of partsOf
}

// newRouter returns a router that takes no detours.
func newRouter(j *job.Job) *router {
	return &router{Job: j, routes: map[[2]*core.Group]*route{}, parts: map[*core.Group][]core.Inclusion{}}
}

// withDetours returns a router that tries a detour through a point group wherever rt finds no route.
func (rt *router) withDetours() *router {
	return &router{Job: rt.Job, direct: rt, routes: map[[2]*core.Group]*route{}, parts: rt.parts}
}

// findRoute returns the route from h to g by the three steps of the package comment, or ErrNotFound.
func findRoute(j *job.Job, h, g *core.Group) (*route, error) {
	direct := newRouter(j)
	if r, err := direct.natural(h, g); r != nil || err != nil {
		return r, err
	}
	detour, err := direct.withDetours().natural(h, g)
	if err != nil {
		return nil, err
	}
	if detour != nil {
		embedding, err := amongAbstractFactors(j, h, g, detour)
		return cmp.Or(embedding, detour), err
	}
	// Point groups are not compared as abstract groups: Td is isomorphic to O, but does not lie in it.
	if KeepsOperations(h, g) {
		return nil, notEmbedded(h, g)
	}
	r, err := search(j, h, g, func(x, y int) bool { return true })
	if r == nil && err == nil {
		err = notEmbedded(h, g)
	}
	return r, err
}

// KeepsOperations reports whether an embedding of h in g must keep the angle and the inversion of each operation.
// That is so if both are point groups or double groups, except for a charge in a binary group.
func KeepsOperations(h, g *core.Group) bool {
	return isPointGroup(h) && isPointGroup(g) && !abstractCycle(h, g)
}

// isPointGroup reports whether g was made as a point group or a double group, or as a subgroup of one.
// A product does not count, even if it acts on space.
func isPointGroup(g *core.Group) bool { return g.Space() != nil && g.Root().Factors == nil }

// abstractCycle reports whether h is a charge Zn and g a binary group such as 2O. Model builders mean an abstract
// subgroup by that, and no rotations: Z2 is the centre.
func abstractCycle(h, g *core.Group) bool { return g.IsBinary() && h.IsCharge() }

// natural returns the route that follows from how the groups were made and from what they act on, or nil if there is
// none. It is explore with a cache. A router with detours prefers a direct route, also for each pair of factors.
func (rt *router) natural(h, g *core.Group) (*route, error) {
	if rt.direct != nil {
		if r, err := rt.direct.natural(h, g); r != nil || err != nil {
			return r, err
		}
	}
	if r, known := rt.routes[[2]*core.Group{h, g}]; known {
		return r, nil
	}
	r, err := rt.explore(h, g)
	rt.routes[[2]*core.Group{h, g}] = r
	return r, err
}

// explore finds a natural route that is not in the cache. After the special cases, it tries each way in turn.
func (rt *router) explore(h, g *core.Group) (*route, error) {
	if err := rt.Err(); err != nil {
		return nil, err
	}
	switch {
	case abstractCycle(h, g):
		return nil, nil
	// The trivial group lies in any group. But as the point group C1 in a double group it takes the detour, so that
	// spinors are refused as for other point groups.
	case h.N == 1 && !(g.IsDouble() && h.Space() != nil):
		return &route{images: make([]int, len(h.Generators))}, nil
	case h.IsDouble() && g.ActsOnSpaceAlone():
		return rt.fromDouble(h, g)
	case g.IsDouble() && h.ActsOnSpaceAlone():
		return rt.intoDouble(h, g)
	}
	ways := []func(h, g *core.Group) (*route, error){
		rt.withinAncestor, rt.intoProduct, rt.alongAction, rt.outOfProduct, rt.intoSpatialFactors,
	}
	for _, try := range ways {
		if r, err := try(h, g); r != nil || err != nil {
			return r, err
		}
	}
	return nil, nil
}

// withinAncestor returns the route between two groups that have a common ancestor, or nil.
func (rt *router) withinAncestor(h, g *core.Group) (*route, error) {
	return byAncestor(h, g).embed(rt.Job, h, g)
}

// alongAction returns the route between two groups that act on the same kind of thing, or nil.
func (rt *router) alongAction(h, g *core.Group) (*route, error) {
	if g.N%h.N != 0 {
		return nil, nil
	}
	l, err := byAction(rt.Job, h, g)
	if err != nil {
		return nil, err
	}
	return l.embed(rt.Job, h, g)
}

// itself returns the inclusion of g in g.
func itself(g *core.Group) core.Inclusion { return core.Inclusion{Group: g, Image: g.Whole().Elements} }

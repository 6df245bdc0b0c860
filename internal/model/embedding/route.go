package embedding

import (
	"cmp"

	"github.com/qgroup/qgroup/internal/model/core"

	"github.com/qgroup/qgroup/internal/job"
)

// A route is the way in which a group h lies in a group g. It is an injective
// homomorphism, except between a double group and a group on space alone.
type route struct {
	images []int // of the generators of h
	turns  []int // full turns in g that h cannot tell from the identity
}

// A router looks for routes. The factors of two products meet in exponentially many
// ways, so it keeps what it has found.
type router struct {
	*job.Job
	direct *router // the one that goes first, if this one takes detours
	routes map[[2]*core.Group]*route
	parts  map[*core.Group][]core.Inclusion
}

func newRouter(j *job.Job) *router {
	return &router{Job: j, routes: map[[2]*core.Group]*route{}, parts: map[*core.Group][]core.Inclusion{}}
}

// withDetours returns a router that goes through a point group where rt finds no route.
func (rt *router) withDetours() *router {
	return &router{Job: rt.Job, direct: rt, routes: map[[2]*core.Group]*route{}, parts: rt.parts}
}

// findRoute returns the natural route or, where there is none, the first embedding that a search finds.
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
	// Point groups are never taken for abstract ones: Td is not O.
	if KeepsOperations(h, g) {
		return nil, notEmbedded(h, g)
	}
	r, err := search(j, h, g, func(x, y int) bool { return true })
	if r == nil && err == nil {
		err = notEmbedded(h, g)
	}
	return r, err
}

// KeepsOperations reports whether h can lie in g only as a point group does, with the angle and the inversion of each operation kept.
func KeepsOperations(h, g *core.Group) bool {
	return isPointGroup(h) && isPointGroup(g) && !abstractCycle(h, g)
}

// isPointGroup reports whether g was made as a point group or double group, or lies in one.
func isPointGroup(g *core.Group) bool { return g.Space() != nil && g.Root().Factors == nil }

// abstractCycle reports whether h is a Zn in a binary group, which is how model builders name its subgroups.
func abstractCycle(h, g *core.Group) bool { return g.IsBinary() && h.IsCharge() }

// natural returns the route that follows from how the groups were made and from what they act on, or nil.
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

// explore finds the natural route that is not yet known, by trying each way in turn.
func (rt *router) explore(h, g *core.Group) (*route, error) {
	if err := rt.Err(); err != nil {
		return nil, err
	}
	switch {
	case abstractCycle(h, g):
		return nil, nil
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

// withinAncestor returns the route between two subgroups of one group, or nil.
func (rt *router) withinAncestor(h, g *core.Group) (*route, error) {
	return byAncestor(h, g).embed(rt.Job, h, g)
}

// alongAction returns the route between two groups that act on the same things, or nil.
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

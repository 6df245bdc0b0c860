package embedding

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/each"
)

// pointGroup returns what a double group does to space, and the image there of each element.
func pointGroup(j *job.Job, g *core.Group) (*core.Group, []int, error) {
	point, projection, err := g.Quotient(j, []int{g.Space().FullTurn()})
	if err != nil {
		return nil, nil, err
	}
	operations := make([]action.Operation, point.N)
	for x, op := range slices.Backward(g.Space().Operations) {
		operations[projection[x]] = op.InSpace()
	}
	point.SetAction(action.OnSpace(point.Group, operations, nil))
	return point, projection, nil
}

// fromDouble returns the route from a double group, through its point group, to a group on space.
func (rt *router) fromDouble(h, g *core.Group) (*route, error) {
	if rt.direct == nil {
		return nil, nil
	}
	point, _, err := pointGroup(rt.Job, h)
	if err != nil {
		return nil, err
	}
	return rt.natural(point, g) // the two have the same generators
}

// intoDouble returns the route from a group on space to the point group of g,
// lifted to g. It is a homomorphism if any lift is.
func (rt *router) intoDouble(h, g *core.Group) (*route, error) {
	if rt.direct == nil {
		return nil, nil
	}
	point, projection, err := pointGroup(rt.Job, g)
	if err != nil {
		return nil, err
	}
	r, err := rt.natural(h, point)
	if r == nil || err != nil {
		return nil, err
	}
	turn := g.Space().FullTurn()
	lift := func(x int) int {
		// Only rotations of odd order lift to a subgroup, each to its element of odd order.
		y, order := slices.Index(projection, x), point.Order(x)
		if g.Space().Operations[g.Pow(y, order/arith.Part(order, 2))].Quaternion[0] < 0 {
			return g.Mul(y, turn)
		}
		return y
	}
	return &route{images: each.Map(r.images, lift), turns: []int{turn}}, nil
}

// descend branches r to a group h that cannot tell some full turns from the identity. It refuses a spinor.
func descend(j *job.Job, r *core.Rep, h *core.Group, way *route) (*core.Rep, error) {
	series, err := r.Series(j)
	if err != nil {
		return nil, err
	}
	table := series[0].Target.Known().Table
	for _, turn := range way.turns {
		for _, t := range series {
			if real(table.Value(t.Target.Row, turn)) < 0 {
				return nil, fmt.Errorf("%w: the spinor %s of %v changes sign under a full turn, which %v lacks; branch to %s",
					job.ErrInvalid, t.Target.Label, r.Group, h, doubleName(h))
			}
		}
	}
	descended, err := r.Descend(j, table, h.Group, way.images)
	if err != nil {
		return nil, err
	}
	return r.SeenFrom(h, descended, way.images), nil
}

// doubleName says in a message what the double group of g is called.
func doubleName(g *core.Group) string {
	if g.Title == "" || !isPointGroup(g) {
		return "its double group, whose name in the catalog ends in *"
	}
	return "its double group " + g.Title + "*"
}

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

// pointGroup returns the point group of the double group g, which is g modulo the full turn, and the image in it of
// each element of g.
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
	point.Space().Orientation = g.Space().Orientation
	return point, projection, nil
}

// fromDouble returns the detour from a double group h, through its point group, into a group g that acts on space
// alone. It takes the full turn of h to the identity. The result is nil if there is none, or if rt takes no detours.
func (rt *router) fromDouble(h, g *core.Group) (*route, error) {
	if rt.direct == nil {
		return nil, nil
	}
	point, _, err := pointGroup(rt.Job, h)
	if err != nil {
		return nil, err
	}
	return rt.natural(point, g) // generator s of point is the image of generator s of h
}

// intoDouble returns the detour from a group h that acts on space alone into a double group g. It finds the route into
// the point group of g, and lifts each image to one of its two elements in g. The lift is a homomorphism if any lift
// is, and otherwise only up to the full turn. The result is nil if there is no route, or if rt takes no detours.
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
		// A rotation can lift to an element of the same order only if that order is odd. So take the lift y whose
		// power by the odd part of the order has no full turn.
		y, order := slices.Index(projection, x), point.Order(x)
		if g.Space().Operations[g.Pow(y, order/arith.Part(order, 2))].Quaternion[0] < 0 {
			return g.Mul(y, turn)
		}
		return y
	}
	return &route{images: each.Map(r.images, lift), turns: []int{turn}}, nil
}

// TakesDetour reports whether there is a route from h to g, and it is a detour: one of the two groups has the full turn
// where the other acts on space alone.
func TakesDetour(j *job.Job, h, g *core.Group) bool {
	r, err := findRoute(j, h, g)
	return err == nil && (len(r.turns) > 0 || !embeds(h, g, r.images))
}

// descend branches r to h along a route whose images obey the relations of h only up to the full turns in way.turns.
// That gives a representation only if r takes those turns to 1, so descend refuses an r that holds a spinor.
func descend(j *job.Job, r *core.Rep, h *core.Group, way *route) (*core.Rep, error) {
	series, err := r.Series(j)
	if err != nil {
		return nil, err
	}
	table := series[0].Target.Known().Table
	for _, turn := range way.turns {
		for _, t := range series {
			if real(table.Value(t.Target.Row, turn)) < 0 {
				return nil, fmt.Errorf(
					"%w: the spinor %s of %v changes sign under a full turn, which %v lacks; branch to %s",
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

// doubleName returns the words by which an error message names the double group of g.
func doubleName(g *core.Group) string {
	if g.Title == "" || !isPointGroup(g) {
		return "its double group, whose name in the catalog ends in *"
	}
	return "its double group " + g.Title + "*"
}

package core

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/num/arith"
)

// Points returns the action of g on points, or nil if it has none.
func (g *Abstract) Points() *action.Points {
	switch a := g.Action.(type) {
	case *action.Points:
		return a
	case action.Axes:
		return a.Ends
	}
	return nil
}

// Vectors returns the action of g by matrices, or nil if it was not made with any.
func (g *Abstract) Vectors() *action.Vectors {
	switch a := g.Action.(type) {
	case *action.Vectors:
		return a
	case action.Axes:
		return a.Vectors
	}
	return nil
}

// Space returns the action of a point group or double group, or nil for any other.
func (g *Abstract) Space() *action.Space {
	space, _ := g.Action.(*action.Space)
	return space
}

// IsDouble reports whether g acts on spinors.
func (g *Abstract) IsDouble() bool { return g.Space() != nil && g.Space().IsDouble() }

// IsBinary reports whether g is a double group that goes by its abstract name.
func (g *Abstract) IsBinary() bool { return g.Space() != nil && g.Space().Binary }

// HasUsersMatrices reports whether g was given as matrices, or lies in a group that was.
func (g *Abstract) HasUsersMatrices() bool { return g.Vectors() != nil && !g.Vectors().Customary }

// ActsOnSpaceAlone reports whether g is a point group, or a user's matrices that are one in some basis.
func (g *Abstract) ActsOnSpaceAlone() bool {
	switch a := g.Action.(type) {
	case *action.Space:
		return !a.IsDouble()
	case *action.Vectors:
		return a.AreSpatial()
	}
	return false
}

// SetAction gives a new group its action. Permutations are named by their cycles.
func (g *Abstract) SetAction(a action.Action) {
	g.Action = a
	if points := g.Points(); points != nil {
		g.UseCycles(points.Permutation)
	}
}

// Adopt gives a group that was read from a file what a file does not hold, from
// the catalog's group of the same name, if that has the very same generators.
func (g *Group) Adopt(twin *Group) {
	same := g.N == twin.N && slices.EqualFunc(g.RightTables(g.Generators), twin.RightTables(twin.Generators), slices.Equal)
	if !same || g.HasUsersMatrices() {
		return
	}
	g.Factors = twin.Factors
	if !slices.ContainsFunc(arith.Below(g.N), func(x int) bool { return g.Name(x) != twin.Name(x) }) {
		g.Catalog, g.Shorter = twin.Catalog, twin.Shorter
	}
	switch {
	case g.Space() != nil:
		g.Space().Binary = twin.IsBinary()
	case g.Points() == nil && (twin.Factors != nil || twin.Vectors() != nil):
		g.Action = twin.Action
	case twin.Vectors() != nil:
		g.Action = action.Axes{Ends: g.Points(), Vectors: twin.Vectors()}
	}
}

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

// IsDouble reports whether g is a double group, which acts on spinors as well as on space.
func (g *Abstract) IsDouble() bool { return g.Space() != nil && g.Space().IsDouble() }

// IsBinary reports whether g is a double group under its abstract name, such as 2O rather than O*.
func (g *Abstract) IsBinary() bool { return g.Space() != nil && g.Space().Binary }

// HasUsersMatrices reports whether g, or a group that it is a subgroup of, was given by a user as matrices.
// The matrices by which the catalog defines some of its groups do not count.
func (g *Abstract) HasUsersMatrices() bool { return g.Vectors() != nil && !g.Vectors().Customary }

// ActsOnSpaceAlone reports whether g acts on space but not on spinors. It is then a point group, or a user's group of
// 3×3 matrices that [action.Vectors.AreSpatial] accepts, as it does all that are real in some basis.
func (g *Abstract) ActsOnSpaceAlone() bool {
	switch a := g.Action.(type) {
	case *action.Space:
		return !a.IsDouble()
	case *action.Vectors:
		return a.AreSpatial()
	}
	return false
}

// SetAction gives a new group its action. If that permutes points, the elements are then named by their cycles.
func (g *Abstract) SetAction(a action.Action) {
	g.Action = a
	if points := g.Points(); points != nil {
		g.UseCycles(points.Permutation)
	}
}

// Adopt completes a group that was read from a file with what files do not store: its factors, its name in the
// catalog and parts of its action. It takes them from twin, the catalog's group of the same name, which is not a
// twin in the sense of [Group.Twin]. It does nothing if the two groups differ in any product x·s of an element and a
// generator, or if g has a user's matrices.
func (g *Group) Adopt(twin *Group) {
	same := g.N == twin.N &&
		slices.EqualFunc(g.RightTables(g.Generators), twin.RightTables(twin.Generators), slices.Equal)
	if !same || g.HasUsersMatrices() {
		return
	}
	g.Factors = twin.Factors
	// The names count as the catalog's symbols only if every element has the catalog's name.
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

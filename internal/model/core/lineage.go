package core

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
)

// An Inclusion records that a smaller group lies in a larger one. It belongs to one of the two, and names the other:
// in [Lineage.Parent] the larger group, and in [Lineage.Factors] the smaller.
type Inclusion struct {
	Group *Group // the other group
	Image []int  // Image[x] is the element of the larger group that element x of the smaller group is
}

// generators returns the generators of in.Group, which must be the smaller group, as elements of the larger.
func (in Inclusion) generators() []int { return finite.Compose(in.Image, in.Group.Generators) }

// A Lineage records the groups that a group was made from. Package embedding uses it to find natural embeddings.
type Lineage struct {
	// Parent is the group of which this one was made a subgroup, or nil.
	Parent *Inclusion
	// Factors holds the two factors of a direct or central product, and is nil for any other group.
	Factors []Inclusion
	// InFactor is set for a subgroup of a product that lies within one factor, or within the spatial factors.
	// It is the same group, with the same numbering, made as a subgroup of that factor.
	InFactor *Group
}

// Root follows the parents of g, and returns the ancestor that has none. That is g itself unless g is a subgroup.
func (g *Group) Root() *Group {
	for g.Parent != nil {
		g = g.Parent.Group
	}
	return g
}

// InRoot returns the number that element x of g has in g.Root().
func (g *Group) InRoot(x int) int {
	for g.Parent != nil {
		x, g = g.Parent.Image[x], g.Parent.Group
	}
	return x
}

// FromRoot returns the number that element y of g.Root() has in g, or −1 if g does not contain it.
func (g *Group) FromRoot(y int) int {
	if g.Parent == nil {
		return y
	}
	return slices.Index(g.Parent.Image, g.Parent.Group.FromRoot(y))
}

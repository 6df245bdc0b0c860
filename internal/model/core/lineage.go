package core

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
)

// An Inclusion ties a group to one that holds it, or to one that it holds.
type Inclusion struct {
	Group *Group // the other group
	Image []int  // in the larger group, of each element of the smaller
}

// generators returns the images of the generators, for an inclusion whose Group is the smaller one.
func (in Inclusion) generators() []int { return finite.Compose(in.Image, in.Group.Generators) }

// A Lineage is the groups that a group was made from.
type Lineage struct {
	Parent   *Inclusion  // of a subgroup
	Factors  []Inclusion // the two of a direct or central product
	InFactor *Group      // a subgroup of a product that lies in one factor, as a subgroup of that
}

// Root returns the last of the ancestors.
func (g *Group) Root() *Group {
	for g.Parent != nil {
		g = g.Parent.Group
	}
	return g
}

// InRoot returns the element of the root that x is.
func (g *Group) InRoot(x int) int {
	for g.Parent != nil {
		x, g = g.Parent.Image[x], g.Parent.Group
	}
	return x
}

// FromRoot returns the element of g that an element of the root is, or −1.
func (g *Group) FromRoot(y int) int {
	if g.Parent == nil {
		return y
	}
	return slices.Index(g.Parent.Image, g.Parent.Group.FromRoot(y))
}

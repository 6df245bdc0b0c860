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

// ancestors returns g, its parent, and so on, each with the image of g.
func (g *Group) ancestors() []Inclusion {
	line := []Inclusion{{g, g.Whole().Elements}}
	for g.Parent != nil {
		line = append(line, Inclusion{g.Parent.Group, finite.Compose(g.Parent.Image, line[len(line)-1].Image)})
		g = g.Parent.Group
	}
	return line
}

// Root returns the last of the ancestors.
func (g *Group) Root() *Group {
	for g.Parent != nil {
		g = g.Parent.Group
	}
	return g
}

// inRoot returns the element of the root that x is.
func (g *Group) inRoot(x int) int {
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

// The degrees of kinship.
const (
	unrelated  = iota
	sameSpin   // both are double groups, or neither is
	sameFamily // they have an ancestor in common
)

// kinship returns how close h is to g or, in a product, to the closest factor.
func kinship(h, g *Group) int {
	switch {
	case h.Root().Abstract == g.Root().Abstract:
		return sameFamily
	case g.Factors != nil:
		return max(kinship(h, g.Factors[0].Group), kinship(h, g.Factors[1].Group))
	case h.IsDouble() == g.IsDouble():
		return sameSpin
	}
	return unrelated
}

// each returns f of each of the elements.
func each[S, T any](elements []S, f func(x S) T) []T {
	var values []T
	for _, x := range elements {
		values = append(values, f(x))
	}
	return values
}

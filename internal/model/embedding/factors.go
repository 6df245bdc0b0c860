package embedding

import (
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// intoProduct returns a route from each factor of h into one part of g, or from all of h into one.
func (rt *router) intoProduct(h, g *core.Group) (*route, error) {
	parts, err := rt.partsOf(g)
	if parts == nil || err != nil {
		return nil, err
	}
	first, second := kinship(h, parts[0].Group), kinship(h, parts[1].Group)
	if h.IsDirect() && g.Root().IsDirect() && max(first, second) < sameFamily {
		for i := range parts {
			if r, err := rt.factorByFactor(h, parts[i], parts[1-i]); r != nil || err != nil {
				return r, err
			}
		}
	}
	// On a tie the last factor goes first, since it has the first elements.
	if first <= second {
		parts = []core.Inclusion{parts[1], parts[0]}
	}
	for _, part := range parts {
		if r, err := rt.intoPart(h, part); r != nil || err != nil {
			return r, err
		}
	}
	return nil, nil
}

// outOfProduct returns the route of a subgroup of one factor, or those of both factors of h if they fit together.
func (rt *router) outOfProduct(h, g *core.Group) (*route, error) {
	if h.InFactor != nil {
		return rt.natural(h.InFactor, g)
	}
	if !h.IsDirect() {
		return nil, nil
	}
	whole := itself(g)
	r, err := rt.factorByFactor(h, whole, whole)
	if r == nil || err != nil || !embeds(h, g, r.images) {
		return nil, err
	}
	return &route{images: r.images}, nil
}

// intoSpatialFactors returns the route into the point group that some factors of g make together.
func (rt *router) intoSpatialFactors(h, g *core.Group) (*route, error) {
	if g.Space() != nil || h.Action.Dim() == 0 {
		return nil, nil
	}
	spatial, err := g.Root().SpatialFactors(rt.Job)
	if spatial == nil || err != nil {
		return nil, err
	}
	part, err := meet(rt.Job, g, *spatial)
	if err != nil {
		return nil, err
	}
	return rt.intoPart(h, part)
}

// amongAbstractFactors returns an embedding into those factors of g that go by abstract names, or nil.
// It takes the place of a detour through a point group: T* is the 2T of T × 2T, and D3 the S3 of 2O × S3.
func amongAbstractFactors(j *job.Job, h, g *core.Group, detour *route) (*route, error) {
	root := g.Root()
	if root.Space() != nil || root.Factors == nil {
		return nil, nil
	}
	abstract := root.Generate()
	for _, leaf := range root.Leaves() {
		f := leaf.Group
		spatial := f.IsDouble() || f.ActsOnSpaceAlone()
		if !spatial || !h.IsDouble() && (f.IsBinary() || f.IsCharge()) {
			for _, x := range finite.Compose(leaf.Image, leaf.Group.Generators) {
				abstract.Adjoin(x)
			}
		}
	}
	outside := func(y int) bool { return !abstract.Contains(g.InRoot(y)) }
	// A point group beside a starred factor means the operations of that factor.
	if abstract.Order()%h.N != 0 || !h.IsDouble() && slices.ContainsFunc(detour.images, outside) {
		return nil, nil
	}
	return search(j, h, g, func(_, y int) bool { return !outside(y) })
}

// factorByFactor joins the routes from the two factors of h into two parts of a group.
func (rt *router) factorByFactor(h *core.Group, first, second core.Inclusion) (*route, error) {
	a, err := rt.intoPart(h.Factors[0].Group, first)
	if a == nil || err != nil {
		return nil, err
	}
	b, err := rt.intoPart(h.Factors[1].Group, second)
	if b == nil || err != nil {
		return nil, err
	}
	return &route{slices.Concat(a.images, b.images), slices.Concat(a.turns, b.turns)}, nil
}

// intoPart returns the natural route from h into one part of a group, as a route into the whole group, or nil.
func (rt *router) intoPart(h *core.Group, part core.Inclusion) (*route, error) {
	if h.IsDouble() && part.Group.Root().IsCharge() {
		return nil, nil // a full turn is not lost in a charge
	}
	r, err := rt.natural(h, part.Group)
	if r == nil || err != nil {
		return nil, err
	}
	return &route{finite.Compose(part.Image, r.images), finite.Compose(part.Image, r.turns)}, nil
}

// partsOf returns the same parts of g each time, so that the routes into them are remembered.
func (rt *router) partsOf(g *core.Group) ([]core.Inclusion, error) {
	if parts, known := rt.parts[g]; known {
		return parts, nil
	}
	parts, err := twoParts(rt.Job, g)
	rt.parts[g] = parts
	return parts, err
}

// twoParts returns the factors of a product. For a subgroup of one, it returns what
// that has of each factor, as a subgroup of the factor. For any other group it is nil.
func twoParts(j *job.Job, g *core.Group) ([]core.Inclusion, error) {
	if g.Parent == nil {
		return g.Factors, nil
	}
	var parts []core.Inclusion
	for _, factor := range g.Root().Factors {
		part, err := meet(j, g, factor)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// meet returns what g has of a group inside its root, as a subgroup of that group.
func meet(j *job.Job, g *core.Group, other core.Inclusion) (core.Inclusion, error) {
	if g.Parent == nil {
		return other, nil
	}
	element := finite.Places(each.Map(g.Whole().Elements, g.InRoot), g.Root().N) // of g
	shared := other.Group.Generate()
	for y, x := range other.Image {
		if element[x] >= 0 {
			shared.Adjoin(y)
		}
	}
	part, err := other.Group.Subgroup(j, shared.Gens)
	if err != nil {
		return core.Inclusion{}, err
	}
	inRoot := finite.Compose(other.Image, part.Parent.Image)
	return core.Inclusion{Group: part, Image: finite.Compose(element, inRoot)}, nil
}

// The degrees of kinship.
const (
	unrelated  = iota
	sameSpin   // both are double groups, or neither is
	sameFamily // they have an ancestor in common
)

// kinship returns how close h is to g or, in a product, to the closest factor.
func kinship(h, g *core.Group) int {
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

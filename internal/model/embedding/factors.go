package embedding

import (
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// intoProduct returns a route into a product g, or into a subgroup of a product, or nil. If h and the root of g are
// direct products, it first tries to route the two factors of h into the two parts of g (see twoParts). Then it tries
// to route all of h into one part.
func (rt *router) intoProduct(h, g *core.Group) (*route, error) {
	parts, err := rt.partsOf(g)
	if parts == nil || err != nil {
		return nil, err
	}
	first, second := kinship(h, parts[0].Group), kinship(h, parts[1].Group)
	// A product h that comes from one of the parts belongs there as a whole, and is not taken apart.
	if h.IsDirect() && g.Root().IsDirect() && max(first, second) < sameFamily {
		for i := range parts {
			if r, err := rt.factorByFactor(h, parts[i], parts[1-i]); r != nil || err != nil {
				return r, err
			}
		}
	}
	// The part that is closer kin to h is tried first. On a tie that is the second, since its elements have the lowest
	// numbers in the product.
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

// outOfProduct returns a route for an h that comes from a product, or nil. If h lies within one factor, it is routed
// as a subgroup of that factor. If h is a direct product, each factor is routed into g, and the two routes must make
// an embedding together.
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

// intoSpatialFactors returns the route into the point group that some factors of g make together, such as O × Ci in
// O × Z3 × Ci, or nil. It applies only if the elements of h are matrices or operations.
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

// amongAbstractFactors returns an embedding of h into those factors of the product g that count as abstract groups, or
// nil. If there is one, it replaces the given detour. So the double group T* is embedded in the factor 2T of T × 2T,
// and not mapped onto T. Likewise D3 is the S3 of 2O × S3, and is not taken for rotations of 2O.
func amongAbstractFactors(j *job.Job, h, g *core.Group, detour *route) (*route, error) {
	root := g.Root()
	if root.Space() != nil || root.Factors == nil {
		return nil, nil
	}
	// A factor is abstract if it does not act on space. Unless h is a double group, a binary group or a charge is too.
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
	// The detour is kept if it takes a point group h into a factor that is not abstract: D3 in O* × S3 is rotations.
	if abstract.Order()%h.N != 0 || !h.IsDouble() && slices.ContainsFunc(detour.images, outside) {
		return nil, nil
	}
	return search(j, h, g, func(_, y int) bool { return !outside(y) })
}

// factorByFactor routes the first factor of h into the part first and the second into the part second, and joins the
// two routes. It returns nil if either is missing.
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

// intoPart returns the natural route from h into part.Group, with its images carried on into the whole group that
// holds the part. It returns nil if there is no such route.
func (rt *router) intoPart(h *core.Group, part core.Inclusion) (*route, error) {
	if h.IsDouble() && part.Group.Root().IsCharge() {
		return nil, nil // a charge is no rotation, so no detour may drop the full turn to reach it
	}
	r, err := rt.natural(h, part.Group)
	if r == nil || err != nil {
		return nil, err
	}
	return &route{finite.Compose(part.Image, r.images), finite.Compose(part.Image, r.turns)}, nil
}

// partsOf is twoParts with a cache. The routes are cached by the pointers of their groups, so each call must return
// the very same parts.
func (rt *router) partsOf(g *core.Group) ([]core.Inclusion, error) {
	if parts, known := rt.parts[g]; known {
		return parts, nil
	}
	parts, err := twoParts(rt.Job, g)
	rt.parts[g] = parts
	return parts, err
}

// twoParts returns the two parts of g, each with its images in g. The parts of a product are its factors. The parts of
// a subgroup of a product are its intersections with the factors. For any other group the result is nil.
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

// meet returns the intersection of g with other, a group that lies in the root of g. The intersection is made as a
// subgroup of other.Group, so that it keeps that group's action, and its Image is in g.
func meet(j *job.Job, g *core.Group, other core.Inclusion) (core.Inclusion, error) {
	if g.Parent == nil {
		return other, nil
	}
	// element[x] is the number in g of element x of the root, or −1.
	element := finite.Places(each.Map(g.Whole().Elements, g.InRoot), g.Root().N)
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

// The degrees of kinship between two groups, in ascending order.
const (
	unrelated  = iota
	sameSpin   // both are double groups, or neither is
	sameFamily // they have an ancestor in common
)

// kinship returns the degree of kinship between h and g. If g is a product, its closest factor counts.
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

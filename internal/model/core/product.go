package core

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
)

// setFactors records the two factors of the product g. The generators of g must be the generators of first, followed
// by the generators of second.
func (g *Group) setFactors(first, second *Group) {
	gens := g.Generators
	for _, f := range []*Group{first, second} {
		g.Factors = append(g.Factors, Inclusion{f, finite.Homomorphism(f.Group, g.Group, gens)})
		gens = gens[len(f.Generators):]
	}
}

// IsDirect reports whether g was made as a product whose two factors share only the identity.
func (g *Group) IsDirect() bool {
	return g.Factors != nil && g.N/g.Factors[0].Group.N == g.Factors[1].Group.N
}

// DirectFactors splits a direct product into its factors, and those again, until none is a direct product.
// For any other group it returns a list of g alone.
func (g *Group) DirectFactors() []*Group {
	if !g.IsDirect() {
		return []*Group{g}
	}
	return slices.Concat(g.Factors[0].Group.DirectFactors(), g.Factors[1].Group.DirectFactors())
}

// ProductRow returns the row, in the character table of a direct product, of the outer product of some irreps.
// There must be one irrep for each direct factor, in the order of the factors.
func ProductRow(table *chartab.Table, irreps []*Irrep) int {
	dim := 1
	for _, r := range irreps {
		dim *= r.Dim
	}
	return table.Identify(dim, func(x int) complex128 {
		// The number x has one digit for each factor, and the digit of the last factor runs fastest.
		value := complex(1, 0)
		for _, r := range slices.Backward(irreps) {
			value *= r.Trace(x % r.Group.N)
			x /= r.Group.N
		}
		return value
	})
}

// IsCharge reports whether g is a cyclic group of rotations Cn that was not made as a subgroup. The catalog returns
// this group for Zn too. Under that name it more often stands for an internal charge than for rotations in space, so
// products and embeddings may treat it as an abstract group.
func (g *Group) IsCharge() bool {
	return g.Space() != nil && g.Parent == nil && !g.IsDouble() &&
		len(g.Generators) == 1 && !g.Space().Operations[g.Generators[0]].Improper
}

// Leaves splits a direct or central product into its factors, and those again, until none is a product. It returns
// each with its images in g. A group that is no product is its own only leaf.
func (g *Group) Leaves() []Inclusion {
	if g.Factors == nil {
		return []Inclusion{{g, g.Whole().Elements}}
	}
	var leaves []Inclusion
	for _, factor := range g.Factors {
		for _, leaf := range factor.Group.Leaves() {
			leaves = append(leaves, Inclusion{leaf.Group, finite.Compose(factor.Image, leaf.Image)})
		}
	}
	return leaves
}

// SpatialFactors returns the point group or double group that some leaves of the product g make together, wherever
// they stand: O × Ci for O × Z3 × Ci. The Image of the result is in g. The result is nil if g is no product, if g acts
// on space as a whole, or if no leaf other than a charge (see [Group.IsCharge]) acts on space.
func (g *Group) SpatialFactors(j *job.Job) (*Inclusion, error) {
	if g.Factors == nil || g.Space() != nil {
		return nil, nil
	}
	var factors, charges []Inclusion
	for _, leaf := range g.Leaves() {
		if leaf.Group.IsCharge() {
			charges = append(charges, leaf)
		} else if leaf.Group.Space() != nil {
			factors = append(factors, leaf)
		}
	}
	if factors == nil {
		return nil, nil
	}
	// Join the leaves one by one, the charges last, and skip each whose operations do not fit the earlier ones.
	joined := factors[0]
	for _, next := range slices.Concat(factors[1:], charges) {
		// In a central product, two factors may share more than the identity.
		if slices.ContainsFunc(next.Image[1:], g.Generate(joined.generators()...).Contains) {
			continue
		}
		p, err := DirectProduct(j, joined.Group, next.Group)
		if err != nil {
			return nil, err
		}
		if p.Space() == nil {
			continue
		}
		images := slices.Concat(joined.generators(), next.generators())
		joined = Inclusion{p, finite.Homomorphism(p.Group, g.Group, images)}
	}
	return &joined, nil
}

// inFactor computes [Lineage.InFactor] for a new subgroup g. If the root of g is a product, and g lies within one of
// its two factors or within its spatial factors, it returns g as a subgroup of that group, with the same generators and
// the same numbering. Otherwise it returns nil.
func (g *Group) inFactor(j *job.Job) (*Group, error) {
	within := func(factor Inclusion) (*Group, error) {
		gens := each.Map(g.Generators, func(x int) int { return slices.Index(factor.Image, g.InRoot(x)) })
		if slices.Contains(gens, -1) {
			return nil, nil
		}
		return factor.Group.Subgroup(j, gens)
	}
	for _, factor := range g.Root().Factors {
		if h, err := within(factor); h != nil || err != nil {
			return h, err
		}
	}
	spatial, err := g.Root().SpatialFactors(j)
	if spatial == nil || err != nil {
		return nil, err
	}
	return within(*spatial)
}

package core

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
)

// setFactors records the factors of a product, whose generators are those of first and then those of second.
func (g *Group) setFactors(first, second *Group) {
	gens := g.Generators
	for _, f := range []*Group{first, second} {
		g.Factors = append(g.Factors, Inclusion{f, finite.Homomorphism(f.Group, g.Group, gens)})
		gens = gens[len(f.Generators):]
	}
}

// IsDirect reports whether g was made as a direct product.
func (g *Group) IsDirect() bool {
	return g.Factors != nil && g.N/g.Factors[0].Group.N == g.Factors[1].Group.N
}

// DirectFactors returns the factors of a direct product, their factors and so on. Any other group is its own.
func (g *Group) DirectFactors() []*Group {
	if !g.IsDirect() {
		return []*Group{g}
	}
	return slices.Concat(g.Factors[0].Group.DirectFactors(), g.Factors[1].Group.DirectFactors())
}

// ProductRow returns the row, in the table of a direct product, that one irrep of each factor makes.
func ProductRow(table *chartab.Table, irreps []*Irrep) int {
	dim := 1
	for _, r := range irreps {
		dim *= r.Dim
	}
	return table.Identify(dim, func(x int) complex128 {
		value := complex(1, 0)
		for _, r := range slices.Backward(irreps) {
			value *= r.Trace(x % r.Group.N)
			x /= r.Group.N
		}
		return value
	})
}

// IsCharge reports whether g is a Cn of the catalog. As Zn, it is a charge more often than a rotation.
func (g *Group) IsCharge() bool {
	return g.Space() != nil && g.Parent == nil && !g.IsDouble() && len(g.Generators) == 1 && !g.Space().Operations[g.Generators[0]].Improper
}

// Leaves returns the factors of g, their factors and so on, down to groups that have none.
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

// SpatialFactors returns the point group or double group that some factors of a product make
// together, wherever they stand: O and Ci in O × Z3 × Ci. It is nil if there are none, or if g is one itself.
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
		joined = Inclusion{p, finite.Homomorphism(p.Group, g.Group, slices.Concat(joined.generators(), next.generators()))}
	}
	return &joined, nil
}

// inFactor returns a subgroup of a product as one of the factor, or of the spatial
// factors, that hold it. It has the same generators and numbering, or is nil.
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

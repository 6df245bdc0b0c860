package space

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// This file has the symmetry of a position in the cell, and what its irreps induce.

// stabilizer returns the cosets that have an operation which keeps a position in the user's cell, ascending.
// It returns an error if an operation moves the position so little that its digits may be the cause.
func (g *Group) stabilizer(position euclid.Vector) (cosets []int, err error) {
	// kept is the error of a position with four digits, in the primitive cell, and doubt that of one with three.
	const kept, doubt = 2 * slack, 10 * slack
	if !(position.Largest() <= largest) {
		return nil, fmt.Errorf("%w: the position %v is out of range", job.ErrInvalid, position)
	}
	p := g.toPrimitive.Apply(position)
	for _, x := range g.members {
		c := &g.cosets[x]
		switch miss := c.apply(p).Sub(p).Fraction().Largest(); {
		case miss <= kept:
			cosets = append(cosets, x)
		case miss <= doubt:
			return nil, fmt.Errorf("%w: %v nearly keeps the position %s, up to the lattice; "+
				"if it is meant to, give more digits", job.ErrInvalid, c.leader, Spell(position))
		}
	}
	return cosets, nil
}

// IsImage reports whether some operation takes one position in the user's cell to another, up to four digits.
func (g *Group) IsImage(from, to euclid.Vector) bool {
	p, q := g.toPrimitive.Apply(from), g.toPrimitive.Apply(to)
	return slices.ContainsFunc(g.members, func(x int) bool {
		return g.cosets[x].apply(p).Sub(q).Fraction().Largest() <= slack
	})
}

// pointGroupOf returns the point group that the unitary ones among a group of cosets form, in the user's Cartesian
// axes. It has the labels that the small irreps on those cosets have.
func (g *Group) pointGroupOf(j *job.Job, cosets []int) (*point.Group, error) {
	sub, err := g.subclass(j, g.unitary(cosets))
	if err != nil {
		return nil, err
	}
	return point.Place(j, g.all.catalog, sub.single, sub.frame.Mul(g.Frame), nil, 0)
}

// Site returns the point group of the unitary operations that keep a position in the user's cell.
func (g *Group) Site(j *job.Job, position euclid.Vector) (*point.Group, error) {
	cosets, err := g.stabilizer(position)
	if err != nil {
		return nil, err
	}
	return g.pointGroupOf(j, cosets)
}

// Induce returns the representation, at a user's wave vector, of the states on all images of a position. Those on the
// position itself form the irrep of [Group.Site] with the given label or, with time reversal, its corepresentation.
func (g *Group) Induce(j *job.Job, label string, position, k euclid.Vector) (*Rep, error) {
	cosets, err := g.stabilizer(position)
	if err != nil {
		return nil, err
	}
	var irreps []*small
	for _, spinor := range []bool{false, true} {
		some, err := g.smallIrreps(j, euclid.Vector{}, cosets, spinor)
		if err != nil {
			return nil, err
		}
		irreps = append(irreps, some...)
	}
	found := naming.Match(label, each.Map(irreps, (*small).allNames))
	if len(found) != 1 {
		labels := each.Map(irreps, func(r *small) string { return r.label })
		return nil, fmt.Errorf("irrep %s %w at the position %s, whose symmetry is %s; there are %v",
			naming.Quote(label), job.ErrNotFound, Spell(position), irreps[0].sub.single.Title, labels)
	}
	r := &induced{local: irreps[found[0]], images: make([][]int32, g.grey.N)}
	r.name = "site(" + r.local.label + "," + SpellRounded(position) + ")"
	carriers, place := g.grey.LeftCosets(g.members, cosets)
	r.carriers = carriers
	for _, x := range carriers {
		r.points = append(r.points, g.cosets[x].apply(g.toPrimitive.Apply(position)))
	}
	for _, x := range g.members {
		r.images[x] = each.Map(carriers, func(y int) int32 { return place[g.grey.Mul(x, y)] })
	}
	return r.at(j, g, k)
}

// allNames returns the label of r, followed by the other labels that it answers to.
func (r *small) allNames() []string { return slices.Concat([]string{r.label}, r.names) }

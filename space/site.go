package space

import "github.com/qgroup/qgroup"

// Site returns the symmetry of a position in the group's cell: the point group of the operations that keep it, without
// those that reverse time. It acts in the Cartesian frame of [Group.Lattice]. The position needs four digits.
func (g *Group) Site(position [3]float64, options ...qgroup.Option) (*PointGroup, error) {
	inside, j, err := g.open(options)
	if err != nil {
		return nil, err
	}
	return asPointGroup(inside.Site(j, position))
}

// Induce returns the band representation that an irrep of a [Group.Site] induces, at the wave vector k. The label names
// an irrep of the site's group or double group, or with time reversal its corepresentation. There need be no atom.
//
// The basis has Bloch sums, as for a [Crystal]. Point 0 is the position itself, with the irrep's own basis. Each other
// point is the image of the position under one operation, and has the images of those states.
func (g *Group) Induce(label string, position, k [3]float64, options ...qgroup.Option) (*Rep, error) {
	inside, j, err := g.open(options)
	if err != nil {
		return nil, err
	}
	return asRep(inside.Induce(j, label, position, k))
}

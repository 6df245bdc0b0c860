package crystal

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A Crystal is the atoms in a user's cell, with a space group that they have exactly.
type Crystal struct {
	core.Held[Crystal]
	Group     *space.Group
	Atoms     []point.Atom // all atoms of the cell, in the user's order, moved onto their symmetric places
	Deviation float64      // the largest distance by which an atom was moved
	Tolerance float64      // the tolerance with which the group was found
	Warnings  []string

	// Basis lists the atoms of a primitive cell: the first of all those that the lattice takes to each other.
	Basis []int
}

// Find returns the crystal that some atoms in a cell form, by the steps in the package comment. The rows of the lattice
// are the Cartesian vectors of the cell.
func Find(
	j *job.Job, classes *space.Classes, lattice euclid.Matrix, atoms []point.Atom, tolerance float64,
) (*Crystal, error) {
	// Each new attempt has this part of the last tolerance. In the end only the exact symmetry is left, which closes.
	const tightening = 0.8
	given, err := newCell(j, lattice, atoms, tolerance)
	if err != nil {
		return nil, err
	}
	for tight := tolerance; tight >= finest*lattice.Largest(); tight *= tightening {
		c, primitive, motions := symmetrize(j, given, atoms, tight)
		switch {
		case j.Err() != nil:
			return nil, j.Err()
		case c == nil:
			continue
		case tight < tolerance:
			c.Warnings = []string{fmt.Sprintf("the operations that hold within the tolerance %g form no group, "+
				"so it was tightened to %.2g; a larger one may give more symmetry", tolerance, tight)}
		}
		c.Warnings = append(c.Warnings, point.RemarkOnFaint(atoms)...)
		c.Group, err = primitive.group(j, classes, motions, lattice)
		if err != nil {
			return nil, err
		}
		return c.Hold(c), nil
	}
	return nil, fmt.Errorf("%w: the operations of these atoms close at no tolerance", job.ErrNumerical)
}

// symmetrize makes one attempt at a tolerance. It returns the crystal without its group, its symmetrized primitive
// cell, and the motions of that cell. It returns nil if the translations are no group, or an atom moves too far.
func symmetrize(j *job.Job, given *cell, atoms []point.Atom, tolerance float64) (*Crystal, *cell, []*motion) {
	p, merged := newSearch(j, given, tolerance).primitive()
	if p == nil || p.height() <= (room+1)*tolerance {
		return nil, nil, nil
	}
	s := newSearch(j, p, tolerance)
	holding := s.operations()
	if holding == nil {
		return nil, nil, nil
	}
	motions := s.largestGroup(holding)
	if j.Err() != nil {
		return nil, nil, nil
	}
	p.tidy(motions)
	p.average(motions)
	c := &Crystal{Atoms: slices.Clone(atoms), Tolerance: tolerance}
	if len(motions) < len(holding) {
		c.Warnings = []string{fmt.Sprintf("the operations that hold within the tolerance %.3g form no group, "+
			"so the largest group among them was taken; a larger tolerance may give more symmetry", tolerance)}
	}
	into, back := p.inUsers.Dual().Map(euclid.Vector.Round), p.inUsers.Transpose()
	largest := point.LargestMoment(atoms)
	for i, a := range atoms {
		step := p.positions[merged[i]].Sub(into.Apply(a.Position)).Fraction()
		c.Deviation = max(c.Deviation, p.lattice.Transpose().Apply(step).Norm())
		c.Atoms[i].Position = back.Apply(step).Add(a.Position)
		c.Atoms[i].Moment = [3]float64{}
		if p.moments != nil {
			c.Atoms[i].Moment = p.moments[merged[i]].Scale(largest)
		}
		if merged[i] == len(c.Basis) {
			c.Basis = append(c.Basis, i)
		}
	}
	if c.Deviation > tolerance {
		return nil, nil, nil
	}
	return c, p, motions
}

// tidy rounds the shifts of all motions to simple fractions, if that changes them by less than the noise of the atoms.
// Otherwise the noise would move the origin of a file slightly off its point of symmetry.
func (c *cell) tidy(motions []*motion) {
	const denominator = 24
	simple := func(m *motion) euclid.Vector { return m.shift.Scale(denominator).Round().Scale(1.0 / denominator) }
	noise, change := finest*c.lattice.Largest(), 0.0
	for _, m := range motions {
		noise = max(noise, m.miss)
		change = max(change, c.lattice.Transpose().Apply(simple(m).Sub(m.shift)).Norm())
	}
	// The group law adds four rounding errors at most, which must stay below one step for the law to survive.
	if change <= noise && change < c.height()/(8*denominator) {
		for _, m := range motions {
			m.shift = simple(m)
		}
	}
}

// average gives the cell the symmetry of a group of motions exactly. The lattice gets the mean metric of its images,
// and each atom the mean of the positions and moments that are taken to it.
func (c *cell) average(motions []*motion) {
	c.strain = c.meanStrain(motions)
	c.lattice = c.lattice.Mul(c.strain)
	positions, moments := slices.Clone(c.positions), make([]euclid.Vector, len(c.moments))
	weight := 1 / float64(len(motions))
	for _, m := range motions {
		onMoments := m.onMoments(c.lattice).Scale(weight)
		for i, to := range m.images {
			positions[to] = positions[to].Add(m.apply(c.positions[i]).Sub(c.positions[to]).Fraction().Scale(weight))
			if c.moments != nil {
				moments[to] = moments[to].Add(onMoments.Apply(c.moments[i]))
			}
		}
	}
	c.positions = positions
	copy(c.moments, moments)
}

// group returns the space group of a symmetrized primitive cell in the user's cell, which has the given lattice, and
// with the labels of the standard setting that the atoms choose.
func (c *cell) group(
	j *job.Job, classes *space.Classes, motions []*motion, lattice euclid.Matrix,
) (*space.Group, error) {
	ops := each.Map(motions, func(m *motion) space.Operation {
		return space.Rational(m.rotation, 1, m.shift, m.reversal)
	})
	g, err := space.New(j, classes, c.lattice, ops, euclid.Vector{}, euclid.Vector{})
	if err == nil {
		g, err = g.InCell(j, c.inUsers.Inverse().Map(euclid.Vector.Round), lattice.Mul(c.strain))
	}
	if err != nil {
		return nil, err
	}
	settings, err := g.Settings(j)
	if err != nil {
		return nil, err
	}
	setting := c.choose(j, settings, g.Polar())
	g.Title = setting.Symbol
	if g.HasReversal() {
		g.Title = "a magnetic group of the family " + setting.Symbol
	}
	if err := j.Err(); err != nil {
		return nil, err
	}
	return g.Carrying(j, setting)
}

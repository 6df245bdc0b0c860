package point

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// sameSite is the distance within which the image of an atom must lie of an atom, in units of the molecule's radius.
// The radius is the largest distance of an atom from the mean position.
const sameSite = 1e-3

// An Atom is a point with a species. Atoms without a name have the empty species, and are all alike.
type Atom struct {
	Species  string
	Position [3]float64 // Cartesian in a molecule, and fractional in a crystal
	Moment   [3]float64 // the magnetic moment, always Cartesian
}

// Atoms is a molecule with the permutation representation of a group on its atoms. Basis vector i belongs to atom i.
// Error messages count the atoms from 1, as the tables do.
type Atoms struct {
	*core.Rep
	positions []euclid.Vector // relative to their mean, in units of the molecule's radius
	images    [][]int         // generator s takes atom i to atom images[s][i]
	width     float64         // atoms that are all within this distance of a line count as a linear molecule
}

// NewAtoms finds how a point group or double group permutes some atoms. The group acts about the mean of the
// positions, and each generator must take each atom to an atom of the same species.
func NewAtoms(j *job.Job, g *core.Group, atoms []Atom) (*Atoms, error) {
	positions := each.Map(atoms, func(atom Atom) euclid.Vector { return atom.Position })
	centred, _, _, err := Centre(atoms)
	if err != nil {
		return nil, err
	}
	a, sites := &Atoms{positions: centred, width: sameSite}, newSites(centred)
	for i, p := range centred {
		// With the atoms this far apart, no image can be within sameSite of two of them.
		if near := sites.near(p, 2*sameSite); len(near) > 1 {
			return nil, fmt.Errorf("%w: atoms %d and %d are both at %v, or too near to tell apart",
				job.ErrInvalid, near[0]+1, near[1]+1, positions[i])
		}
	}
	for _, x := range g.Generators {
		m, images := g.Space().Operations[x].Matrix(), make([]int, len(centred))
		for i, p := range centred {
			near := sites.near(m.Apply(p), sameSite)
			if near == nil {
				return nil, fmt.Errorf("%w: %s, about the mean of the positions, takes atom %d at %v to a place "+
					"with no atom within %g of the molecule's radius; the molecule must lie on the axes of %v",
					job.ErrInvalid, g.Name(x), i+1, positions[i], sameSite, g)
			}
			images[i] = near[0]
			if from, to := atoms[i].Species, atoms[near[0]].Species; from != to {
				return nil, fmt.Errorf("%w: %s takes atom %d (%s) to atom %d (%s), which is of another species; "+
					"either the molecule lacks the symmetry %v on these axes, "+
					"or the two need one name, as in H1 and H2",
					job.ErrInvalid, g.Name(x), i+1, cmp.Or(from, "unnamed"), near[0]+1, cmp.Or(to, "unnamed"), g)
			}
		}
		a.images = append(a.images, images)
	}
	a.Rep, err = permuting(j, g, a.images, "atoms")
	return a, err
}

// Centre returns the positions of some atoms relative to their mean, divided by the radius so that the farthest has the
// length 1.
func Centre(atoms []Atom) (centred []euclid.Vector, mean euclid.Vector, radius float64, err error) {
	positions := each.Map(atoms, func(atom Atom) euclid.Vector { return atom.Position })
	if len(positions) == 0 {
		return nil, mean, 0, fmt.Errorf("%w: there are no atoms", job.ErrInvalid)
	}
	for i, p := range positions {
		// The factor leaves room for the differences and lengths below.
		if !p.Scale(4).Finite() {
			return nil, mean, 0, fmt.Errorf("%w: atom %d is at %v", job.ErrInvalid, i+1, p)
		}
		mean = mean.Add(p.Scale(1 / float64(len(positions))))
	}
	centred, radius = make([]euclid.Vector, len(positions)), math.SmallestNonzeroFloat64
	for i, p := range positions {
		centred[i] = p.Sub(mean)
		radius = max(radius, centred[i].Dot(centred[i].Unit()))
	}
	for i, p := range centred {
		centred[i] = p.Map(func(x float64) float64 { return x / radius })
	}
	return centred, mean, radius, nil
}

// A sites value finds the atoms near a point without looking at all of them. It sorts them by height.
type sites struct {
	positions []euclid.Vector
	order     []int // the numbers of the atoms, by ascending height
}

// height returns the coordinate of p along a direction in general position, so that few atoms of a symmetric molecule
// have the same height.
func height(p euclid.Vector) float64 { return p.Dot(euclid.Vector{1, math.Sqrt2, math.Pi}.Unit()) }

func newSites(positions []euclid.Vector) sites {
	s := sites{positions, arith.Below(len(positions))}
	slices.SortFunc(s.order, func(a, b int) int { return cmp.Compare(height(positions[a]), height(positions[b])) })
	return s
}

// near returns the numbers of the atoms within a distance of p, ascending, or nil if there are none.
func (s sites) near(p euclid.Vector, distance float64) (atoms []int) {
	from := func(h float64) int {
		return sort.Search(len(s.order), func(i int) bool { return height(s.positions[s.order[i]]) >= h })
	}
	for _, atom := range s.order[from(height(p)-distance):from(height(p)+distance)] {
		if s.positions[atom].Sub(p).Norm() <= distance {
			atoms = append(atoms, atom)
		}
	}
	slices.Sort(atoms)
	return atoms
}

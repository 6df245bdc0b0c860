package molecule

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

const (
	// rounding is the error that arithmetic leaves in a position, in units of the radius. No tolerance is smaller.
	rounding = 1e-12
	// apart is the number of tolerances by which two atoms must be apart, so that no image is near both.
	apart = 3
	// slightly is the factor by which the search looks beyond the tolerance, to report a larger group.
	slightly = 3
	// roughly is the factor by which the first guess at an operation may miss more than the operation itself.
	roughly = 4
)

// A cloud is a molecule as the search sees it. Its positions are relative to their mean, and all its lengths are in
// units of its radius, the largest distance of an atom from that mean.
type cloud struct {
	atoms     []point.Atom
	mean      euclid.Vector
	radius    float64
	positions []euclid.Vector
	kinds     []int           // the place of each atom's species in the alphabetical list of species
	moments   []euclid.Vector // scaled so that the tolerance applies to them too; nil if all are faint
	tolerance float64
	widest    float64 // the largest tolerance that the search considers

	side  float64            // the edge of a cell
	cells map[[3]int32][]int // the atoms in each cube of a grid, for those cubes that have any
}

// newCloud checks a caller's atoms and tolerance, and sorts the atoms into cells.
func newCloud(j *job.Job, atoms []point.Atom, tolerance float64) (c *cloud, err error) {
	c = &cloud{atoms: atoms, cells: make(map[[3]int32][]int, len(atoms))}
	c.positions, c.mean, c.radius, err = point.Centre(atoms)
	switch {
	case err != nil:
		return nil, err
	case len(atoms) == 1:
		return nil, fmt.Errorf("%w: one atom has the symmetry of a sphere, and no point group", job.ErrInvalid)
	case !(tolerance > 0 && tolerance <= math.MaxFloat64):
		return nil, fmt.Errorf("%w: the tolerance is %v, and must be a positive length", job.ErrInvalid, tolerance)
	}
	// No two atoms are more than two radii apart, so a tolerance above one radius would be refused just the same.
	c.tolerance = min(max(tolerance/c.radius, rounding), 1)
	c.widest = slightly * c.tolerance
	// Most searches stay within a few cells of this size. The least size keeps the number of a cell within 32 bits.
	const leastSide = 1e-8
	c.side = max(4*roughly*c.widest, leastSide)
	for i, p := range c.positions {
		other, distance := c.nearest(p, apart*c.widest, anyKind)
		if other >= 0 && distance <= apart*c.tolerance {
			return nil, c.errTooNear(other, i, distance, tolerance)
		}
		c.widest = min(c.widest, distance/apart)
		c.cells[c.cell(p, 0)] = append(c.cells[c.cell(p, 0)], i)
		if err := j.Poll(i); err != nil {
			return nil, err
		}
	}
	c.numberSpecies()
	return c, c.scaleMoments()
}

// errTooNear returns the error for two atoms whose distance is too small for the caller's tolerance.
func (c *cloud) errTooNear(first, second int, distance, tolerance float64) error {
	// Atoms overlap if they are within the tolerance, unless that is because the tolerance is as large as a bond.
	const shortestBond = 0.5
	length := distance * c.radius
	if distance <= c.tolerance && length < shortestBond {
		return fmt.Errorf("%w: atoms %d and %d overlap: they are %.3g apart, within the tolerance %g",
			job.ErrInvalid, first+1, second+1, length, tolerance)
	}
	return fmt.Errorf("%w: the tolerance %g is near the distance between atoms %d and %d, which is %.3g; "+
		"it must be below a third of that", job.ErrInvalid, tolerance, first+1, second+1, length)
}

// numberSpecies sets kinds. The numbers do not depend on the order of the atoms.
func (c *cloud) numberSpecies() {
	numbers := map[string]int{}
	for _, atom := range c.atoms {
		numbers[atom.Species] = 0
	}
	for number, species := range slices.Sorted(maps.Keys(numbers)) {
		numbers[species] = number
	}
	c.kinds = each.Map(c.atoms, func(atom point.Atom) int { return numbers[atom.Species] })
}

// scaleMoments sets moments, in which the largest moment has the caller's unit of length.
func (c *cloud) scaleMoments() error {
	for i, atom := range c.atoms {
		if !(euclid.Vector(atom.Moment).Norm() <= math.MaxFloat64) {
			return fmt.Errorf("%w: atom %d has the moment %v", job.ErrInvalid, i+1, atom.Moment)
		}
	}
	if largest := point.LargestMoment(c.atoms); largest > point.Faint {
		c.moments = each.Map(c.atoms, func(atom point.Atom) euclid.Vector {
			return euclid.Vector(atom.Moment).Scale(1 / largest / c.radius)
		})
	}
	return nil
}

// cell returns the cell that holds the point p, once the shift is added to each of its coordinates.
func (c *cloud) cell(p euclid.Vector, shift float64) (cell [3]int32) {
	for axis, x := range p {
		cell[axis] = int32(math.Round((x + shift) / c.side))
	}
	return cell
}

// anyKind stands for all species in a call of nearest.
const anyKind = -1

// nearest returns the atom of a kind that is nearest to p, and its distance. If there is none within reach, it returns
// −1 and the reach.
func (c *cloud) nearest(p euclid.Vector, reach float64, kind int) (atom int, distance float64) {
	atom, distance = -1, reach
	low, high := c.cell(p, -reach), c.cell(p, reach)
	for x := low[0]; x <= high[0]; x++ {
		for y := low[1]; y <= high[1]; y++ {
			for z := low[2]; z <= high[2]; z++ {
				for _, i := range c.cells[[3]int32{x, y, z}] {
					if d := c.positions[i].Sub(p).Norm(); d <= distance && (kind == anyKind || c.kinds[i] == kind) {
						atom, distance = i, d
					}
				}
			}
		}
	}
	return atom, distance
}

// farthest returns the atom that is farthest from the line through the mean along a unit vector, and its distance.
// For the zero vector it returns the atom that is farthest from the mean.
func (c *cloud) farthest(line euclid.Vector) (atom int, distance float64) {
	distances := each.Map(c.positions, func(p euclid.Vector) float64 { return p.Reject(line).Norm() })
	distance = slices.Max(distances)
	return slices.Index(distances, distance), distance
}

// deviation returns the largest distance of an atom from its place in a list.
func (c *cloud) deviation(places []euclid.Vector) (largest float64) {
	for i, p := range places {
		largest = max(largest, p.Sub(c.positions[i]).Norm())
	}
	return largest
}

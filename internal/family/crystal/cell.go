package crystal

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

const (
	// room is the least distance between two atoms, in tolerances. So no place is within the tolerance of two atoms.
	room = 3
	// farthest bounds the fractional coordinates of an atom, and longest the lengths of a cell and their inverses. So
	// all products keep their digits, and none overflows.
	farthest, longest = 1e6, 1e50
	// finest is the least tolerance, relative to the size of the cell. Below it, rounding errors would decide.
	finest = 1e-13
)

// A cell is the atoms in one cell of a lattice, in a reduced basis.
type cell struct {
	lattice   euclid.Matrix   // its rows are the Cartesian vectors of the basis
	inUsers   euclid.Matrix   // its rows are the same vectors, in the coordinates of the user's cell
	positions []euclid.Vector // fractional
	kinds     []int           // the species of each atom, numbered from the rarest
	moments   []euclid.Vector // in units of the largest; nil if no atom has a moment
	strain    euclid.Matrix   // the factor by which the method average has multiplied the lattice
}

// newCell checks a user's lattice and atoms, and returns them in a reduced basis. Errors count the atoms from 1.
func newCell(j *job.Job, lattice euclid.Matrix, atoms []point.Atom, tolerance float64) (*cell, error) {
	if err := checkInput(lattice, atoms, tolerance); err != nil {
		return nil, err
	}
	c := &cell{inUsers: space.Reduce(euclid.Identity(), lattice.Transpose()), kinds: kinds(atoms)}
	c.lattice = c.inUsers.Mul(lattice)
	if c.height() <= (room+1)*tolerance {
		return nil, fmt.Errorf("%w: the cell is too flat for the tolerance %g: the distance between two faces "+
			"is only %.3g, and must be above %d tolerances", job.ErrInvalid, tolerance, c.height(), room+1)
	}
	into := c.inUsers.Dual()
	c.positions = each.Map(atoms, func(a point.Atom) euclid.Vector { return into.Apply(a.Position) })
	if largest := point.LargestMoment(atoms); largest > point.Faint {
		c.moments = each.Map(atoms, func(a point.Atom) euclid.Vector {
			return euclid.Vector(a.Moment).Map(func(x float64) float64 { return x / largest })
		})
	}
	return c, c.checkApart(j, atoms, tolerance)
}

// height returns the least distance between two opposite faces of the cell.
func (c *cell) height() float64 {
	dual := c.lattice.Dual()
	return 1 / max(dual.Row(0).Norm(), dual.Row(1).Norm(), dual.Row(2).Norm())
}

// checkInput returns an error unless the lattice spans space, there are atoms, and all numbers are in range.
func checkInput(lattice euclid.Matrix, atoms []point.Atom, tolerance float64) error {
	size := lattice.Largest()
	switch _, flat := point.Cell(lattice); {
	case size > longest || 0 < size && size < 1/longest || math.IsNaN(size):
		return fmt.Errorf("%w: the lattice vectors are %v, which is out of range", job.ErrInvalid, lattice)
	case flat != nil:
		return fmt.Errorf("the cell is flat: %w", flat)
	case !(tolerance >= finest*size):
		return fmt.Errorf("%w: the tolerance is %g, but must be a positive length, in this cell at least %.1g",
			job.ErrInvalid, tolerance, finest*size)
	case len(atoms) == 0:
		return fmt.Errorf("%w: there are no atoms", job.ErrInvalid)
	}
	for i, a := range atoms {
		if !(euclid.Vector(a.Position).Largest() <= farthest && euclid.Vector(a.Moment).Largest() <= longest) {
			return fmt.Errorf("%w: atom %d is at %v with the moment %v, which is out of range",
				job.ErrInvalid, i+1, a.Position, a.Moment)
		}
	}
	return nil
}

// checkApart returns an error if two atoms have too little room for the tolerance.
func (c *cell) checkApart(j *job.Job, atoms []point.Atom, tolerance float64) error {
	torus := euclid.NewTorus(c.lattice, c.positions, room*tolerance)
	for i, p := range c.positions {
		other, step := torus.Nearest(p, i)
		if err := j.Poll(i); err != nil {
			return err
		}
		if other < 0 {
			continue
		}
		pair := fmt.Sprintf("atoms %d (%s) and %d (%s)", i+1, atoms[i].Species, other+1, atoms[other].Species)
		distance := torus.Cartesian(step).Norm()
		if distance <= tolerance {
			return fmt.Errorf("%w: %s overlap: their distance is %.3g, which is within the tolerance %g",
				job.ErrInvalid, pair, distance, tolerance)
		}
		return fmt.Errorf("%w: the tolerance %g is near the distance %.3g between %s; it must be below a third of that",
			job.ErrInvalid, tolerance, distance, pair)
	}
	return nil
}

// kinds numbers the species by how rare they are, and then by their names. So the order of the atoms does not matter.
func kinds(atoms []point.Atom) []int {
	counts, numbers := map[string]int{}, map[string]int{}
	for _, a := range atoms {
		counts[a.Species]++
	}
	byRarity := func(a, b string) int { return cmp.Or(counts[a]-counts[b], cmp.Compare(a, b)) }
	for i, species := range slices.SortedFunc(maps.Keys(counts), byRarity) {
		numbers[species] = i
	}
	return each.Map(atoms, func(a point.Atom) int { return numbers[a.Species] })
}

// rotations returns the integer matrices that keep the lattice within the tolerance. They take each vector of the
// reduced basis to a neighbour of equal length, and keep the angles so well that the end of the shorter vector would
// move by at most the tolerance. The identity comes first.
func (c *cell) rotations(tolerance float64) []euclid.Matrix {
	metric := c.lattice.Mul(c.lattice.Transpose())
	lengths := euclid.Vector{metric[0][0], metric[1][1], metric[2][2]}.Map(math.Sqrt)
	var images [3][]euclid.Vector
	for _, v := range space.Neighbours(1) {
		for i, length := range lengths {
			if math.Abs(math.Sqrt(v.Dot(metric.Apply(v)))-length) <= tolerance {
				images[i] = append(images[i], v)
			}
		}
	}
	keepsAngle := func(i, k int, v, w euclid.Vector) bool {
		return math.Abs(v.Dot(metric.Apply(w))-metric[i][k]) <= tolerance*max(lengths[i], lengths[k])
	}
	rotations := []euclid.Matrix{euclid.Identity()}
	for _, u := range images[0] {
		for _, v := range images[1] {
			for _, w := range images[2] {
				m := euclid.Matrix{u, v, w}.Transpose()
				isNew := math.Abs(m.Det()) == 1 && m != euclid.Identity()
				if isNew && keepsAngle(0, 1, u, v) && keepsAngle(0, 2, u, w) && keepsAngle(1, 2, v, w) {
					rotations = append(rotations, m)
				}
			}
		}
	}
	return rotations
}

// meanStrain returns the symmetric matrix S for which the vectors lattice·S have the mean metric of the cell's images
// under some motions. It is exactly the unit matrix if the cell has their symmetry up to rounding.
func (c *cell) meanStrain(motions []*motion) euclid.Matrix {
	var square euclid.Matrix
	for _, m := range motions {
		rotation := m.rotation.In(c.lattice.Transpose())
		square = square.Add(rotation.Transpose().Mul(rotation).Scale(1 / float64(len(motions))))
	}
	root := euclid.Identity()
	if square.Distance(root) <= finest {
		return root
	}
	// This is Heron's iteration for the square root, which doubles the correct digits in each step.
	for range 6 {
		root = root.Add(root.Inverse().Mul(square)).Scale(0.5)
	}
	return root
}

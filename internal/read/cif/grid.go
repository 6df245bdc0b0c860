package cif

import (
	"math"

	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A grid cuts a cell into boxes, so that the neighbours of a point are found without looking at all points.
type grid struct {
	cartesian euclid.Matrix    // it takes fractional coordinates to Cartesian ones
	reach     euclid.Vector    // the most that each fractional coordinate of a neighbour can differ
	counts    euclid.Vector    // the number of boxes along each vector of the cell
	boxes     map[[3]int][]int // the indices of the points in each box
}

// newGrid returns an empty grid for neighbours within a distance. A box is four times as thick as that distance, so
// most searches look at only a few boxes.
func newGrid(lattice euclid.Matrix, distance float64) *grid {
	const mostBoxes = 1 << 20
	g := &grid{cartesian: lattice.Transpose(), boxes: map[[3]int][]int{}}
	for axis := range 3 {
		g.reach[axis] = min(distance*lattice.Dual().Row(axis).Norm(), 0.5)
		g.counts[axis] = min(math.Ceil(1/(4*g.reach[axis])), mostBoxes)
	}
	return g
}

// length returns the length of a fractional step.
func (g *grid) length(step euclid.Vector) float64 { return g.cartesian.Apply(step).Norm() }

// box returns the box that holds a position, or its image in the cell.
func (g *grid) box(position euclid.Vector) (box [3]int) {
	for axis, x := range position {
		box[axis] = int((x-math.Floor(x))*g.counts[axis]) % int(g.counts[axis])
	}
	return box
}

// add enters the index of a point at a position.
func (g *grid) add(position euclid.Vector, index int) {
	box := g.box(position)
	g.boxes[box] = append(g.boxes[box], index)
}

// near returns the indices of all points within the grid's distance of a position, and of some that are further away.
// Along each axis, these lie in the boxes of the two ends of the reach.
func (g *grid) near(position euclid.Vector) (indices []int) {
	ends := [2][3]int{g.box(position.Sub(g.reach)), g.box(position.Add(g.reach))}
	for corner := range 8 {
		var box [3]int
		isNew := true
		for axis := range 3 {
			side := corner >> axis & 1
			box[axis] = ends[side][axis]
			isNew = isNew && (side == 0 || ends[0][axis] != ends[1][axis])
		}
		if isNew {
			indices = append(indices, g.boxes[box]...)
		}
	}
	return indices
}

package euclid

import "math"

// A Torus is a set of points in a periodic cell, sorted into boxes so that the point near a place is found in constant
// time. Places are in fractional coordinates, and distances are Cartesian.
type Torus struct {
	Points    []Vector
	cartesian Matrix // takes fractional coordinates to Cartesian ones
	radius    float64
	reach     Vector // the most by which each coordinate changes within the radius
	boxes     [3]int // the number of boxes along each vector of the cell
	// The points in box b are first[b], next[first[b]] and so on. They count from 1, so that 0 ends the list.
	first, next []int32
}

// NewTorus returns a torus that finds points within a radius. The rows of the lattice are the vectors of the cell,
// whose heights must exceed twice the radius. It keeps the slice.
func NewTorus(lattice Matrix, points []Vector, radius float64) *Torus {
	// With several boxes for each point, most boxes are empty even if the points fill only a part of the cell.
	const boxesPerPoint = 4
	t := &Torus{Points: points, cartesian: lattice.Transpose(), radius: radius, next: make([]int32, len(points)+1)}
	most := boxesPerPoint * float64(len(points))
	side := max(2*radius, math.Cbrt(math.Abs(lattice.Det())/most))
	for i := range 3 {
		height := 1 / lattice.Dual().Row(i).Norm()
		t.reach[i], t.boxes[i] = radius/height, int(max(1, min(most, height/side)))
		most /= float64(t.boxes[i])
	}
	t.first = make([]int32, t.boxes[0]*t.boxes[1]*t.boxes[2])
	for i, p := range points {
		p = p.Fraction()
		b := t.box(t.slice(0, p[0]), t.slice(1, p[1]), t.slice(2, p[2]))
		t.next[i+1], t.first[b] = t.first[b], int32(i+1)
	}
	return t
}

// slice returns the number of the slice of boxes that holds a coordinate, counted on through the neighbouring cells.
// The offset keeps the simple fractions, where atoms often lie, off the walls between slices.
func (t *Torus) slice(axis int, x float64) int {
	return int(math.Floor(x*float64(t.boxes[axis]) + math.Phi))
}

// box returns the number of the box in which three slices meet.
func (t *Torus) box(a, b, c int) int {
	wrap := func(slice, n int) int { return (slice%n + n) % n }
	return (wrap(a, t.boxes[0])*t.boxes[1]+wrap(b, t.boxes[1]))*t.boxes[2] + wrap(c, t.boxes[2])
}

// Cartesian returns a step in fractional coordinates as a Cartesian vector.
func (t *Torus) Cartesian(step Vector) Vector { return t.cartesian.Apply(step) }

// Nearest returns the number of the point that is nearest to a place, and the step from the place to that point, in
// fractional coordinates. It passes over the point with the number except, which may be −1. If no point lies within the
// radius, it returns −1.
func (t *Torus) Nearest(place Vector, except int) (nearest int, step Vector) {
	var low, high [3]int
	for i, x := range place.Fraction() {
		low[i], high[i] = t.slice(i, x-t.reach[i]), t.slice(i, x+t.reach[i])
	}
	nearest, least := -1, t.radius*t.radius
	for a := low[0]; a <= high[0]; a++ {
		for b := low[1]; b <= high[1]; b++ {
			for c := low[2]; c <= high[2]; c++ {
				for i := t.first[t.box(a, b, c)]; i != 0; i = t.next[i] {
					way := t.Points[i-1].Sub(place).Fraction()
					if v := t.Cartesian(way); v.Dot(v) <= least && int(i-1) != except {
						nearest, step, least = int(i-1), way, v.Dot(v)
					}
				}
			}
		}
	}
	return nearest, step
}

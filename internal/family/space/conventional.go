package space

import (
	"cmp"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// This file lists the cells that may be standard ones. Their vectors are rows of integers, in the primitive cell.

// equalLengths is the relative difference within which two lattice vectors count as equally short, and the cosine
// within which an angle counts as a right one.
const equalLengths = 1e-3

// Neighbours returns the integer vectors whose coordinates are at most reach in size, including 0.
func Neighbours(reach int) (vectors []euclid.Vector) {
	n := 2*reach + 1
	for i := range n * n * n {
		vectors = append(vectors, euclid.Vector{float64(i%n - reach), float64(i/n%n - reach), float64(i/n/n - reach)})
	}
	return vectors
}

// An axis is a rotation of the lattice. An improper operation counts as its product with the inversion.
type axis struct {
	rotation  euclid.Matrix
	order     int
	direction euclid.Vector // the shortest lattice vector along the axis
}

// axes returns the rotations of g other than the identity, with those of the highest order first.
func (g *Group) axes() (axes []axis) {
	for x := range g.single.N {
		rotation := g.spatial(x).rotation
		a := axis{rotation: rotation.Scale(rotation.Det()), order: 1}
		// The sum of the powers of a rotation projects on its axis.
		sum := euclid.Identity()
		for power := a.rotation; power != euclid.Identity(); power = power.Mul(a.rotation) {
			sum = sum.Add(power)
			a.order++
		}
		for _, v := range sum.Transpose() {
			if common := arith.GCD(arith.GCD(int(v[0]), int(v[1])), int(v[2])); common != 0 {
				a.direction = euclid.Vector(v).Scale(1 / float64(common)).Round()
			}
		}
		if a.order > 1 {
			axes = append(axes, a)
		}
	}
	slices.SortStableFunc(axes, func(a, b axis) int { return b.order - a.order })
	return axes
}

// bothWays returns some vectors and their negatives, without repeats.
func bothWays(vectors ...euclid.Vector) (list []euclid.Vector) {
	for _, v := range vectors {
		if !slices.Contains(list, v) {
			list = append(list, v, v.Scale(-1))
		}
	}
	return list
}

// shortVectors returns the short lattice vectors for which keep is true, by ascending length. Their coordinates in a
// reduced basis are at most reach in size.
func shortVectors(lattice euclid.Matrix, reach int, keep func(euclid.Vector) bool) []euclid.Vector {
	reduced := Reduce(euclid.Identity(), lattice.Transpose()).Transpose()
	vectors := each.Map(Neighbours(reach), reduced.Apply)
	vectors = slices.DeleteFunc(vectors, func(v euclid.Vector) bool { return v.Largest() == 0 || !keep(v) })
	length := func(v euclid.Vector) float64 { return lattice.Transpose().Apply(v).Norm() }
	slices.SortStableFunc(vectors, func(v, w euclid.Vector) int { return cmp.Compare(length(v), length(w)) })
	return vectors
}

// edges returns the candidates for a, b and c of a standard cell, as the crystal system prescribes them. It is given
// the Cartesian vectors of the primitive cell as rows, and the axes of the group.
func edges(lattice euclid.Matrix, axes []axis) (a, b, c []euclid.Vector) {
	if axes == nil {
		// A triclinic cell has the three shortest vectors, which are neighbours in a reduced basis.
		all := shortVectors(lattice, 1, func(euclid.Vector) bool { return true })
		return all, all, all
	}
	first := axes[0]
	ofOrder := func(order int) (directions []euclid.Vector) {
		for _, other := range axes {
			if other.order == order {
				directions = append(directions, other.direction)
			}
		}
		return bothWays(directions...)
	}
	isCubic, isOrthorhombic := len(ofOrder(3)) > 2, first.order == 2 && len(ofOrder(2)) > 2
	if isCubic || isOrthorhombic {
		// The edges lie along the three fourfold axes, or else along the three twofold ones.
		all := ofOrder(4)
		if all == nil {
			all = ofOrder(2)
		}
		return all, all, all
	}
	// There is one main axis. The images of a vector across that axis add up to 0.
	across := shortVectors(lattice, 2, func(v euclid.Vector) bool {
		var sum euclid.Vector
		for range first.order {
			sum = first.rotation.Apply(sum).Add(v)
		}
		return sum.Largest() == 0
	})
	u := across[0]
	if first.order > 2 {
		turned := first.rotation.Apply(u)
		all := bothWays(u, turned, first.rotation.Apply(turned))
		return all, all, bothWays(first.direction)
	}
	// A monoclinic glide or centring asks only that a and c are u, v or u + v modulo twice the lattice.
	v := across[slices.IndexFunc(across, func(v euclid.Vector) bool { return v.Cross(u).Largest() > 0 })]
	all := bothWays(u, v, u.Add(v), u.Sub(v))
	return all, bothWays(first.direction), all
}

// conventionalCells returns the right-handed cells that may be standard ones. The user's own cell comes first if it is
// among them, and then all of them: first those whose a, b and c are nearest to the Cartesian x, y and z.
func (g *Group) conventionalCells() (cells []euclid.Matrix) {
	lattice, axes := g.toCell.Transpose().Mul(g.Lattice.Scale(1/g.Lattice.Largest())), g.axes()
	as, bs, cs := edges(lattice, axes)
	units, handedness := map[euclid.Matrix]euclid.Matrix{}, lattice.Det()
	for i := range len(as) * len(bs) * len(cs) {
		cell := euclid.Matrix{as[i%len(as)], bs[i/len(as)%len(bs)], cs[i/len(as)/len(bs)]}
		if cell.Det()*handedness > 0 && (axes != nil || isReduced(cell, lattice)) {
			cells = append(cells, cell)
			units[cell] = cell.Mul(lattice).Map(euclid.Vector.Unit)
		}
	}
	trace := func(m euclid.Matrix) float64 { return m[0][0] + m[1][1] + m[2][2] }
	slices.SortFunc(cells, func(first, second euclid.Matrix) int {
		m, n := units[first], units[second]
		upward := func(edge int) int { return euclid.Upward(n[edge], m[edge], dense.Tie) }
		return cmp.Or(signBeyondTie(trace(n)-trace(m)), upward(2), upward(1), upward(0))
	})
	if own := slices.Index(cells, g.toPrimitive.Transpose()); own > 0 {
		return slices.Concat(cells[own:own+1], cells)
	}
	return cells
}

// isReduced reports whether a triclinic cell is primitive, has a ≤ b ≤ c, and has either three acute angles or none.
// No edge may become shorter by adding or subtracting another.
func isReduced(cell, lattice euclid.Matrix) bool {
	if math.Abs(cell.Det()) != 1 {
		return false
	}
	edges, acute := cell.Mul(lattice), 0
	for _, pair := range [][2]int{{0, 1}, {1, 2}, {0, 2}} {
		short, long := edges.Row(pair[0]), edges.Row(pair[1])
		if max(short.Dot(short)/long.Dot(long), 2*math.Abs(short.Dot(long))/short.Dot(short)) > 1+2*equalLengths {
			return false
		}
		if short.Unit().Dot(long.Unit()) > equalLengths {
			acute++
		}
	}
	return acute == 3 || acute == 0
}

// shortestCells returns the settings of a monoclinic or triclinic group whose edges have the least sum. A monoclinic
// cell must have no acute angle β. In the other systems, all standard cells have the same edges.
func (g *Group) shortestCells(settings []Setting) []Setting {
	const lastTriclinic = 2
	girth := func(s Setting) float64 {
		edges := s.Cell.Vectors.Mul(g.Lattice.Scale(1 / g.Lattice.Largest()))
		if s.Number > lastTriclinic && edges.Row(0).Unit().Dot(edges.Row(2).Unit()) > equalLengths {
			return math.Inf(1)
		}
		return edges.Row(0).Norm() + edges.Row(1).Norm() + edges.Row(2).Norm()
	}
	least := slices.Min(each.Map(settings, girth))
	return slices.DeleteFunc(settings, func(s Setting) bool { return girth(s) > least*(1+equalLengths) })
}

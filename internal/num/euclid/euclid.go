// Package euclid has real vectors and matrices in three dimensions, for the geometry of point groups and crystals.
// Both are arrays, and every method returns a new value. A matrix is stored by rows, and acts on column vectors.
// A [Torus] finds the nearest of many points in a periodic cell.
package euclid

import (
	"math"
	"strconv"
)

// A Vector is three coordinates.
type Vector [3]float64

// Add returns v + w.
func (v Vector) Add(w Vector) Vector { return Vector{v[0] + w[0], v[1] + w[1], v[2] + w[2]} }

// Sub returns v − w.
func (v Vector) Sub(w Vector) Vector { return Vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }

// Scale returns s·v.
func (v Vector) Scale(s float64) Vector { return Vector{s * v[0], s * v[1], s * v[2]} }

// Dot returns v·w.
func (v Vector) Dot(w Vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// Cross returns v × w.
func (v Vector) Cross(w Vector) Vector {
	return Vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// Norm returns the length.
func (v Vector) Norm() float64 { return math.Sqrt(v.Dot(v)) }

// Unit returns v scaled to length 1, or the zero vector if v is zero. It first divides by the largest coordinate, so
// that no square overflows or underflows.
func (v Vector) Unit() Vector {
	size := v.Largest()
	if size == 0 {
		return Vector{}
	}
	v = v.Map(func(x float64) float64 { return x / size })
	return v.Scale(1 / v.Norm())
}

// Reject returns the part of v that is perpendicular to a unit vector.
func (v Vector) Reject(unit Vector) Vector { return v.Sub(unit.Scale(v.Dot(unit))) }

// Map returns the vector with f applied to each coordinate.
func (v Vector) Map(f func(float64) float64) Vector { return Vector{f(v[0]), f(v[1]), f(v[2])} }

// Round returns the nearest vector of integers.
func (v Vector) Round() Vector { return v.Map(math.Round) }

// Fraction returns v minus the nearest vector of integers. Its coordinates lie between −1/2 and 1/2.
func (v Vector) Fraction() Vector { return v.Sub(v.Round()) }

// Largest returns the largest absolute value of a coordinate. It returns NaN if any coordinate is NaN.
func (v Vector) Largest() float64 { return max(math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2])) }

// Finite reports whether no coordinate is infinite or NaN.
func (v Vector) Finite() bool { return v.Largest() <= math.MaxFloat64 }

// Compare returns −1, 0 or 1 as v is less than, equal to or greater than w. It examines the coordinates in the given
// order, and the first in which the vectors differ by more than tie decides.
func Compare(v, w Vector, tie float64, order [3]int) int {
	for _, i := range order {
		switch {
		case v[i] > w[i]+tie:
			return 1
		case v[i] < w[i]-tie:
			return -1
		}
	}
	return 0
}

// Upward is [Compare] by z, then by y, and then by x.
func Upward(v, w Vector, tie float64) int { return Compare(v, w, tie, [3]int{2, 1, 0}) }

// String returns the coordinates to six digits. It writes 0 for one that is rounding noise beside the largest.
func (v Vector) String() string {
	const noise = 1e-12
	spell := func(x float64) string {
		if math.Abs(x) <= noise*v.Largest() && v.Finite() {
			return "0"
		}
		return strconv.FormatFloat(x, 'g', 6, 64)
	}
	return "(" + spell(v[0]) + ", " + spell(v[1]) + ", " + spell(v[2]) + ")"
}

// A Matrix is a 3×3 matrix, indexed by row and then by column. It acts on column vectors.
type Matrix [3][3]float64

// Identity returns the unit matrix.
func Identity() Matrix { return Matrix{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}} }

// Row returns one row.
func (m Matrix) Row(i int) Vector { return m[i] }

// Apply returns m·v.
func (m Matrix) Apply(v Vector) Vector { return Vector{v.Dot(m[0]), v.Dot(m[1]), v.Dot(m[2])} }

// Transpose returns the transpose.
func (m Matrix) Transpose() Matrix {
	return Matrix{{m[0][0], m[1][0], m[2][0]}, {m[0][1], m[1][1], m[2][1]}, {m[0][2], m[1][2], m[2][2]}}
}

// Mul returns m·n.
func (m Matrix) Mul(n Matrix) Matrix {
	t := n.Transpose()
	return Matrix{t.Apply(m[0]), t.Apply(m[1]), t.Apply(m[2])}
}

// Map returns the matrix with f applied to each row.
func (m Matrix) Map(f func(Vector) Vector) Matrix { return Matrix{f(m[0]), f(m[1]), f(m[2])} }

// Scale returns s·m.
func (m Matrix) Scale(s float64) Matrix {
	return m.Map(func(v Vector) Vector { return v.Scale(s) })
}

// Abs returns the matrix of the entries' absolute values.
func (m Matrix) Abs() Matrix { return m.Map(func(v Vector) Vector { return v.Map(math.Abs) }) }

// Add returns m + n.
func (m Matrix) Add(n Matrix) Matrix {
	return Matrix{m.Row(0).Add(n[0]), m.Row(1).Add(n[1]), m.Row(2).Add(n[2])}
}

// Outer returns v·wᵀ.
func Outer(v, w Vector) Matrix { return Matrix{w.Scale(v[0]), w.Scale(v[1]), w.Scale(v[2])} }

// Det returns the determinant.
func (m Matrix) Det() float64 { return m.Row(0).Cross(m[1]).Dot(m[2]) }

// Dual returns the transpose of the inverse, whose rows are the dual basis to the rows of m.
func (m Matrix) Dual() Matrix {
	return Matrix{m.Row(1).Cross(m[2]), m.Row(2).Cross(m[0]), m.Row(0).Cross(m[1])}.Scale(1 / m.Det())
}

// Inverse returns the inverse.
func (m Matrix) Inverse() Matrix { return m.Dual().Transpose() }

// In returns change·m·change⁻¹. That is the same linear map in new coordinates, which are change times the old ones.
func (m Matrix) In(change Matrix) Matrix { return change.Mul(m).Mul(change.Inverse()) }

// Largest returns the largest absolute value of an entry. It returns NaN if any entry is NaN.
func (m Matrix) Largest() float64 {
	return max(m.Row(0).Largest(), m.Row(1).Largest(), m.Row(2).Largest())
}

// Distance returns the largest absolute value of an entry of m − n.
func (m Matrix) Distance(n Matrix) float64 { return m.Add(n.Scale(-1)).Largest() }

// Defect returns the Distance of m·mᵀ from the unit matrix, which is 0 if m is orthogonal.
func (m Matrix) Defect() float64 { return m.Mul(m.Transpose()).Distance(Identity()) }

// Orthogonal returns the orthogonal matrix nearest to m, which must already be orthogonal to about two digits.
func (m Matrix) Orthogonal() Matrix {
	// This is Newton's iteration m ← (m + m⁻ᵀ)/2. Each step doubles the correct digits.
	for range 4 {
		m = m.Add(m.Dual()).Scale(0.5)
	}
	return m
}

// String returns the rows.
func (m Matrix) String() string {
	return "[" + m.Row(0).String() + " " + m.Row(1).String() + " " + m.Row(2).String() + "]"
}

package space

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// checkNumbers returns an error unless the rotation of op has the determinant ±1, and its numbers are within the bounds
// that the constant largest sets. The index i of op in the user's list is for the message.
func checkNumbers(op Operation, i int) error {
	m := op.matrix()
	if m.Largest() > math.Sqrt(largest) {
		return fmt.Errorf("%w: operation %d, %v, has an entry above %g; take a less skew cell",
			job.ErrLimit, i, op, math.Sqrt(largest))
	}
	if math.Abs(m.Det()) != 1 {
		return fmt.Errorf("%w: operation %d, %v, does not keep the lattice: its determinant is %g",
			job.ErrInvalid, i, op, m.Det())
	}
	if !(euclid.Vector(op.Translation).Largest() <= largest) {
		return fmt.Errorf("%w: operation %d has the translation %v", job.ErrInvalid, i, op.Translation)
	}
	return nil
}

// checkMetric returns an error unless op keeps the lengths and angles of a cell, whose vectors are rows, to five
// digits. The index i of op in the user's list is for the message.
func checkMetric(cell euclid.Matrix, op Operation, i int) error {
	m := op.matrix()
	if m.In(cell.Transpose()).Defect() <= 2*point.Digits {
		return nil
	}
	// For the message, find the length or angle that changes most, by the scalar products of the cell's vectors.
	moved, witness, worst := m.Transpose().Mul(cell), "", -1.0
	for a := range 3 {
		for b := a; b < 3; b++ {
			before, after := cell.Row(a).Dot(cell[b]), moved.Row(a).Dot(moved[b])
			change := math.Abs(after-before) / (cell.Row(a).Norm() * cell.Row(b).Norm())
			switch {
			case change <= worst:
				continue
			case a == b:
				witness = fmt.Sprintf("it makes %c %.6g times as long", "abc"[a], math.Sqrt(after/before))
			default:
				witness = fmt.Sprintf("it changes the angle between %c and %c from %.6g° to %.6g°",
					"abc"[a], "abc"[b], degrees(cell[a], cell[b]), degrees(moved[a], moved[b]))
			}
			worst = change
		}
	}
	return fmt.Errorf("%w: operation %d, %v, does not keep the lattice: %s; "+
		"the lattice vectors are rows, and need five digits",
		job.ErrInvalid, i, op, witness)
}

// degrees returns the angle between two vectors.
func degrees(v, w euclid.Vector) float64 {
	return math.Atan2(v.Cross(w).Norm(), v.Dot(w)) * 180 / math.Pi
}

// primitive returns the integer matrix that takes positions from a cell to a primitive cell. The centrings are all pure
// translations in the cell, including 0. The rows of the result are a shortest basis of the crystal's reciprocal
// lattice, written in the reciprocal basis of the given cell.
func primitive(cell euclid.Matrix, centrings []euclid.Vector) euclid.Matrix {
	// The n centrings form a group, so in units of 1/n all lattice vectors have integer coordinates. The dual of their
	// basis spans the reciprocal lattice.
	n := float64(len(centrings))
	return Reduce(Triangular(n, centrings).Dual().Scale(n).Map(euclid.Vector.Round), cell.Inverse())
}

// Triangular returns a triangular basis, in units of 1/n, of the lattice that the integer vectors and some multiples of
// 1/n generate. It starts with the unit vectors, and merges each further vector into them by Euclid's algorithm, one
// coordinate at a time.
func Triangular(n float64, vectors []euclid.Vector) euclid.Matrix {
	basis := euclid.Identity().Scale(n)
	for _, t := range vectors {
		t = t.Fraction().Scale(n).Round()
		for i := range 3 {
			for t[i] != 0 {
				rest := basis.Row(i).Sub(t.Scale(math.Trunc(basis[i][i] / t[i])))
				basis[i] = t
				t = rest.Map(func(x float64) float64 { return math.Mod(x, n) })
			}
		}
	}
	return basis
}

// Reduce returns a basis of the same lattice as the rows of basis, reduced in Minkowski's sense so that its vectors are
// as short as can be. The length of a vector v is that of cartesian·v.
func Reduce(basis, cartesian euclid.Matrix) euclid.Matrix {
	length := func(v euclid.Vector) float64 { return cartesian.Apply(v).Norm() }
	// along returns the integer multiple of w that is nearest to v.
	along := func(v, w euclid.Vector) euclid.Vector {
		v, unit := cartesian.Apply(v), cartesian.Apply(w)
		return w.Scale(math.Round(v.Dot(unit) / unit.Dot(unit)))
	}
	// Shorten each vector in turn by multiples of the other two, their sum or their difference, until none changes.
	for unchanged, i := 0, 0; unchanged < 3; i = (i + 1) % 3 {
		v, a, b := basis.Row(i), basis.Row((i+1)%3), basis.Row((i+2)%3)
		others := []euclid.Vector{
			v.Sub(along(v, a)), v.Sub(along(v, b)), v.Sub(along(v, a.Add(b))), v.Sub(along(v, a.Sub(b))),
		}
		shortest := slices.MinFunc(others, func(v, w euclid.Vector) int { return cmp.Compare(length(v), length(w)) })
		unchanged++
		if length(shortest) < (1-dense.Tie)*length(v) {
			basis[i] = shortest
			unchanged = 0
		}
	}
	return basis
}

// FromParameters returns the vectors of a cell as rows, given their lengths a, b, c and the angles α, β, γ in degrees.
// The vector a lies along x, and b in the plane xy.
func FromParameters(lengths, angles euclid.Vector) euclid.Matrix {
	cos := angles.Map(func(angle float64) float64 { return real(ring.Phase(angle / 360)) })
	sin := imag(ring.Phase(angles[2] / 360))
	y := (cos[0] - cos[1]*cos[2]) / sin
	b, c := euclid.Vector{cos[2], sin, 0}, euclid.Vector{cos[1], y, math.Sqrt(1 - cos[1]*cos[1] - y*y)}
	return euclid.Matrix{{lengths[0], 0, 0}, b.Scale(lengths[1]), c.Scale(lengths[2])}
}

// SomeLattice returns a lattice that a group of operations keeps, for a user who gave none. Its metric is the mean of
// the unit cube's over the operations, scaled so that a has the length 1. A hexagonal lattice gets c = √6·a, so that
// its rhombohedral cell is the primitive cell of a face-centred cube.
func SomeLattice(ops []Operation) euclid.Matrix {
	var metric euclid.Matrix
	for _, op := range ops {
		metric = metric.Add(op.matrix().Transpose().Mul(op.matrix()))
	}
	metric = metric.Scale(1 / metric[0][0])
	lengths := euclid.Vector{1, metric[1][1], metric[2][2]}.Map(math.Sqrt)
	angle := func(a, b int) float64 { return math.Acos(metric[a][b]/lengths[a]/lengths[b]) * 180 / math.Pi }
	if metric[0][2] == 0 && metric[1][2] == 0 && math.Abs(metric[0][1]+0.5) <= dense.Tie {
		lengths[2] = math.Sqrt(6)
	}
	return FromParameters(lengths, euclid.Vector{angle(1, 2), angle(0, 2), angle(0, 1)})
}

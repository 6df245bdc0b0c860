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

// checkNumbers reports operation i unless it could belong to some space group.
func checkNumbers(op Operation, i int) error {
	m := op.matrix()
	if m.Largest() > math.Sqrt(largest) {
		return fmt.Errorf("%w: operation %d, %v, has an entry above %g; take a less skew cell", job.ErrLimit, i, op, math.Sqrt(largest))
	}
	if math.Abs(m.Det()) != 1 {
		return fmt.Errorf("%w: operation %d, %v, does not keep the lattice: its determinant is %g", job.ErrInvalid, i, op, m.Det())
	}
	if !(euclid.Vector(op.Translation).Largest() <= largest) {
		return fmt.Errorf("%w: operation %d has the translation %v", job.ErrInvalid, i, op.Translation)
	}
	return nil
}

// checkMetric reports operation i unless it keeps the lengths and angles of a cell.
func checkMetric(cell euclid.Matrix, op Operation, i int) error {
	m := op.matrix()
	if m.In(cell.Transpose()).Defect() <= 2*point.Digits {
		return nil
	}
	// The witness is the product of two lattice vectors that changes most.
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
	return fmt.Errorf("%w: operation %d, %v, does not keep the lattice: %s; the lattice vectors are rows, and need five digits",
		job.ErrInvalid, i, op, witness)
}

func degrees(v, w euclid.Vector) float64 {
	return math.Atan2(v.Cross(w).Norm(), v.Dot(w)) * 180 / math.Pi
}

// primitive returns the integer matrix that takes the coordinates of a cell to those of a primitive one, given the
// pure translations in it. Its rows are the shortest basis of the reciprocal lattice.
func primitive(cell euclid.Matrix, centrings []euclid.Vector) euclid.Matrix {
	// In units of 1/n, the lattice has integer coordinates. Euclid's algorithm brings each translation into a triangular basis.
	n := float64(len(centrings))
	basis := euclid.Identity().Scale(n)
	for _, t := range centrings {
		t = t.Fraction().Scale(n).Round()
		for i := range 3 {
			for t[i] != 0 {
				rest := basis.Row(i).Sub(t.Scale(math.Trunc(basis[i][i] / t[i])))
				basis[i] = t
				t = rest
			}
			t = t.Map(func(x float64) float64 { return math.Mod(x, n) })
		}
	}
	return reduce(basis.Dual().Scale(n).Map(euclid.Vector.Round), cell.Inverse())
}

// reduce returns Minkowski's basis of a lattice, given the matrix that makes its vectors Cartesian.
func reduce(basis, cartesian euclid.Matrix) euclid.Matrix {
	length := func(v euclid.Vector) float64 { return cartesian.Apply(v).Norm() }
	along := func(v, w euclid.Vector) euclid.Vector {
		v, unit := cartesian.Apply(v), cartesian.Apply(w)
		return w.Scale(math.Round(v.Dot(unit) / unit.Dot(unit)))
	}
	for unchanged, i := 0, 0; unchanged < 3; i = (i + 1) % 3 {
		v, a, b := basis.Row(i), basis.Row((i+1)%3), basis.Row((i+2)%3)
		others := []euclid.Vector{v.Sub(along(v, a)), v.Sub(along(v, b)), v.Sub(along(v, a.Add(b))), v.Sub(along(v, a.Sub(b)))}
		shortest := slices.MinFunc(others, func(v, w euclid.Vector) int { return cmp.Compare(length(v), length(w)) })
		unchanged++
		if length(shortest) < (1-dense.Tie)*length(v) {
			basis[i] = shortest
			unchanged = 0
		}
	}
	return basis
}

// FromParameters returns the rows of the cell with three lengths and the angles α, β, γ in degrees: a along x, and b in the plane xy.
func FromParameters(lengths, angles euclid.Vector) euclid.Matrix {
	cos := angles.Map(func(angle float64) float64 { return real(ring.Phase(angle / 360)) })
	sin := imag(ring.Phase(angles[2] / 360))
	y := (cos[0] - cos[1]*cos[2]) / sin
	b, c := euclid.Vector{cos[2], sin, 0}, euclid.Vector{cos[1], y, math.Sqrt(1 - cos[1]*cos[1] - y*y)}
	return euclid.Matrix{{lengths[0], 0, 0}, b.Scale(lengths[1]), c.Scale(lengths[2])}
}

// SomeLattice returns a lattice that some operations keep, for a user who gave none: the unit cube, made to fit.
// A hexagonal one has c = √6·a, so that its rhombohedral cell is that of a face-centred cube.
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

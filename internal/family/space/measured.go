package space

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A Cell is a measured one: the lengths a, b and c, and the angles α, β and γ in degrees.
type Cell struct {
	Parameters    [6]float64
	Uncertainties [6]float64 // zero where none is stated
}

// Lattice returns the vectors of the cell as rows, with a along x and b in the plane xy.
func (c Cell) Lattice() euclid.Matrix {
	return FromParameters(euclid.Vector(c.Parameters[:3]), euclid.Vector(c.Parameters[3:]))
}

// Fit returns a lattice that some operations keep, and reports whether the cell allows one. That is the cell's own
// lattice if it fits to five digits. Otherwise, if no operation changes a length or an angle by more than the
// uncertainties allow, it is the mean of the cell's images. A cell that does not fit is returned as it is.
func (c Cell) Fit(ops []Operation) (lattice euclid.Matrix, fits bool) {
	rotations := Rotations(ops)
	lattice = c.Lattice()
	if !slices.ContainsFunc(rotations, func(op Operation) bool { return checkMetric(lattice, op, 0) != nil }) {
		return lattice, true
	}
	var mean euclid.Matrix
	for _, op := range rotations {
		if !c.isKeptBy(op) {
			return lattice, false
		}
		mean = mean.Add(c.metricAfter(op).Scale(1 / float64(len(rotations))))
	}
	return Cell{Parameters: parameters(mean)}.Lattice(), true
}

// Rotations returns the different rotations of some operations. It stops once there are more than any crystal has.
func Rotations(ops []Operation) (rotations []Operation) {
	const most = 48
	for _, op := range ops {
		rotation := Operation{Rotation: op.Rotation}
		if len(rotations) <= most && !slices.Contains(rotations, rotation) {
			rotations = append(rotations, rotation)
		}
	}
	return rotations
}

// isKeptBy reports whether an operation changes each parameter by no more than the uncertainties can explain. So two
// lengths that it swaps may differ by the sum of their uncertainties, and by the rounding of five digits.
func (c Cell) isKeptBy(op Operation) bool {
	change := func(c Cell, i int) float64 { return parameters(c.metricAfter(op))[i] - c.Parameters[i] }
	for i, parameter := range c.Parameters {
		allowed := point.Digits * parameter
		for k, uncertainty := range c.Uncertainties {
			moved := c
			moved.Parameters[k] += uncertainty
			allowed += math.Abs(change(moved, i) - change(c, i))
		}
		if !(math.Abs(change(c, i)) <= allowed) {
			return false
		}
	}
	return true
}

// metricAfter returns the scalar products of the images of the cell's vectors under an operation.
func (c Cell) metricAfter(op Operation) euclid.Matrix {
	images := op.matrix().Transpose().Mul(c.Lattice())
	return images.Mul(images.Transpose())
}

// parameters returns the lengths and the angles of three vectors, given their scalar products.
func parameters(metric euclid.Matrix) (p [6]float64) {
	for i := range 3 {
		a, b := (i+1)%3, (i+2)%3
		p[i] = math.Sqrt(metric[i][i])
		p[3+i] = math.Acos(metric[a][b]/math.Sqrt(metric[a][a]*metric[b][b])) * 180 / math.Pi
	}
	return p
}

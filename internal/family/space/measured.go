package space

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A Cell is a unit cell as it was measured, and as a CIF file states it.
type Cell struct {
	Parameters    [6]float64 // the lengths a, b and c, and the angles α, β and γ in degrees
	Uncertainties [6]float64 // one for each parameter, and zero where none is stated
}

// Lattice returns the vectors of the cell as rows, with a along x and b in the plane xy.
func (c Cell) Lattice() euclid.Matrix {
	return FromParameters(euclid.Vector(c.Parameters[:3]), euclid.Vector(c.Parameters[3:]))
}

// Fit returns a lattice near the cell that has the symmetry of some operations, and reports whether there is one.
//
// If the cell has that symmetry to five digits, the result is its own lattice. Otherwise, if no operation changes a
// length or an angle by more than the uncertainties allow, the result has the mean metric of the cell's images.
// Otherwise Fit returns the cell's own lattice and false.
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

// Rotations returns the different rotations among some operations, as operations without translation or time reversal.
// It returns at most 49, which is one more than any crystal has.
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
		// Add what the uncertainty of each parameter k does to the change of parameter i.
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

// metricAfter returns the metric of the cell's image under an operation: the matrix of the scalar products of its three
// vectors.
func (c Cell) metricAfter(op Operation) euclid.Matrix {
	images := op.matrix().Transpose().Mul(c.Lattice())
	return images.Mul(images.Transpose())
}

// parameters returns the lengths and angles of a cell, in the order of [Cell.Parameters], given its metric.
func parameters(metric euclid.Matrix) (p [6]float64) {
	for i := range 3 {
		a, b := (i+1)%3, (i+2)%3
		p[i] = math.Sqrt(metric[i][i])
		p[3+i] = math.Acos(metric[a][b]/math.Sqrt(metric[a][a]*metric[b][b])) * 180 / math.Pi
	}
	return p
}

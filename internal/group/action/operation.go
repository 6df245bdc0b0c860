package action

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// An Operation is a rotation by an angle θ about a unit axis n, perhaps followed by the inversion. Methods that compare
// or multiply two operations take the field Spinor from their receiver.
type Operation struct {
	Quaternion [4]float64 // cos(θ/2), and then the three components of sin(θ/2)·n
	Improper   bool       // whether the inversion follows
	Spinor     bool       // whether the sign of the quaternion counts, as it does in a double group
}

// Quaternions gather rounding errors along a word, so they are compared with these tolerances. The quaternions of
// different operations in a group are farther apart.
const (
	sameDirection = 1e-13 // for 1 minus the inner product of two quaternions
	sameAngle     = 1e-12 // for the difference in cos(θ/2)
)

// Same reports whether two operations are equal up to rounding.
func (a Operation) Same(b Operation) bool {
	var dot float64
	for i, v := range a.Quaternion {
		dot += v * b.Quaternion[i]
	}
	if !a.Spinor {
		dot = math.Abs(dot)
	}
	return a.Improper == b.Improper && dot > 1-sameDirection
}

// Similar reports whether two operations differ at most in their axis: they have the same angle and determinant.
func (a Operation) Similar(b Operation) bool {
	x, y := a.Quaternion[0], b.Quaternion[0]
	if !a.Spinor {
		x = math.Abs(x)
		y = math.Abs(y)
	}
	return a.Improper == b.Improper && math.Abs(x-y) < sameAngle
}

// InSpace returns the operation as an element of a point group, where the sign of its quaternion does not count.
func (a Operation) InSpace() Operation {
	a.Spinor = false
	return a
}

// OnSpinors returns the 2×2 matrix exp(−iθ n·σ/2), where σ are the Pauli matrices. The inversion acts as 1.
func (a Operation) OnSpinors() dense.Matrix {
	w, x, y, z := a.Quaternion[0], a.Quaternion[1], a.Quaternion[2], a.Quaternion[3]
	return dense.Matrix{Rows: 2, Cols: 2, Data: []complex128{
		complex(w, -z), complex(-y, -x),
		complex(y, -x), complex(w, z),
	}}
}

// Matrix returns the 3×3 matrix by which the operation acts on the column (x, y, z).
func (a Operation) Matrix() euclid.Matrix {
	w, x, y, z := a.Quaternion[0], a.Quaternion[1], a.Quaternion[2], a.Quaternion[3]
	half := euclid.Matrix{
		{w*w + x*x - 0.5, x*y - w*z, x*z + w*y},
		{x*y + w*z, w*w + y*y - 0.5, y*z - w*x},
		{x*z - w*y, y*z + w*x, w*w + z*z - 0.5},
	}
	if a.Improper {
		return half.Scale(-2)
	}
	return half.Scale(2)
}

// cartesian returns the result of Matrix as a complex matrix.
func (a Operation) cartesian() dense.Matrix {
	m := dense.New(3, 3)
	for i, row := range a.Matrix() {
		for k, v := range row {
			m.Set(i, k, complex(v, 0))
		}
	}
	return m
}

// FromMatrix returns the operation of an orthogonal matrix. The matrix does not determine the sign of the quaternion,
// so Spinor is false.
func FromMatrix(m euclid.Matrix) Operation {
	a := Operation{Improper: m.Det() < 0}
	if a.Improper {
		m = m.Scale(-1)
	}
	// These rows form the matrix 4·q·qᵀ, so each is a multiple of the quaternion q. The row with the largest diagonal
	// entry is the most accurate.
	trace := m[0][0] + m[1][1] + m[2][2]
	rows := [4][4]float64{
		{1 + trace, m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]},
		{m[2][1] - m[1][2], 1 - trace + 2*m[0][0], m[0][1] + m[1][0], m[0][2] + m[2][0]},
		{m[0][2] - m[2][0], m[0][1] + m[1][0], 1 - trace + 2*m[1][1], m[1][2] + m[2][1]},
		{m[1][0] - m[0][1], m[0][2] + m[2][0], m[1][2] + m[2][1], 1 - trace + 2*m[2][2]},
	}
	best := 0
	for i := range rows {
		if rows[i][i] > rows[best][best] {
			best = i
		}
	}
	a.Quaternion = rows[best]
	return a.normalized()
}

// Axis returns sin(θ/2)·n. It is the zero vector for the identity and the inversion.
func (a Operation) Axis() euclid.Vector { return euclid.Vector(a.Quaternion[1:]) }

// Turned returns the operation with the same angle about the axis R·n, where R is the given rotation.
// If det R = +1, that is the conjugate R·a·R⁻¹.
func (a Operation) Turned(rotation euclid.Matrix) Operation {
	axis := rotation.Apply(a.Axis())
	copy(a.Quaternion[1:], axis[:])
	return a
}

// Distance returns the Euclidean distance between the two quaternions, with the nearer sign unless a.Spinor is set. For
// close operations that is half the angle of the rotation from one to the other. It is +Inf if only one is improper.
func (a Operation) Distance(b Operation) float64 {
	if a.Improper != b.Improper {
		return math.Inf(1)
	}
	var minus, plus float64
	for i, v := range a.Quaternion {
		minus += (v - b.Quaternion[i]) * (v - b.Quaternion[i])
		plus += (v + b.Quaternion[i]) * (v + b.Quaternion[i])
	}
	if a.Spinor {
		return math.Sqrt(minus)
	}
	return math.Sqrt(min(minus, plus))
}

// Find returns the index of the first operation in list whose Distance from a is at most within, or −1.
func (a Operation) Find(list []Operation, within float64) int {
	return slices.IndexFunc(list, func(b Operation) bool { return a.Distance(b) <= within })
}

// Mul returns the operation that does b and then a.
func (a Operation) Mul(b Operation) Operation {
	p, q := a.Quaternion, b.Quaternion
	product := Operation{Improper: a.Improper != b.Improper, Spinor: a.Spinor}
	product.Quaternion[0] = p[0]*q[0] - p[1]*q[1] - p[2]*q[2] - p[3]*q[3]
	for i := 1; i <= 3; i++ {
		k, l := i%3+1, (i+1)%3+1
		product.Quaternion[i] = p[0]*q[i] + p[i]*q[0] + p[k]*q[l] - p[l]*q[k]
	}
	// Normalizing keeps rounding errors from adding up in the length.
	return product.normalized()
}

func (a Operation) normalized() Operation {
	q := a.Quaternion
	length := math.Sqrt(q[0]*q[0] + q[1]*q[1] + q[2]*q[2] + q[3]*q[3])
	for i, v := range q {
		a.Quaternion[i] = v / length
	}
	return a
}

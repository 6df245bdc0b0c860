package action

import (
	"math"

	"github.com/qgroup/qgroup/internal/dense"
)

// An Operation is a rotation, perhaps followed by the inversion.
type Operation struct {
	Quaternion [4]float64 // cos(θ/2) and sin(θ/2) times the axis
	Improper   bool
	Spinor     bool // the sign of the quaternion counts
}

// Quaternions gather rounding errors along a word. Those of different operations are farther apart than this.
const (
	sameDirection = 1e-13 // 1 less the inner product of two quaternions
	sameAngle     = 1e-12 // in the cosine of half the angle
)

// Same reports whether two operations are equal.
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

// Similar reports whether two operations differ only in their axis.
func (a Operation) Similar(b Operation) bool {
	x, y := a.Quaternion[0], b.Quaternion[0]
	if !a.Spinor {
		x = math.Abs(x)
		y = math.Abs(y)
	}
	return a.Improper == b.Improper && math.Abs(x-y) < sameAngle
}

// InSpace returns the operation without regard to full turns.
func (a Operation) InSpace() Operation {
	a.Spinor = false
	return a
}

// spinor returns exp(−iθ n·σ/2).
func (a Operation) spinor() dense.Matrix {
	w, x, y, z := a.Quaternion[0], a.Quaternion[1], a.Quaternion[2], a.Quaternion[3]
	return dense.Matrix{Rows: 2, Cols: 2, Data: []complex128{complex(w, -z), complex(-y, -x), complex(y, -x), complex(w, z)}}
}

// cartesian returns what the operation does to (x, y, z).
func (a Operation) cartesian() dense.Matrix {
	w, x, y, z := a.Quaternion[0], a.Quaternion[1], a.Quaternion[2], a.Quaternion[3]
	m := dense.New(3, 3)
	for i, v := range []float64{
		w*w + x*x - 0.5, x*y - w*z, x*z + w*y,
		x*y + w*z, w*w + y*y - 0.5, y*z - w*x,
		x*z - w*y, y*z + w*x, w*w + z*z - 0.5,
	} {
		m.Data[i] = complex(2*v, 0)
	}
	if a.Improper {
		dense.Scale(m.Data, -1)
	}
	return m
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
	// Rounding must not pile up in the length.
	q = product.Quaternion
	length := math.Sqrt(q[0]*q[0] + q[1]*q[1] + q[2]*q[2] + q[3]*q[3])
	for i, v := range q {
		product.Quaternion[i] = v / length
	}
	return product
}

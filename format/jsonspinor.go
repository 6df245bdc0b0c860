package format

import (
	"math"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A file has each generator of a point group twice, as a quaternion and as the matrix on spinors. The first decides
// names and maps, and the second the matrices of vectors and angular momenta, so the two must agree.

// spinorAgreement is far above the rounding in what was written, and far below the distance of two operations.
const spinorAgreement = 1e-6

// isRotation reports whether the quaternion of an operation has the length 1.
func isRotation(op action.Operation) bool {
	return math.Abs(dense.Norm2(op.OnSpinors().Data[:2])-1) <= spinorAgreement
}

// isSpinorOf reports whether a matrix is what an operation does to spinors. Only in a double group does its sign count.
func isSpinorOf(m dense.Matrix, op action.Operation, double bool) bool {
	want := op.OnSpinors()
	if !double && real(dense.Dot(want.Data, m.Data)) < 0 {
		dense.Scale(want.Data, -1)
	}
	return dense.Distance(m, want) <= spinorAgreement
}

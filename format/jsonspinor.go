package format

import (
	"math"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A file stores each generator of a point group twice: as a quaternion, and as its 2×2 matrix on spinors. The
// quaternion decides the names of elements and the maps between groups. The matrix decides the representations on
// vectors and angular momenta. So the reader checks that the two agree.

// spinorAgreement is the tolerance of those checks. It is far above the rounding errors in a file, and far below the
// distance between two operations.
const spinorAgreement = 1e-6

// isRotation reports whether the quaternion of an operation has the length 1.
func isRotation(op action.Operation) bool {
	return math.Abs(dense.Norm2(op.OnSpinors().Data[:2])-1) <= spinorAgreement
}

// isSpinorOf reports whether m is the matrix of the operation on spinors. Unless the group is double, −m will do too.
func isSpinorOf(m dense.Matrix, op action.Operation, double bool) bool {
	want := op.OnSpinors()
	if !double && real(dense.Dot(want.Data, m.Data)) < 0 {
		dense.Scale(want.Data, -1)
	}
	return dense.Distance(m, want) <= spinorAgreement
}

package corep

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/polynomial"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// expand returns m as a dense matrix. It fails if an entry is not finite, or if the dense form exceeds the limits under
// which m was made.
func expand(m qgroup.Matrix) (dense.Matrix, error) {
	inside := bridge.OpenMatrix(m)
	floats, err := sparse.Expand(inside.Job(), "the matrix with its zeros", inside.Reader())
	if err != nil {
		return dense.Matrix{}, fmt.Errorf("%w; Matrix.NonZero lists the other entries", err)
	}
	return floats, sparse.CheckGiven("the matrix", (*sparse.Full)(&floats), floats.Rows, floats.Cols)
}

// Floats returns the entries of a real matrix, row by row, as gonum's mat.NewDense takes them.
// If an imaginary part exceeds 1e-12 times the largest entry, the error is [qgroup.ErrInvalid].
func Floats(m qgroup.Matrix) ([]float64, error) {
	const rounding = 1e-12
	floats, err := expand(m)
	if err != nil {
		return nil, err
	}
	entries, room := make([]float64, len(floats.Data)), rounding*floats.MaxAbs()
	for i, v := range floats.Data {
		if math.Abs(imag(v)) > room {
			return nil, fmt.Errorf("%w: entry (%d, %d) is %v, which is not real",
				qgroup.ErrInvalid, i/floats.Cols, i%floats.Cols, v)
		}
		entries[i] = real(v)
	}
	return entries, nil
}

// A Quaternion a + b·i + c·j + d·k is stored as its coefficients a, b, c and d.
type Quaternion [4]float64

// String returns the quaternion as in "0.5 - 0.5*k", to six digits.
func (q Quaternion) String() string {
	var sum polynomial.Sum
	for i, unit := range []string{"", "i", "j", "k"} {
		if q[i] != 0 {
			sum.Add(grid.Decimal(complex(q[i], 0)).Text, "*", unit)
		}
	}
	return sum.String()
}

// Quaternions converts a complex matrix between bases of Kramers pairs to a matrix of quaternions, with half as many
// rows and columns. It returns the rows. It reads each 2×2 block
//
//	a + b·i    −c − d·i
//	c − d·i     a − b·i
//
// as a + b·i + c·j + d·k, so that the product of two matrices corresponds to the product of their quaternion matrices.
//
// A matrix has this form if it commutes with T. [Group.Kramers] gives bases of pairs. The basis of a Kronecker product
// consists of pairs if the basis of its last factor does, and the other factors are real. If a block misses the form by
// more than 1e-5 times the largest entry, the error is [qgroup.ErrInvalid].
func Quaternions(m qgroup.Matrix) ([][]Quaternion, error) {
	const sixDigits = 1e-5
	floats, err := expand(m)
	if err != nil {
		return nil, err
	}
	if floats.Rows%2 != 0 || floats.Cols%2 != 0 {
		return nil, fmt.Errorf("%w: a %d×%d matrix does not consist of 2×2 blocks",
			qgroup.ErrInvalid, floats.Rows, floats.Cols)
	}
	rows, room := make([][]Quaternion, floats.Rows/2), sixDigits*floats.MaxAbs()
	for i := range rows {
		upper, lower := floats.Row(2*i), floats.Row(2*i+1)
		for k := 0; k < floats.Cols; k += 2 {
			alpha, beta := upper[k], lower[k]
			if dense.Chop(lower[k+1]-dense.Conj(alpha), room) != 0 ||
				dense.Chop(upper[k+1]+dense.Conj(beta), room) != 0 {
				return nil, fmt.Errorf("%w: the 2×2 block at (%d, %d) is no quaternion; "+
					"both bases must be pairs v, T·v, as Group.Kramers makes those of spinors, "+
					"and a product must have its spinor last", qgroup.ErrInvalid, 2*i, k)
			}
			rows[i] = append(rows[i], Quaternion{real(alpha), imag(alpha), real(beta), 0 - imag(beta)})
		}
	}
	return rows, nil
}

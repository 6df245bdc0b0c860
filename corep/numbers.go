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

// expand returns a finite matrix with its zeros, if the limits that it was made with allow that.
func expand(m qgroup.Matrix) (dense.Matrix, error) {
	inside := bridge.OpenMatrix(m)
	floats, err := sparse.Expand(inside.Job(), "the matrix with its zeros", inside.Reader())
	if err != nil {
		return dense.Matrix{}, fmt.Errorf("%w; Matrix.NonZero lists the other entries", err)
	}
	return floats, sparse.CheckGiven("the matrix", (*sparse.Full)(&floats), floats.Rows, floats.Cols)
}

// Floats returns the entries of a real matrix, row by row, as gonum's mat.NewDense takes them.
// An imaginary part above 1e-12 of the largest entry gets [qgroup.ErrInvalid].
func Floats(m qgroup.Matrix) ([]float64, error) {
	const rounding = 1e-12
	floats, err := expand(m)
	if err != nil {
		return nil, err
	}
	entries, room := make([]float64, len(floats.Data)), rounding*floats.MaxAbs()
	for i, v := range floats.Data {
		if math.Abs(imag(v)) > room {
			return nil, fmt.Errorf("%w: entry (%d, %d) is %v, which is not real", qgroup.ErrInvalid, i/floats.Cols, i%floats.Cols, v)
		}
		entries[i] = real(v)
	}
	return entries, nil
}

// A Quaternion is the coefficients of 1, i, j and k.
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

// Quaternions returns a matrix between bases of Kramers pairs as one of half the size, row by row. It reads the block
//
//	a + b·i    −c − d·i
//	c − d·i     a − b·i
//
// as a + b·i + c·j + d·k, so that products stay products. A matrix has this form if it commutes with T.
// The basis of a product is pairs if its last factor's is, and the others are real. A matrix that misses the form
// by more than 1e-5 of its largest entry gets [qgroup.ErrInvalid].
func Quaternions(m qgroup.Matrix) ([][]Quaternion, error) {
	const sixDigits = 1e-5
	floats, err := expand(m)
	if err != nil {
		return nil, err
	}
	if floats.Rows%2 != 0 || floats.Cols%2 != 0 {
		return nil, fmt.Errorf("%w: a %d×%d matrix does not consist of 2×2 blocks", qgroup.ErrInvalid, floats.Rows, floats.Cols)
	}
	rows, room := make([][]Quaternion, floats.Rows/2), sixDigits*floats.MaxAbs()
	for i := range rows {
		upper, lower := floats.Row(2*i), floats.Row(2*i+1)
		for k := 0; k < floats.Cols; k += 2 {
			alpha, beta := upper[k], lower[k]
			if dense.Chop(lower[k+1]-dense.Conj(alpha), room) != 0 || dense.Chop(upper[k+1]+dense.Conj(beta), room) != 0 {
				return nil, fmt.Errorf("%w: the 2×2 block at (%d, %d) is no quaternion; both bases must be pairs v, T·v, as Group.Kramers makes those of spinors, and a product must have its spinor last", qgroup.ErrInvalid, 2*i, k)
			}
			rows[i] = append(rows[i], Quaternion{real(alpha), imag(alpha), real(beta), 0 - imag(beta)})
		}
	}
	return rows, nil
}

package sparse

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// IsHermitian reports whether a square matrix equals its adjoint. An entry may be off by share times the largest real
// or imaginary part in its row.
func (m *Matrix) IsHermitian(share float64) bool {
	for i := range m.Rows {
		columns, values := m.Row(i)
		room := share * dense.Matrix{Data: values}.MaxAbs()
		for at, k := range columns {
			if dense.Chop(values[at]-dense.Conj(m.At(int(k), i)), room) != 0 {
				return false
			}
		}
	}
	return true
}

// HermitianPart returns (m + m†)/2, for a square matrix.
func (m *Matrix) HermitianPart(j *job.Job, what string) (*Matrix, error) {
	transpose, err := m.Transpose(j)
	if err != nil {
		return nil, err
	}
	return Build(j, what, m.Rows, m.Cols, float64(m.Len()), func(dst []dense.Term, i int) []dense.Term {
		dst = transpose.AppendRow(dst, i)
		for at, t := range dst {
			dst[at].Value = dense.Conj(t.Value)
		}
		dst = m.AppendRow(dst, i)
		for at, t := range dst {
			dst[at].Value = dense.Times(0.5, t.Value)
		}
		return Merge(dst)
	})
}

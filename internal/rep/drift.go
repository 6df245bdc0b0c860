package rep

import (
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// steepest is the degree up to which errors are left to grow: three digits' worth.
const steepest = 1000

// steady returns the matrices of some elements, in r or in its base. If r is of a high degree, they are
// scaled so that their determinants are roots of unity again. Cofactors and representations of dimension 1
// nest without growing, and each level multiplies the error in the determinant.
func (r *Rep) steady(j *job.Job, elements []int, matrices []dense.Matrix) ([]dense.Matrix, error) {
	if r.degree <= steepest {
		return matrices, nil
	}
	w := dense.Work{Job: j}
	matrices = slices.Clone(matrices)
	for i, m := range matrices {
		_, determinant := w.Invert(m)
		if w.Err != nil {
			return nil, w.Err
		}
		root := dense.NearestRoot(determinant, r.Group.Order(elements[i]))
		scale := cmplx.Pow(root/determinant, complex(1/float64(m.Rows), 0))
		matrices[i] = dense.New(m.Rows, m.Cols)
		dense.Axpy(matrices[i].Data, scale, m.Data)
	}
	return matrices, nil
}

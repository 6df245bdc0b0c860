package rep

import (
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// steepest is the highest Rep.degree at which errors are left uncorrected. They have then grown by three digits.
const steepest = 1000

// steady corrects the drift of determinants. The matrices belong to the given elements, in r or, if r is a power, in
// its base. If the degree of r is above steepest, it returns copies that are rescaled so that each determinant is a
// root of unity again. Otherwise it returns the matrices as they are.
//
// The dimension does not bound the degree. Products of dimension 1 and matrices of cofactors can be nested at will
// without growing, and each level multiplies the error in the determinant.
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

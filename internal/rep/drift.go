package rep

import (
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
)

// steepest is the degree up to which errors are left to grow: three digits' worth.
const steepest = 1000

// steady returns generators that r is made of, scaled so that their determinants are roots
// of unity again, if r is of a high degree. Determinants, cofactors and products of dimension 1
// nest without growing, and each level multiplies the error in the determinant, though no other.
func (r *Rep) steady(j *job.Job, gens []dense.Matrix) ([]dense.Matrix, error) {
	if r.degree <= steepest {
		return gens, nil
	}
	w := dense.Work{Job: j}
	gens = slices.Clone(gens)
	for s, m := range gens {
		_, determinant := w.Invert(m)
		if w.Err != nil {
			return nil, w.Err
		}
		order := r.Group.Order(r.Group.Generators[s])
		root := dense.Root(dense.Exponent(determinant, order), order)
		scale := cmplx.Pow(root/determinant, complex(1/float64(m.Rows), 0))
		gens[s] = dense.New(m.Rows, m.Cols)
		dense.Axpy(gens[s].Data, scale, m.Data)
	}
	return gens, nil
}

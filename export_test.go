package qgroup

import (
	"github.com/qgroup/qgroup/internal/num/dense"
)

// JacobiWithSweeps runs the solver with few sweeps, which is the only way to see it fail.
func JacobiWithSweeps(a Matrix, sweeps int) error {
	return jacobi(nil, a.open().Floats().Clone(), dense.New(a.Dims()), sweeps)
}

// ReduceBy is the dense route of Reduce, forced to use the eigenvectors of the projectors or else their columns.
func (r *Rep) ReduceBy(eigenvectors bool) (*CG, error) {
	inside, s, err := r.open(nil)
	if err != nil {
		return nil, err
	}
	if eigenvectors {
		return asCG(reduce(inside, s, diagonalize))
	}
	return asCG(reduce(inside, s, nil))
}

// ReduceByOrbits is Reduce, forced to go orbit by orbit as for a large representation.
func (r *Rep) ReduceByOrbits(options ...Option) (*CG, error) {
	inside, s, err := r.open(options)
	if err != nil {
		return nil, err
	}
	return asCG(inside.ReduceByOrbits(s))
}

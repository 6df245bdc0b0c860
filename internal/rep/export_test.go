package rep

import (
	"reflect"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// KindName returns the name of the kind of r.
func (r *Rep) KindName() string { return reflect.TypeOf(r.kind).Elem().Name() }

// KindSparse asks the kind of r for a sparse matrix, which Sparse does not do for a small representation.
func (r *Rep) KindSparse(j *job.Job, x int) (*sparse.Matrix, error) { return r.kind.sparse(j, x) }

// KindFibre asks the kind of r for its fibre, which Fibre does not do for a small representation.
func (r *Rep) KindFibre(j *job.Job) (int, error) { return r.kind.fibre(j) }

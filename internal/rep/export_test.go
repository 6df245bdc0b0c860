package rep

import (
	"reflect"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// KindName returns the name of the type behind r.
func (r *Rep) KindName() string { return reflect.TypeOf(r.kind).Elem().Name() }

// KindSparse is Sparse as the kind gives it, however small r is.
func (r *Rep) KindSparse(j *job.Job, x int) (*sparse.Matrix, error) { return r.kind.sparse(j, x) }

// KindFibre is Fibre likewise.
func (r *Rep) KindFibre(j *job.Job) (int, error) { return r.kind.fibre(j) }

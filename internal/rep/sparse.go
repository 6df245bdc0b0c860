package rep

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/orbit"
)

// This file has the methods for sparse matrices, their defaults for a kind that has only dense matrices, and
// sparseKind.

// Small is the dimension up to which sparse matrices save nothing. Up to it, Sparse and Fibre use the dense matrices,
// whatever the kind.
const Small = 64

// sparseMatrix is what an error about the limit on memory calls the matrix.
const sparseMatrix = "a sparse matrix of the representation"

// Sparse returns the matrix of the element x without its zeros. It may be cached, so the caller must not change it.
func (r *Rep) Sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	if gens, s := r.cache().sparse.Peek(), slices.Index(r.Group.Generators, x); gens != nil && s >= 0 {
		return (*gens)[s], nil
	}
	if r.Dim <= Small {
		return r.sparse(j, x)
	}
	if err := sparse.CheckSize(j, sparseMatrix, float64(r.Dim), float64(r.Dim)); err != nil {
		return nil, err
	}
	return r.kind.sparse(j, x)
}

// SparseGenerators returns [Rep.Sparse] for each generator of the group, and caches the result.
func (r *Rep) SparseGenerators(j *job.Job) ([]*sparse.Matrix, error) {
	return r.cache().sparse.Value(j, func() ([]*sparse.Matrix, error) { return r.eachSparse(j) })
}

// eachSparse is SparseGenerators without the cache. It stops as soon as one matrix suggests that all of them together
// would pass the limit on memory.
func (r *Rep) eachSparse(j *job.Job) ([]*sparse.Matrix, error) {
	return each.Try(r.Group.Generators, func(x int) (*sparse.Matrix, error) {
		m, err := r.Sparse(j, x)
		if err != nil {
			return nil, err
		}
		count := float64(len(r.Group.Generators))
		return m, sparse.CheckSize(j, "the sparse matrices of the representation",
			count*float64(r.Dim), count*float64(m.Len()))
	})
}

// Fibre returns an upper bound on the size of the fibres. These are the smallest sets of basis vectors whose spans the
// group permutes. So it is 1 for a monomial representation, and the dimension for a dense one.
func (r *Rep) Fibre(j *job.Job) (int, error) {
	find := r.kind.fibre
	if r.Dim <= Small {
		find = r.fibre
	}
	return r.cache().fibre.Value(j, func() (int, error) { return find(j) })
}

// Partition returns the orbits of the basis vectors, with which package orbit splits r. It is computed once.
func (r *Rep) Partition(j *job.Job) (*orbit.Partition, error) {
	return r.cache().partition.Get(j, func() (*orbit.Partition, error) {
		if err := orbit.CheckSize(j, r.Dim, len(r.Group.Generators)); err != nil {
			return nil, err
		}
		gens, err := r.SparseGenerators(j)
		if err != nil {
			return nil, err
		}
		return orbit.New(j, r.Group, r.Dim, gens)
	})
}

// sparse is the default of Kind.sparse. It drops the zeros of the dense matrix.
func (r *Rep) sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	m, err := r.At(j, x)
	if err != nil {
		return nil, err
	}
	return sparse.Compress(j, sparseMatrix, (*sparse.Full)(&m))
}

// fibre is the default of Kind.fibre. It finds the fibres from the generators. Those may be dense, so it does not cache
// their sparse form, which would be a second copy.
func (r *Rep) fibre(j *job.Job) (int, error) {
	gens, err := r.eachSparse(j)
	if err != nil {
		return 0, err
	}
	p, err := orbit.New(j, r.Group, r.Dim, gens)
	if err != nil {
		return 0, err
	}
	return p.Fibre(), nil
}

// A sparseKind is embedded, in the place of Rep, by a kind that builds only sparse matrices. It derives Kind.apply and
// Kind.matrix from them.
type sparseKind struct{ Rep }

func (k *sparseKind) apply(j *job.Job, x int, vectors dense.Matrix) (dense.Matrix, error) {
	m, err := k.kind.sparse(j, x)
	if err != nil {
		return dense.Matrix{}, err
	}
	return m.Apply(vectors), nil
}

func (k *sparseKind) matrix(j *job.Job, x int) (dense.Matrix, error) {
	m, err := k.kind.sparse(j, x)
	if err != nil {
		return dense.Matrix{}, err
	}
	return sparse.Expand(j, "a matrix of the representation", m)
}

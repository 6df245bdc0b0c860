package rep

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/orbit"
)

// This file has the sparse form that all kinds share, and what a kind that has only dense matrices falls back on.

// Small is the dimension up to which sparse matrices save nothing.
const Small = 64

const sparseMatrix = "a sparse matrix of the representation"

// Sparse returns the matrix of an element without its zeros.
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

// SparseGenerators is Sparse for each generator.
func (r *Rep) SparseGenerators(j *job.Job) ([]*sparse.Matrix, error) {
	return r.cache().sparse.Value(j, func() ([]*sparse.Matrix, error) { return r.eachSparse(j) })
}

func (r *Rep) eachSparse(j *job.Job) ([]*sparse.Matrix, error) {
	return each.Try(r.Group.Generators, func(x int) (*sparse.Matrix, error) {
		m, err := r.Sparse(j, x)
		if err != nil {
			return nil, err
		}
		count := float64(len(r.Group.Generators))
		return m, sparse.CheckSize(j, "the sparse matrices of the representation", count*float64(r.Dim), count*float64(m.Len()))
	})
}

// Fibre returns a bound on the size of the blocks, if the matrices are read as permutations
// of blocks. It is 1 for a monomial representation, and the dimension for a dense one.
func (r *Rep) Fibre(j *job.Job) (int, error) {
	find := r.kind.fibre
	if r.Dim <= Small {
		find = r.fibre
	}
	return r.cache().fibre.Value(j, func() (int, error) { return find(j) })
}

// Partition returns the orbits of the basis vectors.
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

// sparse drops the zeros of the dense matrix.
func (r *Rep) sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	m, err := r.At(j, x)
	if err != nil {
		return nil, err
	}
	return sparse.Compress(j, sparseMatrix, (*sparse.Full)(&m))
}

// fibre looks at the generators. They may be dense, so it keeps no second copy.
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

// A sparseKind has only sparse matrices, and takes the rest from them.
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

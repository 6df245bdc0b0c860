package qgroup

import (
	"cmp"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Kron returns the Kronecker product, in whose basis the last factor's index
// runs fastest. It keeps the factors, and forms no matrix until one is asked for.
func Kron(factors ...Representation) (*Rep, error) {
	insides, err := openAll(factors...)
	if err != nil {
		return nil, err
	}
	return asRep(core.Kron(insides))
}

// TripleProduct returns the matrix of Mathar's paper,
//
//	T = (1/|G|) Σₓ a(x) ⊗ b(x) ⊗ conj(C(x)),
//
// where C = c₁ ⊕ c₂ ⊕ … is the series of a ⊗ b. With n = dim(a)·dim(b), T has n²
// rows, and row p·n + q belongs to entry (p, q) of the CG matrix. T is a
// projector. Each block of the CG matrix, padded with zeros and read row by row,
// is an eigenvector of eigenvalue 1. The irreps must be unitary.
//
// T is meant for study. [Rep.Reduce] finds the same vectors with far less work.
func TripleProduct(a, b *Irrep, options ...Option) (Matrix, error) {
	factors, err := openAll(a, b)
	if err != nil {
		return Matrix{}, err
	}
	product, err := core.Kron(factors)
	if err != nil {
		return Matrix{}, err
	}
	j := &newSettings(product.Group.Limits, options).Job
	if err := j.CheckEntries("the triple product", math.Pow(float64(product.Dim), 4)); err != nil {
		return Matrix{}, err
	}
	series, err := product.Series(j)
	if err != nil {
		return Matrix{}, err
	}
	var terms []*core.Rep
	for _, t := range series {
		terms = append(terms, slices.Repeat([]*core.Rep{t.Target.Rep}, t.Count)...)
	}
	sum, _ := core.Sum(terms) // it has the dimension of the product
	if !product.Unitary || !sum.Unitary {
		return Matrix{}, core.NotUnitary(product.String())
	}
	t, err := meanProduct(j, product, sum)
	return wrap(t), err
}

// meanProduct returns the mean of a(x) ⊗ conj(b(x)) over the group, for a and b of one dimension.
// The zeros of b cost nothing.
func meanProduct(j *job.Job, a, b *core.Rep) (dense.Matrix, error) {
	n, order := a.Dim, a.Group.N
	t, err := dense.Allocate(j, n*n, n*n)
	if err != nil {
		return dense.Matrix{}, err
	}
	for x := range order {
		left, err := a.At(j, x)
		if err != nil {
			return dense.Matrix{}, err
		}
		right, err := b.At(j, x)
		if err := cmp.Or(err, j.Err()); err != nil {
			return dense.Matrix{}, err
		}
		for q, terms := range right.Conj().Sparse() {
			for i, v := range left.Data {
				for _, term := range terms {
					t.Row(i/n*n + q)[i%n*n+term.Index] += v * term.Value
				}
			}
		}
	}
	dense.Scale(t.Data, 1/float64(order))
	return t.Chop(dense.UnitNoise), nil
}

// Package rep is the representations of a finite group. Each is of one [Kind],
// which has a file of its own. The kinds nest. One that is made of others gives
// its character, and acts on vectors, without a matrix of its own size.
package rep

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/orbit"
	"github.com/qgroup/qgroup/internal/split/projector"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Kind is one way to be a representation. Each embeds the [Rep] that it stands behind.
type Kind interface {
	// character returns how often each irrep of the viewing group occurs.
	character(v *view) ([]chartab.Term, error)
	// apply returns the images under x of some vectors, which are the columns of a matrix.
	// A kind that has its matrices anyway leaves this to the [Rep] that it embeds.
	apply(j *job.Job, x int, vectors dense.Matrix) (dense.Matrix, error)
	// exact returns the generators in exact arithmetic, checked at least as a target.
	exact(m *proof.Meter) (*proof.Rep, error)

	// sparse returns the matrix of x without its zeros, and fibre is [Rep.Fibre].
	// A kind that has only dense matrices leaves both to the [Rep] that it embeds.
	sparse(j *job.Job, x int) (*sparse.Matrix, error)
	fibre(j *job.Job) (int, error)

	// matrix and generators are the last resort. A kind builds at least one of them.
	// It may leave matrix to [Rep.fromGenerators], or generators to the [Rep] that it embeds.
	matrix(j *job.Job, x int) (dense.Matrix, error)
	generators(j *job.Job) ([]dense.Matrix, error)
}

// A Rep is what all kinds share: their size, the limits on it, and what is computed once.
type Rep struct {
	Group   *finite.Group
	Dim     int
	Unitary bool
	Noise   float64 // the error in an entry of the matrices that it comes from, as a user gave them

	kind        Kind
	irreducible bool
	degree      float32         // of its entries, as polynomials in those that it comes from; errors grow by this factor
	cached      job.Lazy[cache] // most products are split once, and never need it
}

// A cache is what a representation computes once.
type cache struct {
	character  job.Lazy[character]
	generators job.Lazy[[]dense.Matrix]
	letters    job.Lazy[[]job.Lazy[dense.Matrix]]
	sparse     job.Lazy[[]*sparse.Matrix]
	fibre      job.Lazy[int]
	partition  job.Lazy[orbit.Partition]
	change     job.Lazy[Change]
	eigenbasis job.Lazy[projector.Eigenbasis]
	exact      proof.Lazy[proof.Rep]
}

func (r *Rep) cache() *cache { return r.cached.Must(func() *cache { return &cache{} }) }

// define ties a new Rep to its kind. It is no more unitary or accurate than its sources.
func (r *Rep) define(kind Kind, g *finite.Group, dim int, sources ...*Rep) *Rep {
	r.kind, r.Group, r.Dim = kind, g, dim
	r.Unitary, r.degree = true, 1
	for _, source := range sources {
		r.Unitary = r.Unitary && source.Unitary
		r.Noise = max(r.Noise, source.Noise)
		r.degree = max(r.degree, source.degree)
	}
	return r
}

// checkDim refuses a dimension that an index of 32 bits cannot hold.
func checkDim(dim float64) error {
	if dim > math.MaxInt32 {
		return fmt.Errorf("%w: a representation of dimension %.3g, above 2³¹", job.ErrLimit, dim)
	}
	return nil
}

// checkSize refuses to hold so many matrices.
func (r *Rep) checkSize(j *job.Job, count int) error {
	return j.CheckEntries("the matrices of the representation", float64(count)*float64(r.Dim)*float64(r.Dim))
}

// Apply returns ρ(x)·vectors, as a new matrix.
func (r *Rep) Apply(j *job.Job, x int, vectors dense.Matrix) (dense.Matrix, error) {
	// A matrix that is at hand beats going through the parts again, though not through the factors of a product.
	atHand := r.cache().generators.Peek() != nil && slices.Contains(r.Group.Generators, x)
	if atHand && r.factors() == nil {
		return r.apply(j, x, vectors)
	}
	return r.kind.apply(j, x, vectors)
}

// At returns the matrix of an element. The caller must not change it.
func (r *Rep) At(j *job.Job, x int) (dense.Matrix, error) {
	if s := slices.Index(r.Group.Generators, x); s >= 0 && r.keepsGenerators(j) {
		gens, err := r.Generators(j)
		if err != nil {
			return dense.Matrix{}, err
		}
		return gens[s], nil
	}
	if err := r.checkSize(j, 1); err != nil {
		return dense.Matrix{}, err
	}
	return r.kind.matrix(j, x)
}

// keepsGenerators reports whether their matrices are worth their room. A large
// product forms one as fast as it is read, and so does a kind with sparse matrices.
func (r *Rep) keepsGenerators(j *job.Job) bool {
	const large = 512
	quick := r.factors() != nil
	switch r.kind.(type) {
	case *monomial, *induced:
		quick = true
	}
	return (r.Dim <= large || !quick) && r.checkSize(j, len(r.Group.Generators)) == nil
}

// Generators returns the matrices of the group's generators. The caller must not change them.
func (r *Rep) Generators(j *job.Job) ([]dense.Matrix, error) {
	return r.cache().generators.Value(j, func() ([]dense.Matrix, error) {
		if err := r.checkSize(j, len(r.Group.Generators)); err != nil {
			return nil, err
		}
		gens, err := r.kind.generators(j)
		if err == nil && r.Dim == 1 {
			gens, err = r.steady(j, r.Group.Generators, gens)
		}
		return gens, err
	})
}

// Exact returns the representation in exact arithmetic, checked.
func (r *Rep) Exact(j *job.Job) (*proof.Rep, error) { return r.ExactFactor(&proof.Meter{Job: j}) }

// ExactFactor is Exact as a part of a larger proof.
func (r *Rep) ExactFactor(m *proof.Meter) (*proof.Rep, error) {
	exact, err := r.ExactTarget(m)
	if err == nil {
		err = exact.CheckRelations(m)
	}
	if err != nil {
		return nil, err
	}
	return exact, nil
}

// ExactTarget is ExactFactor for an irrep that is to be proven a part of another representation. Its relations may not be checked yet.
func (r *Rep) ExactTarget(m *proof.Meter) (*proof.Rep, error) {
	return r.cache().exact.Charge(m, r.kind.exact)
}

// prove is exact for a kind that is not made of others. It checks the claim against the floats, whose size also bounds the claim's.
func (r *Rep) prove(m *proof.Meter, claim func() (*proof.Rep, error)) (*proof.Rep, error) {
	gens, err := r.Generators(m.Job)
	if err != nil {
		return nil, err
	}
	exact, err := claim()
	if err != nil {
		return nil, err
	}
	if err := exact.CheckAsTarget(m, gens, r.Unitary); err != nil {
		return nil, err
	}
	return exact, nil
}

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

// A Kind is one way to define a representation, such as by matrices or as a product. Each kind embeds a [Rep], which is
// all that other packages see, and which supplies the defaults that the comments below name.
type Kind interface {
	// character returns the series of the representation in the table of the view.
	character(v *view) ([]chartab.Term, error)
	// apply returns ρ(x)·vectors, as a new matrix. The default multiplies by the dense matrix of x.
	apply(j *job.Job, x int, vectors dense.Matrix) (dense.Matrix, error)
	// exact returns the generators in exact arithmetic. They must have passed [proof.Rep.CheckAsTarget], or be built
	// from checked parts. The check of the group's relations may still be due.
	exact(m *proof.Meter) (*proof.Rep, error)

	// sparse returns the matrix of x without its zeros, and fibre the result of [Rep.Fibre].
	// The defaults of both go through the dense matrices.
	sparse(j *job.Job, x int) (*sparse.Matrix, error)
	fibre(j *job.Job) (int, error)

	// matrix and generators return dense matrices: of the element x, and of each generator of the group. A kind must
	// build at least one of the two itself. Its matrix may call Rep.fromGenerators, or else it may keep the default of
	// generators, which calls matrix.
	matrix(j *job.Job, x int) (dense.Matrix, error)
	generators(j *job.Job) ([]dense.Matrix, error)
}

// A Rep is a representation of a finite group. It is the part that all kinds share: it checks the limits, caches what
// is computed once, and passes the rest to its kind.
type Rep struct {
	Group   *finite.Group
	Dim     int
	Unitary bool
	Noise   float64 // the error in an entry of the user's matrices that it is built from; 0 if there are none

	kind        Kind
	irreducible bool // Identify has marked it as an irrep
	// degree is the degree of its entries as polynomials in the entries of the matrices at the leaves of its tree.
	// Relative errors grow by this factor.
	degree float32
	// The cache is allocated on first use, since most products are split once and never need it.
	cached job.Lazy[cache]
}

// A cache holds what a representation computes only once.
type cache struct {
	character  job.Lazy[character]
	generators job.Lazy[[]dense.Matrix]
	letters    job.Lazy[[]job.Lazy[dense.Matrix]] // the matrix of each letter, made as it is needed
	sparse     job.Lazy[[]*sparse.Matrix]         // the sparse generators
	fibre      job.Lazy[int]
	partition  job.Lazy[orbit.Partition]
	change     job.Lazy[Change] // the result of Unitarize
	eigenbasis job.Lazy[projector.Eigenbasis]
	exact      proof.Lazy[proof.Rep]
}

func (r *Rep) cache() *cache { return r.cached.Must(func() *cache { return &cache{} }) }

// define initializes the Rep that a new kind embeds, and returns it. The sources are the representations that the kind
// is built from. The result is unitary if all of them are, and has the largest of their noises and degrees.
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

// checkDim returns an error for a dimension that an index of 32 bits cannot hold.
func checkDim(dim float64) error {
	if dim > math.MaxInt32 {
		return fmt.Errorf("%w: a representation of dimension %.3g, above 2³¹", job.ErrLimit, dim)
	}
	return nil
}

// checkSize returns an error if count dense matrices of r would pass the limit on memory.
func (r *Rep) checkSize(j *job.Job, count int) error {
	return j.CheckEntries("the matrices of the representation", float64(count)*float64(r.Dim)*float64(r.Dim))
}

// Apply returns ρ(x)·vectors, as a new matrix.
func (r *Rep) Apply(j *job.Job, x int, vectors dense.Matrix) (dense.Matrix, error) {
	// A cached generator is faster than going through the parts again. A product is the exception: its factors are
	// always faster.
	atHand := r.cache().generators.Peek() != nil && slices.Contains(r.Group.Generators, x)
	if atHand && r.factors() == nil {
		return r.apply(j, x, vectors)
	}
	return r.kind.apply(j, x, vectors)
}

// At returns the dense matrix of the element x. The caller must not change it.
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

// keepsGenerators reports whether At should cache the dense matrices of all generators when it is asked for one. It
// should not if they pass the limit on memory. Nor should it in a large product or a large sparse kind, which form a
// matrix about as fast as it can be read.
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

// Exact returns the representation in exact arithmetic, fully checked. The proof has a budget of its own.
func (r *Rep) Exact(j *job.Job) (*proof.Rep, error) { return r.ExactFactor(&proof.Meter{Job: j}) }

// ExactFactor is [Rep.Exact] as a part of a larger proof. Its steps are charged to m, the budget of that proof.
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

// ExactTarget is [Rep.ExactFactor] without the check of the group's relations, which may still be due. That is enough
// for an irrep that is about to be proven a part of another representation: see [proof.Rep.CheckAsTarget].
func (r *Rep) ExactTarget(m *proof.Meter) (*proof.Rep, error) {
	return r.cache().exact.Charge(m, r.kind.exact)
}

// prove implements Kind.exact for a kind that is not built from other representations. It calls claim for the exact
// generators, and checks them against the floats. The floats are built first, so if they pass the limit on memory,
// claim is not called.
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

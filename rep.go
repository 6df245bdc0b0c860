package qgroup

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/embedding"
	"github.com/qgroup/qgroup/internal/split"
)

// A Rep is a representation that may be reducible.
type Rep repHandle

// A Representation is an [*Irrep], a [*Rep], or a [*CG], which stands for the representation that it splits.
type Representation interface{ Rep() *Rep }

// NewRep returns the representation with the given matrices for the generators
// of g. It checks the relations. The matrices need not be unitary, and six digits are enough.
// Large monomial matrices are stored without their zeros, as by [MonomialRep].
func NewRep(g *Group, gens []Matrix, options ...Option) (*Rep, error) {
	inside, s, err := g.open(options)
	if err != nil {
		return nil, err
	}
	return asRep(inside.Given(&s.Job, core.Spec{Matrices: unwrap(gens)}))
}

// PermutationRep returns the representation in which generator s of g takes
// basis vector i to basis vector gens[s][i]. It is a [MonomialRep] without phases.
func PermutationRep(g *Group, gens [][]int, options ...Option) (*Rep, error) {
	return MonomialRep(g, gens, nil, options...)
}

// MonomialRep returns the representation in which generator s of g takes basis
// vector i to phases[s][i] times basis vector images[s][i]. It checks the relations.
//
// An image list that is shorter than the longest leaves the other vectors fixed. A list
// of phases is as long as its image list, or is empty if all its phases are 1. Each phase must
// have modulus 1 to six digits. Errors add up along an orbit, so give all the digits that you have.
//
// The representation stays sparse, and so do its sums, conjugates, restrictions, powers and products.
func MonomialRep(g *Group, images [][]int, phases [][]complex128, options ...Option) (*Rep, error) {
	inside, s, err := g.open(options)
	if err != nil {
		return nil, err
	}
	return asRep(inside.MonomialRep(&s.Job, images, phases))
}

// Sum returns the direct sum, whose basis is the bases of the terms in turn.
func Sum(terms ...Representation) (*Rep, error) {
	insides, err := openAll(terms...)
	if err != nil {
		return nil, err
	}
	return asRep(core.Sum(insides))
}

// Restrict returns r as a representation of h, along a homomorphism from h to r's group.
// The list images holds either the images of h's generators, or the images of all elements
// of h, as [Embedding] and [Group.Quotient] return them.
//
// If h has as many generators as elements, a list may be valid in both senses. It then means the images
// of the elements if Embedding or Quotient returns that list, and otherwise the images of the generators.
func Restrict(r Representation, h *Group, images []int) (*Rep, error) {
	insides, err := openAll(r)
	if err != nil {
		return nil, err
	}
	sub, _, err := h.open(nil)
	if err != nil {
		return nil, err
	}
	return asRep(embedding.Restrict(insides[0], sub, images))
}

// Rep returns r, which makes it a [Representation].
func (r *Rep) Rep() *Rep { return r }

// Group returns the group that r represents.
func (r *Rep) Group() *Group { return (*Group)(&core.Open(r).Group.Ref) }

// Dim returns the dimension.
func (r *Rep) Dim() int { return core.Open(r).Dim }

// String returns a name such as "3 ⊗ 3".
func (r *Rep) String() string { return core.Open(r).String() }

// IsUnitary reports whether the matrices are unitary. They always are, unless they come from the user's matrices.
func (r *Rep) IsUnitary() bool { return core.Open(r).Unitary }

// Conj returns the representation with the complex conjugate matrices.
func (r *Rep) Conj() *Rep {
	return (*Rep)(&core.Open(r).Conj().Ref)
}

// At returns the matrix of element x, with its zeros. cg.SparseAt leaves them out.
func (r *Rep) At(x int, options ...Option) (Matrix, error) {
	inside, s, err := r.open(options)
	if err != nil {
		return Matrix{}, err
	}
	if !inside.Group.Has(x) {
		return Matrix{}, inside.Group.CheckElements([]int{x})
	}
	m, err := inside.At(&s.Job, x)
	return wrap(m), err
}

// Series returns the irreps in r. It takes them from the characters, and splits no matrix.
func (r *Rep) Series(options ...Option) (Series, error) {
	inside, s, err := r.open(options)
	if err != nil {
		return nil, err
	}
	series, err := inside.Series(&s.Job)
	if err != nil {
		return nil, err
	}
	return asSeries(series), nil
}

// A Term is an irrep, and how often it occurs.
type Term struct {
	Irrep        *Irrep
	Multiplicity int
}

// A Series lists the irreps that occur in a representation, in the order of [Group.Irreps].
type Series []Term

func asSeries(terms []core.Term) Series {
	series := make(Series, len(terms))
	for i, t := range terms {
		series[i] = Term{asIrrep(t.Target), t.Count}
	}
	return series
}

// String returns the series as in "1 ⊕ 1' ⊕ 2×3".
func (s Series) String() string {
	return split.SpellSeries(len(s), func(i int) (string, int) {
		return fmt.Sprint(core.Open(s[i].Irrep)), s[i].Multiplicity // fmt spells a missing one as <nil>
	})
}

package space

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/split/algebra"
)

// A Rep is a unitary representation of a space group or, with time reversal, a corepresentation. It may be reducible,
// and may hold several stars, and both scalars and spinors. In the embedded tree, element x is the leader of coset x.
type Rep struct {
	core.Held[Rep]
	*algebra.Rep
	Group   *Group
	Irrep   *Irrep // the irrep that has these matrices, or nil
	Factors []*Rep // the factors of a Kronecker product, none of them a product itself; or nil

	sources   []*Rep     // the terms of a sum, or the representation that was restricted; otherwise nil
	inclusion *Inclusion // set if it is a restriction
}

// newRep returns a tree as a representation of g. It passes on the error of the call that made the tree.
func (g *Group) newRep(tree *algebra.Rep, err error) (*Rep, error) {
	if err != nil {
		return nil, err
	}
	r := &Rep{Rep: tree, Group: g}
	return r.Hold(r), nil
}

// Rep returns the irrep as a general representation. Every call returns the same value.
func (r *Irrep) Rep() *Rep {
	return r.general.Must(func() *Rep {
		general := &Rep{Rep: algebra.FromLeaf(r), Group: r.Group, Irrep: r}
		return general.Hold(general)
	})
}

// Weights returns the wave vector of each arm, for package algebra.
func (r *Irrep) Weights() []algebra.Weight {
	return each.Map(r.waves, func(k euclid.Vector) algebra.Weight { return r.weight(k) })
}

// weight returns the weight that the states of r have if their wave vector is k.
func (r *Irrep) weight(k euclid.Vector) algebra.Weight {
	return algebra.Weight{K: k.Fraction(), Spinor: r.IsSpinor()}
}

// Trace returns the trace of the n-th power of the leader of the unitary coset x, as [algebra.Leaf] describes it.
func (r *Irrep) Trace(x, n int) algebra.Trace {
	return r.traceByArms(x, n, func(arm int) algebra.Weight { return r.weight(r.waves[arm]) }, r.character)
}

// traceByArms is Trace for any representation that has the star of r. It is given the weight of each arm, and the trace
// that an element has on an arm which it keeps.
func (r *Irrep) traceByArms(
	x, n int, weight func(arm int) algebra.Weight, character func(e element, arm int) complex128,
) (trace algebra.Trace) {
	power := element{x: x}
	for range n - 1 {
		power = r.Group.mul(power, element{x: x})
	}
	for arm := range r.arms {
		if r.armAfter(power.x, arm) != arm {
			continue
		}
		var total algebra.Weight
		for at, step := arm, 0; step < n; step++ {
			total = total.Add(weight(at))
			at = r.armAfter(x, at)
		}
		trace.Include(total, character(power, arm))
	}
	return trace
}

// CheckReps returns an error if the list is empty, holds nil, or holds representations of different Group values.
func CheckReps(reps []*Rep) error {
	return core.CheckOneGroup("representation", reps, func(r *Rep) *Group { return r.Group })
}

func trees(reps []*Rep) []*algebra.Rep {
	return each.Map(reps, func(r *Rep) *algebra.Rep { return r.Rep })
}

// Parts returns the factors of a Kronecker product, or else r alone.
func (r *Rep) Parts() []*Rep {
	if r.Factors != nil {
		return r.Factors
	}
	return []*Rep{r}
}

// Kron returns the Kronecker product of one or more representations of one group. A factor that is itself a product is
// replaced by its factors.
func Kron(reps ...*Rep) (*Rep, error) {
	if len(reps) == 1 {
		return reps[0], nil
	}
	factors := slices.Concat(each.Map(reps, (*Rep).Parts)...)
	product, err := reps[0].Group.newRep(algebra.Kron(trees(factors)))
	if err != nil {
		return nil, err
	}
	product.Factors = factors
	return product, nil
}

// Sum returns the direct sum of one or more representations of one group.
func Sum(terms ...*Rep) (*Rep, error) {
	sum, err := terms[0].Group.newRep(algebra.Sum(trees(terms)))
	if err != nil {
		return nil, err
	}
	sum.sources = terms
	return sum, nil
}

// Conj returns the complex conjugate, which has the opposite wave vectors.
func (r *Rep) Conj() *Rep {
	conjugate, _ := r.Group.newRep(r.Rep.Conj(), nil)
	return conjugate
}

// Power returns the n-th symmetric or antisymmetric power of r.
func (r *Rep) Power(n int, antisymmetric bool) (*Rep, error) {
	return r.Group.newRep(r.Rep.Power(n, antisymmetric))
}

// isSquare reports whether r is the product of two factors that have the same matrices.
func (r *Rep) isSquare() bool {
	if len(r.Factors) != 2 {
		return false
	}
	a, b := r.Factors[0], r.Factors[1]
	return a == b || a.Irrep != nil && b.Irrep != nil && a.Irrep.same(b.Irrep)
}

// inTree returns an element in the form that package algebra takes.
func (e element) inTree() algebra.Element {
	return algebra.Element{X: e.x, Shift: e.t, Turned: e.turned}
}

// Elements converts a user's operations for the methods of [algebra.Rep]. It returns an error for an operation that is
// not in the group.
func (g *Group) Elements(ops []Operation) ([]algebra.Element, error) {
	elements, err := each.Try(ops, g.locate)
	return each.Map(elements, element.inTree), err
}

// At returns the matrix of a user's operation.
func (r *Rep) At(j *job.Job, op Operation) (dense.Matrix, error) {
	elements, err := r.Group.Elements([]Operation{op})
	if err != nil {
		return dense.Matrix{}, err
	}
	matrices, err := r.Dense(j, elements)
	if err != nil {
		return dense.Matrix{}, err
	}
	return matrices[0], nil
}

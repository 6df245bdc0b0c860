// Package cg couples the irreps of a finite group: Clebsch–Gordan matrices,
// products of many factors, invariants, recoupling and branching.
//
// Everything here is built on the pair coefficients of [Decompose], so the signs
// agree throughout. Package qgroup states the conventions.
//
// [Decompose], [All], [Couple], [Invariants], [Branch] and the powers work in any
// basis. The rest take U† for the inverse of U, and answer a basis that is not
// unitary with [qgroup.ErrNotUnitary].
package cg

import (
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/hybrid"
)

// Decompose returns the Clebsch–Gordan matrix U of a ⊗ b:
//
//	(a ⊗ b)(x)·U = U·(c₁ ⊕ c₂ ⊕ …)(x)
//
// for every element x of g. With [qgroup.Only] it returns the blocks of one irrep.
// An irrep that is nil or of another group gets [qgroup.ErrForeign].
func Decompose(g *qgroup.Group, a, b *qgroup.Irrep, options ...qgroup.Option) (*qgroup.CG, error) {
	if err := belong(g, a, b); err != nil {
		return nil, err
	}
	product, err := qgroup.Kron(a, b)
	if err != nil {
		return nil, err
	}
	return product.Reduce(options...)
}

// Branch splits r into the irreps of a subgroup h, under h's own labels and bases.
// The two groups need not know of each other: [qgroup.Embedding] finds h in r's
// group. For another copy of h, reduce the result of [qgroup.Restrict].
//
// Between a double group and a point group, either way, it goes through what both
// do to space. A spinor has no branching to a point group, and gets [qgroup.ErrInvalid].
func Branch(r qgroup.Representation, h *qgroup.Group, options ...qgroup.Option) (*qgroup.CG, error) {
	inside, err := open(r)
	if err != nil {
		return nil, err
	}
	if err := belong(h); err != nil {
		return nil, err
	}
	restricted, err := inside.Branch(&core.Configure(inside.Group.Limits, options).Job, core.Open(h))
	if err != nil {
		return nil, err
	}
	return (*qgroup.Rep)(&restricted.Ref).Reduce(options...)
}

// belong reports the first irrep that is not one of g.
func belong(g *qgroup.Group, irreps ...*qgroup.Irrep) error {
	group := core.Open(g)
	if group == nil {
		return core.Foreign("the group")
	}
	for i, r := range irreps {
		if inside := core.Open(r); inside == nil || inside.Group != group {
			return fmt.Errorf("%w; take it from the very Group value that is passed", core.Foreign(fmt.Sprint("irrep ", i)))
		}
	}
	return nil
}

func open(r qgroup.Representation) (*core.Rep, error) {
	if r == nil || core.Open(r.Rep()) == nil {
		return nil, core.Foreign("the representation")
	}
	return core.Open(r.Rep()), nil
}

func wrap(m dense.Matrix) qgroup.Matrix { return qgroup.Matrix(hybrid.Wrap(m)) }

func public(r *core.Irrep) *qgroup.Irrep { return (*qgroup.Irrep)(&r.Ref) }

// zero is the size up to which an entry that is built from unitary matrices is rounding noise.
const zero = 1e-14

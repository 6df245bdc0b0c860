// Package cg couples the irreps of a finite group: Clebsch–Gordan matrices,
// products of many factors, invariants, recoupling, branching, induction, the
// blocks of operators, and bases that fit each other.
//
// Everything here is built on the pair coefficients of [Decompose], so the signs
// agree throughout. Package qgroup states the conventions.
//
// [Adapt], [BlockForm], [Conjugate], [Exchange], [NewSparse], [OperatorBlocks], [Recouple],
// [ThreeJ] and [WignerEckart] take U† for the inverse of U, and answer a basis that is
// not unitary with [qgroup.ErrNotUnitary]. The rest work in any basis.
package cg

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/embedding"
)

// Decompose returns the Clebsch–Gordan matrix U of a ⊗ b:
//
//	(a ⊗ b)(x)·U = U·(c₁ ⊕ c₂ ⊕ …)(x)
//
// for every element x of g. With [qgroup.Only] it returns the blocks of one irrep.
// An irrep that is nil or of another group gets [qgroup.ErrForeign].
func Decompose(g *qgroup.Group, a, b *qgroup.Irrep, options ...qgroup.Option) (*qgroup.CG, error) {
	var pair [2]*core.Irrep
	if _, err := bridge.OpenIrreps(pair[:], g, a, b); err != nil {
		return nil, err
	}
	return decompose(pair[0], pair[1], options)
}

func decompose(a, b *core.Irrep, options []qgroup.Option) (*qgroup.CG, error) {
	product, err := core.KronIrreps(a, b)
	if err != nil {
		return nil, err
	}
	return bridge.Rep(product).Reduce(options...)
}

// Branch splits r into the irreps of a subgroup h, under h's own labels and bases.
// The two groups need not know of each other: [qgroup.Embedding] finds h in r's
// group. For another copy of h, reduce the result of [qgroup.Restrict].
//
// Between a double group and a point group, either way, it goes through what both
// do to space. A spinor has no branching to a point group, and gets [qgroup.ErrInvalid].
func Branch(r qgroup.Representation, h *qgroup.Group, options ...qgroup.Option) (*qgroup.CG, error) {
	inside, err := bridge.OpenRep(r)
	if err != nil {
		return nil, err
	}
	subgroup, err := bridge.OpenGroup(h)
	if err != nil {
		return nil, err
	}
	restricted, err := embedding.Branch(bridge.Job(inside.Group.Limits, options), inside, subgroup)
	if err != nil {
		return nil, err
	}
	return bridge.Rep(restricted).Reduce(options...)
}

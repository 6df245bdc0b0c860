package cg

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/embedding"
)

// Decompose returns the Clebsch–Gordan matrix U of a ⊗ b, which satisfies
//
//	(a ⊗ b)(x)·U = U·(c₁ ⊕ c₂ ⊕ …)(x)
//
// for every element x of g. Row j·dim(b) + k is the state |a j, b k⟩, and the blocks follow the order of g.Irreps().
// With [qgroup.Only], U has only the blocks of that irrep.
// If a or b is nil or belongs to another group, the error is [qgroup.ErrForeign].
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

// Branch splits r into the irreps of a subgroup h, under h's own labels and in h's own bases.
// The two groups may have been made independently: Branch finds h in r's group as [qgroup.Embedding] does, and
// [InclusionOf] reports the map that it took. To branch along another map, reduce the result of [qgroup.Restrict].
//
// Between a double group and a point group, in either direction, Branch matches the elements by what they do to space.
// A spinor cannot be branched to a point group, and the error is then [qgroup.ErrInvalid].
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

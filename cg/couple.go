package cg

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/couple"
)

// Couple splits a product of any number of irreps, from left to right, as in
// ((a ⊗ b) ⊗ c) ⊗ d. In a row of the matrix the last factor's index runs fastest.
// The blocks follow the order of g.Irreps(), and those of one irrep the order of
// their intermediate irreps, which [qgroup.CG.Path] gives. With [qgroup.Only] it
// follows only the paths that end in one irrep.
func Couple(g *qgroup.Group, factors []*qgroup.Irrep, options ...qgroup.Option) (*qgroup.CG, error) {
	v, insides, err := open(g, options, factors...)
	if err != nil {
		return nil, err
	}
	return asCG(v.Couple(insides))
}

// Invariants returns a basis of the invariant vectors of a product, as the
// columns of a CG, orthonormal if the irreps are unitary.
// It is [Couple] for the trivial irrep alone.
func Invariants(g *qgroup.Group, factors []*qgroup.Irrep, options ...qgroup.Option) (*qgroup.CG, error) {
	v, insides, err := open(g, options, factors...)
	if err != nil {
		return nil, err
	}
	return asCG(invariants(v, insides))
}

func invariants(v *couple.Vertices, factors []*core.Irrep) (*core.CG, error) {
	v.Settings = v.For(v.Trivial())
	return v.Couple(factors)
}

// open prepares a call on some irreps of g, and returns their insides.
func open(g *qgroup.Group, options []qgroup.Option, irreps ...*qgroup.Irrep) (*couple.Vertices, []*core.Irrep, error) {
	insides := make([]*core.Irrep, len(irreps))
	group, err := bridge.OpenIrreps(insides, g, irreps...)
	if err != nil {
		return nil, nil, err
	}
	v, err := couple.NewVertices(group, bridge.Settings(group.Limits, options), bridge.Reduce)
	return v, insides, err
}

func asCG(c *core.CG, err error) (*qgroup.CG, error) {
	if err != nil {
		return nil, err
	}
	return bridge.CG(c), nil
}

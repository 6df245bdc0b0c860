package cg

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/adapt"
	"github.com/qgroup/qgroup/internal/model/core"
)

// A Fit says what the bases of [Adapt] must fit. The zero value leaves the choice to Adapt.
type Fit struct {
	// Keep are irreps whose matrices stay. They must fit the other two fields.
	// Without those, what is diagonal in them becomes diagonal in all irreps.
	Keep []*qgroup.Irrep
	// Diagonal are elements that commute. The components go by the angles of their eigenvalues, from 0 upward.
	Diagonal []int
	// Chain is subgroups, each of which lies in the one before, as [Branch] finds it. Every irrep
	// falls apart into those of the last, matrix for matrix. Give at most one of Diagonal and Chain.
	Chain []*qgroup.Group
}

// Adapt returns the same group with bases that fit each other, in which closed forms are short. The irreps keep
// their order and their labels, and [qgroup.Irrep.Components] names their basis vectors. The irreps of g must be unitary.
//
// Each new basis is read off a product of irreps that have theirs, so that one coefficient of each
// of its parts is real and positive. The file docs/conventions.md has the rule.
func Adapt(g *qgroup.Group, fit Fit, options ...qgroup.Option) (*qgroup.Group, error) {
	inside := adapt.Fit{Keep: make([]*core.Irrep, len(fit.Keep)), Diagonal: slices.Clone(fit.Diagonal)}
	group, err := bridge.OpenIrreps(inside.Keep, g, fit.Keep...)
	if err != nil {
		return nil, err
	}
	for i, h := range fit.Chain {
		member, err := bridge.Open(h, fmt.Sprint("subgroup ", i))
		if err != nil {
			return nil, err
		}
		inside.Chain = append(inside.Chain, member)
	}
	adapted, err := adapt.Group(bridge.Settings(group.Limits, options), group, inside)
	if err != nil {
		return nil, err
	}
	return bridge.Group(adapted), nil
}

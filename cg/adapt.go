package cg

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/adapt"
	"github.com/qgroup/qgroup/internal/model/core"
)

// A Fit says what the bases of [Adapt] must fit. Give at most one of Diagonal and Chain.
// With the zero value, Adapt makes a large abelian subgroup diagonal.
type Fit struct {
	// Keep lists irreps whose matrices must stay as they are. They must already fit Diagonal or Chain.
	// If both of those are empty, Adapt chooses commuting elements among those that are diagonal in the kept irreps,
	// and makes them diagonal in all irreps.
	Keep []*qgroup.Irrep
	// Diagonal lists commuting elements that are to be diagonal in every irrep.
	// The new basis vectors are sorted by the angles of their eigenvalues, from 0 upward. An irrep that is kept, or
	// that gets the conjugate matrices of another, may have them in another order.
	Diagonal []int
	// Chain lists subgroups, each of which lies in the one before it, in the way that [Branch] finds.
	// On the last subgroup, every irrep becomes a direct sum of that subgroup's irreps, matrix for matrix.
	Chain []*qgroup.Group
}

// Adapt returns the same group with new bases for its irreps. The bases meet the demands of fit, and their phases fit
// each other, so that CG coefficients have short closed forms. The irreps keep their order and their labels, and
// [qgroup.Irrep.Components] names their basis vectors. The irreps of g must be unitary.
//
// Where possible, a new basis is read off a product of two irreps that have their new bases already. It is chosen so
// that, for each copy of an irrep of the subgroup in it, one CG coefficient of that product is real and positive.
// The subgroup is the first of fit.Chain, or else the group of the diagonal elements.
// The file docs/conventions.md gives the order of the components, and leads to the full rule.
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

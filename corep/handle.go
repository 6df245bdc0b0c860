package corep

import (
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/split"
)

// Each public type is a handle on a value of internal/family/corep. These aliases keep that package out of go doc.
type (
	groupHandle       = bridge.Handle[innercorep.Group]
	corepHandle       = bridge.Handle[innercorep.Corep]
	repHandle         = bridge.Handle[innercorep.Rep]
	cgHandle          = bridge.CGHandle
	hamiltonianHandle = bridge.Handle[innercorep.Hamiltonian]
)

// asGroup wraps the results of an internal call for the user. So do asCorep, asRep and asCG.
func asGroup(m *innercorep.Group, err error) (*Group, error) {
	if err != nil {
		return nil, err
	}
	return (*Group)(bridge.Wrap(&m.Held)), nil
}

func asCorep(c *innercorep.Corep) *Corep { return (*Corep)(bridge.Wrap(&c.Held)) }

func asRep(r *innercorep.Rep, err error) (*Rep, error) {
	if err != nil {
		return nil, err
	}
	return (*Rep)(bridge.Wrap(&r.Held)), nil
}

func asCG(c *innercorep.CG, err error) (*CG, error) {
	if err != nil {
		return nil, err
	}
	return (*CG)(&c.Handle), nil
}

// open returns the internal value behind c, or nil if there is none.
func (c *CG) open() *innercorep.CG { return split.OpenAs[*innercorep.CG](c) }

// open returns the internal value behind m, and the settings for a call with the given options.
func (m *Group) open(options []qgroup.Option) (*innercorep.Group, *core.Settings, error) {
	inside, err := bridge.Open(m, "the group")
	if err != nil {
		return nil, nil, err
	}
	return inside, bridge.Settings(inside.Limits, options), nil
}

// openAll returns the internal values behind some corepresentations, and the settings for a call with the given
// options. It fails unless there is at least one, none is nil, and all belong to one group.
func openAll(options []qgroup.Option, reps ...Representation) ([]*innercorep.Rep, *core.Settings, error) {
	insides := make([]*innercorep.Rep, len(reps))
	for i, r := range reps {
		if r != nil {
			insides[i] = bridge.Inside(r.Rep())
		}
	}
	if err := innercorep.CheckAlike(insides); err != nil {
		return nil, nil, err
	}
	return insides, bridge.Settings(insides[0].Group.Limits, options), nil
}

// specOf converts a user's basis to the form that the internal packages take.
func specOf(b qgroup.Basis) core.Spec {
	spec := core.Spec{Label: b.Label, Aliases: b.Aliases, Elements: slices.Clone(b.Elements)}
	for _, m := range b.Matrices {
		spec.Matrices = append(spec.Matrices, bridge.OpenMatrix(m))
	}
	return spec
}

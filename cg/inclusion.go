package cg

import (
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/embedding"
	"github.com/qgroup/qgroup/internal/split"
)

// An Inclusion is one way in which Subgroup lies in Group. To branch a representation r of Group along it, reduce
// qgroup.Restrict(r, Subgroup, Images).
type Inclusion struct {
	Subgroup, Group *qgroup.Group
	Images          []int // the element of Group for each generator of Subgroup
}

// String lists the images of the generators, as in "C2v in Oh: C2(z) → C2(0,1,1), σ(xz) → σ(yz)".
func (in Inclusion) String() string {
	h, g := bridge.Inside(in.Subgroup), bridge.Inside(in.Group)
	if h == nil || g == nil || len(in.Images) != len(h.Generators) || g.CheckElements(in.Images) != nil {
		return "no inclusion"
	}
	pairs := make([]string, len(in.Images))
	for s, x := range h.Generators {
		pairs[s] = h.Name(x) + " → " + g.Name(in.Images[s])
	}
	return h.String() + " in " + g.String() + ": " + strings.Join(pairs, ", ")
}

// Inclusions returns all the ways in which h lies in g, up to conjugacy in g. If there is none, the list is empty.
// Two inclusions may cover the same subgroup of g, and then differ in which irrep of h gets which label.
// The map that [Branch] takes comes first, provided that it is an embedding.
//
// Between two point groups, or two double groups, each operation keeps its angle, and a rotation stays a rotation.
// If only one of the two is a double group, as for D3 in O*, and the operations of h do occur in g, the error is
// [qgroup.ErrInvalid]. Between other groups, and for Zn in a group such as 2O, every injective homomorphism counts.
func Inclusions(h, g *qgroup.Group, options ...qgroup.Option) ([]Inclusion, error) {
	small, err := bridge.OpenGroup(h)
	if err != nil {
		return nil, err
	}
	large, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	ways, err := embedding.Inclusions(bridge.Job(large.Limits, options), small, large)
	var list []Inclusion
	for _, images := range ways {
		list = append(list, Inclusion{h, g, images})
	}
	return list, err
}

// InclusionOf returns the map along which the representation of c was restricted to a subgroup. It reports false unless
// c comes from [Branch], or splits a result of [qgroup.Restrict].
func InclusionOf(c *qgroup.CG) (Inclusion, bool) {
	inside := split.OpenAs[*core.CG](c)
	if inside == nil || inside.Rep.Descent == nil {
		return Inclusion{}, false
	}
	descent := inside.Rep.Descent
	return Inclusion{bridge.Group(inside.Rep.Group), bridge.Group(descent.From), slices.Clone(descent.Images)}, true
}

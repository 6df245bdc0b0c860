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

// An Inclusion is one way in which a group lies in another. To branch along it, reduce qgroup.Restrict(r, Subgroup, Images).
type Inclusion struct {
	Subgroup, Group *qgroup.Group
	Images          []int // in Group, of the generators of Subgroup
}

// String says what the generators become, as in "C2v in Oh: C2(z) → C2(0,1,1), σ(xz) → σ(yz)".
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

// Inclusions returns all the ways in which h lies in g, up to conjugacy in g, or none. The first is the one that [Branch] takes.
// Two of them may have the same image, and then differ in which irrep of h gets which label.
//
// Between two point groups, or two double groups, each operation keeps its angle, and a rotation stays a rotation.
// Between other groups, every injective homomorphism counts.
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

// InclusionOf returns the map along which a branching went. It reports false unless c comes from [Branch],
// or splits a result of [qgroup.Restrict].
func InclusionOf(c *qgroup.CG) (Inclusion, bool) {
	inside := split.OpenAs[*core.CG](c)
	if inside == nil || inside.Rep.Descent == nil {
		return Inclusion{}, false
	}
	descent := inside.Rep.Descent
	return Inclusion{bridge.Group(inside.Rep.Group), bridge.Group(descent.From), slices.Clone(descent.Images)}, true
}

package corep

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/num/each"
)

// A Group is a finite group in which half the elements are antiunitary, or none
// is, with a choice of corepresentations. Its elements are those of [Group.Full].
type Group groupHandle

// New returns g with the flagged generators as antiunitary. Unless that leaves exactly half the elements unitary, the
// error is [qgroup.ErrInvalid]. The half of a point group or double group has Mulliken labels, and any other has computed irreps.
//
// The elements multiply as they do in g. For a double group whose antiunitary operations come with a T² = −1, use [Lookup].
func New(g *qgroup.Group, antiunitary []bool, options ...qgroup.Option) (*Group, error) {
	inside, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	return asGroup(innercorep.New(bridge.Job(inside.Limits, options), inside, antiunitary, labelHalf))
}

// Grey adds to g an antiunitary T that commutes with it, with T² = square. The square is a central element of g, not a
// sign. For T² = 1 pass 0, the identity. For T² = −1 in a double group pass the full turn, g.Element("-E"). The bases of g stay.
func Grey(g *qgroup.Group, square int, options ...qgroup.Option) (*Group, error) {
	inside, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	return asGroup(innercorep.Grey(bridge.Job(inside.Limits, options), inside, square))
}

// Real returns g with a T that is the complex conjugation, so T² = 1. Its corepresentations are the
// real irreps of g, as real orthogonal matrices, and all their coefficients are real. An irrep that is real already stays.
func Real(g *qgroup.Group, options ...qgroup.Option) (*Group, error) {
	grey, err := Grey(g, 0, options...)
	if err != nil {
		return nil, err
	}
	m, err := grey.Kramers()
	if err == nil {
		bridge.Inside(m).Title = fmt.Sprint(g, " over the reals")
	}
	return m, err
}

// Ordinary returns g with no antiunitary element, for the same work without time reversal.
// Its corepresentations and their coefficients are those of the irreps of g.
func Ordinary(g *qgroup.Group, options ...qgroup.Option) (*Group, error) {
	inside, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	return asGroup(innercorep.Ordinary(bridge.Job(inside.Limits, options), inside), nil)
}

// Kramers returns the same group in bases that fit T, which is [Group.Reversal] and must commute with every element.
// Where T² = −1, a basis is pairs v, T·v, and [Quaternions] reads each matrix. Where T² = 1, every matrix is real.
// A corepresentation in which T² is neither, as in the spinors of 4', keeps its basis.
func (m *Group) Kramers(options ...qgroup.Option) (*Group, error) {
	inside, s, err := m.open(options)
	if err != nil {
		return nil, err
	}
	return asGroup(inside.Adapted(&s.Job))
}

// WithCoreps returns the same group with the user's bases for some or all corepresentations, as factors and
// as targets. It checks that they obey the law, and are irreducible, inequivalent and unitary. Six digits are enough.
//
// They take the places of their equivalents, in the given order, but the trivial one stays first.
// The others keep their bases and labels, with a prime added to a label that was taken.
func (m *Group) WithCoreps(bases []qgroup.Basis, options ...qgroup.Option) (*Group, error) {
	inside, s, err := m.open(options)
	if err != nil {
		return nil, err
	}
	return asGroup(inside.WithCoreps(s, each.Map(bases, specOf)))
}

// Full returns the group of all elements. After [New] and [Ordinary] it is g. After [Grey] and [Real], x stays x, T·x is
// g.Order() + x, and T is the last generator. There and after [Lookup], an antiunitary element has a name such as "T*C4(z)".
func (m *Group) Full() *qgroup.Group { return bridge.Group(bridge.Inside(m).Full) }

// Half returns the group of the unitary elements, from whose irreps the corepresentations
// are built, and the element of Full that each of its own is. After [Grey] and [Real] it is g.
func (m *Group) Half() (half *qgroup.Group, image []int) {
	inside := bridge.Inside(m)
	return bridge.Group(inside.Half), slices.Clone(inside.Image)
}

// Base returns the group that m was made from: g, or after [Lookup] the catalog's point group or double group.
// Variables such as a momentum transform as a representation of it.
func (m *Group) Base() *qgroup.Group { return bridge.Group(bridge.Inside(m).Base) }

// Operation returns the element of [Group.Base] that x is without its time reversal, or −1 if x is no element.
// After [New] and [Ordinary] that is x itself.
func (m *Group) Operation(x int) int {
	if inside := bridge.Inside(m); inside.Full.Has(x) {
		return inside.InBase[x]
	}
	return -1
}

// Antiunitary reports whether x is an antiunitary element.
func (m *Group) Antiunitary(x int) bool {
	inside := bridge.Inside(m)
	return inside.Full.Has(x) && inside.Antiunitary(x)
}

// Reversal returns the antiunitary element T that the bases refer to, or −1 if there is none. It is time reversal if the group
// has that, or else time reversal with the inversion. Failing both, it is the first central one of least order, or else the first.
func (m *Group) Reversal() int { return cmp.Or(bridge.Inside(m).T, -1) }

// String returns a name for people: after [Lookup] the symbol, and otherwise one that is made from the name of [Group.Base].
func (m *Group) String() string { return bridge.Inside(m).Title }

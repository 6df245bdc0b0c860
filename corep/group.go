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

// A Group is a finite group in which half the elements are antiunitary, or none is, together with a choice of bases
// for its irreducible corepresentations. Its elements are numbered as in [Group.Full].
type Group groupHandle

// New returns g with some elements declared antiunitary. The slice has a flag for each generator of g. Unless the flags
// make exactly half the elements antiunitary, the error is [qgroup.ErrInvalid]. If g is a point group or double group,
// the unitary half has Mulliken labels. Otherwise its irreps are computed.
//
// The elements multiply as they do in g. For a double group whose antiunitary operations contain a time reversal with
// T² = −1, use [Lookup].
func New(g *qgroup.Group, antiunitary []bool, options ...qgroup.Option) (*Group, error) {
	inside, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	return asGroup(innercorep.New(bridge.Job(inside.Limits, options), inside, antiunitary, labelHalf))
}

// Grey extends g by an antiunitary element T that commutes with all of g, with T² = square. The unitary half is g
// itself, with its bases and labels.
//
// The square is a central element of g, not a sign. For T² = 1 pass 0, the identity. For T² = −1 in a double group
// pass the full turn, g.Element("-E").
func Grey(g *qgroup.Group, square int, options ...qgroup.Option) (*Group, error) {
	inside, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	return asGroup(innercorep.Grey(bridge.Job(inside.Limits, options), inside, square))
}

// Real extends g by a T that is the complex conjugation, so T² = 1. The corepresentations of the result are the
// irreducible representations of g over the real numbers. Their matrices are real and orthogonal, and all their
// coefficients are real. An irrep whose matrices are real already keeps them.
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

// Ordinary returns g as a Group with no antiunitary element, so that the same code can run without time reversal.
// Its corepresentations are the irreps of g, and have the same coefficients.
func Ordinary(g *qgroup.Group, options ...qgroup.Option) (*Group, error) {
	inside, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	return asGroup(innercorep.Ordinary(bridge.Job(inside.Limits, options), inside), nil)
}

// Kramers returns the same group with its corepresentations in bases that fit T, the element [Group.Reversal].
// T must commute with every element, or the error is [qgroup.ErrInvalid].
//
// In a corepresentation with T² = −1, the new basis consists of Kramers pairs v, T·v, so that [Quaternions] can read
// each matrix. With T² = 1, every matrix is real. If T² is neither, as in the spinors of 4'*, the basis is unchanged.
func (m *Group) Kramers(options ...qgroup.Option) (*Group, error) {
	inside, s, err := m.open(options)
	if err != nil {
		return nil, err
	}
	return asGroup(inside.Adapted(&s.Job))
}

// WithCoreps returns the same group with the user's bases for some or all irreducible corepresentations. They then
// serve both as factors and as targets. It checks that the matrices obey the law of a corepresentation, and are
// irreducible, inequivalent and unitary. Entries with six digits are accurate enough.
//
// In [Group.Coreps], the given corepresentations take the positions of their equivalents, in the given order, except
// that the trivial one stays first. The others keep their bases. They also keep their labels, with a prime added if
// a given corepresentation has taken the label.
func (m *Group) WithCoreps(bases []qgroup.Basis, options ...qgroup.Option) (*Group, error) {
	inside, s, err := m.open(options)
	if err != nil {
		return nil, err
	}
	return asGroup(inside.WithCoreps(s, each.Map(bases, specOf)))
}

// Full returns the group of all elements, unitary and antiunitary. After [New] and [Ordinary] it is their argument g.
// After [Grey] and [Real], an element x of g keeps its number, T·x has the number g.Order() + x, and T is the last
// generator. After those two and after [Lookup], an antiunitary element has a name such as "T*C4(z)".
func (m *Group) Full() *qgroup.Group { return bridge.Group(bridge.Inside(m).Full) }

// Half returns the group of the unitary elements, from whose irreps the corepresentations are built. Its element h is
// the element image[h] of [Group.Full]. After [Grey] and [Real], the half is their argument g.
func (m *Group) Half() (half *qgroup.Group, image []int) {
	inside := bridge.Inside(m)
	return bridge.Group(inside.Half), slices.Clone(inside.Image)
}

// Base returns the group that m was made from: the constructor's argument g or, after [Lookup], the catalog's point
// group or double group. The variables of a [Field], such as a momentum, transform as a representation of the base.
func (m *Group) Base() *qgroup.Group { return bridge.Group(bridge.Inside(m).Base) }

// Operation drops the time reversal from the element x, and returns what is left as an element of [Group.Base].
// After [New] and [Ordinary] that is x itself. If x is out of range, the result is −1.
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

// Reversal returns the antiunitary element T that the bases refer to, or −1 if no element is antiunitary.
//
// After [Grey], [Real] and [Lookup], T is time reversal itself if the group contains it, or else time reversal combined
// with the inversion. Failing both, and always after [New], it is the first central antiunitary element of least order
// or, if none is central, the first antiunitary element.
func (m *Group) Reversal() int { return cmp.Or(bridge.Inside(m).T, -1) }

// String returns a name for display. After [Lookup] it is the symbol, and otherwise it is derived from the name of
// [Group.Base].
func (m *Group) String() string { return bridge.Inside(m).Title }

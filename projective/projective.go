// Package projective computes the representations of a finite group that multiply up to phases,
//
//	D(x)·D(y) = ω(x, y)·D(xy),
//
// and their Clebsch–Gordan matrices. Start from the factor system ω, or from matrices:
//
//	s, _ := projective.New(g, factor)
//	irreps := s.Irreps()
//	c, _ := projective.Decompose(irreps[0], irreps[0])
//
// The matrices have the factors that were given, and not only equivalent ones. A product has the product of
// the two factor systems, so its blocks are irreps of that. The gauge is that of package cg. See docs/projective.md.
//
// A nil or zero value of any type here is harmless: a method returns an error if it can, and otherwise an empty result.
package projective

import (
	"fmt"
	"math/cmplx"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerprojective "github.com/qgroup/qgroup/internal/family/projective"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// A public type is a handle on a value of the inner package projective.
type (
	systemHandle = bridge.Handle[innerprojective.System]
	repHandle    = bridge.Handle[innerprojective.Rep]
	cgHandle     = bridge.CGHandle
)

func asSystem(s *innerprojective.System, err error) (*System, error) {
	if err != nil {
		return nil, err
	}
	return (*System)(bridge.Wrap(&s.Held)), nil
}

func asRep(r *innerprojective.Rep) *Rep { return (*Rep)(bridge.Wrap(&r.Held)) }

// A System is a factor system on a finite group.
type System systemHandle

// New returns the factor system ω(x, y) = factor(x, y) on g. The phases need six decimals or more, and need not be roots of unity.
// It calls factor for all pairs of elements, and if they break the cocycle condition, the error names three that do.
func New(g *qgroup.Group, factor func(x, y int) complex128, options ...qgroup.Option) (*System, error) {
	inside, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	if factor == nil {
		return nil, fmt.Errorf("%w: the factor system is nil", qgroup.ErrInvalid)
	}
	return asSystem(innerprojective.New(bridge.Job(inside.Limits, options), inside, factor))
}

// Group returns the group.
func (s *System) Group() *qgroup.Group {
	if inside := bridge.Inside(s); inside != nil {
		return bridge.Group(inside.Group)
	}
	return nil
}

// String names the group and the system, which is ω or a product.
func (s *System) String() string {
	if inside := bridge.Inside(s); inside != nil {
		return inside.String()
	}
	return ""
}

// Factor returns ω(x, y), or NaN unless both are elements.
func (s *System) Factor(x, y int) complex128 {
	if inside := bridge.Inside(s); inside != nil && inside.Group.Has(x) && inside.Group.Has(y) {
		return ring.Phase(inside.Turns(x, y))
	}
	return cmplx.NaN()
}

// Irreps returns the irreps R1, R2, …. Where every factor is 1, they are the group's own, with their labels.
func (s *System) Irreps() (irreps []*Rep) {
	inside := bridge.Inside(s)
	if inside == nil {
		return nil
	}
	for _, r := range inside.Irreps {
		irreps = append(irreps, asRep(r))
	}
	return irreps
}

// Irrep returns the irrep with a label.
func (s *System) Irrep(label string) (*Rep, error) {
	inside, err := bridge.Open(s, "the factor system")
	if err != nil {
		return nil, err
	}
	r, err := inside.Irrep(label)
	if err != nil {
		return nil, err
	}
	return asRep(r), nil
}

// Mul returns the product of two factor systems on one group. It is the same value each time.
func (s *System) Mul(other *System, options ...qgroup.Option) (*System, error) {
	inside, err := bridge.Open(s, "the factor system")
	if err != nil {
		return nil, err
	}
	return asSystem(inside.Mul(bridge.Job(inside.Limits, options), bridge.Inside(other)))
}

// A Rep is a unitary projective representation: an irrep, or a user's matrices.
type Rep repHandle

// FromMatrices returns the representation D that has some unitary matrices, which multiply up to phases. It may be reducible.
// They are those of all elements of g, or of its generators; each element then has the product along its shortest word.
// If g is nil, they are the generators of a new group, in which matrices that differ by a phase are one element.
func FromMatrices(g *qgroup.Group, matrices []qgroup.Matrix, options ...qgroup.Option) (*Rep, error) {
	var group *core.Group
	limits := job.Defaults
	if g != nil {
		inside, err := bridge.OpenGroup(g)
		if err != nil {
			return nil, err
		}
		group, limits = inside, inside.Limits
	}
	insides := each.Map(matrices, bridge.OpenMatrix)
	r, err := innerprojective.FromMatrices(bridge.Job(limits, options), group, insides)
	if err != nil {
		return nil, err
	}
	return asRep(r), nil
}

// System returns the factor system.
func (r *Rep) System() *System {
	if inside := bridge.Inside(r); inside != nil {
		return (*System)(bridge.Wrap(&inside.System.Held))
	}
	return nil
}

// String returns the label, such as "R1". That of a result of [FromMatrices] is "D".
func (r *Rep) String() string {
	if inside := bridge.Inside(r); inside != nil {
		return inside.Label
	}
	return ""
}

// Dim returns the dimension.
func (r *Rep) Dim() int {
	if inside := bridge.Inside(r); inside != nil {
		return inside.Dim()
	}
	return 0
}

// At returns the matrix of an element. It is empty if x is no element, or the matrix cannot be built within the limits.
func (r *Rep) At(x int) qgroup.Matrix {
	inside := bridge.Inside(r)
	if inside == nil {
		return qgroup.Matrix{}
	}
	m, err := inside.At(bridge.Job(inside.System.Limits, nil), x)
	if err != nil {
		return qgroup.Matrix{}
	}
	return bridge.Matrix(m)
}

// Character returns the trace at an element, or NaN if x is none. Within a class it may differ by phases.
func (r *Rep) Character(x int) complex128 {
	if inside := bridge.Inside(r); inside != nil && inside.System.Group.Has(x) {
		return inside.Character(x)
	}
	return cmplx.NaN()
}

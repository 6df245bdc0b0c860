package action

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// Space is the action of a point group on space, or of a double group on spinors too.
type Space struct {
	Operations []Operation     // of each element
	Spinors    []hybrid.Matrix // of the generators; in a point group, of either sign
	// A Binary group is a double group that goes by its abstract name, such as 2O. A Zn in it is abstract too.
	Binary bool

	group *finite.Group
}

// OnSpace returns the action in which the elements of g are some operations. It keeps
// them, and the exact spinors. If those are nil, the floats of the operations stand in.
func OnSpace(g *finite.Group, operations []Operation, spinors []hybrid.Matrix) *Space {
	if spinors == nil {
		for _, x := range g.Generators {
			spinors = append(spinors, hybrid.Wrap(operations[x].OnSpinors().Chop(0)))
		}
	}
	return &Space{Operations: operations, Spinors: spinors, group: g}
}

func (s *Space) Restrict(h *finite.Group, image []int) Action {
	spinor := finite.Extend(s.group, s.Spinors, hybrid.Wrap(dense.Identity(2)), hybrid.Matrix.Mul)
	return &Space{finite.Compose(s.Operations, image), onGenerators(h, image, spinor), s.Binary, h}
}

// IsDouble reports whether the group acts on spinors.
func (s *Space) IsDouble() bool { return s.Operations[0].Spinor }

func (s *Space) Dim() int {
	if s.IsDouble() {
		return 2
	}
	return 3
}

func (s *Space) Matrices() []dense.Matrix {
	if s.IsDouble() {
		return s.generators(Operation.OnSpinors)
	}
	return s.Cartesian()
}

// Cartesian returns what the generators do to (x, y, z).
func (s *Space) Cartesian() []dense.Matrix { return s.generators(Operation.cartesian) }

func (s *Space) generators(matrix func(Operation) dense.Matrix) []dense.Matrix {
	return each.Map(s.group.Generators, func(x int) dense.Matrix { return matrix(s.Operations[x]) })
}

// FullTurn returns the rotation by 2π in a double group, or the identity if the group lacks it.
func (s *Space) FullTurn() int {
	return max(0, slices.IndexFunc(s.Operations, Operation{Quaternion: [4]float64{-1}, Spinor: true}.Same))
}

// Inversion returns the element that is the inversion, without a full turn, or −1.
func (s *Space) Inversion() int {
	return slices.IndexFunc(s.Operations, Operation{Quaternion: [4]float64{1}, Improper: true, Spinor: s.IsDouble()}.Same)
}

// OrderAboutZ returns the number of angles by which the operations turn about z, with or without the inversion.
func (s *Space) OrderAboutZ() int {
	var turns []Operation
	for _, op := range s.Operations {
		turn := Operation{Quaternion: op.Quaternion}
		if math.Hypot(op.Quaternion[1], op.Quaternion[2]) < tiny && !slices.ContainsFunc(turns, turn.Same) {
			turns = append(turns, turn)
		}
	}
	return len(turns)
}

// Join returns the action of g, the direct product of two groups on space, as O × Ci has
// one. It is None unless their operations commute, and no two of their products are equal.
func Join(g *finite.Group, first, second *Space) Action {
	double, n := first.IsDouble() || second.IsDouble(), second.group.N
	operations := make([]Operation, g.N)
	for x := range operations {
		operations[x] = first.Operations[x/n].Mul(second.Operations[x%n])
		operations[x].Spinor = double
	}
	for x, op := range operations {
		breaks := func(s int) bool { return !op.Mul(operations[s]).Same(operations[g.Mul(x, s)]) }
		if x > 0 && op.Same(operations[0]) || slices.ContainsFunc(g.Generators, breaks) {
			return None{}
		}
	}
	// Beside a double group, the spinor of a point group must have the sign of its operation.
	spinors := slices.Concat(first.Spinors, second.Spinors)
	for s, x := range g.Generators {
		if double && real(dense.Dot(spinors[s].Floats().Data, operations[x].OnSpinors().Data)) < 0 {
			spinors[s] = spinors[s].Scale(hybrid.Int(-1))
		}
	}
	return OnSpace(g, operations, spinors)
}

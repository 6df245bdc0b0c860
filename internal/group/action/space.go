package action

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// Space is the action of a point group on space, or of a double group on spinors too.
type Space struct {
	// Operations has the operation of each element.
	Operations []Operation
	// Spinors has the 2×2 matrix of each generator, with exact values where known. In a point group its sign is free.
	Spinors []hybrid.Matrix
	// Binary marks a double group that is known by its abstract name, such as 2O. A group Zn that is sought in it is
	// then taken as abstract too, and not as rotations.
	Binary bool
	Orientation

	group *finite.Group
}

// An Orientation says what the axes of a point group mean when one group is sought in another. Subgroups inherit it.
// The zero value is for operations in a user's coordinates, which are compared as they are.
type Orientation struct {
	// IsModel marks a group of the catalog. Its name stands for the group on any axes, so it can be laid on others.
	IsModel bool
	// ModelAxes has, as rows, the x, y and z on which a model is laid in a molecule's group. It is nil in other groups.
	ModelAxes *euclid.Matrix
}

// LaidIn returns the operation of element x in the coordinates of another group. So a model follows the axes of a
// molecule, and a branching does not depend on how the molecule lies.
func (s *Space) LaidIn(other *Space, x int) Operation {
	if s.IsModel && other.ModelAxes != nil {
		return s.Operations[x].Turned(other.ModelAxes.Transpose())
	}
	return s.Operations[x]
}

// OnSpace returns the action in which element x of g is operations[x]. The argument spinors gives the exact 2×2
// matrices of the generators. If it is nil, they are computed as floats from the operations. Both slices are kept.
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
	return &Space{finite.Compose(s.Operations, image), onGenerators(h, image, spinor), s.Binary, s.Orientation, h}
}

// IsDouble reports whether the group is a double group, which acts on spinors.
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

// Cartesian returns the 3×3 matrix of each generator, even in a double group.
func (s *Space) Cartesian() []dense.Matrix { return s.generators(Operation.cartesian) }

func (s *Space) generators(matrix func(Operation) dense.Matrix) []dense.Matrix {
	return each.Map(s.group.Generators, func(x int) dense.Matrix { return matrix(s.Operations[x]) })
}

// FullTurn returns the element of a double group that is the rotation by 2π, or 0 if the group lacks it.
func (s *Space) FullTurn() int {
	return max(0, slices.IndexFunc(s.Operations, Operation{Quaternion: [4]float64{-1}, Spinor: true}.Same))
}

// Inversion returns the element that is the inversion, or −1 if there is none. In a double group it is the inversion
// without a full turn.
func (s *Space) Inversion() int {
	inversion := Operation{Quaternion: [4]float64{1}, Improper: true, Spinor: s.IsDouble()}
	return slices.IndexFunc(s.Operations, inversion.Same)
}

// OrderAboutZ returns the number of different rotations about the z axis that occur, alone or with the inversion.
// The identity counts, and angles that differ by a full turn are the same.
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

// Join returns the action on space of g, the direct product of two groups that act on space, such as O × Ci. The
// elements of g must be numbered as by [finite.Product]. The pair (x, y) acts as the product of the two operations.
// The result is [None] unless the operations of the two groups commute, and all those products are different.
func Join(g *finite.Group, first, second *Space) Action {
	double, n := first.IsDouble() || second.IsDouble(), second.group.N
	operations := make([]Operation, g.N)
	for x := range operations {
		operations[x] = first.Operations[x/n].Mul(second.Operations[x%n])
		operations[x].Spinor = double
	}
	// The operations must multiply as the elements do, and only the identity may act trivially.
	for x, op := range operations {
		breaks := func(s int) bool { return !op.Mul(operations[s]).Same(operations[g.Mul(x, s)]) }
		if x > 0 && op.Same(operations[0]) || slices.ContainsFunc(g.Generators, breaks) {
			return None{}
		}
	}
	// In a point group the sign of a spinor matrix is free. In a double group it must be that of the quaternion.
	spinors := slices.Concat(first.Spinors, second.Spinors)
	for s, x := range g.Generators {
		if double && real(dense.Dot(spinors[s].Floats().Data, operations[x].OnSpinors().Data)) < 0 {
			spinors[s] = spinors[s].Scale(hybrid.Int(-1))
		}
	}
	joined := OnSpace(g, operations, spinors)
	joined.IsModel = first.IsModel && second.IsModel
	return joined
}

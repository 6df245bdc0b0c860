package point

import (
	"cmp"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A Class is one of a point group or double group, as chemists name it.
type Class struct {
	Index, Member int    // among the group's classes, and the element whose symbol it has
	action.Symbol        // with a positive power
	Mark          string // primes, or h, v or d
	NeedsAxis     bool   // only that tells it from another

	axes []euclid.Vector // of all its members
	rank []float64
}

// parallel is far above the rounding in an axis, and far below the angle between two.
const parallel = 1e-8

func hasParallel(axes []euclid.Vector, v euclid.Vector) bool {
	return slices.ContainsFunc(axes, func(u euclid.Vector) bool { return u.Cross(v).Norm() < parallel })
}

func (c *Class) isTwofold() bool { return c.Letter == "C" && c.N == 2 }

func (c *Class) isMirror() bool { return c.Letter == "σ" }

// Classes returns those of g in the usual order: the rotations, and then the rest.
func Classes(g *core.Group) []*Class {
	var classes []*Class
	for index, members := range g.Classes().Members {
		classes = append(classes, newClass(g, index, members, classes))
	}
	axes := findAxes(classes)
	for _, c := range classes {
		axes.mark(c)
		c.setRank(axes)
	}
	sorted, inversion := slices.Clone(classes), g.Space().Inversion()
	key := func(c *Class) []float64 {
		if !g.Space().Operations[c.Member].Improper {
			return append([]float64{0}, c.rank...)
		}
		if inversion >= 0 {
			c = classes[g.Classes().Of[g.Mul(inversion, c.Member)]]
		}
		return append([]float64{1}, c.rank...)
	}
	slices.SortStableFunc(sorted, func(a, b *Class) int { return slices.Compare(key(a), key(b)) })
	return sorted
}

// newClass names one after its plainest member. Classes with the same axes name members about one of them, or C3 and C3² would look alike.
func newClass(g *core.Group, index int, members []int, earlier []*Class) *Class {
	c, operations := &Class{Index: index, Member: -1}, g.Space().Operations
	for _, x := range members {
		if axis := operations[x].Axis(); axis.Norm() > parallel {
			c.axes = append(c.axes, axis.Unit())
		}
	}
	wanted := c.axes
	if i := slices.IndexFunc(earlier, func(e *Class) bool { return c.axes != nil && hasParallel(e.axes, c.axes[0]) }); i >= 0 {
		wanted = []euclid.Vector{operations[earlier[i].Member].Axis().Unit()}
	}
	for _, x := range members {
		op := operations[x]
		if len(wanted) == 1 && !hasParallel(wanted, op.Axis().Unit()) {
			continue
		}
		s := op.Symbol(2 * g.N)
		if s.Power < 0 && !g.IsDouble() {
			s.Power += s.N
			if s.Power%2 == 0 && op.Improper {
				s.Power += s.N
			}
		}
		if c.Member < 0 || slices.Compare(plainness(s), plainness(c.Symbol)) < 0 {
			c.Member, c.Symbol = x, s
		}
	}
	return c
}

// plainness is less for a symbol without a full turn, and then for one with a small positive power.
func plainness(s action.Symbol) []int {
	if s.FullTurn {
		return []int{1, max(0, -s.Power), s.Power}
	}
	return []int{0, max(0, -s.Power), s.Power}
}

// An axisSystem has the axes to which the marks of the classes refer. The axis of a mirror is its normal.
type axisSystem struct {
	polyhedral  bool   // there are several threefold axes
	icosahedral bool   // and fivefold ones too
	principal   *Class // its axes are the principal ones
	hasTwofold  bool   // a twofold rotation has a principal axis
	primed      *Class // the first class of twofold rotations about other axes, or nil
	vertical    *Class // the first class of mirrors with other axes, or nil
}

func findAxes(classes []*Class) (s axisSystem) {
	s.polyhedral = slices.ContainsFunc(classes, func(c *Class) bool {
		return c.N == 3 && slices.ContainsFunc(c.axes, func(v euclid.Vector) bool { return !hasParallel(c.axes[:1], v) })
	})
	s.icosahedral = s.polyhedral && slices.ContainsFunc(classes, func(c *Class) bool { return c.N == 5 })
	s.principal = slices.MaxFunc(classes, func(a, b *Class) int { return s.axisOrder(a) - s.axisOrder(b) })
	for _, c := range classes {
		switch across := s.isAcross(c); {
		case c.isTwofold() && !across:
			s.hasTwofold = true
		case c.isTwofold():
			s.primed = cmp.Or(s.primed, c)
		case c.isMirror() && across:
			s.vertical = cmp.Or(s.vertical, c)
		}
	}
	return s
}

// axisOrder is largest for a principal axis: S4 goes before C2, and that before a mirror.
// The principal axes of a cube are the fourfold or twofold ones.
func (s axisSystem) axisOrder(c *Class) int {
	if s.polyhedral && c.N != 2 && c.N != 4 {
		return 0
	}
	return cmp.Or(c.N, min(1, len(c.axes)))
}

// isAcross reports whether a class has axes, and others than the principal ones.
func (s axisSystem) isAcross(c *Class) bool {
	return c.axes != nil && !hasParallel(s.principal.axes, c.axes[0])
}

// mark tells a class of twofold rotations or of mirrors from the others of its kind.
func (s axisSystem) mark(c *Class) {
	switch {
	case s.icosahedral || !c.isTwofold() && !c.isMirror():
	case s.principal.N == 2 && !s.polyhedral && (s.primed != nil || s.isAcross(c)):
		c.NeedsAxis = true // in D2 and D2h no axis stands out, and in C2v neither mirror does
	case c.isTwofold():
		c.Mark = s.primes(c)
	default:
		c.Mark = s.mirrorLetter(c)
	}
}

// primes returns the mark of a class of twofold rotations. It has none unless the principal axis has a C2 as well.
func (s axisSystem) primes(c *Class) string {
	switch {
	case !s.isAcross(c) || !s.hasTwofold:
		return ""
	case hasParallel(s.primed.axes, c.axes[0]):
		return "'"
	}
	return "''"
}

// mirrorLetter returns h for a horizontal mirror, v for a vertical one and d for a dihedral one. The vertical mirrors
// hold a primed axis or, in a group without any, are those of the first class.
func (s axisSystem) mirrorLetter(c *Class) string {
	normal := c.axes[0]
	inPlane := func(v euclid.Vector) bool { return math.Abs(v.Dot(normal)) < parallel }
	switch {
	case !s.isAcross(c):
		return "h"
	case s.polyhedral:
		return "d"
	case s.primed != nil && slices.ContainsFunc(s.primed.axes, inPlane),
		s.primed == nil && hasParallel(s.vertical.axes, normal):
		return "v"
	}
	return "d"
}

// setRank sets the place of a class among the proper or the improper ones. Those about the principal axis come first.
func (c *Class) setRank(s axisSystem) {
	var across, angle float64
	if s.isAcross(c) && !s.polyhedral {
		across = 1
	}
	switch {
	case c.isMirror() && c.Mark != "h":
		angle = 2
	case c.N > 0 && s.polyhedral:
		angle = 1 / float64(c.N)
	case c.N > 0:
		angle = math.Abs(float64(c.Power)) / float64(c.N)
	}
	marks := slices.Index([]string{"", "'", "''", "h", "v", "d"}, c.Mark)
	axes := 0
	if c.NeedsAxis {
		axes = slices.Index([]string{"z", "xy", "y", "xz", "x", "yz"}, c.Axis)
	}
	c.rank = []float64{across, angle, float64(marks), float64(axes)}
	for _, n := range plainness(c.Symbol) {
		c.rank = append(c.rank, float64(n))
	}
}

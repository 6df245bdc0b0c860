package point

import (
	"cmp"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A Class is a conjugacy class of a point group or double group, with the parts of the name that it has in a chemist's
// character table, such as 3C2' or 2σv.
type Class struct {
	Index, Member int    // the number of the class in the group, and the element that it is named after
	action.Symbol        // the symbol of that element; in a point group its power is positive
	Mark          string // one or two primes on a C2; h, v or d on a mirror; or empty
	NeedsAxis     bool   // only the axis tells this class from another, so the name includes it

	axes []euclid.Vector // the unit axis of each member; nil for the identity and the inversion
	rank []float64       // the key by which the classes are sorted; see setRank
}

// parallel is the length below which an axis, or the cross product of two unit axes, counts as zero. It is far above
// the rounding in an axis, and far below the angle between two different axes.
const parallel = 1e-8

// hasParallel reports whether v is parallel or antiparallel to one of the axes.
func hasParallel(axes []euclid.Vector, v euclid.Vector) bool {
	return slices.ContainsFunc(axes, func(u euclid.Vector) bool { return u.Cross(v).Norm() < parallel })
}

func (c *Class) isTwofold() bool { return c.Letter == "C" && c.N == 2 }

func (c *Class) isMirror() bool { return c.Letter == "σ" }

// Classes returns the named classes of a point group or double group, in the usual order of a character table.
// The rotations come first, and then the improper operations.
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
	// If the group has the inversion, the improper classes follow the order of their products with it.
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

// newClass returns the class with the given members, named after the member with the plainest symbol. It has no mark
// and no rank yet.
//
// If an earlier class has the same axes, only members about the axis of that class's named member are considered.
// Otherwise C3 about one axis and C3² about another could get the same name.
func newClass(g *core.Group, index int, members []int, earlier []*Class) *Class {
	c, operations := &Class{Index: index, Member: -1}, g.Space().Operations
	for _, x := range members {
		if axis := operations[x].Axis(); axis.Norm() > parallel {
			c.axes = append(c.axes, axis.Unit())
		}
	}
	wanted := c.axes
	hasSameAxes := func(e *Class) bool { return c.axes != nil && hasParallel(e.axes, c.axes[0]) }
	if i := slices.IndexFunc(earlier, hasSameAxes); i >= 0 {
		wanted = []euclid.Vector{operations[earlier[i].Member].Axis().Unit()}
	}
	for _, x := range members {
		op := operations[x]
		if len(wanted) == 1 && !hasParallel(wanted, op.Axis().Unit()) {
			continue
		}
		s := op.Symbol(2 * g.N)
		// A point group writes C3⁻¹ as C3². The power of an Sₙ must stay odd, so S3⁻¹ is S3⁵.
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

// plainness returns a key by which the plainest symbol sorts first. Symbols without a full turn come first. Among
// those, positive powers come before negative ones, and small powers before large ones.
func plainness(s action.Symbol) []int {
	if s.FullTurn {
		return []int{1, max(0, -s.Power), s.Power}
	}
	return []int{0, max(0, -s.Power), s.Power}
}

// An axisSystem holds the axes of a group to which the marks of its classes refer. The axis of a mirror is its normal.
type axisSystem struct {
	polyhedral  bool   // there are several threefold axes, as in T, O and I
	icosahedral bool   // there are several threefold axes, and also fivefold ones
	principal   *Class // the class whose axes are the principal axes
	hasTwofold  bool   // there is a twofold rotation about a principal axis
	primed      *Class // the first class of twofold rotations about other axes, or nil
	vertical    *Class // the first class of mirrors with other axes, or nil
}

// findAxes returns the axis system of the group that has the given classes.
func findAxes(classes []*Class) (s axisSystem) {
	s.polyhedral = slices.ContainsFunc(classes, func(c *Class) bool {
		return c.N == 3 &&
			slices.ContainsFunc(c.axes, func(v euclid.Vector) bool { return !hasParallel(c.axes[:1], v) })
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

// axisOrder returns a number that is largest for a class about the principal axes. It is n for Cₙ and Sₙ, 1 for a
// mirror, and 0 for the identity and the inversion. In a polyhedral group only fourfold and twofold axes count.
func (s axisSystem) axisOrder(c *Class) int {
	if s.polyhedral && c.N != 2 && c.N != 4 {
		return 0
	}
	return cmp.Or(c.N, min(1, len(c.axes)))
}

// isAcross reports whether the axes of a class differ from the principal axes. It is false for a class without axes.
func (s axisSystem) isAcross(c *Class) bool {
	return c.axes != nil && !hasParallel(s.principal.axes, c.axes[0])
}

// mark sets Mark or NeedsAxis, which tell a class of twofold rotations or of mirrors from the others of its kind.
// Other classes need neither, and nor do the icosahedral groups.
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

// primes returns the mark of a class of twofold rotations. The first class across the principal axis gets one prime,
// and another class two. There are no primes unless the principal axis has a C2 as well.
func (s axisSystem) primes(c *Class) string {
	switch {
	case !s.isAcross(c) || !s.hasTwofold:
		return ""
	case hasParallel(s.primed.axes, c.axes[0]):
		return "'"
	}
	return "''"
}

// mirrorLetter returns h for a class of horizontal mirrors, v for vertical ones and d for dihedral ones.
// A horizontal mirror is normal to a principal axis. In a polyhedral group all other mirrors are dihedral. Elsewhere a
// vertical mirror contains an axis of the class s.primed. If there is no such class, the first class of mirrors across
// the principal axis counts as vertical.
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

// setRank sets the key that orders a class among the proper classes, or among the improper ones. Except in a polyhedral
// group, classes about the principal axis come first. Next the angle decides, for which a polyhedral group takes 1/n
// of a turn for every power of Cₙ or Sₙ. Ties are broken by the mark, by the name of the axis, and by plainness.
func (c *Class) setRank(s axisSystem) {
	var across, angle float64
	if s.isAcross(c) && !s.polyhedral {
		across = 1
	}
	switch {
	// The angle is in turns, so 2 puts these mirrors last.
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

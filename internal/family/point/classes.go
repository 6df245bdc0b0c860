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

// Classes returns those of g in the usual order: the rotations, and then the rest.
func Classes(g *core.Group) []*Class {
	var classes []*Class
	for index, members := range g.Classes().Members {
		classes = append(classes, newClass(g, index, members, classes))
	}
	polyhedral := slices.ContainsFunc(classes, func(c *Class) bool {
		return c.N == 3 && slices.ContainsFunc(c.axes, func(v euclid.Vector) bool { return !hasParallel(c.axes[:1], v) })
	})
	mark(classes, polyhedral)
	for _, c := range classes {
		c.setRank(polyhedral)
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

// mark tells apart the classes of twofold axes and of mirrors.
func mark(classes []*Class, polyhedral bool) {
	// Of equal orders a rotation goes before a mirror. S4 goes before both.
	order := func(c *Class) int {
		if polyhedral && c.N != 2 && c.N != 4 {
			return 0
		}
		return cmp.Or(c.N, min(1, len(c.axes)))
	}
	principal := slices.MaxFunc(classes, func(a, b *Class) int { return order(a) - order(b) })
	across := func(c *Class) bool { return c.axes != nil && !hasParallel(principal.axes, c.axes[0]) }
	primed := slices.IndexFunc(classes, func(c *Class) bool { return c.isTwofold() && across(c) })
	vertical := slices.IndexFunc(classes, func(c *Class) bool { return c.Letter == "σ" && across(c) })
	hasTwofold := slices.ContainsFunc(classes, func(c *Class) bool { return c.isTwofold() && !across(c) })
	isIcosahedral := polyhedral && slices.ContainsFunc(classes, func(c *Class) bool { return c.N == 5 })
	inPlane := func(normal euclid.Vector) bool {
		return slices.ContainsFunc(classes[primed].axes, func(v euclid.Vector) bool { return math.Abs(v.Dot(normal)) < parallel })
	}
	for _, c := range classes {
		switch {
		case isIcosahedral || !c.isTwofold() && c.Letter != "σ":
		case principal.N == 2 && !polyhedral && (primed >= 0 || across(c)):
			c.NeedsAxis = true
		case c.isTwofold() && (!across(c) || !hasTwofold):
		case c.isTwofold() && hasParallel(classes[primed].axes, c.axes[0]):
			c.Mark = "'"
		case c.isTwofold():
			c.Mark = "''"
		case !across(c):
			c.Mark = "h"
		case !polyhedral && (primed >= 0 && inPlane(c.axes[0]) || primed < 0 && hasParallel(classes[vertical].axes, c.axes[0])):
			c.Mark = "v"
		default:
			c.Mark = "d"
		}
		c.rank = []float64{0}
		if across(c) && !polyhedral {
			c.rank[0] = 1
		}
	}
}

// setRank completes the place of a class among the proper or the improper ones. Those about the principal axis come first.
func (c *Class) setRank(polyhedral bool) {
	var angle float64
	switch {
	case c.Letter == "σ" && c.Mark != "h":
		angle = 2
	case c.N > 0 && polyhedral:
		angle = 1 / float64(c.N)
	case c.N > 0:
		angle = math.Abs(float64(c.Power)) / float64(c.N)
	}
	marks := slices.Index([]string{"", "'", "''", "h", "v", "d"}, c.Mark)
	axes := 0
	if c.NeedsAxis {
		axes = slices.Index([]string{"z", "xy", "y", "xz", "x", "yz"}, c.Axis)
	}
	c.rank = append(c.rank, angle, float64(marks), float64(axes))
	for _, n := range plainness(c.Symbol) {
		c.rank = append(c.rank, float64(n))
	}
}

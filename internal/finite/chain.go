package finite

import (
	"slices"

	"github.com/qgroup/qgroup/internal/arith"
	"github.com/qgroup/qgroup/internal/job"
)

// A Chain is subgroups that lead from 1 to the whole group in small steps. A sum over the group,
// or a test of all its relations, then costs about the sum of their indices, and not their product.
type Chain struct {
	Steps []int // the element that each subgroup adds

	g      *Group
	levels []level
	cosets []coset // for each element, the first that holds it; the identity has none
}

// A level is the cosets of one subgroup in the next.
type level struct {
	*Orbit
	steps []int // that generate the larger subgroup, as places in Steps
}

type coset struct{ level, point int32 }

// Chain returns one whose steps are, where that costs little, the group's own generators.
func (g *Group) Chain(j *job.Job) (*Chain, error) {
	return g.chain.Get(j, func() (*Chain, error) {
		// Below this length, another chain would save less than its matrices cost.
		const short = 32
		plain, err := g.chainThrough(j, g.Basic)
		if err != nil || plain.length() <= short {
			return plain, err
		}
		abelian, err := g.LargeAbelian(j)
		if err != nil {
			return nil, err
		}
		other, err := g.chainThrough(j, slices.Concat(abelian.Gens, g.Basic))
		if err != nil || other.length() < plain.length() {
			return other, err
		}
		return plain, nil
	})
}

// chainThrough returns a chain that has the subgroups which the first few of some elements generate.
func (g *Group) chainThrough(j *job.Job, elements []int) (*Chain, error) {
	c, h := &Chain{g: g, cosets: make([]coset, g.N)}, g.Generate()
	for _, s := range elements {
		for !h.Contains(s) {
			if err := j.Err(); err != nil {
				return nil, err
			}
			h = c.add(h, h.stepToward(s))
		}
	}
	return c, nil
}

// add puts one more subgroup on top of h, and returns it.
func (c *Chain) add(h *Subgroup, step int) *Subgroup {
	c.Steps = append(c.Steps, step)
	// The new element often makes some of the old ones needless.
	larger := c.g.Generate(slices.Concat([]int{step}, h.Gens)...)
	l := level{Orbit: larger.Cosets(h.Elements)}
	for _, x := range larger.Gens {
		l.steps = append(l.steps, slices.Index(c.Steps, x))
	}
	for _, p := range l.Order[1:] {
		for _, y := range h.Elements {
			c.cosets[c.g.Mul(l.Leaders[p], y)] = coset{int32(len(c.levels)), p}
		}
	}
	c.levels = append(c.levels, l)
	return larger
}

// stepToward returns an element that takes h part of the way to ⟨h, s⟩: the least part that a few trials find.
func (h *Subgroup) stepToward(s int) int {
	const smallIndex, trials = 8, 32
	g, larger := h.g, h.Clone()
	larger.Adjoin(s)
	best, least := s, larger.Order()/h.Order()
	if least <= smallIndex {
		return s
	}
	leaders, coset := g.LeftCosets(larger.Elements, h.Elements)
	// index counts the cosets in ⟨h, x⟩, but stops at the least so far.
	index := func(x int) int {
		gens := append(slices.Clip(h.Gens), x)
		seen := make([]bool, len(leaders))
		seen[0] = true
		found := []int{0}
		for i := 0; i < len(found) && len(found) < least; i++ {
			for _, y := range gens {
				if p := coset[g.Mul(y, found[i])]; !seen[p] {
					seen[p] = true
					found = append(found, leaders[p])
				}
			}
		}
		return len(found)
	}
	for i := 1; i < len(leaders); i += 1 + len(leaders)/trials {
		order := g.OrderModulo(leaders[i], h.Contains)
		for _, p := range slices.Compact(arith.Factors(order)) {
			x := g.Pow(leaders[i], order/p)
			if n := index(x); n < least {
				best, least = x, n
			}
		}
	}
	if best == s {
		return s
	}
	return h.stepToward(best)
}

// length returns the number of cosets at all levels, less the subgroups themselves.
func (c *Chain) length() (n int) {
	for _, l := range c.levels {
		n += len(l.Order) - 1
	}
	return n
}

// SumImages returns the sum of x·v over the group. It calls act with places in Steps. Neither function may change its arguments.
func SumImages[T any](c *Chain, v T, act func(step int, v T) T, add func(v, w T) T) T {
	for _, l := range c.levels {
		images := map[int32]T{0: v}
		var parent int32
		for _, p := range l.Order[1:] {
			// The walk is breadth first, so it never returns to a parent.
			if l.Parent[p] != parent {
				delete(images, parent)
				parent = l.Parent[p]
			}
			images[p] = act(l.steps[l.Step[p]], images[parent])
			v = add(v, images[p])
		}
	}
	return v
}

// IsHomomorphism reports whether there is one with the given values on the Steps and on the group's generators.
//
// Each element is one product of coset leaders, a leader from each level, and that gives it a value. If those values
// are a homomorphism on one subgroup, they are so on the next once its generators take each leader where they should.
func IsHomomorphism[T any](c *Chain, steps, gens []T, one T, mul func(a, b T) T, equal func(a, b T) bool) bool {
	values := map[int]T{0: one}
	var value func(x int) T
	value = func(x int) T {
		if _, ok := values[x]; !ok {
			at := c.cosets[x]
			leader := c.levels[at.level].Leaders[at.point]
			values[x] = mul(values[leader], value(c.g.Mul(c.g.Inv(leader), x)))
		}
		return values[x]
	}
	// edge tests the value of a step times a leader. Along the tree, that is how a leader gets its value.
	edge := func(step, leader int, inTree bool) bool {
		x, product := c.g.Mul(c.Steps[step], leader), steps[step]
		if leader != 0 {
			product = mul(product, values[leader])
		}
		if inTree {
			values[x] = product
			return true
		}
		return equal(product, value(x))
	}
	for _, l := range c.levels {
		for _, p := range l.Order {
			for s, step := range l.steps {
				q := l.Moves[s][p]
				if !edge(step, l.Leaders[p], q != 0 && l.Parent[q] == p && l.Step[q] == int32(s)) {
					return false
				}
			}
		}
	}
	for s, x := range c.g.Generators {
		if !equal(gens[s], value(x)) {
			return false
		}
	}
	return true
}

// Products returns about how many of them IsHomomorphism takes.
func (c *Chain) Products() (n int) {
	for _, l := range c.levels {
		n += len(l.Order) * (2*len(l.steps) - 1)
	}
	return n
}

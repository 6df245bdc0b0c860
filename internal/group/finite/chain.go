package finite

import (
	"math/bits"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
)

// A Chain is subgroups that lead from 1 to the whole group in small steps. A sum over the group,
// or a test of all its relations, then costs about the sum of their indices, and not their product.
type Chain struct {
	Steps []int // the elements that the work multiplies by

	g      *Group
	levels []level
	cosets []coset // for each element, the first that holds it; the identity has none
}

// A level is the cosets of one subgroup in the next.
type level struct {
	leaders []int
	orbit   *Orbit // of the cosets under the steps; nil if the level is cyclic
	steps   []int  // as places in Steps: some that generate the larger subgroup, or the powers that a cyclic level doubles by
	below   []int  // generators of the smaller subgroup
}

// A level above this index is cyclic if its step normalizes the subgroup. Its leaders are then the powers of that, and are never all visited.
const longCycle = 24

type coset struct{ level, point int32 }

// Chain returns one whose steps are, where that costs little, the group's own generators.
func (g *Group) Chain(j *job.Job) (*Chain, error) {
	return g.chain.Get(j, func() (*Chain, error) {
		// Below this length, another chain would save less than its matrices cost.
		const short = 32
		plain, err := g.chainThrough(j, g.Basic)
		if err != nil || plain.Length() <= short {
			return plain, err
		}
		abelian, err := g.LargeAbelian(j)
		if err != nil {
			return nil, err
		}
		other, err := g.chainThrough(j, slices.Concat(abelian.Gens, g.Basic))
		if err != nil || other.Length() < plain.Length() {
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
	g := c.g
	// The new element often makes some of the old ones needless.
	larger := g.Generate(slices.Concat([]int{step}, h.Gens)...)
	l, index := level{below: h.Gens}, larger.Order()/h.Order()
	elements := larger.Gens
	if index > longCycle && !slices.ContainsFunc(h.Gens, func(y int) bool { return !h.Contains(g.Conj(y, step)) }) {
		l.leaders = make([]int, index)
		for k := 1; k < index; k++ {
			l.leaders[k] = g.Mul(l.leaders[k-1], step)
		}
		elements = nil
		for bit := bits.Len(uint(index)) - 1; bit > 0; bit-- {
			elements = append(elements, l.leaders[index>>bit])
		}
	} else {
		l.orbit = larger.Cosets(h.Elements)
		l.leaders = l.orbit.Leaders
	}
	for _, x := range elements {
		if !slices.Contains(c.Steps, x) {
			c.Steps = append(c.Steps, x)
		}
		l.steps = append(l.steps, slices.Index(c.Steps, x))
	}
	for p := 1; p < index; p++ {
		for _, y := range h.Elements {
			c.cosets[g.Mul(l.leaders[p], y)] = coset{int32(len(c.levels)), int32(p)}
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

// Length returns about how often SumImages acts.
func (c *Chain) Length() (n int) {
	for _, l := range c.levels {
		if l.orbit == nil {
			n += 2 * len(l.steps)
		} else {
			n += len(l.leaders) - 1
		}
	}
	return n
}

// SumImages returns the sum of x·v over the group. It calls act with places in Steps. Neither function may change its arguments.
func SumImages[T any](c *Chain, v T, act func(step int, v T) T, add func(v, w T) T) T {
	for _, l := range c.levels {
		if l.orbit == nil {
			v = sumPowers(l, v, act, add)
		} else {
			v = sumOrbit(l, v, act, add)
		}
	}
	return v
}

func sumOrbit[T any](l level, v T, act func(step int, v T) T, add func(v, w T) T) T {
	o, images := l.orbit, map[int32]T{0: v}
	var parent int32
	for _, p := range o.Order[1:] {
		// The walk is breadth first, so it never returns to a parent.
		if o.Parent[p] != parent {
			delete(images, parent)
			parent = o.Parent[p]
		}
		images[p] = act(l.steps[o.Step[p]], images[parent])
		v = add(v, images[p])
	}
	return v
}

// sumPowers doubles the number of terms for each binary digit of the index, and adds one where that is 1.
func sumPowers[T any](l level, v T, act func(step int, v T) T, add func(v, w T) T) T {
	sum := v
	for i, step := range l.steps {
		sum = add(sum, act(step, sum))
		if len(l.leaders)>>(len(l.steps)-1-i)&1 == 1 {
			sum = add(v, act(l.steps[0], sum))
		}
	}
	return sum
}

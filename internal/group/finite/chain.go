package finite

import (
	"math/bits"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
)

// A Chain is a sequence of subgroups that leads from 1 to the whole group with small indices. A sum over the group,
// or a test of all its relations, then costs about the sum of those indices, and not their product.
type Chain struct {
	// Steps lists the elements by which SumImages and IsHomomorphism multiply. A caller needs the matrices of
	// these elements only.
	Steps []int

	g      *Group
	levels []level // from the trivial subgroup upward
	cosets []coset // for each element but the identity, its coset in the lowest level that contains the element
}

// A level consists of the left cosets of one subgroup of the chain in the next larger one.
type level struct {
	leaders []int  // an element of each coset; leaders[0] is the identity
	orbit   *Orbit // the action of the steps on the cosets; nil if the level is cyclic
	// steps holds indices in Chain.Steps. With an orbit, they are generators of the larger subgroup. In a cyclic
	// level they are the powers s^m by which sumPowers doubles, where m runs through the leading binary digits of
	// the index: 1, 3, 6 and 12 for the index 25.
	steps []int
	below []int // generators of the smaller subgroup
}

// A level whose index is above longCycle is cyclic if its new generator s normalizes the smaller subgroup. Then
// leaders[k] is s^k, and neither SumImages nor IsHomomorphism visits all of them.
const longCycle = 24

// A coset is given by an index in Chain.levels, and an index in the leaders of that level.
type coset struct{ level, point int32 }

// Chain returns a chain of subgroups of g, which it caches. It tries a chain through the group's own generators, whose
// matrices a caller already has. If that is long, it also tries a chain through a large abelian subgroup, and returns
// the shorter of the two.
func (g *Group) Chain(j *job.Job) (*Chain, error) {
	return g.chain.Get(j, func() (*Chain, error) {
		// Up to this length, another chain would save less than the matrices of its steps cost.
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

// chainThrough returns a chain that passes through ⟨e₀⟩, ⟨e₀, e₁⟩, … for the given elements, which must generate g.
// It inserts further subgroups between those where it finds any.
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

// add appends the level from h, the top of the chain so far, to ⟨h, step⟩. It returns that larger subgroup.
func (c *Chain) add(h *Subgroup, step int) *Subgroup {
	g := c.g
	// The new generator comes first, since it often makes some of the old ones redundant.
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
	// Record the coset of each element that is new at this level.
	for p := 1; p < index; p++ {
		for _, y := range h.Elements {
			c.cosets[g.Mul(l.leaders[p], y)] = coset{int32(len(c.levels)), int32(p)}
		}
	}
	c.levels = append(c.levels, l)
	return larger
}

// stepToward returns an element x of ⟨h, s⟩ outside h for which ⟨h, x⟩ is small: the smallest that a few trials find.
// It returns s if the index of h in ⟨h, s⟩ is already small, or if no trial does better.
func (h *Subgroup) stepToward(s int) int {
	const smallIndex, trials = 8, 32
	g, larger := h.g, h.Clone()
	larger.Adjoin(s)
	best, least := s, larger.Order()/h.Order()
	if least <= smallIndex {
		return s
	}
	leaders, coset := g.LeftCosets(larger.Elements, h.Elements)
	// index returns the index of h in ⟨h, x⟩, but stops counting once it reaches the least index so far.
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
	// Try evenly spaced leaders, and of each the powers that have a prime order modulo h.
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

// Length estimates how many times [SumImages] calls act. It is exact if no level is cyclic.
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

// SumImages returns the sum of x·v over all elements x of the group. The function act(step, w) must return
// c.Steps[step]·w, and add the sum of two vectors. Neither function may change its arguments.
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

// sumOrbit returns the sum of t·v over the leaders t of a level. Each term is one step from the term of its parent.
func sumOrbit[T any](l level, v T, act func(step int, v T) T, add func(v, w T) T) T {
	o, images := l.orbit, map[int32]T{0: v}
	var parent int32
	for _, p := range o.Order[1:] {
		// The search was breadth first, so a parent's term is not needed again once its children are done.
		if o.Parent[p] != parent {
			delete(images, parent)
			parent = o.Parent[p]
		}
		images[p] = act(l.steps[o.Step[p]], images[parent])
		v = add(v, images[p])
	}
	return v
}

// sumPowers returns S(index) for a cyclic level with the generator s, where S(m) = v + s·v + … + s^(m−1)·v.
// It follows the binary digits of the index from the top, with S(2m) = S(m) + s^m·S(m) and S(2m+1) = v + s·S(2m).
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

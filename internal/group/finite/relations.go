package finite

// IsHomomorphism reports whether there is one with the given values on the Steps of a chain and on the group's generators.
//
// Each element is one product of coset leaders, a leader from each level, and that gives it a value. If those values
// are a homomorphism on one subgroup, they are so on the next once its generators take each leader where they should.
func IsHomomorphism[T any](c *Chain, steps, gens []T, one T, mul func(a, b T) T, equal func(a, b T) bool) bool {
	h := homomorphism[T]{c, steps, map[int]T{0: one}, mul, equal}
	for _, l := range c.levels {
		holds := h.holdsOnOrbit
		if l.orbit == nil {
			holds = h.holdsOnCycle
		}
		if !holds(l) {
			return false
		}
	}
	for s, x := range c.g.Generators {
		if !equal(gens[s], h.value(x)) {
			return false
		}
	}
	return true
}

// A homomorphism is one on trial.
type homomorphism[T any] struct {
	*Chain
	steps  []T
	values map[int]T
	mul    func(a, b T) T
	equal  func(a, b T) bool
}

func (h *homomorphism[T]) value(x int) T {
	if value, ok := h.values[x]; ok {
		return value
	}
	at := h.cosets[x]
	leaders := h.levels[at.level].leaders
	first := leaders[at.point]
	if first == x {
		// Only in a cyclic level is a leader without its value. It is found by squaring.
		first = leaders[at.point/2]
	}
	h.values[x] = h.mul(h.value(first), h.value(h.g.Mul(h.g.Inv(first), x)))
	return h.values[x]
}

func (h *homomorphism[T]) holdsOnOrbit(l level) bool {
	o := l.orbit
	for _, p := range o.Order {
		for s, step := range l.steps {
			product := h.steps[step]
			if p != 0 {
				product = h.mul(product, h.values[l.leaders[p]])
			}
			// Along the tree, this is how a leader gets its value.
			if q := o.Moves[s][p]; q != 0 && o.Parent[q] == p && o.Step[q] == int32(s) {
				h.values[l.leaders[q]] = product
			} else if !h.equal(product, h.value(h.g.Mul(h.Steps[step], l.leaders[p]))) {
				return false
			}
		}
	}
	return true
}

// holdsOnCycle tests the first power of the step that is in the subgroup, and what the step makes of the generators of that.
func (h *homomorphism[T]) holdsOnCycle(l level) bool {
	g, index := h.g, len(l.leaders)
	step, value := l.leaders[1], h.steps[l.steps[0]]
	h.values[step] = value
	x, y := l.leaders[index/2], l.leaders[index-index/2]
	if !h.equal(h.mul(h.value(x), h.value(y)), h.value(g.Mul(x, y))) {
		return false
	}
	for _, x := range l.below {
		if !h.equal(h.mul(h.value(x), value), h.mul(value, h.value(g.Conj(x, step)))) {
			return false
		}
	}
	return true
}

// Products returns about how many of them IsHomomorphism takes outside the cyclic levels.
func (c *Chain) Products() (n int) {
	for _, l := range c.levels {
		if l.orbit != nil {
			n += len(l.leaders) * (2*len(l.steps) - 1)
		}
	}
	return n
}

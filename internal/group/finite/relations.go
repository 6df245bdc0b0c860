package finite

// IsHomomorphism reports whether some homomorphism maps c.Steps[i] to steps[i], and each generator s of the group to
// gens[s]. The values form a group with the identity one and the product mul. In a cyclic level only the value of the
// first step is read, since the other steps are its powers.
//
// Each element is exactly one product of coset leaders, one from each level, and that defines its value. The test
// climbs the chain. If the values are a homomorphism on one subgroup, they are also one on the next, provided that
// value(s)·value(t) = value(s·t) for each generator s of the next subgroup and each leader t.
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

// A homomorphism is the map that IsHomomorphism is testing.
type homomorphism[T any] struct {
	*Chain
	steps  []T       // the value of each of Chain.Steps
	values map[int]T // the values found so far, by element
	mul    func(a, b T) T
	equal  func(a, b T) bool
}

// value returns the value of x, as the value of its coset's leader times the value of the rest, which lies in a
// smaller subgroup. The test must already have reached the level of x.
func (h *homomorphism[T]) value(x int) T {
	if value, ok := h.values[x]; ok {
		return value
	}
	at := h.cosets[x]
	leaders := h.levels[at.level].leaders
	first := leaders[at.point]
	if first == x {
		// Only a cyclic level has leaders without a value. There s^k is split into two powers of half the size.
		first = leaders[at.point/2]
	}
	h.values[x] = h.mul(h.value(first), h.value(h.g.Mul(h.g.Inv(first), x)))
	return h.values[x]
}

// holdsOnOrbit gives the leaders of a level their values, and reports whether value(s)·value(t) = value(s·t) for each
// step s and each leader t.
func (h *homomorphism[T]) holdsOnOrbit(l level) bool {
	o := l.orbit
	for _, p := range o.Order {
		for s, step := range l.steps {
			product := h.steps[step]
			if p != 0 {
				product = h.mul(product, h.values[l.leaders[p]])
			}
			// An edge of the tree defines the value of a leader. Every other edge is a relation to test.
			if q := o.Moves[s][p]; q != 0 && o.Parent[q] == p && o.Step[q] == int32(s) {
				h.values[l.leaders[q]] = product
			} else if !h.equal(product, h.value(h.g.Mul(h.Steps[step], l.leaders[p]))) {
				return false
			}
		}
	}
	return true
}

// holdsOnCycle tests the relations of a cyclic level with the generator s. The power s^index lies in the smaller
// subgroup, and must have the value that it has there. And for each generator x of that subgroup, the values must obey
// x·s = s·(s⁻¹xs).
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

// Products estimates how many times [IsHomomorphism] calls mul, not counting the cyclic levels.
func (c *Chain) Products() (n int) {
	for _, l := range c.levels {
		if l.orbit != nil {
			n += len(l.leaders) * (2*len(l.steps) - 1)
		}
	}
	return n
}

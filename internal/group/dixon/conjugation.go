package dixon

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
)

// carries reports whether x⁻¹yx lies in the subgroup of to for each y in the subgroup of from, and has the value
// λ(y)^power there. The power must be 1 or −1.
func (s *search) carries(x int, from, to *pair, power int) bool {
	for _, y := range from.gens {
		want := from.lambda[y]
		if power < 0 && want != 0 {
			want = int32(len(s.Roots)) - want
		}
		if to.lambda[s.Group.Conj(y, x)] != want {
			return false
		}
	}
	return true
}

// stabilizer returns the subgroup of the elements of t that conjugate the pair h to itself. They map its subspace
// onto itself. If that is all of t, the result is the pointer t.
func (s *search) stabilizer(h *pair, t *finite.Subgroup) *finite.Subgroup {
	if !slices.ContainsFunc(t.Gens, func(x int) bool { return !s.carries(x, h, h, 1) }) {
		return t
	}
	n := s.Group.GenerateIn(&s.room.Room, h.gens...)
	complete := s.isStabilizer(n, h, t)
	// It is enough to try one element of each coset of H. Use those if they are at hand, but do not compute them.
	// The result is the same either way, since each leader is the first of its coset in t.Elements.
	trials := t.Elements
	if s.last.t == t && s.last.h == h {
		trials = s.last.leaders
	}
	for i := 0; i < len(trials) && !complete; i++ {
		if x := trials[i]; !n.Contains(x) && s.carries(x, h, h, 1) {
			n.Adjoin(x)
			complete = s.isStabilizer(n, h, t)
		}
	}
	s.work += int64(2 * t.Order())
	return n
}

// isStabilizer reports whether a subgroup n of the stabilizer of h in t is certain to be the whole stabilizer, which
// must be smaller than t. It tries one element of each coset of n in t, but only if the cosets are so few that this
// is far quicker than trying all elements. Otherwise it returns false.
func (s *search) isStabilizer(n *finite.Subgroup, h *pair, t *finite.Subgroup) bool {
	const mostCosets, farQuicker = 16, 64
	g, index := s.Group, t.Order()/n.Order()
	if index <= 3 {
		return true // a prime index leaves no subgroup between n and t
	}
	if index > mostCosets || index*farQuicker > n.Order() {
		return false
	}
	leaders := make([]int, 1, mostCosets)
	for i := 0; i < len(leaders); i++ {
		for _, gen := range t.Gens {
			x := g.Mul(leaders[i], gen)
			if slices.ContainsFunc(leaders, func(y int) bool { return n.Contains(g.Mul(x, g.Inv(y))) }) {
				continue
			}
			if s.carries(x, h, h, 1) {
				return false
			}
			leaders = append(leaders, x)
		}
	}
	return true
}

// candidates yields the elements x of t outside H by which it is worth extending the pair h. It yields only one from
// each set of elements that give the same groups ⟨H, x⟩ up to conjugation by n, which must normalize H. Such a set is
// closed under inversion, multiplication by H, and conjugation by n.
func (s *search) candidates(h *pair, n, t *finite.Subgroup) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		if n == s.whole {
			s.classCandidates(h, yield)
			return
		}
		g := s.Group
		leaders, coset := s.leftCosets(t, h)
		seen := s.room.Flags.Make(len(leaders))
		stack := make([]int, 0, finite.Batch)
		visit := func(x int) {
			if !seen[coset[x]] {
				stack = append(stack, x)
				seen[coset[x]] = true
			}
		}
		for i, x := range leaders {
			if seen[i] || h.contains(x) {
				continue
			}
			if !yield(x) {
				return
			}
			// Mark all cosets in the set of x.
			visit(x)
			for len(stack) > 0 {
				y := stack[len(stack)-1]
				stack = stack[:len(stack)-1]
				visit(g.Inv(y))
				for _, z := range h.gens {
					visit(g.Mul(z, y))
				}
				for _, z := range n.Gens {
					visit(g.Conj(y, z))
				}
			}
		}
	}
}

// classCandidates does the work of candidates where n is the whole group. H is then normal, and each set is a union of
// conjugacy classes.
func (s *search) classCandidates(h *pair, yield func(int) bool) {
	g, classes := s.Group, s.Classes
	seen := s.room.Flags.Make(len(classes.Members))
	for c, members := range classes.Members {
		x := members[0]
		if seen[c] || h.contains(x) {
			continue
		}
		if !yield(x) {
			return
		}
		for _, z := range h.elements {
			y := g.Mul(z, x)
			seen[classes.Of[y]] = true
			seen[classes.Of[g.Inv(y)]] = true
		}
	}
}

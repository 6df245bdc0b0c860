package dixon

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
)

// carries reports whether conjugation by x takes λ of one pair to λ^power of another, for power = ±1.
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

// stabilizer returns the elements of t that map the subspace of a pair onto itself.
func (s *search) stabilizer(h *pair, t *finite.Subgroup) *finite.Subgroup {
	if !slices.ContainsFunc(t.Gens, func(x int) bool { return !s.carries(x, h, h, 1) }) {
		return t
	}
	n := s.Group.GenerateIn(&s.room.Room, h.gens...)
	complete := s.isStabilizer(n, h, t)
	// The leaders of the cosets of H decide, but they are not worth a pass of their own.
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

// isStabilizer reports whether a subgroup n of the stabilizer is sure to be all of it, which t is not. It tries one
// element of each coset of n in t, if they are so few that this is far quicker than trying all elements.
func (s *search) isStabilizer(n *finite.Subgroup, h *pair, t *finite.Subgroup) bool {
	const mostCosets, farQuicker = 16, 64
	g, index := s.Group, t.Order()/n.Order()
	if index <= 3 {
		return true // no subgroup lies between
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

// candidates yields one element of t outside H from each set of elements that
// lead to the same extensions up to conjugation by n, which normalizes H.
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

// classCandidates is candidates for a normal subgroup of the whole group, where the sets are unions of classes.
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

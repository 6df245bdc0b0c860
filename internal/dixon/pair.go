package dixon

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/arith"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/finite"
)

// A pair is a subgroup H with a linear character λ that occurs in χ. It stands
// for the subspace on which H acts by λ.
type pair struct {
	gens     []int
	elements []int
	lambda   []int32 // exponents of roots of unity, for each element of the group; −1 outside H
	dim      int     // of the subspace
}

func (h *pair) contains(x int) bool { return h.lambda[x] >= 0 }

// A coset is H·leader, where an extension of λ takes the value constant + slope·λ(x) on the leader.
type coset struct{ leader, constant, slope int }

// An extension is a pair one generator larger, before its elements are listed.
type extension struct {
	parent *pair
	x      int
	value  int // λ(x)
	cosets []coset
	dim    int
}

// extend returns the ways to extend λ to ⟨H, x⟩ that occur in χ, if that group has at most limit elements.
func (s *search) extend(h *pair, x, limit int) []extension {
	e := len(s.Roots)
	var values []int
	for _, eigenvalue := range s.spectrum(x) {
		if !s.realOnly || 2*eigenvalue.Exponent%e == 0 {
			values = append(values, eigenvalue.Exponent)
		}
	}
	cosets, values := s.enumerate(h, x, limit, values)
	if len(values) == 0 {
		return nil
	}
	sums := make([]complex128, len(cosets))
	for i, c := range cosets {
		sums[i] = s.trace(h, c.leader)
	}
	var found []extension
	for _, value := range values {
		var sum complex128
		for i, c := range cosets {
			sum += dense.Conj(s.Roots[c.at(value, e)]) * sums[i]
		}
		if dim := int(math.Round(real(sum) / float64(len(cosets)))); dim > 0 {
			found = append(found, extension{h, x, value, cosets, dim})
		}
	}
	return found
}

func (c coset) at(value, e int) int { return (c.constant + arith.MulMod(c.slope, value, e)) % e }

// enumerate lists the cosets of H in ⟨H, x⟩, and keeps those values of λ(x) that
// make λ a homomorphism. It stops as soon as none is left, or at the limit.
func (s *search) enumerate(h *pair, x, limit int, values []int) ([]coset, []int) {
	e, cosets := len(s.Roots), []coset{{}}
	gens := append(slices.Clip(h.gens), x)
walk:
	for i := 0; i < len(cosets) && len(values) > 0; i++ {
		for _, gen := range gens {
			next := cosets[i]
			next.leader = s.Group.Mul(next.leader, gen)
			if gen == x {
				next.slope++
			} else {
				next.constant = (next.constant + int(h.lambda[gen])) % e
			}
			switch earlier, reached := s.reach(h, cosets, next.leader); {
			case reached:
				// Both ways to the element must give it the same λ.
				values = slices.DeleteFunc(values, func(v int) bool { return earlier.at(v, e) != next.at(v, e) })
			case len(cosets) < limit/len(h.elements):
				s.mark(h, next.leader, len(cosets))
				cosets = append(cosets, next)
			default:
				values = nil
				break walk
			}
		}
	}
	s.work += int64(len(s.marked) + len(gens)*len(cosets))
	s.unmark()
	return cosets, values
}

// reach returns the constant and the slope of λ at an element, if one of the cosets so far holds it.
func (s *search) reach(h *pair, cosets []coset, y int) (value coset, reached bool) {
	at := s.places[y]
	if at.coset == 0 {
		return coset{constant: int(h.lambda[y])}, h.contains(y)
	}
	value = cosets[at.coset]
	value.constant += int(at.lambda)
	return value, true
}

// mark notes the place of each element of a new coset.
func (s *search) mark(h *pair, leader, number int) {
	before := len(s.marked)
	s.marked = s.Group.AppendRight(s.marked, h.elements, leader)
	for i, z := range s.marked[before:] {
		s.places[z] = place{int32(number), h.lambda[h.elements[i]]}
	}
}

func (s *search) unmark() {
	for _, z := range s.marked {
		s.places[z] = place{}
	}
	s.marked = s.marked[:0]
}

// A place locates an element h·leader while cosets are enumerated: by the number of its coset, and λ(h).
// The number is 0 in H itself, and for an element that is not reached yet.
type place struct{ coset, lambda int32 }

// grow lists the elements of an extension.
func (s *search) grow(x extension) *pair {
	h, e := x.parent, len(s.Roots)
	out := &pair{gens: append(slices.Clip(h.gens), x.x), lambda: slices.Clone(h.lambda), dim: x.dim}
	out.elements = append(make([]int, 0, len(h.elements)*len(x.cosets)), h.elements...)
	for _, c := range x.cosets[1:] {
		value := c.at(x.value, e)
		before := len(out.elements)
		out.elements = s.Group.AppendRight(out.elements, h.elements, c.leader)
		for i, z := range out.elements[before:] {
			out.lambda[z] = int32((value + int(h.lambda[h.elements[i]])) % e)
		}
	}
	return out
}

// trace returns the trace of x, compressed to the subspace of a pair.
func (s *search) trace(h *pair, x int) complex128 {
	var sum, lost complex128 // Kahan's summation, since H may be large
	var room [finite.Batch]int
	for some := range slices.Chunk(h.elements, finite.Batch) {
		for i, z := range s.Group.AppendRight(room[:0], some, x) {
			term := dense.Conj(s.Roots[h.lambda[some[i]]])*s.values[s.Classes.Of[z]] - lost
			next := sum + term
			lost = next - sum - term
			sum = next
		}
	}
	return dense.Times(1/float64(len(h.elements)), sum)
}

// saturate adds to H all elements of t that act on its subspace as scalars.
func (s *search) saturate(h *pair, t *finite.Subgroup) *pair {
	// Only a scalar has a trace as large as the dimension. This allows for rounding in its square.
	const rounding = 1e-6
	first := h
	leaders, _ := s.Group.LeftCosets(t.Elements, h.elements)
	s.work += int64(2 * t.Order())
	for _, x := range leaders {
		if h.contains(x) || dense.Abs2(s.trace(first, x)) < float64(h.dim*h.dim)-rounding {
			continue
		}
		for _, larger := range s.extend(h, x, t.Order()) {
			if larger.dim == h.dim {
				h = s.grow(larger)
			}
		}
	}
	return h
}

// carries reports whether conjugation by x takes λ of one pair to λ^power of another, for power = ±1.
func (s *search) carries(x int, from, to *pair, power int) bool {
	for _, y := range from.gens {
		if int(to.lambda[s.Group.Conj(y, x)]) != arith.MulMod(int(from.lambda[y]), power, len(s.Roots)) {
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
	n := s.Group.Generate(h.gens...)
	complete := s.isStabilizer(n, h, t)
	for i := 0; i < t.Order() && !complete; i++ {
		if x := t.Elements[i]; !n.Contains(x) && s.carries(x, h, h, 1) {
			n.Adjoin(x)
			complete = s.isStabilizer(n, h, t)
		}
	}
	s.work += int64(2 * t.Order())
	return n
}

// isStabilizer reports whether a subgroup n of the stabilizer is sure to be all of it. It tries one
// element of each coset of n in t, if they are so few that this is far quicker than trying all elements.
func (s *search) isStabilizer(n *finite.Subgroup, h *pair, t *finite.Subgroup) bool {
	const mostCosets, farQuicker = 16, 64
	g, index := s.Group, t.Order()/n.Order()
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
		g := s.Group
		leaders, coset := g.LeftCosets(t.Elements, h.elements)
		seen := make([]bool, len(leaders))
		var stack []int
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

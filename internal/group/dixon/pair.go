package dixon

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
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

// fewValues is a number of eigenvalues that most elements stay within, and that fits on the stack.
const fewValues = 8

// extend appends the ways to extend λ to ⟨H, x⟩ that occur in χ, if that group has at most limit elements.
func (s *search) extend(found []extension, h *pair, x, limit int) []extension {
	e := len(s.Roots)
	values := make([]int, 0, fewValues)
	for _, eigenvalue := range s.AppendSpectrum(make([]chartab.Eigenvalue, 0, fewValues), s.chi, x) {
		if !s.realOnly || eigenvalue.Exponent == 0 || 2*eigenvalue.Exponent == e {
			values = append(values, eigenvalue.Exponent)
		}
	}
	cosets, values := s.enumerate(h, x, limit, values)
	if len(values) == 0 {
		return found
	}
	cosets = s.room.cosets.Clone(cosets, 0)
	sums := s.room.values.Make(len(cosets))
	for i, c := range cosets {
		sums[i] = s.roughTrace(h, c.leader)
	}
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

func (c coset) at(value, e int) int {
	return addMod(c.constant, int(arith.MulMod32(uint32(c.slope), uint32(value), uint32(e))), e)
}

// addMod returns a + b modulo e, for a and b below it.
func addMod(a, b, e int) int {
	if a >= e-b {
		return a - (e - b)
	}
	return a + b
}

// enumerate lists the cosets of H in ⟨H, x⟩, and keeps those values of λ(x) that
// make λ a homomorphism. It stops as soon as none is left, or at the limit. The next call overwrites the list.
func (s *search) enumerate(h *pair, x, limit int, values []int) ([]coset, []int) {
	e, most := len(s.Roots), limit/len(h.elements)
	cosets := append(s.listed[:0], coset{})
	gens := append(append(make([]int, 0, 8), h.gens...), x)
walk:
	for i := 0; i < len(cosets) && len(values) > 0; i++ {
		for _, gen := range gens {
			next := cosets[i]
			next.leader = s.Group.Mul(next.leader, gen)
			if gen == x {
				next.slope++
			} else {
				next.constant = addMod(next.constant, int(h.lambda[gen]), e)
			}
			switch earlier, reached := s.reach(h, cosets, next.leader); {
			case reached && earlier.constant == next.constant && earlier.slope == next.slope:
			case reached:
				// Both ways to the element must give it the same λ.
				values = slices.DeleteFunc(values, func(v int) bool { return earlier.at(v, e) != next.at(v, e) })
			case len(cosets) < most:
				s.mark(h, next.leader, len(cosets))
				cosets = append(s.room.cosets.Grow(cosets, 1), next)
			default:
				values = nil
				break walk
			}
		}
	}
	s.work += int64(len(s.marked) + len(gens)*len(cosets))
	s.unmark()
	s.listed = cosets
	return cosets, values
}

// reach returns the constant and the slope of λ at an element, if one of the cosets so far holds it.
func (s *search) reach(h *pair, cosets []coset, y int) (value coset, reached bool) {
	at := s.places[y]
	if at.coset == 0 {
		return coset{constant: int(h.lambda[y])}, h.contains(y)
	}
	value = cosets[at.coset]
	value.constant = addMod(value.constant, int(at.lambda), len(s.Roots))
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
	out := &pair{gens: append(s.room.Ints.Clone(h.gens, 1), x.x), lambda: s.room.Numbers.Clone(h.lambda, 0), dim: x.dim}
	out.elements = s.room.Ints.Clone(h.elements, len(h.elements)*(len(x.cosets)-1))
	for _, c := range x.cosets[1:] {
		value := c.at(x.value, e)
		before := len(out.elements)
		out.elements = s.Group.AppendRight(out.elements, h.elements, c.leader)
		for i, z := range out.elements[before:] {
			out.lambda[z] = int32(addMod(value, int(h.lambda[h.elements[i]]), e))
		}
	}
	return out
}

// trace returns the trace of x, compressed to the subspace of a pair.
func (s *search) trace(h *pair, x int) complex128 {
	var sum, lost complex128 // Kahan's summation, since H may be large
	for some := range slices.Chunk(h.elements, len(s.batch)) {
		for i, z := range s.Group.AppendRight(s.batch[:0], some, x) {
			term := dense.Conj(s.Roots[h.lambda[some[i]]])*s.values[s.Classes.Of[z]] - lost
			next := sum + term
			lost = next - sum - term
			sum = next
		}
	}
	return dense.Times(1/float64(len(h.elements)), sum)
}

// roughTrace is trace for a result that is rounded to a whole number.
func (s *search) roughTrace(h *pair, x int) complex128 {
	var sum complex128
	roots, values, classes := s.Roots, s.values, s.Classes.Of
	for some := range slices.Chunk(h.elements, len(s.batch)) {
		for i, z := range s.Group.AppendRight(s.batch[:0], some, x) {
			sum += dense.Conj(roots[h.lambda[some[i]]]) * values[classes[z]]
		}
	}
	return dense.Times(1/float64(len(h.elements)), sum)
}

// isScalar reports whether an element with some trace on the subspace acts on it as a scalar.
func (h *pair) isScalar(trace complex128) bool {
	// Only a scalar has a trace as large as the dimension. This allows for rounding in its square.
	const rounding = 1e-6
	return dense.Abs2(trace) >= float64(h.dim*h.dim)-rounding
}

// addScalar extends a pair by an element of t that acts on its subspace as a scalar.
func (s *search) addScalar(h *pair, x int, t *finite.Subgroup) *pair {
	var few [fewValues]extension
	for _, larger := range s.extend(few[:0], h, x, t.Order()) {
		if larger.dim == h.dim {
			return s.grow(larger)
		}
	}
	return h
}

// saturate adds to H all elements of t that act on its subspace as scalars.
func (s *search) saturate(h *pair, t *finite.Subgroup) *pair {
	s.work += int64(2 * t.Order())
	// The scalars induce a representation that holds χ once for each dimension, which bounds their number.
	most := s.Group.N / s.Characters[s.chi].Dim / h.dim
	if 2*len(h.elements) > most {
		return h
	}
	first := h
	leaders, _ := s.leftCosets(t, h)
	for _, x := range leaders {
		if !h.contains(x) && 2*len(h.elements) <= most && h.isScalar(s.roughTrace(first, x)) {
			h = s.addScalar(h, x, t)
		}
	}
	return h
}

package dixon

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A pair is a subgroup H with a linear character λ that occurs in χ. Its subspace is the set of vectors of the irrep on
// which H acts by λ.
type pair struct {
	gens     []int   // the generators of H
	elements []int   // all elements of H
	lambda   []int32 // λ for each element of the group, as an exponent of the table's roots; −1 outside H
	dim      int     // the dimension of the subspace, which is the multiplicity of λ in χ
}

func (h *pair) contains(x int) bool { return h.lambda[x] >= 0 }

// A coset is H·leader, within the group ⟨H, x⟩ that H and one more element generate. The value λ(x) is still open.
// In exponents, an extension of λ has the value constant + slope·λ(x) on the leader.
type coset struct{ leader, constant, slope int }

// An extension describes a pair with one more generator x than its parent. Its elements are listed only by grow.
type extension struct {
	parent *pair
	x      int
	value  int     // λ(x), as an exponent
	cosets []coset // of the parent's subgroup in the larger one
	dim    int     // the dimension of its subspace
}

// fewValues is the capacity of small buffers on the stack. Most elements have no more distinct eigenvalues than this.
const fewValues = 8

// extend appends to found each extension of λ to ⟨H, x⟩ that occurs in χ, by ascending exponent of λ(x).
// It appends nothing if that group has more than limit elements.
func (s *search) extend(found []extension, h *pair, x, limit int) []extension {
	e := len(s.Roots)
	// λ(x) must be an eigenvalue of x in the irrep.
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
	// The multiplicity of an extension is the mean of conj(λ)·χ over ⟨H, x⟩. The sum over each coset is the same for
	// all values of λ(x), up to the phase of its leader.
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

// at returns the exponent of λ at the leader, if λ(x) has the exponent value. Exponents count modulo e.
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

// enumerate lists the cosets of H in ⟨H, x⟩, and keeps those of the given values of λ(x) that make λ a homomorphism.
// It stops as soon as no value is left, and leaves none if the group has more than limit elements.
// The next call overwrites the list of cosets.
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

// reach reports whether the element y lies in one of the cosets so far. If so, it returns the constant and the slope
// of λ at y.
func (s *search) reach(h *pair, cosets []coset, y int) (value coset, reached bool) {
	at := s.places[y]
	if at.coset == 0 {
		return coset{constant: int(h.lambda[y])}, h.contains(y)
	}
	value = cosets[at.coset]
	value.constant = addMod(value.constant, int(at.lambda), len(s.Roots))
	return value, true
}

// mark sets the place of each element of the new coset H·leader, which has the given number.
func (s *search) mark(h *pair, leader, number int) {
	before := len(s.marked)
	s.marked = s.Group.AppendRight(s.marked, h.elements, leader)
	for i, z := range s.marked[before:] {
		s.places[z] = place{int32(number), h.lambda[h.elements[i]]}
	}
}

// unmark clears all places that mark has set.
func (s *search) unmark() {
	for _, z := range s.marked {
		s.places[z] = place{}
	}
	s.marked = s.marked[:0]
}

// A place locates an element h·leader while cosets are enumerated: by the number of its coset, and λ(h).
// The number is 0 in H itself, and for an element that is not reached yet.
type place struct{ coset, lambda int32 }

// grow returns the pair that an extension describes, with all its elements and their values of λ.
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

// trace returns tr(P·x) = (1/|H|) Σ conj(λ(y))·χ(yx) over y in H, where P projects on the subspace of the pair.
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

// roughTrace computes the same sum as trace, without the compensation. That is enough to find a multiplicity or to
// recognize a scalar.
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

// isScalar reports whether an element x acts on the subspace of h as a scalar, given tr(P·x).
func (h *pair) isScalar(trace complex128) bool {
	// Only a scalar has a trace as large as the dimension. This allows for rounding in its square.
	const rounding = 1e-6
	return dense.Abs2(trace) >= float64(h.dim*h.dim)-rounding
}

// addScalar returns h extended by an element x of t that acts on its subspace as a scalar. The subspace stays the same.
// If extend admits no such extension, it returns h.
func (s *search) addScalar(h *pair, x int, t *finite.Subgroup) *pair {
	var few [fewValues]extension
	for _, larger := range s.extend(few[:0], h, x, t.Order()) {
		if larger.dim == h.dim {
			return s.grow(larger)
		}
	}
	return h
}

// saturate returns h extended by all elements of t that act on its subspace as scalars.
func (s *search) saturate(h *pair, t *finite.Subgroup) *pair {
	s.work += int64(2 * t.Order())
	// By Frobenius reciprocity, λ induces a representation that holds χ h.dim times. So |G|/|H| is at least
	// h.dim·χ(1), which bounds |H|. Each new generator at least doubles H.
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

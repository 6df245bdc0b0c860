package dixon

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Each search gives up after about this many products of group elements. The budgets
// count work and not time, so that the result is the same on every machine.
const (
	monomialBudget = 100_000_000
	lineBudget     = 50_000_000
)

// A search holds the state while one irrep is built. Its methods monomial and line look for a pair whose subspace is a
// line, and "the current search" below means one run of either, from a call of restart. The order in which they try
// things fixes the bases of all computed irreps, and must never change.
type search struct {
	*chartab.Table
	job      *job.Job
	room     *room
	chi      int          // the row of the character in the table
	values   []complex128 // the character, by class
	realOnly bool         // admit only λ = ±1; set for a real irrep, except while find looks for a mirror

	whole   *finite.Subgroup   // the group G
	t       *finite.Subgroup   // the subgroup T from which the irrep is induced
	base    *pair              // the elements of T that act as scalars in its irrep; the subspace is that irrep's
	visited map[uint64][]*pair // the pairs that the current search has tried, by the hash of isNew
	best    *pair              // the pair with the smallest subspace that line has met
	work    int64              // roughly, the products that the current search has spent of its budget

	places []place   // for each element of the group; scratch for enumerate
	marked []int     // the elements whose place is set
	listed []coset   // the memory of the latest result of enumerate
	batch  []int     // scratch for products
	last   partition // the latest result of leftCosets
}

// A partition is the left cosets of the subgroup of h in the larger subgroup t.
type partition struct {
	t       *finite.Subgroup
	h       *pair
	leaders []int
	coset   []int32
}

// leftCosets returns one element of each left coset of H in t, and the index of the coset of each element. The caller
// must not change them. It keeps the latest result, since successive steps mostly ask for the same cosets.
func (s *search) leftCosets(t *finite.Subgroup, h *pair) (leaders []int, coset []int32) {
	if s.last.t != t || s.last.h != h {
		leaders, coset = s.Group.LeftCosetsIn(&s.room.Room, t.Elements, h.elements)
		s.last = partition{t, h, leaders, coset}
	}
	return s.last.leaders, s.last.coset
}

// reduce sets T and the base. It applies Clifford's theorem for as long as it can: where a normal subgroup acts
// diagonally, the irrep is induced from the stabilizer of one of its eigenspaces. If the irrep has a monomial basis,
// then so has the smaller irrep.
func (s *search) reduce() {
	g := s.Group
	s.whole = g.WholeIn(&s.room.Room)
	s.t = s.whole
	s.base = s.centre()
	for next := s.diagonalNormalSubgroup(); next != nil; next = s.diagonalNormalSubgroup() {
		s.t = s.stabilizer(next, s.t)
		s.base = s.saturate(next, s.t)
	}
}

// centre returns the pair of all elements that act as scalars in the whole irrep. Its subspace is the whole space.
// It is the saturation of the trivial pair, for which the traces are simply the character.
func (s *search) centre() *pair {
	h := &pair{elements: s.room.Ints.Make(1), lambda: s.room.Numbers.Make(s.Group.N), dim: s.Characters[s.chi].Dim}
	for x := 1; x < len(h.lambda); x++ {
		h.lambda[x] = -1
	}
	for x, c := range s.Classes.Of {
		if h.isScalar(s.values[c]) && !h.contains(x) {
			h = s.addScalar(h, x, s.t)
		}
	}
	return h
}

// diagonalNormalSubgroup returns an extension of the base to a normal subgroup of T that acts diagonally on the base's
// subspace, but not by scalars. The subspace of the result is one of its eigenspaces. It returns nil if it finds none.
func (s *search) diagonalNormalSubgroup() *pair {
	if s.base.dim == 1 {
		return nil
	}
	g := s.Group
	var few [fewValues]extension
candidates:
	for x := range s.candidates(s.base, s.t, s.t) {
		for _, y := range s.t.Gens {
			if s.base.lambda[g.Commutator(x, g.Conj(x, y))] != 0 {
				continue candidates
			}
		}
		// The matrix of x commutes with its conjugates by the generators. Try to extend λ to all conjugates of x.
		h := s.base
		pending := append(make([]int, 0, 16), x)
		for i := 0; i < len(pending); i++ {
			if h.contains(pending[i]) {
				continue
			}
			found := s.extend(few[:0], h, pending[i], s.t.Order())
			if len(found) == 0 {
				continue candidates
			}
			h = s.grow(found[0])
			for _, y := range s.t.Gens {
				pending = append(pending, g.Conj(pending[i], y))
			}
		}
		return h
	}
	return nil
}

// isNew reports whether the current search has met no conjugate of h under T, and if so, records h.
func (s *search) isNew(h *pair) bool {
	// Conjugate pairs have the same key, since it depends only on the class and the value of λ of each element.
	var key uint64
	for _, x := range h.elements {
		key += dense.Mix(uint64(s.Classes.Of[x])<<32 + uint64(h.lambda[x]) + 1)
	}
	for _, other := range s.visited[key] {
		s.work += int64(s.t.Order())
		conjugates := func(x int) bool { return s.carries(x, h, other, 1) }
		if len(other.elements) == len(h.elements) && slices.ContainsFunc(s.t.Elements, conjugates) {
			return false
		}
	}
	if s.visited == nil {
		s.visited = map[uint64][]*pair{}
	}
	s.visited[key] = append(s.visited[key], h)
	return true
}

// restart begins a new search, with no visited pairs and a full budget.
func (s *search) restart() { s.visited, s.work, s.best = nil, 0, s.base }

// monomial searches the extensions of h, depth first, for a pair whose subgroup has the dimension of the base as its
// index in T, and so the index χ(1) in G. The irrep is induced from the λ of such a pair. It returns nil if there is
// none, or if the budget ends.
func (s *search) monomial(h *pair) *pair {
	order := s.t.Order() / s.base.dim // of the subgroup that is sought
	// The pair is saturated. So if its subspace is already a line, it has no extension, and H cannot grow.
	if order%len(h.elements) != 0 || h.dim == 1 && len(h.elements) < order {
		return nil
	}
	if h.dim == 1 {
		return h
	}
	primes := arith.Factors(order / len(h.elements))
	if len(primes) == 0 || !s.isNew(h) {
		return nil
	}
	// For a prime p that divides the index of H in the subgroup sought, that subgroup has an element outside H whose
	// p-th power is inside. So only the cosets x·H with such an element are tried.
	p := primes[len(primes)-1]
	var few [fewValues]extension
	for x := range s.candidates(h, s.stabilizer(h, s.t), s.t) {
		if s.work > monomialBudget || s.job.Err() != nil {
			break
		}
		s.work += int64(len(h.elements))
		if !slices.ContainsFunc(h.elements, func(y int) bool { return h.contains(s.Group.Pow(s.Group.Mul(x, y), p)) }) {
			continue
		}
		for _, larger := range s.extend(few[:0], h, x, order) {
			if order%(len(larger.cosets)*len(h.elements)) != 0 {
				break
			}
			if found := s.monomial(s.saturate(s.grow(larger), s.t)); found != nil {
				return found
			}
		}
	}
	return nil
}

// line searches the extensions of h, depth first, for a pair whose subspace is a line and that is acceptable.
// It returns nil if it finds none within the budget. It keeps the pair with the smallest subspace in s.best.
func (s *search) line(h *pair, acceptable func(*pair) bool) *pair {
	if h.dim < s.best.dim {
		s.best = h
	}
	if h.dim == 1 && acceptable(h) {
		return h
	}
	if h.dim == 1 || !s.isNew(h) {
		return nil
	}
	// Try the elements of the stabilizer of h first, and then the others. Steps inside the stabilizer are cheap,
	// and adapt the basis to a chain of subgroups.
	n := s.stabilizer(h, s.t)
	for _, within := range []*finite.Subgroup{n, s.t} {
		steps := make([]extension, 0, 4*fewValues)
		for x := range s.candidates(h, n, within) {
			if s.work > lineBudget || s.job.Err() != nil {
				return nil
			}
			// The first pass takes the x inside n, and the second the x outside n. A step adds an element of prime
			// order modulo H. (Factors repeats a prime that divides more than once.)
			if n.Contains(x) == (within == n) && len(arith.Factors(s.Group.OrderModulo(x, h.contains))) == 1 {
				steps = s.extend(steps, h, x, s.t.Order())
			}
		}
		// Prefer roots of unity of low order, which keep the entries in a small field, and then small subspaces.
		// The level is the order of λ(x), except that +1 ranks with −1.
		e := len(s.Roots)
		level := func(x extension) int { return max(e/arith.GCD(x.value, e), 2) }
		slices.SortStableFunc(steps, func(a, b extension) int {
			return cmp.Or(cmp.Compare(level(a), level(b)), cmp.Compare(a.dim, b.dim))
		})
		for _, step := range steps {
			if s.work > lineBudget {
				return nil
			}
			if found := s.line(s.saturate(s.grow(step), s.t), acceptable); found != nil {
				return found
			}
		}
		if n == s.t {
			break
		}
	}
	return nil
}

// mirror returns an element of T that conjugates H to itself and λ to its complex conjugate, or −1 if there is none.
func (s *search) mirror(h *pair) int {
	s.work += int64(s.t.Order())
	if i := slices.IndexFunc(s.t.Elements, func(x int) bool { return s.carries(x, h, h, -1) }); i >= 0 {
		return s.t.Elements[i]
	}
	return -1
}

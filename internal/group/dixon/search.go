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

// Each search ends after this many products of group elements. The budgets
// count work and not time, so that the result is the same on every machine.
const (
	monomialBudget = 100_000_000
	lineBudget     = 50_000_000
)

// A search looks for a pair whose subspace is a line. The order in which it
// tries things fixes the bases of all computed irreps, and must never change.
type search struct {
	*chartab.Table
	job      *job.Job
	room     *room
	chi      int
	values   []complex128
	realOnly bool // admit only λ = ±1

	whole   *finite.Subgroup
	t       *finite.Subgroup // χ is induced from here
	base    *pair            // the centre of that smaller irrep
	visited map[uint64][]*pair
	best    *pair // the smallest subspace so far
	work    int64

	places []place
	marked []int   // the elements that have a place
	listed []coset // by the latest enumeration
	batch  []int   // scratch for products
	last   partition
}

// A partition is the left cosets of a pair's subgroup in a larger one.
type partition struct {
	t       *finite.Subgroup
	h       *pair
	leaders []int
	coset   []int32
}

// leftCosets returns those of H in t, which the caller must not change. Successive steps mostly ask for the same.
func (s *search) leftCosets(t *finite.Subgroup, h *pair) (leaders []int, coset []int32) {
	if s.last.t != t || s.last.h != h {
		leaders, coset = s.Group.LeftCosetsIn(&s.room.Room, t.Elements, h.elements)
		s.last = partition{t, h, leaders, coset}
	}
	return s.last.leaders, s.last.coset
}

// reduce applies Clifford's theorem for as long as it can: where a normal
// subgroup acts diagonally, the irrep is induced from the stabilizer of one of
// its eigenspaces. This keeps a monomial irrep monomial.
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

// centre is the saturation of the trivial pair, whose traces are the character.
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

// isNew notes a pair, and reports whether no conjugate of it was noted before.
func (s *search) isNew(h *pair) bool {
	var key uint64
	for _, x := range h.elements {
		key += dense.Mix(uint64(s.Classes.Of[x])<<32 + uint64(h.lambda[x]) + 1)
	}
	for _, other := range s.visited[key] {
		s.work += int64(s.t.Order())
		if len(other.elements) == len(h.elements) && slices.ContainsFunc(s.t.Elements, func(x int) bool { return s.carries(x, h, other, 1) }) {
			return false
		}
	}
	if s.visited == nil {
		s.visited = map[uint64][]*pair{}
	}
	s.visited[key] = append(s.visited[key], h)
	return true
}

func (s *search) restart() { s.visited, s.work, s.best = nil, 0, s.base }

// monomial looks above h for a pair whose subgroup has the dimension as its
// index, and so induces the irrep. Short of its budget, it misses none.
func (s *search) monomial(h *pair) *pair {
	order := s.t.Order() / s.base.dim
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
	// The subgroup sought has an element outside H whose p-th power is inside.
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

// line looks above h for a pair whose subspace is a line, and that is acceptable.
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
	// Steps inside the normalizer are cheap, and adapt the basis to a chain of subgroups.
	n := s.stabilizer(h, s.t)
	for _, within := range []*finite.Subgroup{n, s.t} {
		steps := make([]extension, 0, 4*fewValues)
		for x := range s.candidates(h, n, within) {
			if s.work > lineBudget || s.job.Err() != nil {
				return nil
			}
			if n.Contains(x) == (within == n) && len(arith.Factors(s.Group.OrderModulo(x, h.contains))) == 1 {
				steps = s.extend(steps, h, x, s.t.Order())
			}
		}
		// Roots of unity of low order keep the entries in a small field.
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

// mirror returns an element that takes λ to its conjugate, or −1.
func (s *search) mirror(h *pair) int {
	s.work += int64(s.t.Order())
	if i := slices.IndexFunc(s.t.Elements, func(x int) bool { return s.carries(x, h, h, -1) }); i >= 0 {
		return s.t.Elements[i]
	}
	return -1
}

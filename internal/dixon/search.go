package dixon

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup/internal/arith"
	"github.com/qgroup/qgroup/internal/chartab"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/finite"
	"github.com/qgroup/qgroup/internal/job"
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
	chi      int
	values   []complex128
	realOnly bool // admit only λ = ±1

	t       *finite.Subgroup // χ is induced from here
	base    *pair            // the centre of that smaller irrep
	visited map[uint64][]*pair
	best    *pair // the smallest subspace so far
	work    int64

	spectra [][]chartab.Eigenvalue
	places  []place
	marked  []int // the elements that have a place
}

func (s *search) spectrum(x int) []chartab.Eigenvalue {
	c := s.Classes.Of[x]
	if s.spectra[c] == nil {
		s.spectra[c] = s.Spectrum(s.chi, x)
	}
	return s.spectra[c]
}

// reduce applies Clifford's theorem for as long as it can: where a normal
// subgroup acts diagonally, the irrep is induced from the stabilizer of one of
// its eigenspaces. This keeps a monomial irrep monomial.
func (s *search) reduce() {
	g := s.Group
	s.t = g.Whole()
	trivial := &pair{elements: []int{0}, lambda: slices.Repeat([]int32{-1}, g.N), dim: s.Characters[s.chi].Dim}
	trivial.lambda[0] = 0
	for next := trivial; next != nil; next = s.diagonalNormalSubgroup() {
		s.t = s.stabilizer(next, s.t)
		s.base = s.saturate(next, s.t)
	}
}

func (s *search) diagonalNormalSubgroup() *pair {
	if s.base.dim == 1 {
		return nil
	}
	g := s.Group
candidates:
	for x := range s.candidates(s.base, s.t, s.t) {
		for _, y := range s.t.Gens {
			if s.base.lambda[g.Commutator(x, g.Conj(x, y))] != 0 {
				continue candidates
			}
		}
		h := s.base
		for pending := []int{x}; len(pending) > 0; pending = pending[1:] {
			if h.contains(pending[0]) {
				continue
			}
			found := s.extend(h, pending[0], s.t.Order())
			if found == nil {
				continue candidates
			}
			h = s.grow(found[0])
			for _, y := range s.t.Gens {
				pending = append(pending, g.Conj(pending[0], y))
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
	s.visited[key] = append(s.visited[key], h)
	return true
}

func (s *search) restart() { s.visited, s.work, s.best = map[uint64][]*pair{}, 0, s.base }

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
	for x := range s.candidates(h, s.stabilizer(h, s.t), s.t) {
		if s.work > monomialBudget || s.job.Err() != nil {
			break
		}
		s.work += int64(len(h.elements))
		if !slices.ContainsFunc(h.elements, func(y int) bool { return h.contains(s.Group.Pow(s.Group.Mul(x, y), p)) }) {
			continue
		}
		for _, larger := range s.extend(h, x, order) {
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
		var steps []extension
		for x := range s.candidates(h, n, within) {
			if s.work > lineBudget || s.job.Err() != nil {
				return nil
			}
			if n.Contains(x) == (within == n) && len(arith.Factors(s.Group.OrderModulo(x, h.contains))) == 1 {
				steps = append(steps, s.extend(h, x, s.t.Order())...)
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

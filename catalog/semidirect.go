package catalog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// A semidirect describes the group Zn ⋊ Zm in which a has order n, b has order m, and b·a·b⁻¹ = aʳ.
type semidirect struct{ n, m, r int }

// String returns the group's presentation.
func (p semidirect) String() string {
	return fmt.Sprintf("<a, b | a^%d, b^%d, b*a*b^-1 = a^%d>", p.n, p.m, p.r)
}

// frobeniusEntry returns the entry of Tn, the Frobenius group Zn ⋊ Z3.
func frobeniusEntry(s *core.Settings, parts []string) (entry, error) {
	n := number(parts[0])
	if n <= job.MaxOrder && !isFrobenius(n) {
		return entry{}, notFound("Tn is Zn ⋊ Z3 where each prime in n is 1 modulo 3, " +
			"as in T7, T13, T19, T31, T37, T43, T49")
	}
	return semidirectEntry(s, []string{parts[0], "3"})
}

// isFrobenius reports whether Z3 can act on Zn so that it fixes nothing but 0.
func isFrobenius(n int) bool {
	return n > 1 && !slices.ContainsFunc(arith.Factors(n), func(p int) bool { return p%3 != 1 })
}

// semidirectEntry returns the entry of Zn ⋊ Zm, provided that exactly one such group is not abelian. If there are
// several, the error lists their presentations.
func semidirectEntry(s *core.Settings, parts []string) (entry, error) {
	n, m := number(parts[0]), number(parts[1])
	if err := s.CheckOrder(float64(n) * float64(m)); err != nil {
		return entry{}, err
	}
	const mostShown = 8
	choices, err := semidirectProducts(&s.Job, n, m, mostShown+1)
	switch {
	case err != nil:
		return entry{}, err
	case len(choices) == 0:
		return entry{}, notFound("Z%d can act on Z%d only trivially, which gives Z%[2]dxZ%[1]d; "+
			"the normal subgroup comes first", m, n)
	case len(choices) > 1:
		shown := each.Map(choices, semidirect.String)
		if len(shown) > mostShown {
			shown[mostShown] = "…"
		}
		return entry{}, notFound("it could be several groups, so give a presentation: %s", strings.Join(shown, " or "))
	case m == 3 && isFrobenius(n):
		return entry{Entry{Name: fmt.Sprintf("T%d", n)}, choices[0].build}, nil
	}
	return entry{Entry{Name: fmt.Sprintf("C%d:C%d", n, m)}, choices[0].build}, nil
}

// semidirectProducts returns the groups Zn ⋊ Zm that are not abelian. The argument most limits the length of the
// list. There is a group for each r > 1 with rᵐ ≡ 1 (mod n). Values of r that have the same set of powers give
// isomorphic groups, so only the least of them is listed.
//
// If the list has several groups, they are not all isomorphic: some differ in the order of their centre or of their
// commutator subgroup.
func semidirectProducts(j *job.Job, n, m, most int) (list []semidirect, err error) {
	seen := map[int]bool{}
	for r := 2; r < n && len(list) < most; r++ {
		if err := j.Poll(r); err != nil {
			return nil, err
		}
		if seen[r] || arith.PowMod(r, m, n) != 1 {
			continue
		}
		p := semidirect{n, m, r}
		list = append(list, p)
		powers := p.orbit(1)
		for k, power := range powers {
			if arith.GCD(k, len(powers)) == 1 {
				seen[power] = true
			}
		}
	}
	return list, nil
}

// orbit returns the distinct numbers k, kr, kr², … modulo n, in that order.
func (p semidirect) orbit(k int) []int {
	orbit := []int{k}
	for next := arith.MulMod(k, p.r, p.n); next != k; next = arith.MulMod(next, p.r, p.n) {
		orbit = append(orbit, next)
	}
	return orbit
}

// build enumerates the elements as pairs (i, k) for aⁱ·bᵏ. It does not use the presentation for that, since coset
// enumeration gives up on a long relator.
func (p semidirect) build(j *job.Job) (*core.Group, error) {
	powers := p.orbit(1)
	g, _, err := closure(j, [2]int{}, [][2]int{{1, 0}, {0, 1}}, func(x, y [2]int) [2]int {
		moved := arith.MulMod(y[0], powers[x[1]%len(powers)], p.n)
		return [2]int{(x[0] + moved) % p.n, (x[1] + y[1]) % p.m}
	})
	if err != nil {
		return nil, err
	}
	g.Presentation, err = parsePresentation(j, p.String())
	if err != nil {
		return nil, err
	}
	return withIrreps(g, p.irreps, byDimension), nil
}

// irreps returns all irreps, without labels.
//
// Each orbit k, kr, kr², … of length d gives m/d irreps of dimension d. They are induced from the linear characters of
// ⟨a, bᵈ⟩ with a ↦ ηᵏ, where η = exp(2πi/n). In all of them, a = diag(ηᵏ, ηᵏʳ, …). The matrix of b is a twistedShift,
// whose corner runs through the (m/d)-th roots of unity. If the conjugate of an irrep is another irrep, it comes right
// after it, with the conjugate matrices, unless d = 1 and a = ±1.
func (p semidirect) irreps() (list []irrep) {
	seen := make([]bool, p.n)
	for k := range p.n {
		if seen[k] {
			continue
		}
		orbit := p.orbit(k)
		var roots []hybrid.Value
		for _, exponent := range orbit {
			roots = append(roots, hybrid.Root(exponent, p.n))
			seen[exponent] = true
			seen[(p.n-exponent)%p.n] = true
		}
		dim := len(orbit)
		twists := p.m / dim
		selfConjugate := slices.Contains(orbit, (p.n-k)%p.n)
		for twist := range twists {
			r := irrep{gens: []hybrid.Matrix{hybrid.Diagonal(roots...), twistedShift(dim, hybrid.Root(twist, twists))}}
			if selfConjugate && dim > 1 && 2*twist > twists {
				break // the remaining twists were listed as conjugates
			}
			list = append(list, r)
			if !selfConjugate || dim > 1 && 2*twist%twists != 0 {
				list = append(list, r.conj(""))
			}
		}
	}
	return list
}

// twistedShift returns the matrix with 1 just above the diagonal, corner in its lower left corner, and 0 elsewhere.
func twistedShift(dim int, corner hybrid.Value) hybrid.Matrix {
	return hybrid.Build(dim, dim, func(i, k int) hybrid.Value {
		switch {
		case k == i+1:
			return hybrid.Int(1)
		case k == 0 && i == dim-1:
			return corner
		}
		return hybrid.Value{}
	})
}

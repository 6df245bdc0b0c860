package modular

import (
	"math/big"
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// A residueMap takes numbers C·√Q to their residues modulo one prime, such that sums and products are kept.
//
// If √Q is a short sum of roots of unity, its residue comes from that sum. Any other square root is called open. The
// residue of its Q has two square roots modulo the prime, and we do not know which of them is consistent with the other
// numbers. But some choice of signs for all open roots is consistent, so callers try them all.
type residueMap struct {
	prime
	conductor int        // a conductor for all the numbers, and the order of the prime's root of unity
	radicands []radicand // each distinct Q
	open      int        // how many of the radicands are open
}

// A radicand is a number Q under a square root.
type radicand struct {
	q    cyclo.Number
	sum  cyclo.Number // √Q as a sum of roots of unity; zero if the root is open
	bit  int          // for an open root, the mask of its bit in a choice of signs; otherwise 0
	root residue      // the residue of √Q; for an open root, either of the two
}

// mostOpen bounds the number of open roots, except that the last of the numbers may bring one more. Each open root
// doubles both the search for a prime and the choices of signs.
const mostOpen = 8

// newResidueMap returns a map for the given numbers, none of which may be 0. It returns nil if their field is too
// large, because of its conductor or of too many open roots, or if it finds no suitable prime.
func newResidueMap(numbers []cyclo.Radical) *residueMap {
	r := &residueMap{conductor: 1}
	for _, x := range numbers {
		r.conductor = cyclo.Join(r.conductor, x.Conductor())
	}
	for _, x := range numbers {
		if r.conductor > cyclo.MaxConductor || r.open > mostOpen {
			return nil
		}
		if r.find(x.Q) < 0 {
			r.addRadicand(x.Q)
		}
	}
	// On average, all open radicands are squares modulo at least one prime in 2^open. Try 32 times as many primes.
	r.p = 2 << primeBits
	for range 32 << r.open {
		r.prime = primeBelow(r.p, r.conductor)
		if r.fits(numbers) {
			return r
		}
	}
	return nil
}

// find returns the index of q in r.radicands, or −1.
func (r *residueMap) find(q cyclo.Number) int {
	return slices.IndexFunc(r.radicands, func(known radicand) bool { return known.q.Equal(q) })
}

// addRadicand records a new radicand. Its root is open unless it is a sum of roots of unity that keeps the conductor
// within bounds.
func (r *residueMap) addRadicand(q cyclo.Number) {
	sum, ok := cyclo.Radical{C: cyclo.Integer(1), Q: q}.Number()
	if both := cyclo.Join(r.conductor, sum.Conductor()); ok && both <= cyclo.MaxConductor {
		r.conductor = both
		r.radicands = append(r.radicands, radicand{q: q, sum: sum})
		return
	}
	r.radicands = append(r.radicands, radicand{q: q, bit: 1 << r.open})
	r.open++
}

// fits reports whether the current prime will do: it must divide no denominator of the numbers, and each open radicand
// must be a square modulo it. If so, fits has set the root of every radicand.
func (r *residueMap) fits(numbers []cyclo.Radical) bool {
	divides := func(x cyclo.Number) bool {
		_, denominator := x.Terms()
		return r.of(denominator) == 0
	}
	if slices.ContainsFunc(numbers, func(x cyclo.Radical) bool { return divides(x.C) || divides(x.Q) }) {
		return false
	}
	for i, x := range r.radicands {
		if x.bit == 0 {
			r.radicands[i].root = r.number(x.sum)
			continue
		}
		root := new(big.Int).ModSqrt(big.NewInt(r.nearest(r.number(x.q))), big.NewInt(int64(r.p)))
		if root == nil {
			return false
		}
		r.radicands[i].root = r.small(root.Int64())
	}
	return true
}

// number returns the residue of a sum of roots of unity.
func (r *residueMap) number(x cyclo.Number) (sum residue) {
	terms, denominator := x.Terms()
	root := r.pow(r.root, uint64(r.conductor/x.Conductor()))
	for _, t := range terms {
		sum = r.add(sum, r.mul(r.of(t.C), r.pow(root, uint64(t.K))))
	}
	if denominator.Is(1) {
		return sum
	}
	return r.mul(sum, r.inv(r.of(denominator)))
}

// radical returns the residue of x, whose radicand must be known to the map. Each set bit of signs negates an open
// root.
func (r *residueMap) radical(x cyclo.Radical, signs int) residue {
	under := r.radicands[r.find(x.Q)]
	value := r.mul(r.number(x.C), under.root)
	if signs&under.bit != 0 {
		return r.sub(0, value)
	}
	return value
}

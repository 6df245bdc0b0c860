package modular

import (
	"math/big"
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// A residueMap takes numbers C·√Q to their residues modulo one prime, and keeps sums and products.
//
// A square root that is a short sum of roots of unity has its residue from that sum. Any other is called open: Q
// has two square roots modulo the prime, and which of them fits the other numbers is not known. One choice of
// signs does fit.
type residueMap struct {
	prime
	conductor int
	radicands []radicand
	open      int // how many of the radicands are open
}

// A radicand is a number Q under a square root.
type radicand struct {
	q    cyclo.Number
	sum  cyclo.Number // √Q as a sum of roots of unity; zero if the root is open
	bit  int          // the bit of a choice of signs that negates an open root; otherwise 0
	root residue
}

// Each open root doubles the search for a prime and the choices of signs.
const mostOpen = 8

// newResidueMap returns a map for some numbers other than 0, or nil if their field is too large.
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
	// One prime in 2^open has all the open roots, or more.
	r.p = 2 << primeBits
	for range 32 << r.open {
		r.prime = primeBelow(r.p, r.conductor)
		if r.fits(numbers) {
			return r
		}
	}
	return nil
}

func (r *residueMap) find(q cyclo.Number) int {
	return slices.IndexFunc(r.radicands, func(known radicand) bool { return known.q.Equal(q) })
}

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

// fits reports whether the prime divides no denominator and has all the square roots, which it then sets.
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

// radical returns the residue of x. The bits of signs choose those of the open roots.
func (r *residueMap) radical(x cyclo.Radical, signs int) residue {
	under := r.radicands[r.find(x.Q)]
	value := r.mul(r.number(x.C), under.root)
	if signs&under.bit != 0 {
		return r.sub(0, value)
	}
	return value
}

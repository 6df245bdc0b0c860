package modular

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// MaxConductor is the largest conductor n of a [Field]. Lifting one number takes φ(n)² products for each prime.
const MaxConductor = 1 << 11

// productSteps is the cost, in steps, of one more term in a sum of products of residues.
const productSteps = 0.7

// A Field holds the tables for computing with the numbers whose conductors divide n. It builds them on first use, so
// only one goroutine may use it.
type Field struct {
	n      int
	units  []int      // the exponents prime to n; image e takes ζ to the prime's root to the power units[e]
	moduli []*modulus // the primes found so far, in descending order
	job    *job.Job
	spend  func(steps float64) error

	// findBasis sets these two. The basis is that of package cyclo.
	basis []int    // the exponents k for which ζᵏ is in the basis, ascending
	roots [][]term // roots[k] is ζᵏ written in the basis; the k of each of its terms is an index into basis
}

// A modulus is a prime with the tables that a field needs for it.
type modulus struct {
	prime
	powers  []residue   // powers[k] is the prime's root to the power k, for k < n
	roots   [][]residue // roots[k][e] is image e of ζᵏ; see Field.imagesOfRoot
	weights [][]residue // takes images back to coefficients; see Field.weights
}

// NewField returns the field of the n-th roots of unity, for n up to [MaxConductor]. Each computation in it calls spend
// with its cost, in steps of about one machine product, and stops if spend returns an error.
func NewField(j *job.Job, n int, spend func(steps float64) error) *Field {
	f := &Field{n: n, job: j, spend: spend}
	for u := range n {
		if arith.GCD(u, n) == 1 {
			f.units = append(f.units, u)
		}
	}
	return f
}

// modulus returns the tables for prime number i, where prime 0 is the largest. It finds primes as they are needed.
func (f *Field) modulus(i int) *modulus {
	for len(f.moduli) <= i {
		bound := uint64(2) << primeBits
		if len(f.moduli) > 0 {
			bound = f.moduli[len(f.moduli)-1].p
		}
		m := &modulus{prime: primeBelow(bound, f.n), powers: make([]residue, f.n), roots: make([][]residue, f.n)}
		m.powers[0] = m.small(1)
		for k := 1; k < f.n; k++ {
			m.powers[k] = m.mul(m.powers[k-1], m.root)
		}
		f.moduli = append(f.moduli, m)
	}
	return f.moduli[i]
}

// each charges the given steps, and then calls part(0), …, part(n−1), in parallel where that pays.
func (f *Field) each(n int, steps float64, part func(i int) error) error {
	if err := f.spend(steps); err != nil {
		return err
	}
	return f.job.Each(n, steps, part)
}

// primesFor returns a number of primes whose product is above 2^(bits+1). Modulo that product, no two integers of
// magnitude below 2^bits are the same.
func primesFor(bits int) int { return bits/primeBits + 1 }

// findBasis sets f.basis and f.roots, unless they are set. It asks package cyclo for the normal form of each ζᵏ, and
// the basis is the roots that are their own normal forms.
func (f *Field) findBasis() {
	if f.roots != nil {
		return
	}
	f.roots = make([][]term, f.n)
	for k := range f.roots {
		f.roots[k] = Clear([]cyclo.Number{cyclo.Root(k, f.n)}).terms
		if t := f.roots[k][0]; len(f.roots[k]) == 1 && f.exponent(t) == k {
			f.basis = append(f.basis, k)
		}
	}
	for _, terms := range f.roots {
		for i, t := range terms {
			place, _ := slices.BinarySearch(f.basis, f.exponent(t))
			terms[i].k = int32(place)
		}
	}
}

// exponent returns the k for which the root of unity in t is ζᵏ. A term refers to the conductor of its own number,
// which may be a proper divisor of f.n.
func (f *Field) exponent(t term) int { return int(t.k) * (f.n / int(t.n)) }

// weights returns the matrix that takes the images of a number x modulo m to its coefficients: the coefficient of
// basis element b is Σₑ weights[b][e]·(image e of x). It is computed once for each prime.
//
// It comes from Fourier inversion, x = (1/n) Σₖ Tr(x·ζ⁻ᵏ)·ζᵏ, with each ζᵏ written in the basis. The trace Tr of a
// number is the sum of its Galois conjugates, and so, modulo the prime, the sum of its images.
func (f *Field) weights(m *modulus) [][]residue {
	if m.weights != nil {
		return m.weights
	}
	f.findBasis()
	m.weights = newResidues(len(f.basis), len(f.units))
	share := m.inv(m.small(int64(f.n)))
	for k, terms := range f.roots {
		for _, t := range terms {
			weights, c := m.weights[t.k], m.mul(share, m.of(t.c))
			for e, root := range f.imagesOfRoot(m, (f.n-k)%f.n) {
				weights[e] = m.add(weights[e], m.mul(c, root))
			}
		}
	}
	return m.weights
}

// imagesOfRoot returns all images of ζᵏ modulo m, for 0 ≤ k < n. They are computed once.
func (f *Field) imagesOfRoot(m *modulus, k int) []residue {
	if m.roots[k] == nil {
		m.roots[k] = make([]residue, len(f.units))
		for e, u := range f.units {
			m.roots[k][e] = m.powers[k*u%f.n]
		}
	}
	return m.roots[k]
}

// newResidues returns a matrix of zeros whose rows share one allocation.
func newResidues(rows, cols int) [][]residue {
	cells, out := make([]residue, rows*cols), make([][]residue, rows)
	for i := range out {
		out[i] = cells[i*cols:][:cols:cols]
	}
	return out
}

// images returns all images of v modulo m. Element [e][i] is image e of the number at v.places[i], with its denominator
// still cleared.
func (f *Field) images(m *modulus, v *Integers) [][]residue {
	out, sums := newResidues(len(f.units), len(v.places)), make([]wide, len(f.units))
	for i, t := range v.terms {
		c := m.of(t.c)
		for e, root := range f.imagesOfRoot(m, f.exponent(t)) {
			sums[e] = sums[e].plus(c, root)
		}
		// Reduce the sums at the last term of each number, and before they could overflow.
		if last := i+1 == len(v.terms) || v.terms[i+1].entry != t.entry; last || (i+1)%mostTerms == 0 {
			for e, sum := range sums {
				out[e][t.entry] = m.add(out[e][t.entry], m.reduce(sum))
			}
			clear(sums)
		}
	}
	return out
}

// imageSteps estimates the cost of one call of images.
func (f *Field) imageSteps(v *Integers) float64 {
	return float64(len(v.terms))*float64(len(f.units)*3/4+6*primesFor(v.bits)) + float64(len(v.places)*len(f.units))
}

// firstEqual finds the images that repeat. Each list is a result of images. For each image e, it returns the least
// image e′ ≤ e with list[e′] = list[e] in every list. A computation on those lists then gives the same in both images,
// and need only run where e′ = e. Numbers of a small subfield have few images that differ.
func (f *Field) firstEqual(lists ...[][]residue) []int {
	first := make([]int, len(f.units))
	var distinct []int
	for e := range first {
		same := func(earlier int) bool {
			differs := func(images [][]residue) bool { return !slices.Equal(images[e], images[earlier]) }
			return !slices.ContainsFunc(lists, differs)
		}
		if i := slices.IndexFunc(distinct, same); i >= 0 {
			first[e] = distinct[i]
		} else {
			first[e] = e
			distinct = append(distinct, e)
		}
	}
	return first
}

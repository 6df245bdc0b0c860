package modular

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// MaxConductor bounds that of a Field. The way back from the images takes the square of their number.
const MaxConductor = 1 << 11

// productSteps is the cost of one more term in a sum of products.
const productSteps = 0.7

// A Field is the numbers whose conductors divide n. It serves one goroutine.
type Field struct {
	n      int
	units  []int // image e of ζ is the prime's root to the power units[e]
	moduli []*modulus
	job    *job.Job
	spend  func(steps float64) error

	basis []int    // the exponents that the terms of a number may have
	roots [][]term // each power of ζ in that basis, with places in it for exponents
}

// A modulus is a field's tables for one prime.
type modulus struct {
	prime
	powers  []residue   // of the root
	roots   [][]residue // the images of each power of ζ; made on first use
	weights [][]residue // coefficient b is the sum of weights[b][e] times image e; made on first use
}

// NewField returns that of the n-th roots of unity. All its work goes through spend, in steps of about one machine product, and ends at an error.
func NewField(j *job.Job, n int, spend func(steps float64) error) *Field {
	f := &Field{n: n, job: j, spend: spend}
	for u := range n {
		if arith.GCD(u, n) == 1 {
			f.units = append(f.units, u)
		}
	}
	return f
}

// modulus returns that of prime number i, counting from the largest.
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

// each pays for some work, and then does its n parts on all processors.
func (f *Field) each(n int, steps float64, part func(i int) error) error {
	if err := f.spend(steps); err != nil {
		return err
	}
	return f.job.Each(n, steps, part)
}

// primesFor returns how many primes tell apart the integers of size below 2^bits.
func primesFor(bits int) int { return bits/primeBits + 1 }

// findBasis sets basis and roots.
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

func (f *Field) exponent(t term) int { return int(t.k) * (f.n / int(t.n)) }

// weights returns those of a modulus. They are Fourier's inversion, x = (1/n) Σₖ Tr(x·ζ⁻ᵏ)·ζᵏ, taken to the basis.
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

// imagesOfRoot returns those of ζᵏ.
func (f *Field) imagesOfRoot(m *modulus, k int) []residue {
	if m.roots[k] == nil {
		m.roots[k] = make([]residue, len(f.units))
		for e, u := range f.units {
			m.roots[k][e] = m.powers[k*u%f.n]
		}
	}
	return m.roots[k]
}

func newResidues(rows, cols int) [][]residue {
	cells, out := make([]residue, rows*cols), make([][]residue, rows)
	for i := range out {
		out[i] = cells[i*cols:][:cols:cols]
	}
	return out
}

// images returns those of some integers, by image and then by place in v.places.
func (f *Field) images(m *modulus, v *Integers) [][]residue {
	out, sums := newResidues(len(f.units), len(v.places)), make([]wide, len(f.units))
	for i, t := range v.terms {
		c := m.of(t.c)
		for e, root := range f.imagesOfRoot(m, f.exponent(t)) {
			sums[e] = sums[e].plus(c, root)
		}
		if last := i+1 == len(v.terms) || v.terms[i+1].entry != t.entry; last || (i+1)%mostTerms == 0 {
			for e, sum := range sums {
				out[e][t.entry] = m.add(out[e][t.entry], m.reduce(sum))
			}
			clear(sums)
		}
	}
	return out
}

// imageSteps is the cost of images, for one prime.
func (f *Field) imageSteps(v *Integers) float64 {
	return float64(len(v.terms))*float64(len(f.units)*3/4+6*primesFor(v.bits)) + float64(len(v.places)*len(f.units))
}

// firstEqual returns, for each image, the first that is the same in all the lists. Numbers of a subfield have few that differ.
func (f *Field) firstEqual(lists ...[][]residue) []int {
	first := make([]int, len(f.units))
	var distinct []int
	for e := range first {
		same := func(earlier int) bool {
			return !slices.ContainsFunc(lists, func(images [][]residue) bool { return !slices.Equal(images[e], images[earlier]) })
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

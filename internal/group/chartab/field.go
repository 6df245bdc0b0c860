package chartab

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arena"
	"github.com/qgroup/qgroup/internal/num/arith"
)

// A field is the integers modulo a prime p below 2³¹. Its elements are the residues 0, …, p−1.
// A polynomial over it is a slice of coefficients that starts with the constant term.
type field struct {
	p    uint64
	lazy int // how many products can be added up in a uint64 before the sum must be reduced
}

// findPrime returns the least prime p above the order of a group with p ≡ 1 modulo its exponent. The field then has
// all roots of unity that the characters need, and every count that the algorithm meets is its own residue.
func findPrime(order, exponent int) (int, error) {
	first := (max(order, 2)+exponent-1)/exponent*exponent + 1
	for p := int64(first); p <= math.MaxInt32; p += int64(exponent) {
		if len(arith.Factors(int(p))) == 1 {
			return int(p), nil
		}
	}
	return 0, fmt.Errorf("%w: the characters of a group of exponent %d need a prime above 2³¹", job.ErrLimit, exponent)
}

// newField returns the field of a prime from findPrime, and the powers 1, z, z², … of a root of unity z in it whose
// order is the exponent.
func newField(p, exponent int) (field, []uint32) {
	f := field{uint64(p), int(min(math.MaxUint64/uint64(p)/uint64(p)-1, math.MaxInt32))}
	primes := arith.Factors(exponent)
	for base := 1; ; base++ {
		z, primitive := arith.PowMod(base, (p-1)/exponent, p), true
		for _, q := range primes {
			primitive = primitive && arith.PowMod(z, exponent/q, p) != 1
		}
		if primitive {
			roots := make([]uint32, exponent)
			roots[0] = 1
			for k := 1; k < exponent; k++ {
				roots[k] = f.mul(roots[k-1], uint32(z))
			}
			return f, roots
		}
	}
}

func (f field) mul(a, b uint32) uint32 { return arith.MulMod32(a, b, uint32(f.p)) }

// reduce returns a sum modulo p. Like mul, it divides in 32 bits where it can.
func (f field) reduce(sum uint64) uint32 {
	if sum>>32 == 0 {
		return uint32(sum) % uint32(f.p)
	}
	return uint32(sum % f.p)
}

func (f field) add(a, b uint32) uint32 {
	a += b
	if a >= uint32(f.p) {
		return a - uint32(f.p)
	}
	return a
}

func (f field) sub(a, b uint32) uint32 { return f.add(a, uint32(f.p)-b) }

// inv returns 1/a, by Euclid's algorithm.
func (f field) inv(a uint32) uint32 {
	x, y := int64(0), int64(1)
	for b := uint32(f.p); a != 0; {
		x, y = y, x-int64(b/a)*y
		a, b = b%a, a
	}
	if x < 0 {
		x += int64(f.p)
	}
	return uint32(x)
}

// dot returns Σ x[i]·y[i]. The slice y may be longer than x.
func (f field) dot(x, y []uint32) uint32 {
	var sum uint64
	for len(x) > 0 {
		n := min(len(x), f.lazy)
		a, b := x[:n], y[:n]
		for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
			sum += uint64(a[0])*uint64(b[0]) + uint64(a[1])*uint64(b[1]) +
				uint64(a[2])*uint64(b[2]) + uint64(a[3])*uint64(b[3])
		}
		for i, v := range a {
			sum += uint64(v) * uint64(b[i])
		}
		sum = uint64(f.reduce(sum))
		x = x[n:]
		y = y[n:]
	}
	return uint32(sum)
}

// combine returns Σ coefficients[i]·vectors[i].
func (f field) combine(coefficients []uint32, vectors [][]uint32) []uint32 {
	// With up to 32 classes, the sums stay on the stack.
	sums := slices.Grow(make([]uint64, 0, 32), len(vectors[0]))[:len(vectors[0])]
	for i, c := range coefficients {
		for k, v := range vectors[i] {
			sums[k] += uint64(c) * uint64(v)
		}
		// Reduce the sums after every f.lazy vectors, before they can overflow.
		for k := 0; (i+1)%f.lazy == 0 && k < len(sums); k++ {
			sums[k] %= f.p
		}
	}
	out := make([]uint32, len(sums))
	for k, v := range sums {
		out[k] = f.reduce(v)
	}
	return out
}

// divide returns the quotient of a polynomial by x − root, and drops the remainder. It overwrites poly.
func (f field) divide(poly []uint32, root uint32) []uint32 {
	for i := len(poly) - 2; i > 0; i-- {
		poly[i] = f.add(f.mul(poly[i+1], root), poly[i])
	}
	return poly[1:]
}

// eval returns the value of a polynomial at x.
func (f field) eval(poly []uint32, x uint32) uint32 {
	var value uint64
	for i := len(poly) - 1; i >= 0; i-- {
		value = uint64(f.reduce(value*uint64(x) + uint64(poly[i])))
	}
	return uint32(value)
}

// roots returns the roots of a monic polynomial that is a product of distinct linear factors, ascending.
// It evaluates the polynomial at 0, 1, 2, … by finite differences, which takes only additions.
func (f field) roots(poly []uint32) []uint32 {
	degree := len(poly) - 1
	differences := make([]uint32, degree+1)
	for x := range differences {
		differences[x] = f.eval(poly, uint32(x))
	}
	for i := range degree {
		for k := degree; k > i; k-- {
			differences[k] = f.sub(differences[k], differences[k-1])
		}
	}
	var roots []uint32
	// The second highest coefficient gives the sum of the roots, so the last root needs no search.
	last := f.sub(0, poly[degree-1])
	for x := uint32(0); len(roots) < degree-1 && uint64(x) < f.p; x++ {
		if differences[0] == 0 {
			roots = append(roots, x)
			last = f.sub(last, x)
		}
		for i, step := range differences[1:] {
			differences[i] = f.add(differences[i], step)
		}
	}
	return append(roots, last)
}

// A recurrence is the shortest linear recurrence that a growing sequence obeys, by the algorithm of Berlekamp and
// Massey: Σᵢ current[i]·terms[n−i] = 0 for all n ≥ length, with current[0] = 1.
type recurrence struct {
	field
	cells             *arena.Of[uint32]
	terms             []uint32
	current, previous []uint32 // the connection polynomial, now and before length last grew
	length, gap       int      // the order of the recurrence, and the number of terms since it last grew
	scale             uint32   // the inverse of the discrepancy that made it grow
}

func newRecurrence(f field, cells *arena.Of[uint32]) recurrence {
	one := append(cells.Empty(1), 1)
	return recurrence{field: f, cells: cells, current: one, previous: one, scale: 1}
}

// push adds a term and reports whether the recurrence predicted it.
func (r *recurrence) push(term uint32) bool {
	r.terms = append(r.cells.Grow(r.terms, 1), term)
	r.gap++
	n := len(r.terms) - 1
	var miss uint32
	for i, c := range r.current[:min(len(r.current), n+1)] {
		miss = r.add(miss, r.mul(c, r.terms[n-i]))
	}
	if miss == 0 {
		return true
	}
	next := r.cells.Make(max(len(r.current), len(r.previous)+r.gap))
	copy(next, r.current)
	factor := r.mul(miss, r.scale)
	for i, c := range r.previous {
		next[i+r.gap] = r.sub(next[i+r.gap], r.mul(factor, c))
	}
	if 2*r.length <= n {
		r.length = n + 1 - r.length
		r.previous = r.current
		r.scale = r.inv(miss)
		r.gap = 0
	}
	r.current = next
	return false
}

// polynomial returns the monic characteristic polynomial of the recurrence, whose degree is its length.
func (r *recurrence) polynomial() []uint32 {
	poly := r.cells.Make(r.length + 1)
	for i, c := range r.current[:min(len(r.current), len(poly))] {
		poly[r.length-i] = c
	}
	return poly
}

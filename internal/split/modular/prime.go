package modular

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

const (
	// All primes lie between 2^primeBits and twice that.
	primeBits = 57
	// mostTerms is how many products of residues may be added up before one reduction. Their sum stays below p·2⁶⁴,
	// as reduce requires.
	mostTerms = 1 << (64 - primeBits - 1)
)

// A residue is an integer modulo a prime p, in Montgomery's form: the stored value x, with 0 ≤ x < p, stands for
// x/2⁶⁴ modulo p. A product then needs no division. The methods small and of convert to this form, and nearest
// converts back. Only 0 stands for itself.
type residue uint64

// A prime is a modulus p, with the constants for its arithmetic.
type prime struct {
	p       uint64
	inverse uint64  // 1/p modulo 2⁶⁴
	shift   residue // stands for 2⁶⁴, so a product with it converts a plain integer to a residue
	root    residue // a primitive n-th root of unity, for the n that primeBelow was given
}

// found caches the results of primeBelow for the largest primes of each n, since a search takes longer than a small
// proof.
var found sync.Map

// primeBelow returns the largest prime p < bound with p ≡ 1 (mod 2n), together with a primitive n-th root of unity.
func primeBelow(bound uint64, n int) prime {
	type search struct {
		bound uint64
		n     int
	}
	if known, ok := found.Load(search{bound, n}); ok {
		return known.(prime)
	}
	stride := uint64(2 * n)
	p := (bound-2)/stride*stride + 1
	// Despite its name, ProbablyPrime makes no mistake below 2⁶⁴.
	for !new(big.Int).SetUint64(p).ProbablyPrime(0) {
		p -= stride
	}
	q := newPrime(p)
	q.root = q.rootOfUnity(n)
	// Cache only the primes among the first 2048 candidates, which are a hundred or two.
	if 2<<primeBits-p < 2048*stride {
		found.Store(search{bound, n}, q)
	}
	return q
}

// newPrime returns the constants for the odd prime p. It leaves the root of unity unset.
func newPrime(p uint64) prime {
	one := bits.Rem64(1, 0, p)
	return prime{p: p, inverse: arith.WordInverse(p), shift: residue(bits.Rem64(one, 0, p))}
}

// rootOfUnity returns a primitive n-th root of unity, for an n that divides p−1. Any base to the power (p−1)/n is an
// n-th root, so it tries the bases 2, 3, … until that root has no lower order.
func (q prime) rootOfUnity(n int) residue {
	one := q.small(1)
	for base := int64(2); ; base++ {
		root, primitive := q.pow(q.small(base), (q.p-1)/uint64(n)), true
		for _, factor := range arith.Factors(n) {
			primitive = primitive && q.pow(root, uint64(n/factor)) != one
		}
		if primitive {
			return root
		}
	}
}

// A wide is an integer of 128 bits that holds an unreduced sum of at most mostTerms products of residues.
type wide struct{ hi, lo uint64 }

func times(x, y residue) wide {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	return wide{hi, lo}
}

// plus returns w + x·y.
func (w wide) plus(x, y residue) wide {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	lo, carry := bits.Add64(lo, w.lo, 0)
	hi, _ = bits.Add64(hi, w.hi, carry)
	return wide{hi, lo}
}

// reduce returns the residue of a sum of products, by Montgomery's reduction. It subtracts the multiple of p that has
// the same low word as w, and keeps the high word, which is w/2⁶⁴ modulo p.
func (q prime) reduce(w wide) residue {
	hi, _ := bits.Mul64(w.lo*q.inverse, q.p)
	return q.sub(residue(w.hi), residue(hi))
}

func (q prime) sub(x, y residue) residue {
	d := int64(x - y)
	// Add p if d is negative, without a branch.
	return residue(d + int64(q.p)&(d>>63))
}

func (q prime) add(x, y residue) residue { return q.sub(x, residue(q.p)-y) }

func (q prime) mul(x, y residue) residue { return q.reduce(times(x, y)) }

// dot returns Σ x[i]·y[i]. It reduces only once for every mostTerms products.
func (q prime) dot(x, y []residue) (sum residue) {
	for len(x) > 0 {
		n := min(len(x), mostTerms)
		var w wide
		for i, v := range y[:n] {
			w = w.plus(x[i], v)
		}
		sum = q.add(sum, q.reduce(w))
		x, y = x[n:], y[n:]
	}
	return sum
}

func (q prime) pow(x residue, k uint64) residue {
	power := q.small(1)
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			power = q.mul(power, x)
		}
		x = q.mul(x, x)
	}
	return power
}

// inv returns 1/x, by Fermat's little theorem. For x = 0 it returns 0.
func (q prime) inv(x residue) residue { return q.pow(x, q.p-2) }

// small returns the residue of an integer n with |n| < p.
func (q prime) small(n int64) residue { return q.mul(q.sub(residue(n), 0), q.shift) }

// of returns the residue of an integer of any size.
func (q prime) of(n cyclo.Int) residue { return q.small(n.Rem(int64(q.p))) }

// nearest returns the integer between −p/2 and p/2 whose residue is x.
func (q prime) nearest(x residue) int64 {
	n := uint64(q.mul(x, 1))
	if n > q.p/2 {
		n -= q.p
	}
	return int64(n)
}

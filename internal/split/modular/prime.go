// Package modular does linear algebra with sums of roots of unity through their residues.
//
// Modulo a prime p ≡ 1 (mod n), the n-th roots of unity are integers. A number then has φ(n) images, one for each
// choice of the first root, and a product costs φ(n) machine products. The images give back the number's
// coefficients modulo p, and enough primes give them whole. Where a result is promised, a bound on its size says how many are enough.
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
	// mostTerms products of residues add up to less than p·2⁶⁴, which one reduction takes.
	mostTerms = 1 << (64 - primeBits - 1)
)

// A residue x stands for x/2⁶⁴, as in Montgomery's method, so that a product needs no division.
type residue uint64

// A prime is a modulus, with a primitive root of unity of some order.
type prime struct {
	p       uint64
	inverse uint64  // of p, modulo 2⁶⁴
	shift   residue // stands for 2⁶⁴
	root    residue
}

// found keeps the first few primes of each order, since a search takes longer than a small proof.
var found sync.Map

// primeBelow returns the largest prime under a bound that is 1 modulo n.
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
	// This test is exact below 2⁶⁴.
	for !new(big.Int).SetUint64(p).ProbablyPrime(0) {
		p -= stride
	}
	q := newPrime(p)
	q.root = q.rootOfUnity(n)
	// There are some dozens of primes in this range.
	if 2<<primeBits-p < 2048*stride {
		found.Store(search{bound, n}, q)
	}
	return q
}

func newPrime(p uint64) prime {
	one := bits.Rem64(1, 0, p)
	return prime{p: p, inverse: arith.WordInverse(p), shift: residue(bits.Rem64(one, 0, p))}
}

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

// A wide is a sum of at most mostTerms products.
type wide struct{ hi, lo uint64 }

func times(x, y residue) wide {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	return wide{hi, lo}
}

func (w wide) plus(x, y residue) wide {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	lo, carry := bits.Add64(lo, w.lo, 0)
	hi, _ = bits.Add64(hi, w.hi, carry)
	return wide{hi, lo}
}

func (q prime) reduce(w wide) residue {
	hi, _ := bits.Mul64(w.lo*q.inverse, q.p)
	return q.sub(residue(w.hi), residue(hi))
}

func (q prime) sub(x, y residue) residue {
	d := int64(x - y)
	return residue(d + int64(q.p)&(d>>63))
}

func (q prime) add(x, y residue) residue { return q.sub(x, residue(q.p)-y) }

func (q prime) mul(x, y residue) residue { return q.reduce(times(x, y)) }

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

func (q prime) inv(x residue) residue { return q.pow(x, q.p-2) }

// small returns the residue of an integer of size below p.
func (q prime) small(n int64) residue { return q.mul(q.sub(residue(n), 0), q.shift) }

func (q prime) of(n cyclo.Int) residue { return q.small(n.Rem(int64(q.p))) }

// nearest returns the integer of least size that has a residue.
func (q prime) nearest(x residue) int64 {
	n := uint64(q.mul(x, 1))
	if n > q.p/2 {
		n -= q.p
	}
	return int64(n)
}

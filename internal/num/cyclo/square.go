package cyclo

import (
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// A trial tests divisibility by an odd prime p without dividing. The field inverse is 1/p modulo 2⁶⁴, and quotient is
// ⌊(2⁶⁴−1)/p⌋. Then p divides a word n exactly if n·inverse mod 2⁶⁴ is at most quotient, and that product is n/p.
type trial struct{ p, inverse, quotient uint64 }

// A batch is some trials whose primes have a product that fits a word. One long division of a large integer by that
// product leaves a remainder on which all the trials can be made.
type batch struct {
	product int64
	trials  []trial
}

// batches returns the trials for all odd primes below 1000, in ascending order.
var batches = sync.OnceValue(func() []batch {
	const bound = 1000
	all := []batch{{product: 1}}
	for p := uint64(3); p < bound; p += 2 {
		if len(arith.Factors(int(p))) > 1 {
			continue
		}
		if all[len(all)-1].product > smallBound/bound {
			all = append(all, batch{product: 1})
		}
		last := &all[len(all)-1]
		last.product *= int64(p)
		last.trials = append(last.trials, trial{p, arith.WordInverse(p), math.MaxUint64 / p})
	}
	return all
})

// FactorSquare returns root and rest with a = root²·rest, for a > 0. It finds the primes below 1000 by trial division,
// and then only tests whether what remains is a perfect square. So rest may still hold the square of a larger prime.
func (a Int) FactorSquare() (root, rest Int) {
	root, rest = NewInt(1), NewInt(1)
	take := func(p uint64, count int) {
		for range count / 2 {
			root = root.Mul(NewInt(int64(p)))
		}
		if count%2 == 1 {
			rest = rest.Mul(NewInt(int64(p)))
		}
	}
	if a.large != nil {
		a = divideLarge(a.large, take)
	}
	if a.large == nil {
		a.small = divideSmall(uint64(a.small), take)
	}
	if last, ok := a.exactRoot(); ok {
		return root.Mul(last), rest
	}
	return root, rest.Mul(a)
}

// divideSmall divides n by primes below 1000, and calls take with each such prime and its multiplicity. It returns
// what is left of n, which is 1, a prime, or a product of primes above 1000.
func divideSmall(n uint64, take func(p uint64, count int)) int64 {
	twos := bits.TrailingZeros64(n)
	take(2, twos)
	n >>= twos
	for _, b := range batches() {
		if first := b.trials[0].p; first*first > n {
			break
		}
		for _, t := range b.trials {
			count := 0
			for ; n*t.inverse <= t.quotient; count++ {
				n *= t.inverse
			}
			if count > 0 {
				take(t.p, count)
			}
		}
	}
	return int64(n)
}

// divideLarge is divideSmall for a large integer, which it does not change. It may stop as soon as what is left is
// small, and the caller then goes on with divideSmall.
func divideLarge(large *big.Int, take func(p uint64, count int)) Int {
	twos := large.TrailingZeroBits()
	take(2, int(twos))
	n := Int{large: new(big.Int).Rsh(large, twos)}
	var divisor big.Int
	for _, b := range batches() {
		if n.Bits() <= wordBits {
			break
		}
		rest := uint64(n.Rem(b.product))
		for _, t := range b.trials {
			if rest*t.inverse > t.quotient {
				continue
			}
			count := 0
			for ; n.Rem(int64(t.p)) == 0; count++ {
				n.large.Quo(n.large, divisor.SetUint64(t.p))
			}
			take(t.p, count)
		}
	}
	return FromBig(n.large)
}

// exactRoot reports whether a is a perfect square, and if so returns its root. If a is large, it must be odd.
func (a Int) exactRoot() (Int, bool) {
	// Up to this length in bits, a float's root and one Newton step in doubles give the root to the nearest integer.
	const twoFloats = 2 * (wordBits - 1)
	root := NewInt(int64(math.Round(math.Sqrt(float64(a.small)))))
	switch {
	case a.large == nil:
	case a.Rem(8) != 1: // an odd square is 1 modulo 8
		return a, false
	case a.Bits() <= twoFloats:
		square, _ := a.double()
		first := math.Round(math.Sqrt(square.hi))
		excess := square.add(double{hi: first}.mul(double{hi: -first}))
		root = NewInt(int64(first) + int64(math.Round(excess.hi/(2*first))))
	default:
		root = FromBig(new(big.Int).Sqrt(a.large))
	}
	return root, root.Mul(root).Equal(a)
}

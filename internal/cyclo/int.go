package cyclo

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"sync"

	"github.com/qgroup/qgroup/internal/arith"
)

// Int is an integer of any size that needs no allocation while it is small.
type Int struct {
	small int64    // of size below 2⁶², so that sums cannot overflow
	large *big.Int // nil if small holds the value
}

const smallBound = 1 << 62

// NewInt returns n.
func NewInt(n int64) Int {
	if -smallBound < n && n < smallBound {
		return Int{small: n}
	}
	return Int{large: big.NewInt(n)}
}

// FromBig returns n, which it keeps.
func FromBig(n *big.Int) Int {
	if n.BitLen() <= 62 {
		return Int{small: n.Int64()}
	}
	return Int{large: n}
}

// Big returns a as a value that the caller must not change.
func (a Int) Big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// Is reports whether a equals a small number.
func (a Int) Is(n int64) bool { return a.large == nil && a.small == n }

// Small returns a if it is below 2³⁰ in size.
func (a Int) Small() (int, bool) { return int(a.small), a.Bits() <= 30 }

// Equal reports whether a = b.
func (a Int) Equal(b Int) bool {
	if a.large == nil || b.large == nil {
		return a == b
	}
	return a.large.Cmp(b.large) == 0
}

// Sign returns −1, 0 or 1.
func (a Int) Sign() int {
	switch {
	case a.large != nil:
		return a.large.Sign()
	case a.small < 0:
		return -1
	}
	return int(min(a.small, 1))
}

// Neg returns −a.
func (a Int) Neg() Int {
	if a.large == nil {
		return Int{small: -a.small}
	}
	return Int{large: new(big.Int).Neg(a.large)}
}

// Abs returns |a|.
func (a Int) Abs() Int {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Add returns a + b.
func (a Int) Add(b Int) Int {
	if a.large == nil && b.large == nil {
		return NewInt(a.small + b.small)
	}
	return FromBig(new(big.Int).Add(a.Big(), b.Big()))
}

// Mul returns a·b.
func (a Int) Mul(b Int) Int {
	if a.large == nil && b.large == nil {
		if hi, lo := bits.Mul64(uint64(max(a.small, -a.small)), uint64(max(b.small, -b.small))); hi == 0 && lo < smallBound {
			return Int{small: a.small * b.small}
		}
	}
	return FromBig(new(big.Int).Mul(a.Big(), b.Big()))
}

// MulAdd returns a·b + c.
func (a Int) MulAdd(b, c int64) Int { return a.Mul(NewInt(b)).Add(NewInt(c)) }

// Rem returns the remainder of a/b, which has the sign of a, for b > 0.
func (a Int) Rem(b int64) int64 {
	if a.large == nil {
		return a.small % b
	}
	var rest uint64
	for _, word := range slices.Backward(a.large.Bits()) {
		hi, lo := rest>>(64-bits.UintSize), rest<<(bits.UintSize-1)<<1|uint64(word)
		_, rest = bits.Div64(hi, lo, uint64(b))
	}
	return int64(a.large.Sign()) * int64(rest)
}

// Quo returns a/b, rounded toward zero.
func (a Int) Quo(b Int) Int {
	if a.large == nil && b.large == nil {
		return Int{small: a.small / b.small}
	}
	return FromBig(new(big.Int).Quo(a.Big(), b.Big()))
}

// GCD returns the non-negative greatest common divisor.
func (a Int) GCD(b Int) Int {
	if a.large == nil && b.large == nil {
		return Int{small: arith.GCD(a.small, b.small)}
	}
	return FromBig(new(big.Int).GCD(nil, nil, a.Big(), b.Big()))
}

// LCM returns the least common multiple of two positive numbers.
func (a Int) LCM(b Int) Int {
	if b.large == nil && a.Rem(b.small) == 0 {
		return a
	}
	return a.Quo(a.GCD(b)).Mul(b)
}

// Bits returns the length of |a|.
func (a Int) Bits() int {
	if a.large != nil {
		return a.large.BitLen()
	}
	return bits.Len64(uint64(max(a.small, -a.small)))
}

// over returns a/b as a float.
func (a Int) over(b Int) float64 {
	if a.large == nil && b.large == nil {
		return float64(a.small) / float64(b.small)
	}
	ratio, _ := new(big.Rat).SetFrac(a.Big(), b.Big()).Float64()
	return ratio
}

func (a Int) String() string {
	if a.large != nil {
		return a.large.String()
	}
	return strconv.FormatInt(a.small, 10)
}

var smallPrimes = sync.OnceValue(func() (primes []int64) {
	for p := 2; p < 1000; p++ {
		if len(arith.Factors(p)) == 1 {
			primes = append(primes, int64(p))
		}
	}
	return primes
})

// SplitSquare returns root and rest with a = root²·rest, for a > 0. The rest
// has no square factor, unless one of a prime above 1000.
func (a Int) SplitSquare() (root, rest Int) {
	root = NewInt(1)
	rest = NewInt(1)
	var quotient, remainder, divisor big.Int
	divide := func(p int64) bool {
		if a.large == nil {
			if a.small%p != 0 {
				return false
			}
			a.small /= p
			return true
		}
		quotient.QuoRem(a.large, divisor.SetInt64(p), &remainder)
		if remainder.Sign() != 0 {
			return false
		}
		a = FromBig(new(big.Int).Set(&quotient))
		return true
	}
	for _, p := range smallPrimes() {
		if a.large == nil && p*p > a.small {
			break
		}
		for odd := true; divide(p); odd = !odd {
			if prime := NewInt(p); odd {
				rest = rest.Mul(prime)
			} else {
				root = root.Mul(prime)
				rest = rest.Quo(prime)
			}
		}
	}
	last := NewInt(int64(math.Round(math.Sqrt(float64(a.small)))))
	if a.large != nil {
		last = FromBig(new(big.Int).Sqrt(a.large))
	}
	if last.Mul(last).Equal(a) {
		return root.Mul(last), rest
	}
	return root, rest.Mul(a)
}

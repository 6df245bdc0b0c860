package cyclo

import (
	"math"
	"math/big"
	"math/bits"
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

func fromBig(n *big.Int) Int {
	if n.BitLen() <= 62 {
		return Int{small: n.Int64()}
	}
	return Int{large: n}
}

func (a Int) big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// Is reports whether a equals a small number.
func (a Int) Is(n int64) bool { return a.large == nil && a.small == n }

// Small returns a if it is below 2³⁰ in size.
func (a Int) Small() (int, bool) { return int(a.small), a.bits() <= 30 }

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
	return fromBig(new(big.Int).Add(a.big(), b.big()))
}

// Mul returns a·b.
func (a Int) Mul(b Int) Int {
	if a.large == nil && b.large == nil {
		if hi, lo := bits.Mul64(uint64(max(a.small, -a.small)), uint64(max(b.small, -b.small))); hi == 0 && lo < smallBound {
			return Int{small: a.small * b.small}
		}
	}
	return fromBig(new(big.Int).Mul(a.big(), b.big()))
}

// Quo returns a/b, rounded toward zero.
func (a Int) Quo(b Int) Int {
	if a.large == nil && b.large == nil {
		return Int{small: a.small / b.small}
	}
	return fromBig(new(big.Int).Quo(a.big(), b.big()))
}

// GCD returns the non-negative greatest common divisor.
func (a Int) GCD(b Int) Int {
	if a.large == nil && b.large == nil {
		return Int{small: arith.GCD(a.small, b.small)}
	}
	return fromBig(new(big.Int).GCD(nil, nil, a.big(), b.big()))
}

// LCM returns the least common multiple of two positive numbers.
func (a Int) LCM(b Int) Int { return a.Quo(a.GCD(b)).Mul(b) }

func (a Int) bits() int {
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
	ratio, _ := new(big.Rat).SetFrac(a.big(), b.big()).Float64()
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
		a = fromBig(new(big.Int).Set(&quotient))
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
		last = fromBig(new(big.Int).Sqrt(a.large))
	}
	if last.Mul(last).Equal(a) {
		return root.Mul(last), rest
	}
	return root, rest.Mul(a)
}

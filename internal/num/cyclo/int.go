package cyclo

import (
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// An Int is an immutable integer of any size. It needs no allocation while it is small, that is, below 2⁶² in
// magnitude. The zero value is 0.
type Int struct {
	small int64    // the value if it is small, and otherwise 0
	large *big.Int // the value if it is not small, and otherwise nil
}

// An integer is small if it has at most wordBits bits. The sum of two small integers cannot overflow an int64.
const (
	wordBits   = 62
	smallBound = 1 << wordBits
)

// NewInt returns n.
func NewInt(n int64) Int {
	if -smallBound < n && n < smallBound {
		return Int{small: n}
	}
	return Int{large: big.NewInt(n)}
}

// FromBig returns n as an Int. The result may share memory with n, so the caller must not change n afterwards.
func FromBig(n *big.Int) Int {
	if n.BitLen() <= wordBits {
		return Int{small: n.Int64()}
	}
	return Int{large: n}
}

// Big returns a as a big.Int, which the caller must not change.
func (a Int) Big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// newBig returns a big.Int that is 0 and has room for a few words. It takes one allocation instead of two.
func newBig() *big.Int {
	n := new(struct {
		big.Int
		words [6]big.Word
	})
	return n.SetBits(n.words[:0])
}

// Is reports whether a = n, for n below 2⁶² in magnitude.
func (a Int) Is(n int64) bool { return a.large == nil && a.small == n }

// Small returns a as an int, and reports whether |a| < 2³⁰. If not, the int means nothing.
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
	return Int{large: newBig().Neg(a.large)}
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
	return FromBig(newBig().Add(a.Big(), b.Big()))
}

// Mul returns a·b.
func (a Int) Mul(b Int) Int {
	if a.large == nil && b.large == nil {
		hi, lo := bits.Mul64(uint64(max(a.small, -a.small)), uint64(max(b.small, -b.small)))
		if hi == 0 && lo < smallBound {
			return Int{small: a.small * b.small}
		}
	}
	switch {
	case a.Is(1) || b.Is(0):
		return b
	case b.Is(1) || a.Is(0):
		return a
	}
	return FromBig(newBig().Mul(a.Big(), b.Big()))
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
		// The pair (hi, lo) is rest·2^UintSize + word, for words of 32 or of 64 bits.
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
	if b.Is(1) {
		return a
	}
	return FromBig(newBig().Quo(a.Big(), b.Big()))
}

// GCD returns the non-negative greatest common divisor.
func (a Int) GCD(b Int) Int {
	if a.large == nil && b.large == nil {
		return Int{small: arith.GCD(a.small, b.small)}
	}
	if a.large == nil {
		a, b = b, a
	}
	if size := max(b.small, -b.small); size != 0 {
		return Int{small: arith.GCD(size, a.Rem(size))}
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

// Bits returns the length of |a| in bits.
func (a Int) Bits() int {
	if a.large != nil {
		return a.large.BitLen()
	}
	return bits.Len64(uint64(max(a.small, -a.small)))
}

// over returns a/b as a float, even if a and b are themselves too large for floats.
func (a Int) over(b Int) float64 {
	if a.large == nil && b.large == nil {
		return float64(a.small) / float64(b.small)
	}
	num, numFits := a.double()
	den, denFits := b.double()
	if numFits && denFits {
		return num.over(den)
	}
	ratio, _ := new(big.Rat).SetFrac(a.Big(), b.Big()).Float64()
	return ratio
}

func (a Int) String() string { return string(a.Append(nil)) }

// Append appends a to b, in decimal.
func (a Int) Append(b []byte) []byte {
	if a.large != nil {
		return a.large.Append(b, 10)
	}
	return strconv.AppendInt(b, a.small, 10)
}

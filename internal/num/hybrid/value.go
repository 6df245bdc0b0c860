package hybrid

import (
	"math"
	"math/big"
	"math/cmplx"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// These bound the cost of exact arithmetic. A result that would pass them keeps only its float.
const (
	maxSize     = 5000    // the largest size of an exact value that is kept
	maxProducts = 1 << 21 // the most products of terms in one operation; an inverse may take 8 times as many
)

// A Value is a complex number: a float, and its exact value if that is known. The zero value is 0.
type Value struct {
	Z     complex128
	exact *form // if nil, the number is exact only if Z is a short decimal
	pi    bool  // whether the number is π times the value in the field exact
	spent bool  // whether an exact value was computed, but was too large to keep; see Cost
}

// Int returns n.
func Int(n int) Value { return Value{Z: complex(float64(n), 0)} }

// Exactly returns the value r, with a float that is computed from it.
func Exactly(r cyclo.Radical) Value { return Value{Z: r.Complex(), exact: &form{Radical: r}} }

// Rounded returns the value r with the float z, such as the decimal that r was typed as. If r is too large, only the
// float is kept. The result is not marked as rounded in the sense of [Value.IsCertain].
func Rounded(z complex128, r cyclo.Radical) Value { return with(z, r, false) }

// Ratio returns a/b.
func Ratio(a, b int) Value { return Exactly(cyclo.Plain(cyclo.Ratio(a, b))) }

// Root returns exp(2πik/n). It is exact unless n is above [cyclo.MaxConductor].
func Root(k, n int) Value {
	if n > cyclo.MaxConductor {
		return Value{Z: dense.Root(k, n)}
	}
	r := cyclo.Plain(cyclo.Root(k, n))
	return Value{Z: dense.Root(k, n), exact: &form{Radical: r}}
}

// Exact returns the exact value of a, and whether it has one. A multiple of π has none. A bare float has one if both of
// its parts are short decimals. That value may not be what was meant, and a proof may accept or refute it.
func (a Value) Exact() (cyclo.Radical, bool) {
	if a.exact != nil {
		return a.exact.Radical, !a.pi
	}
	re, ok := shortDecimal(real(a.Z))
	if !ok {
		return cyclo.Radical{}, false
	}
	im, ok := shortDecimal(imag(a.Z))
	if !im.IsZero() {
		re = re.Add(im.Mul(cyclo.Root(1, 4)))
	}
	return cyclo.Plain(re), ok
}

// shortDecimal returns x as a fraction, if it is an integer below 2³⁰, or a decimal of moderate size with at most eight
// significant digits.
func shortDecimal(x float64) (cyclo.Number, bool) {
	// Outside this range, a float is more likely to be rounding noise or a rounded integer than something typed.
	const least, most = 1e-12, 1e12
	if x == math.Trunc(x) && math.Abs(x) < 1<<30 {
		return cyclo.Integer(int(x)), true
	}
	digits := strconv.FormatFloat(math.Abs(x), 'e', -1, 64)
	if !(math.Abs(x) > least && math.Abs(x) < most) || strings.IndexByte(digits, 'e') > 9 {
		return cyclo.Number{}, false
	}
	r, _ := new(big.Rat).SetString(digits)
	if x < 0 {
		r.Neg(r)
	}
	return cyclo.FromRat(r), true
}

// radical is like Exact, but for a multiple of π it succeeds, and returns the coefficient of π.
func (a Value) radical() (cyclo.Radical, bool) {
	r, ok := a.Exact()
	return r, ok || a.pi
}

// size measures the work of multiplying by r.
func size(r cyclo.Radical) int { return r.C.Size() + r.Q.Size() }

// with returns the value that has the float z and the exact value r, or r·π if pi is true. If r is too large, it keeps
// only z. If r is 0, it returns a plain 0, whatever rounding has left in z.
func with(z complex128, r cyclo.Radical, pi bool) Value {
	if r.C.IsZero() {
		return Value{}
	}
	if size(r) > maxSize {
		return Value{Z: z, spent: true}
	}
	return Value{Z: z, exact: &form{Radical: r}, pi: pi}
}

// operands returns the exact values of a and b, without their factors π. The result ok is false if either has none, or
// if combining them would cost too much.
func operands(a, b Value) (r, s cyclo.Radical, ok bool) {
	r, ok = a.radical()
	if ok {
		s, ok = b.radical()
	}
	return r, s, ok && cyclo.Join(r.Conductor(), s.Conductor()) <= cyclo.MaxConductor && size(r)*size(s) <= maxProducts
}

// Add returns a + b.
func (a Value) Add(b Value) Value {
	if b.exact == nil && b.Z == 0 {
		return a
	}
	if a.exact == nil && a.Z == 0 {
		return b
	}
	if a.exact == nil && b.exact == nil && imag(a.Z) == 0 && real(b.Z) == 0 {
		return Value{Z: a.Z + b.Z} // a real plus an imaginary float, as in a complex literal, needs no rounding
	}
	if r, s, ok := operands(a, b); ok && a.pi == b.pi && r.Q.InvCost()+s.Q.InvCost() < maxProducts {
		if sum, ok := r.Add(s); ok {
			return with(a.Z+b.Z, sum, a.pi).madeOf(a, b)
		}
	}
	return Value{Z: a.Z + b.Z}
}

// Sub returns a − b.
func (a Value) Sub(b Value) Value { return a.Add(b.Neg()) }

// Neg returns −a.
func (a Value) Neg() Value {
	if a.exact == nil {
		return Value{Z: 0 - a.Z}
	}
	return with(0-a.Z, cyclo.Radical{C: a.exact.C.Neg(), Q: a.exact.Q}, a.pi).madeOf(a)
}

// Conj returns the complex conjugate.
func (a Value) Conj() Value {
	z := complex(real(a.Z), 0-imag(a.Z))
	if a.exact == nil {
		return Value{Z: z}
	}
	return with(z, cyclo.Radical{C: a.exact.C.Conj(), Q: a.exact.Q}, a.pi).madeOf(a)
}

// isUnit reports whether a is a bare float that is 0, ±1 or ±i. Multiplying another float by it causes no rounding.
func (a Value) isUnit() bool {
	return a.exact == nil && (a.Z == 0 || a.Z == 1 || a.Z == -1 || a.Z == 1i || a.Z == -1i)
}

// Mul returns a·b. A product of two multiples of π has no exact value.
func (a Value) Mul(b Value) Value {
	if a.isUnit() && (b.exact == nil || a.Z == 0) || b.isUnit() && (a.exact == nil || b.Z == 0) {
		return Value{Z: a.Z*b.Z + 0}
	}
	if r, s, ok := operands(a, b); ok && !(a.pi && b.pi) {
		return with(a.Z*b.Z, r.Mul(s), a.pi || b.pi).madeOf(a, b)
	}
	return Value{Z: a.Z * b.Z}
}

// Inv returns 1/a.
func (a Value) Inv() Value {
	if r, ok := a.Exact(); ok && !r.C.IsZero() {
		// 1/(C·√Q) is √Q/(C·Q).
		if x := r.C.Mul(r.Q); x.InvCost() < 8*maxProducts {
			return with(1/a.Z, cyclo.Radical{C: x.Inv(), Q: r.Q}, false).madeOf(a)
		}
	}
	return Value{Z: 1 / a.Z}
}

// Div returns a/b.
func (a Value) Div(b Value) Value {
	v := a.Mul(b.Inv())
	v.Z = a.Z / b.Z
	return v
}

// Sqrt returns the principal square root. It is exact if [cyclo.Radical.Number] can write a as a cyclotomic number, and
// that is a positive number times a root of unity, and not too costly to invert.
func (a Value) Sqrt() Value {
	z := cmplx.Sqrt(a.Settle().Z + 0)
	r, ok := a.Exact()
	if !ok || r.C.IsZero() {
		return Value{Z: z}
	}
	q, ok := r.Number()
	if !ok || q.InvCost() > maxProducts {
		return Value{Z: z}
	}
	// Write q as exp(2πik/n) times a positive number, if possible. The float suggests k, and IsReal confirms it.
	n := 2 * q.Conductor()
	direction, _ := q.InRange()
	k := dense.Exponent(direction, n)
	q = q.Mul(cyclo.Root(-k, n))
	if !q.IsReal() {
		return Value{Z: z}
	}
	// The principal root halves the angle in (−π, π].
	if 2*k > n {
		k -= n
	}
	return with(z, cyclo.Plain(cyclo.Root(k, 2*n)).Mul(cyclo.Sqrt(q)), false).madeOf(a)
}

// fraction returns k and n if a is exactly k/n or π·k/n, with |k| below 2³⁰ and n at most cyclo.MaxConductor.
// The caller must look at a.pi to tell the two apart.
func (a Value) fraction() (k, n int, ok bool) {
	r, ok := a.radical()
	if !ok || !r.Q.IsOne() || !r.C.IsRational() {
		return 0, 0, false
	}
	num, den := r.C.Rational()
	k, small := num.Small()
	n, ok = den.Small()
	return k, n, small && ok && n <= cyclo.MaxConductor
}

// Exp returns the exponential. It is exact if a is iπ times a small fraction.
func (a Value) Exp() Value {
	if k, n, ok := a.Mul(Value{Z: -1i}).fraction(); ok && a.pi {
		return Root(k, 2*n).madeOf(a)
	}
	return Value{Z: cmplx.Exp(a.Z)}
}

// Cos returns the cosine. It is exact if a is π times a small fraction.
func (a Value) Cos() Value {
	if !a.pi {
		return Value{Z: cmplx.Cos(a.Z)}
	}
	phase := a.Mul(Value{Z: 1i})
	return phase.Exp().Add(phase.Neg().Exp()).Mul(Ratio(1, 2))
}

// Sin returns the sine. It is exact if a is π times a small fraction.
func (a Value) Sin() Value {
	if !a.pi {
		return Value{Z: cmplx.Sin(a.Z)}
	}
	return Pi().Mul(Ratio(1, 2)).Sub(a).Cos()
}

// Pi returns π.
func Pi() Value { return with(math.Pi, cyclo.Plain(cyclo.Integer(1)), true) }

// Pow returns the principal value of a to the power b. It can be exact if b is an integer or half an integer, or if a
// is −1 and b is a small fraction.
func (a Value) Pow(b Value) Value {
	k, n, ok := b.fraction()
	ok = ok && !b.pi
	switch {
	case ok && a.Z == -1:
		return Root(k, 2*n).madeOf(a, b)
	case ok && n == 2:
		a = a.Sqrt()
	case !ok || n != 1:
		return Value{Z: cmplx.Pow(a.Z, b.Z)}
	}
	if k < 0 {
		a = a.Inv()
		k = -k
	}
	result := Int(1)
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			result = result.Mul(a)
		}
		if k > 1 {
			a = a.Mul(a)
		}
	}
	return result
}

// Settle returns a with its float computed anew from the exact value, which removes the rounding errors of the
// operations that made it. A multiple of π becomes a bare float.
func (a Value) Settle() Value {
	if a.pi {
		return Value{Z: a.Z}
	}
	if a.exact != nil {
		a.Z = a.exact.Complex()
	}
	return a
}

// IsFloat reports whether a is a bare float, without a stored exact value. [Value.Exact] may still give it one.
func (a Value) IsFloat() bool { return a.exact == nil }

// Integer returns a as an int, and whether it is exactly an integer whose absolute value is below 2³⁰.
func (a Value) Integer() (n int, ok bool) {
	n, denominator, ok := a.fraction()
	return n, ok && denominator == 1 && !a.pi
}

package ring

import (
	"cmp"
	"math"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A Number is a float, or a sum of roots of unity. The zero value is 0.
type Number interface{ complex128 | cyclo.Number }

// A Field does the arithmetic of one call into the library. Once it has failed, Err says why, and its results are
// meaningless.
type Field[T Number] interface {
	Add(x, y T) T
	Mul(x, y T) T
	Div(x T, n int) T
	Conj(x T) T
	// Parts returns the real numbers for which x = re + i·im.
	Parts(x T) (re, im T)
	Inv(x T) T
	// Sqrt returns the square root of a positive number.
	Sqrt(x T) T
	// IsZero reports whether x is exactly 0. There is no tolerance, even in floats.
	IsZero(x T) bool
	// Ratio returns a/b.
	Ratio(a, b int) T
	// Phase returns exp(2πi·turns).
	Phase(turns float64) T
	// Complex returns x as a float.
	Complex(x T) complex128
	// Axpy adds a·x to y. It skips the entries of x that are zero.
	Axpy(y []T, a T, x []T)
	// Normalizer returns the factor by which to multiply a vector whose squared length is x. In floats that is 1/√x.
	// An exact field may instead return a factor that only makes the length simpler.
	Normalizer(x T) T
	// Proves reports whether the arithmetic is exact, so that checking an identity in it proves the identity.
	Proves() bool
	// Err returns the field's first failure, or nil. A cancelled job is a failure, which an exact field notices only
	// at its next operation.
	Err() error
}

// Floats is the [Field] of complex128. Its Job must be set.
type Floats struct {
	Job *job.Job
	err error
}

func (*Floats) Add(x, y complex128) complex128  { return x + y }
func (*Floats) Mul(x, y complex128) complex128  { return x * y }
func (*Floats) Conj(x complex128) complex128    { return dense.Conj(x) }
func (*Floats) Inv(x complex128) complex128     { return 1 / x }
func (*Floats) Sqrt(x complex128) complex128    { return complex(math.Sqrt(real(x)), 0) }
func (*Floats) IsZero(x complex128) bool        { return x == 0 }
func (*Floats) Ratio(a, b int) complex128       { return complex(float64(a)/float64(b), 0) }
func (*Floats) Phase(turns float64) complex128  { return Phase(turns) }
func (*Floats) Complex(x complex128) complex128 { return x }
func (*Floats) Proves() bool                    { return false }

func (*Floats) Div(x complex128, n int) complex128 {
	return complex(real(x)/float64(n), imag(x)/float64(n))
}

func (*Floats) Parts(x complex128) (re, im complex128) {
	return complex(real(x), 0), complex(imag(x), 0)
}

func (*Floats) Normalizer(x complex128) complex128 { return complex(1/math.Sqrt(real(x)), 0) }

func (*Floats) Axpy(y []complex128, a complex128, x []complex128) {
	if a == 0 {
		return
	}
	for i, v := range x {
		if v != 0 {
			y[i] += a * v
		}
	}
}

// Fail records an error, unless there is one already. A nil error changes nothing.
func (f *Floats) Fail(err error) { f.err = cmp.Or(f.err, err) }

func (f *Floats) Err() error {
	if f.err != nil {
		return f.err
	}
	return f.Job.Err()
}

// Phase returns exp(2πi·turns). An angle within rounding of a multiple of 1/48 turn is taken for that multiple, so the
// roots of unity that occur in crystals come out with exact zeros and signs.
func Phase(turns float64) complex128 {
	const order, rounding = 48, 4e-15
	turns -= math.Round(turns)
	if k := math.Round(order * turns); math.Abs(turns-k/order) <= rounding {
		return dense.Root(int(k), order)
	}
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return complex(cos, sin)
}

// Turns returns the argument of z as a fraction of a full turn, from −1/2 to 1/2. It inverts [Phase].
func Turns(z complex128) float64 { return math.Atan2(imag(z), real(z)) / (2 * math.Pi) }

// Fraction returns the fraction k/n that equals x up to rounding, with 0 < n ≤ most. If there is none, ok is false.
func Fraction(x float64, most int) (k, n int, ok bool) {
	const rounding = 1e-13
	// Try the denominators of the convergents of the continued fraction of x.
	before, denominator, rest := 0.0, 1.0, x
	for denominator <= float64(most) {
		whole := math.Round(x * denominator)
		if math.Abs(x-whole/denominator) <= rounding && math.Abs(whole) <= math.MaxInt32 {
			return int(whole), int(denominator), true
		}
		rest = 1 / (rest - math.Floor(rest))
		before, denominator = denominator, math.Floor(rest)*denominator+before
	}
	return 0, 1, false
}

// Package ring lets one piece of linear algebra run in floats and in exact numbers.
package ring

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Number is a float, or a sum of roots of unity. The zero value is 0.
type Number interface{ complex128 | cyclo.Number }

// A Field does the arithmetic of one call. Once it has failed, Err says why, and its results mean nothing.
type Field[T Number] interface {
	Add(x, y T) T
	Mul(x, y T) T
	Conj(x T) T
	Inv(x T) T
	Sqrt(x T) T // of a positive number
	IsZero(x T) bool
	Ratio(a, b int) T
	Phase(turns float64) T // exp(2πi·turns)
	Complex(x T) complex128
	// At returns the matrix of an element, which the caller must not change.
	At(r *core.Rep, x int) Matrix[T]
	// Copies returns the blocks of a CG matrix, and Scaled the matrix of an element. Both are in
	// the bases of package proof, which are orthogonal but not normalized, and leave out no root.
	Copies(c *core.CG) Span[T]
	Scaled(r *core.Rep, x int) Matrix[T]
	// Normalizer returns the factor for a vector of some squared length that makes it 1, or as simple as the field allows.
	Normalizer(x T) T
	// Proves reports whether there is no rounding, so that laws are worth checking.
	Proves() bool
	Err() error
}

// Floats is the field of complex floats.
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

func (f *Floats) At(r *core.Rep, x int) Matrix[complex128] {
	m, err := r.At(f.Job, x)
	if err != nil {
		f.err = err
		return New[complex128](r.Dim, r.Dim)
	}
	return Matrix[complex128](m)
}

func (f *Floats) Err() error {
	if f.err != nil {
		return f.err
	}
	return f.Job.Err()
}

// Phase returns exp(2πi·turns). The roots of unity of crystals come out with exact zeros and signs.
func Phase(turns float64) complex128 {
	const order, rounding = 48, 4e-15
	turns -= math.Round(turns)
	if k := math.Round(order * turns); math.Abs(turns-k/order) <= rounding {
		return dense.Root(int(k), order)
	}
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return complex(cos, sin)
}

// Turns is the inverse of Phase.
func Turns(z complex128) float64 { return math.Atan2(imag(z), real(z)) / (2 * math.Pi) }

// Exact is the field of sums of roots of unity, within the limit on the steps of a proof.
type Exact struct {
	Meter proof.Meter
	err   error
}

// NewExact returns the field for one proof.
func NewExact(j *job.Job) *Exact { return &Exact{Meter: proof.Meter{Job: j}} }

func (f *Exact) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

// affords charges for an operation on two numbers.
func (f *Exact) affords(steps float64, x, y cyclo.Number) bool {
	const overhead = 30
	if cyclo.Join(x.Conductor(), y.Conductor()) > cyclo.MaxConductor {
		f.fail(fmt.Errorf("%w: it would take roots of unity of an order above %d", proof.ErrInexact, cyclo.MaxConductor))
	}
	f.fail(f.Meter.Spend(steps + overhead))
	return f.err == nil
}

func (f *Exact) Add(x, y cyclo.Number) cyclo.Number {
	if !f.affords(float64(x.Size()+y.Size()), x, y) {
		return cyclo.Number{}
	}
	return x.Add(y)
}

func (f *Exact) Mul(x, y cyclo.Number) cyclo.Number {
	if !f.affords(float64(x.Size())*float64(y.Size()), x, y) {
		return cyclo.Number{}
	}
	return x.Mul(y)
}

func (f *Exact) Inv(x cyclo.Number) cyclo.Number {
	if x.IsZero() || !f.affords(x.InvCost(), x, x) {
		return cyclo.Number{}
	}
	return x.Inv()
}

func (f *Exact) Sqrt(x cyclo.Number) cyclo.Number {
	if f.err != nil {
		return cyclo.Number{}
	}
	root, ok := cyclo.Sqrt(x).Number()
	if !ok {
		f.fail(fmt.Errorf("%w: a basis has the square root of %v, which is no short sum of roots of unity", proof.ErrInexact, x))
	}
	return root
}

func (*Exact) Conj(x cyclo.Number) cyclo.Number  { return x.Conj() }
func (*Exact) IsZero(x cyclo.Number) bool        { return x.IsZero() }
func (*Exact) Ratio(a, b int) cyclo.Number       { return cyclo.Ratio(a, b) }
func (*Exact) Complex(x cyclo.Number) complex128 { return x.Complex() }
func (*Exact) Proves() bool                      { return true }
func (f *Exact) Err() error                      { return f.err }

// largestDenominator keeps two fractions a thousand times farther apart than the rounding of a phase.
const largestDenominator = 1 << 16

// Phase reads the turns as a fraction.
func (f *Exact) Phase(turns float64) cyclo.Number {
	k, n, ok := Fraction(turns-math.Round(turns), largestDenominator)
	if !ok {
		f.fail(fmt.Errorf("%w: a phase of %.14g turns is no fraction with a denominator up to %d", proof.ErrInexact, turns, largestDenominator))
	}
	if !f.affords(float64(n), cyclo.Number{}, cyclo.Number{}) {
		return cyclo.Number{}
	}
	return cyclo.Root(k, n)
}

func (f *Exact) At(r *core.Rep, x int) Matrix[cyclo.Number] {
	m := New[cyclo.Number](r.Dim, r.Dim)
	if f.err != nil {
		return m
	}
	entries, err := r.ExactAt(f.Meter.Job, x)
	f.fail(err)
	for i, entry := range entries {
		m.Data[i] = entry.C
		if !entry.C.IsZero() && !entry.Q.IsOne() {
			m.Data[i] = f.Mul(entry.C, f.Sqrt(entry.Q))
		}
	}
	return m
}

// Fraction returns the k/n that x is up to rounding, if there is one with n up to a bound.
func Fraction(x float64, most int) (k, n int, ok bool) {
	const rounding = 1e-13
	// The denominators are those of the continued fraction.
	before, denominator, rest := 0.0, 1.0, x
	for denominator <= float64(most) {
		if whole := math.Round(x * denominator); math.Abs(x-whole/denominator) <= rounding && math.Abs(whole) <= math.MaxInt32 {
			return int(whole), int(denominator), true
		}
		rest = 1 / (rest - math.Floor(rest))
		before, denominator = denominator, math.Floor(rest)*denominator+before
	}
	return 0, 1, false
}

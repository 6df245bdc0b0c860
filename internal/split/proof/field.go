package proof

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// A Field is the [ring.Field] of the cyclotomic numbers, so code that is written for any field can run exactly on it.
// It charges its arithmetic to a meter, and keeps the first error. After an error, matrices still come out in the right
// shape, but no value means anything. So a caller may check Err once, at the end.
//
// The methods without a comment are described at ring.Field. The Field of package modular is unrelated.
type Field struct {
	*Meter
	err error
}

// NewField returns a field with a new meter, for one proof.
func NewField(j *job.Job) *Field { return &Field{Meter: &Meter{Job: j}} }

// Fail records an error, unless there is one already. A nil error changes nothing.
func (f *Field) Fail(err error) { f.err = cmp.Or(f.err, err) }

// spend charges the given steps, and reports whether the work may go on.
func (f *Field) spend(steps float64) bool {
	if f.err == nil {
		f.err = f.Spend(steps)
	}
	return f.err == nil
}

// affords charges for an operation on x and y that takes the given steps, and reports whether it may be done. It may
// not if the budget is spent, or if the conductor of the result could be too large. Unlike [Meter.Afford], it spends.
func (f *Field) affords(steps float64, x, y cyclo.Number) bool {
	if cyclo.Join(x.Conductor(), y.Conductor()) > cyclo.MaxConductor {
		f.Fail(fmt.Errorf("%w: it would take roots of unity of an order above %d", ErrInexact, cyclo.MaxConductor))
	}
	return f.spend(steps + overhead)
}

func (f *Field) Add(x, y cyclo.Number) cyclo.Number {
	if !f.affords(float64(x.Size()+y.Size()), x, y) {
		return cyclo.Number{}
	}
	return x.Add(y)
}

func (f *Field) Mul(x, y cyclo.Number) cyclo.Number {
	if !f.affords(float64(x.Size())*float64(y.Size()), x, y) {
		return cyclo.Number{}
	}
	return x.Mul(y)
}

func (f *Field) Div(x cyclo.Number, n int) cyclo.Number { return f.Mul(x, cyclo.Ratio(1, n)) }

// Parts returns the real numbers re and im with x = re + i·im.
func (f *Field) Parts(x cyclo.Number) (re, im cyclo.Number) {
	re = x.Add(x.Conj()).Mul(cyclo.Ratio(1, 2))
	return re, x.Sub(re).Mul(cyclo.Root(3, 4))
}

// Axpy adds a·x to y, in place. Zeros cost nothing.
func (f *Field) Axpy(y []cyclo.Number, a cyclo.Number, x []cyclo.Number) {
	if a.IsZero() {
		return
	}
	for i, v := range x {
		if !v.IsZero() {
			y[i] = f.Add(y[i], f.Mul(a, v))
		}
	}
}

func (f *Field) Inv(x cyclo.Number) (inverse cyclo.Number) {
	if f.err == nil {
		inverse, f.err = f.inverse(x)
	}
	return inverse
}

// Normalizer returns a factor for a vector of squared length x. With √x = c·√q, the factor is 1/c. It leaves the
// squared length q, which is 1 or a simpler number if [cyclo.Sqrt] finds one.
func (f *Field) Normalizer(x cyclo.Number) cyclo.Number {
	if f.err != nil || x.IsZero() {
		return cyclo.Number{}
	}
	return f.Inv(cyclo.Sqrt(x).C)
}

// Sqrt returns the square root of a positive x. The field fails if that root is no short sum of roots of unity.
func (f *Field) Sqrt(x cyclo.Number) cyclo.Number {
	if f.err != nil {
		return cyclo.Number{}
	}
	root, ok := cyclo.Sqrt(x).Number()
	if !ok {
		f.Fail(fmt.Errorf("%w: a basis has the square root of %v, which is no short sum of roots of unity",
			ErrInexact, x))
	}
	return root
}

func (*Field) Conj(x cyclo.Number) cyclo.Number  { return x.Conj() }
func (*Field) IsZero(x cyclo.Number) bool        { return x.IsZero() }
func (*Field) Ratio(a, b int) cyclo.Number       { return cyclo.Ratio(a, b) }
func (*Field) Complex(x cyclo.Number) complex128 { return x.Complex() }
func (*Field) Proves() bool                      { return true }
func (f *Field) Err() error                      { return f.err }

// largestDenominator bounds the fractions that Phase recognizes. Any two of them are then more than a thousand times
// farther apart than the rounding error that [ring.Fraction] allows.
const largestDenominator = 1 << 16

// Phase returns the root of unity exp(2πi·turns). The field fails unless turns is, up to rounding, a fraction with a
// denominator up to largestDenominator.
func (f *Field) Phase(turns float64) cyclo.Number {
	k, n, ok := ring.Fraction(turns-math.Round(turns), largestDenominator)
	if !ok {
		f.Fail(fmt.Errorf("%w: a phase of %.14g turns is no fraction with a denominator up to %d",
			ErrInexact, turns, largestDenominator))
	}
	if !f.affords(float64(n), cyclo.Number{}, cyclo.Number{}) {
		return cyclo.Number{}
	}
	return cyclo.Root(k, n)
}

// Proven ends a computation in the field: it returns the entries of m, row by row, as radicals without a root. It
// returns an error if the field has failed, or if the entries do not agree with the floats.
func (f *Field) Proven(m Matrix, floats dense.Matrix) ([]cyclo.Radical, error) {
	if f.err != nil {
		return nil, f.err
	}
	entries := each.Map(m.Data, cyclo.Plain)
	return entries, Agree(entries, floats)
}

// product returns the product of one or more matrices. It multiplies from the right, since the narrow matrices are
// usually there.
func (f *Field) product(factors ...Matrix) Matrix {
	out := factors[len(factors)-1]
	for _, factor := range slices.Backward(factors[:len(factors)-1]) {
		if f.err == nil {
			out, f.err = f.mul(factor, out)
		}
	}
	if f.err != nil {
		return newMatrix(factors[0].Rows, factors[len(factors)-1].Cols)
	}
	return out
}

// adjoint returns the scaled matrix of the adjoint of x, given the norms of the rows and of the columns of x. With
// those norms as diagonal matrices, it is cols⁻¹·x†·rows.
func (f *Field) adjoint(x Matrix, rows, cols []cyclo.Number) Matrix {
	return scaleRows(conj(scaleRows(x, rows)).Transpose(), f.reciprocals(cols))
}

package hybrid

import (
	"math"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A form is the stored exact value of a number. It is never changed, so values and matrices can share it.
type form struct {
	cyclo.Radical
	// rounded says that a decimal such as 0.866025 went into the value, which then only approximates what was meant.
	rounded bool
}

// IsCertain reports whether the exact value of a is known and can be taken for what its writer meant. That holds for an
// exact value that is made of integers, roots, and decimals that isPlain accepts. It fails for 1.732051/2, although
// Exact gives a value, and for 2^(1/3), which has none.
func (a Value) IsCertain() bool { return !a.pi && !a.isRounded() }

// IsZero reports whether a is 0, and not merely too small for a float.
func (a Value) IsZero() bool { return a.Z == 0 && (a.exact == nil || a.exact.C.IsZero()) }

// isRounded reports whether a is, or was computed from, a float that may have been rounded.
func (a Value) isRounded() bool {
	if a.exact != nil {
		return a.exact.rounded
	}
	return !isPlain(real(a.Z)) || !isPlain(imag(a.Z))
}

// isPlain reports whether x is of moderate size and has at most two decimals, or is a multiple of 1/16. Such a number
// is taken at face value, since rounding an irrational to the six places that input needs hardly ever gives one.
func isPlain(x float64) bool {
	const largest = 1e4 // up to here, such a number has few enough digits for Exact
	if x == math.Trunc(x) {
		return math.Abs(x) < 1<<30
	}
	return math.Abs(x) < largest && (x == math.Round(100*x)/100 || x == math.Round(16*x)/16)
}

// madeOf returns a, the result of an operation, marked as rounded if one of the operands is rounded. A tiny result with
// a decimal among its operands is marked too, since 6.12*10^-17 is how programs print the rounding error of a zero.
func (a Value) madeOf(operands ...Value) Value {
	const tiny = 1e-6
	for _, operand := range operands {
		isDecimal := operand.exact == nil && real(operand.Z) != math.Trunc(real(operand.Z))
		if a.exact != nil && (operand.isRounded() || isDecimal && dense.Abs2(a.Z) < tiny*tiny) {
			a.exact = &form{a.exact.Radical, true}
			break
		}
	}
	return a
}

// IsCertain reports whether all entries of m are certain. It is false for a sparse matrix, which has no exact values.
func (m Matrix) IsCertain() bool {
	for k, z := range m.floats.Data {
		v := Value{Z: z}
		if m.exact != nil {
			v.exact = m.exact[k]
		}
		if !v.IsCertain() {
			return false
		}
	}
	return !m.IsSparse()
}

// HasDecimals reports whether some entry of m is a bare float whose real or imaginary part is not an integer.
// It is false for a sparse matrix.
func (m Matrix) HasDecimals() bool {
	for k, z := range m.floats.Data {
		if (m.exact == nil || m.exact[k] == nil) && z != complex(math.Trunc(real(z)), math.Trunc(imag(z))) {
			return true
		}
	}
	return false
}

// IsSigned reports whether every entry of m is exactly 0, ±1 or ±i: in its float, and in its exact value if it has one.
// It is false for a sparse matrix.
func (m Matrix) IsSigned() bool {
	for k, z := range m.floats.Data {
		if !(Value{Z: z}).isUnit() || m.exact != nil && m.exact[k] != nil && !m.exact[k].isIntegral() {
			return false
		}
	}
	return !m.IsSparse()
}

// isIntegral reports whether f is a Gaussian integer.
func (f *form) isIntegral() bool {
	_, denominator := f.C.Terms()
	return f.Q.IsOne() && denominator.Is(1) && 4%f.C.Conductor() == 0
}

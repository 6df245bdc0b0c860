package split

import (
	"math"
	"math/cmplx"
	"reflect"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// A Handle points to the decomposition that contains it. The public CG type of each family is defined as a Handle, so
// a pointer to the field Decomposition.Handle converts to a public value, and shows the user nothing else.
type Handle struct{ link }

// A link is embedded in the Handle to give it the method decomposition. A type that is defined as a Handle loses the
// Handle's own methods, but keeps the methods of its embedded fields.
type link struct{ to *Decomposition }

func (l link) decomposition() *Decomposition { return l.to }

// A Holder is a pointer to a public CG type. No other type can implement it, unless it embeds one of those.
type Holder interface{ decomposition() *Decomposition }

// Open returns the decomposition behind a public value. For nil, a nil pointer or a zero value it returns nil.
func Open(h Holder) *Decomposition {
	if v := reflect.ValueOf(h); !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
		return nil
	}
	return h.decomposition()
}

// OpenAs returns the origin of the decomposition behind a public value. It returns the zero O if there is no
// decomposition, or if the origin has another type, as in another family.
func OpenAs[O Origin](h Holder) (origin O) {
	if d := Open(h); d != nil {
		origin, _ = d.Origin.(O)
	}
	return origin
}

// The functions below implement the methods that all public CG types share. Each accepts a nil or zero Holder.

// Matrix returns U, or an empty matrix if h holds no decomposition.
func Matrix(h Holder) hybrid.Matrix {
	d := Open(h)
	if d == nil {
		return hybrid.Matrix{}
	}
	return d.Matrix()
}

// BlockMatrix returns the columns of block i. It is empty if there is no such block, or if they would pass the limits.
func BlockMatrix(h Holder, i int) hybrid.Matrix {
	d := Open(h)
	if d == nil || i < 0 || i >= len(d.Blocks) {
		return hybrid.Matrix{}
	}
	columns, _ := d.Columns(d.Matrix().Job(), d.Blocks[i])
	return hybrid.Wrap(columns)
}

// Residual calls [Decomposition.Residual] under the decomposition's own limits. It returns +Inf if that fails, or if
// h holds no decomposition.
func Residual(h Holder) float64 {
	d := Open(h)
	if d == nil {
		return math.Inf(1)
	}
	residual, err := d.Residual(&job.Job{Limits: d.Origin.Limits()})
	if err != nil {
		return math.Inf(1)
	}
	return residual
}

// Coefficient calls [Decomposition.Coefficient]. It returns NaN if the decomposition or the target is nil.
// The target is a typed pointer, since a nil pointer inside an interface would not compare equal to nil.
func Coefficient[T any, P interface {
	*T
	Rep
}](h Holder, j, k int, target P, copy, l int) complex128 {
	d := Open(h)
	if d == nil || target == nil {
		return cmplx.NaN()
	}
	return d.Coefficient(j, k, target, copy, l)
}

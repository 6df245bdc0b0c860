package split

import (
	"math"
	"math/cmplx"
	"reflect"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// A Handle is what the public CG type of each family is defined on. Each decomposition holds its own Handle.
type Handle struct{ link }

// A link is embedded in the Handle, because a type that is defined on a struct keeps only the methods of embedded fields.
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

// OpenAs returns the origin of the decomposition behind a public value. It returns nil if there is no decomposition,
// or if that is of another family.
func OpenAs[O Origin](h Holder) (origin O) {
	if d := Open(h); d != nil {
		origin, _ = d.Origin.(O)
	}
	return origin
}

// The functions below are the methods that all public CG types share. Each takes nil and a zero value.

// Matrix returns U, or an empty matrix.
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

// Residual is [Decomposition.Residual] under the decomposition's own limits. It is infinite if it cannot be found.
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

// Coefficient is [Decomposition.Coefficient]. It is NaN if the decomposition or the target is nil.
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

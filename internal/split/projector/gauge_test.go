package projector

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// gauged puts orthonormal columns, each a copy of an irrep of dimension 1, into the gauge.
func gauged(copies int, entries ...complex128) (dense.Matrix, error) {
	u := dense.Matrix{Rows: len(entries) / copies, Cols: copies, Data: slices.Clone(entries)}
	one := &Eigenbasis{Dim: 1, unitary: true}
	red := &Reduction{product: product{job: job.Default(), a: &Eigenbasis{Dim: u.Rows, unitary: true}, b: one, u: u}}
	red.AddTarget(one, copies)
	mix, err := red.chooseCopies(&workspace{}, &red.targets[0], nil, nil)
	return dense.Mul(u, mix.Transpose()), err
}

func checkGauged(t *testing.T, copies int, given, want []complex128) {
	t.Helper()
	u, err := gauged(copies, given...)
	if miss := dense.Distance(u, dense.Matrix{Data: want}); err != nil || !(miss <= 1e-13) {
		t.Errorf("%.4g is off by %.2g: %v", u.Data[max(0, len(u.Data)-6):], miss, err)
	}
}

func TestPivotIsTheLastEntryAboveAThousandth(t *testing.T) {
	for last, isPivot := range map[float64]bool{0.5: true, 0.001001: true, 0.001: false, 0.000999: false, 1e-9: false} {
		first := complex(math.Sqrt(1-last*last), 0)
		given := []complex128{1i * first, complex(-last, 0)}
		want := []complex128{first, complex(0, last)}
		if isPivot {
			want = []complex128{-1i * first, complex(last, 0)}
		}
		checkGauged(t, 1, given, want)
	}
}

func TestLaterCopiesTakeWhatIsLeftOfARow(t *testing.T) {
	// After the first copy, 0.0005 is left of row 1. That is no pivot, so row 0 gives the second its phase.
	const small = 0.0005
	large := complex(math.Sqrt(1-small*small), 0)
	want := []complex128{0.6 * small, large, 0.6 * large, -small, 0.8, 0}
	// Any unitary mixture of the copies must lead to the same.
	mix := dense.Matrix{Rows: 2, Cols: 2, Data: []complex128{0.28i, 0.96, -0.96i, 0.28}}
	checkGauged(t, 2, dense.Mul(dense.Matrix{Rows: 3, Cols: 2, Data: want}, mix).Data, want)
}

func TestSmallerPivotAboveAMillionRows(t *testing.T) {
	const rows = 1_100_000
	size := 1 / math.Sqrt(rows-1)
	want := slices.Repeat([]complex128{complex(0, size)}, rows)
	want[rows-2], want[rows-1] = complex(size, 0), -5e-7
	given := make([]complex128, rows)
	dense.Axpy(given, cmplx.Rect(1, 2), want)
	checkGauged(t, 1, given, want)
}

func TestTooFewCopiesAreRefused(t *testing.T) {
	for _, entries := range [][]complex128{{0.6, 0.6, 0.8, 0.8}, {0, 0, 0, 0}, {cmplx.NaN(), 0, 0, cmplx.NaN()}} {
		if _, err := gauged(2, entries...); !errors.Is(err, job.ErrNumerical) {
			t.Errorf("%v: %v", entries, err)
		}
	}
}

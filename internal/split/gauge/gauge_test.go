package gauge

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

func TestRoundingDoesNotDecideATie(t *testing.T) {
	for length, want := range map[float64]bool{
		0: false, 0.000999: false, 0.001: false, 0.001 * (1 + 1e-12): false, 0.001001: true, 1: true, math.NaN(): false,
	} {
		if AbovePivot(length*length, Pivot) != want {
			t.Errorf("the length %v is above the pivot: %v", length, !want)
		}
	}
}

func TestPivotsFallUntilTheWalkIsComplete(t *testing.T) {
	cancelled := errors.New("cancelled")
	for _, c := range []struct {
		enough       float64 // the largest pivot with which the walk is complete
		failure, err error
		tried        []float64
	}{
		{1, nil, nil, []float64{1e-3}},
		{1e-4, nil, nil, []float64{1e-3, 1e-6}},
		{0, nil, ErrRank, []float64{1e-3, 1e-6, 1e-9}},
		{0, cancelled, cancelled, []float64{1e-3}},
		{1, cancelled, cancelled, []float64{1e-3}},
	} {
		var tried []float64
		err := TryPivots(func(pivot float64) (bool, error) {
			tried = append(tried, pivot)
			return pivot <= c.enough, c.failure
		})
		if err != c.err || !slices.Equal(tried, c.tried) {
			t.Errorf("%+v: got %v after %v", c, err, tried)
		}
	}
	if !errors.Is(ErrRank, job.ErrNumerical) {
		t.Error("ErrRank is no numerical error")
	}
}

// The case is that of the package comment. Whatever basis of the plane a Choice starts from, the copies are the same.
func TestTheWorkedCase(t *testing.T) {
	a, b := complex(1/math.Sqrt(6), 0), complex(1/math.Sqrt(2), 0)
	want := dense.Matrix{Rows: 3, Cols: 2, Data: []complex128{-a, -b, -a, b, 2 * a, 0}}
	given := dense.Mul(want, dense.Matrix{Rows: 2, Cols: 2, Data: []complex128{0.28i, 0.96, -0.96i, 0.28}})
	choice := Choice{Mix: dense.New(2, 2)}
	for i, row := range []int{2, 2, 1} {
		copy(choice.Next(), given.Conj().Data[2*row:])
		if taken := choice.Take(Pivot); taken == (i == 1) { // a row adds nothing the second time
			t.Fatalf("candidate %d is taken: %v", i, taken)
		}
	}
	if miss := dense.Distance(dense.Mul(given, choice.Mix.Transpose()), want); !choice.Complete() || !(miss <= 1e-15) {
		t.Errorf("%d copies, off by %.2g", choice.Taken, miss)
	}
}

func TestAShortRestIsStillOrthogonal(t *testing.T) {
	choice := Choice{Mix: dense.New(2, 2)}
	for _, candidate := range [][]complex128{{0.6, 0.8i}, {0.6 + 1e-8, 0.8i}} {
		copy(choice.Next(), candidate)
		choice.Take(1e-9)
	}
	if miss := dense.Distance(dense.Mul(choice.Mix, choice.Mix.Adjoint()), dense.Identity(2)); !(miss <= 1e-15) {
		t.Errorf("the copies miss being orthonormal by %.2g", miss)
	}
}

func TestPivotRowSkipsSmallEntries(t *testing.T) {
	if row := PivotRow(dense.Terms(nil, []complex128{0.9, 0, 0.002i, 0.001, 1e-9, 0})); row != 2 {
		t.Errorf("got row %d", row)
	}
}

func TestTidyLeavesPositiveZeros(t *testing.T) {
	for _, c := range []struct {
		given, want complex128
		isReal      bool
	}{
		{-1e-14 + 0.5i, 0.5i, false},
		{0.5 - 1e-14i, 0.5, false},
		{1e-12 + 1e-12i, 1e-12 + 1e-12i, false},
		{0.5 - 1e-6i, 0.5, true},
		{complex(math.Copysign(0, -1), -1), 0, true},
	} {
		got := Tidy(c.given, Noise, c.isReal)
		if got != c.want || math.Signbit(real(got)) || math.Signbit(imag(got)) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
	if !cmplx.IsNaN(Tidy(cmplx.NaN(), Noise, true)) {
		t.Error("a NaN is hidden")
	}
}

package qgroup_test

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestEigen(t *testing.T) {
	spectra := [][]float64{{3}, {0, 0, 0}, {2, 2, 2, 2}, {1, 1, 0, 0, 0, 1}, {5, -1, 1e-9, 0, -1 + 1e-12}}
	for _, n := range []int{2, 17, 64} {
		var plain, graded, repeated []float64
		for i, v := range kit.Random(1, n, 3)[0] {
			plain, graded, repeated = append(plain, real(v)), append(graded, math.Pow(10, -float64(i)/3)), append(repeated, float64(i%3))
		}
		spectra = append(spectra, plain, graded, repeated)
	}
	for _, spectrum := range spectra {
		n, norm := len(spectrum), max(slices.Max(spectrum), -slices.Min(spectrum))
		q := kit.Unitary(n, uint64(n))
		for _, a := range []kit.M{diagonal(spectrum...), q.Mul(diagonal(spectrum...)).Mul(q.Adjoint())} {
			for _, scale := range []float64{1, 1e150, 1e-150, 1e300, 1e-290} {
				values, vectors, err := qgroup.Eigen(scaled(a, scale).Matrix())
				if err != nil || !slices.IsSorted(values) {
					t.Fatalf("n = %d, scale %g: %v, %v", n, scale, values, err)
				}
				v, d := kit.Of(vectors), scaled(diagonal(values...), 1/scale)
				if miss := max(a.Mul(v).Distance(v.Mul(d)), d.Distance(diagonal(slices.Sorted(slices.Values(spectrum))...))); kit.Exceeds(miss, 1e-13*norm) {
					t.Errorf("n = %d, scale %g: residual %.2g", n, scale, miss)
				}
				if miss := v.Adjoint().Mul(v).Distance(kit.One(n)); kit.Exceeds(miss, 1e-13) {
					t.Errorf("n = %d, scale %g: the vectors are not orthonormal, by %.2g", n, scale, miss)
				}
			}
		}
	}
}

func TestEigenOfMixedScales(t *testing.T) {
	a := kit.M{{1e150, 1i, 0}, {-1i, 1, 1e-150}, {0, 1e-150, 1e-150}}
	values, vectors, err := qgroup.Eigen(a.Matrix())
	if v := kit.Of(vectors); err != nil || kit.Exceeds(a.Mul(v).Distance(v.Mul(diagonal(values...))), 1e-13*1e150) || values[1] != 1 {
		t.Error(values, err)
	}
}

func TestEigenRefuses(t *testing.T) {
	for want, a := range map[string]kit.M{
		"not square":    {{1, 2}},
		"not Hermitian": {{1, 1i}, {1i, 1}},
		"(0, 0)":        {{1i}},
		"NaN":           {{1, 0}, {0, cmplx.NaN()}},
		"Inf":           {{cmplx.Inf()}},
	} {
		_, _, err := qgroup.Eigen(a.Matrix())
		kit.WantError(t, err, qgroup.ErrInvalid, want)
	}
	if _, _, err := qgroup.Eigen(kit.M{{1.5e308, 1.5e308}, {1.5e308, 1.5e308}}.Matrix()); !errors.Is(err, qgroup.ErrNumerical) {
		t.Errorf("an overflow gave %v", err)
	}
	kit.WantError(t, qgroup.JacobiWithSweeps(kit.M{{1, 1, 2}, {1, 2, 3}, {2, 3, 4}}.Matrix(), 1), qgroup.ErrNumerical, "converge")
	if values, _, err := qgroup.Eigen(qgroup.Matrix{}); err != nil || len(values) != 0 {
		t.Error("the empty matrix gave", values, err)
	}
}

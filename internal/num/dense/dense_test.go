package dense_test

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// rounding is the error that a few products of small matrices may leave between entries that should be equal.
const rounding = 1e-11

func matrix(m kit.M) dense.Matrix {
	return dense.Matrix{Rows: len(m), Cols: len(m[0]), Data: slices.Concat(m...)}
}

func rows(m dense.Matrix) kit.M { return slices.Collect(slices.Chunk(m.Data, m.Cols)) }

func work() *dense.Work { return &dense.Work{Job: job.Default()} }

func check(t *testing.T, what string, got dense.Matrix, want kit.M) {
	t.Helper()
	if miss := rows(got).Distance(want); kit.Exceeds(miss, rounding) {
		t.Errorf("%s is off by %g", what, miss)
	}
}

func checkNumber(t *testing.T, what string, got, want complex128) {
	t.Helper()
	if kit.Exceeds(cmplx.Abs(got-want), rounding*max(1, cmplx.Abs(want))) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// Combine takes four terms at a time, so the inner sizes cover every remainder modulo 4. 70 rows make several bands.
func TestMulAgreesWithPlainLoops(t *testing.T) {
	for inner := 1; inner <= 9; inner++ {
		for _, height := range []int{1, 5, 70} {
			a, b := kit.Random(height, inner, 1), kit.Random(inner, 3, 2)
			clear(a[height/2][inner/2:])
			out := matrix(kit.Random(height, 3, 3))
			work().MulTo(out, matrix(a), matrix(b))
			check(t, "a product over old entries", out, a.Mul(b))

			image := dense.New(height, 1)
			matrix(a).Sparse().Apply(image.Data, matrix(b).Columns(1, 1).Data)
			check(t, "a sparse product", image, a.Mul(b.Columns(1, 1)))
		}
	}
}

func TestKronAndMulFactorHaveTheLastIndexFastest(t *testing.T) {
	a, b := kit.Random(2, 3, 4), kit.Random(4, 5, 5)
	a[1][0] = 0
	check(t, "a ⊗ b", kit.Must(dense.Kron(job.Default(), matrix(a), matrix(b))), a.Kron(b))
	m := kit.Random(5*3*4, 2, 6)
	check(t, "(1 ⊗ a ⊗ 1)·m", work().MulFactor(matrix(a), 4, matrix(m)), kit.One(5).Kron(a).Kron(kit.One(4)).Mul(m))
}

func TestPartsAndMirrorImages(t *testing.T) {
	model := kit.Random(4, 6, 7)
	m := matrix(model)
	check(t, "the adjoint", m.Adjoint(), model.Adjoint())
	check(t, "the conjugate", m.Conj(), model.Map(cmplx.Conj))
	check(t, "the transpose", m.Transpose(), model.Adjoint().Map(cmplx.Conj))
	check(t, "some columns", m.Columns(2, 3), model.Columns(2, 3))
	check(t, "some rows", m.Band(1, 2), model[1:3])
	pasted := dense.New(4, 6)
	pasted.Paste(0, 0, m.Columns(0, 2))
	pasted.Paste(0, 2, m.Columns(2, 4).Band(0, 1))
	pasted.Paste(1, 2, m.Columns(2, 4).Band(1, 3))
	check(t, "the pasted blocks", pasted, model)
	checkNumber(t, "tr(m†m)", dense.Mul(m.Adjoint(), m).Trace(), complex(dense.Norm2(m.Data), 0))
	checkNumber(t, "the inner product", dense.Dot([]complex128{1i, 2}, []complex128{3, 1i}), -1i)
}

func TestInvert(t *testing.T) {
	for n := 1; n <= 7; n++ {
		a, b := kit.Random(n, n, 8), kit.Random(n, n, 9)
		inverse, first := work().Invert(matrix(a))
		check(t, "a⁻¹·a", dense.Mul(inverse, matrix(a)), kit.One(n))
		_, second := work().Invert(matrix(b))
		_, both := work().Invert(matrix(a.Mul(b)))
		checkNumber(t, "det(a·b)", both, first*second)
	}
	// The zero in the corner forces a swap of rows, which changes the sign.
	inverse, determinant := work().Invert(matrix(kit.M{{0, 2i}, {3, 1}}))
	check(t, "the inverse", inverse, kit.M{{1i / 6, 1.0 / 3}, {-0.5i, 0}})
	checkNumber(t, "the determinant", determinant, -6i)
}

// A positive matrix has only one triangular factor with a positive diagonal.
func TestCholeskyFindsTheFactor(t *testing.T) {
	want := kit.Random(6, 6, 10)
	for i, row := range want {
		row[i] = complex(float64(i+1), 0)
		clear(row[i+1:])
	}
	lower, inverse, ok := work().Cholesky(matrix(want.Mul(want.Adjoint())))
	if !ok {
		t.Fatal("a positive matrix was refused")
	}
	check(t, "L", lower, want)
	check(t, "L⁻¹·L", dense.Mul(inverse, matrix(want)), kit.One(6))
}

func TestMeasures(t *testing.T) {
	m := matrix(kit.M{{3 - 4i, 0}, {1, -1i}})
	for what, pair := range map[string][2]float64{
		"MaxAbs":              {m.MaxAbs(), 4},
		"Largest":             {m.Largest(), 5},
		"Distance":            {dense.Distance(m, m.Conj()), 8},
		"RowLengths":          {m.RowLengths()[1], math.Sqrt2},
		"ColumnSize":          {m.ColumnSize(0, []float64{8, 0.5}), 2},
		"EntryScale":          {dense.EntryScale([]dense.Matrix{m, dense.Identity(2)}), 4},
		"EntryScale of zeros": {dense.EntryScale([]dense.Matrix{dense.New(2, 2)}), 1},
		"an isometry":         {work().UnitarityDefect(matrix(kit.Unitary(5, 11).Columns(0, 3))), 0},
		"a stretch":           {work().UnitarityDefect(matrix(kit.M{{2i}, {0}})), 3},
	} {
		checkNumber(t, what, complex(pair[0], 0), complex(pair[1], 0))
	}
}

// Every check of a result rests on these measures, so each must return NaN if an entry is NaN.
func TestMeasuresKeepANaN(t *testing.T) {
	for at := range 4 {
		m := dense.Identity(2)
		m.Data[at] = complex(0, math.NaN())
		for i, size := range []float64{
			m.MaxAbs(), m.Largest(), dense.Distance(m, dense.Identity(2)), work().UnitarityDefect(m),
		} {
			if !math.IsNaN(size) {
				t.Errorf("measure %d is %g with a NaN in entry %d", i, size, at)
			}
		}
		if m.IsIdentity() || m.IsReal() || dense.Finite(m.Data[at]) {
			t.Errorf("a NaN in entry %d passes for a plain number", at)
		}
	}
}

func TestRootsOfUnity(t *testing.T) {
	for n := 1; n <= 100; n++ {
		for k, z := range dense.Roots(n) {
			checkNumber(t, "a root", z, cmplx.Rect(1, 2*math.Pi*float64(k)/float64(n)))
			if dense.Root(k-3*n, n) != z || dense.Root(-k, n) != cmplx.Conj(z) || dense.Root(4*k+n, 4*n) != 1i*z {
				t.Errorf("root %d of %d lacks an exact symmetry", k, n)
			}
			if near := z * complex(2, 1/float64(n)); dense.Exponent(near, n) != k || dense.NearestRoot(near, n) != z {
				t.Errorf("root %d of %d is not the nearest to %v", k, n, near)
			}
		}
	}
	if dense.Root(1, 4) != 1i || real(dense.Root(1, 3)) != -0.5 || imag(dense.Root(1, 8)) != math.Sqrt2/2 {
		t.Error("a simple root is rounded")
	}
}

func TestNoZeroIsNegative(t *testing.T) {
	one := dense.Identity(1)
	for i, z := range []complex128{dense.Chop(1-1e-20i, 1e-15), dense.Root(2, 4), one.Conj().Data[0], one.Adjoint().Data[0]} {
		if imag(z) != 0 || math.Signbit(imag(z)) {
			t.Errorf("number %d is %v", i, z)
		}
	}
}

func TestLeastTakesTheFirstOfATie(t *testing.T) {
	if i := dense.Least([]float64{2, 1, 1 - dense.Tie/2, 3}); i != 1 {
		t.Errorf("rounding chose index %d", i)
	}
	if i := dense.Least([]float64{2, 1, 1 - 2*dense.Tie, 3}); i != 2 {
		t.Errorf("a smaller value lost to index %d", i)
	}
}

func TestLargeWorkStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	w := work()
	w.Job.Ctx = ctx
	product := w.Mul(dense.New(300, 200), dense.New(200, 100))
	if !errors.Is(w.Err, context.Canceled) || product.Rows != 300 || product.Cols != 100 {
		t.Errorf("got a %d×%d matrix and the error %v", product.Rows, product.Cols, w.Err)
	}
}

package ring_test

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/proof"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

const rounding = 1e-10

func floats() *ring.Floats { return &ring.Floats{Job: job.Default()} }

func exact() *proof.Field { return proof.NewField(job.Default()) }

// random returns a matrix of small multiples of twelfth roots of unity. One seed gives the same in each field.
func random[T ring.Number](f ring.Field[T], rows, cols int, seed uint64) ring.Matrix[T] {
	r := rand.New(rand.NewPCG(seed, 0))
	return ring.Build(rows, cols, func(int, int) T {
		return f.Mul(f.Ratio(1+r.IntN(4), 1+r.IntN(3)), f.Phase(float64(r.IntN(12))/12))
	})
}

// wantSame requires equality in the exact field, and agreement up to rounding in floats.
func wantSame[T ring.Number](t *testing.T, f ring.Field[T], law string, got, want ring.Matrix[T]) {
	t.Helper()
	if f.Err() != nil || got.Rows != want.Rows || got.Cols != want.Cols || f.Proves() && !got.Equal(f, want) {
		t.Fatalf("%s: got %v, want %v (%v)", law, got, want, f.Err())
	}
	for i, x := range got.Data {
		if kit.Exceeds(cmplx.Abs(f.Complex(x)-f.Complex(want.Data[i])), rounding) {
			t.Errorf("%s: entry %d is %v, want %v", law, i, f.Complex(x), f.Complex(want.Data[i]))
		}
	}
}

func row[T ring.Number](numbers ...T) ring.Matrix[T] {
	return ring.Matrix[T]{Rows: 1, Cols: len(numbers), Data: numbers}
}

func TestLaws(t *testing.T) {
	t.Run("floats", func(t *testing.T) { checkLaws(t, floats()) })
	t.Run("exact", func(t *testing.T) { checkLaws(t, exact()) })
}

func checkLaws[T ring.Number](t *testing.T, f ring.Field[T]) {
	checkNumbers(t, f)
	checkMatrices(t, f)
	checkSpan(t, f)
	checkEchelon(t, f)
	checkReversal(t, f)
}

func checkNumbers[T ring.Number](t *testing.T, f ring.Field[T]) {
	for seed := range uint64(10) {
		numbers := random(f, 1, 3, seed).Data
		x, y, z := f.Add(numbers[0], f.Ratio(5, 1)), numbers[1], numbers[2]
		re, im := f.Parts(x)
		for law, sides := range map[string][2]T{
			"distributive": {f.Mul(x, f.Add(y, z)), f.Add(f.Mul(x, y), f.Mul(x, z))},
			"inverse":      {f.Mul(x, f.Inv(x)), f.Ratio(1, 1)},
			"quotient":     {f.Mul(f.Div(x, 7), f.Ratio(7, 1)), x},
			"conjugate":    {f.Conj(f.Mul(x, y)), f.Mul(f.Conj(x), f.Conj(y))},
			"parts":        {f.Add(re, f.Mul(im, f.Phase(0.25))), x},
			"real parts":   {f.Add(re, f.Mul(im, f.Phase(-0.25))), f.Conj(x)},
			"root":         {f.Sqrt(f.Ratio(3, 1)), f.Add(f.Phase(1.0/12), f.Phase(-1.0/12))},
			"phases":       {f.Mul(f.Phase(1.0/5), f.Phase(1.0/7)), f.Phase(12.0/35 + 2)},
		} {
			wantSame(t, f, law, row(sides[0]), row(sides[1]))
		}
	}
}

func checkMatrices[T ring.Number](t *testing.T, f ring.Field[T]) {
	a, b, c := random(f, 2, 3, 1), random(f, 3, 4, 2), random(f, 4, 2, 3)
	ab, bc, s := a.Mul(f, b), b.Mul(f, c), f.Phase(1.0/3)
	wantSame(t, f, "associative", ab.Mul(f, c), a.Mul(f, bc))
	wantSame(t, f, "unit", ring.Identity(f, 2).Mul(f, a), a)
	wantSame(t, f, "scale", a.Scale(f, s).Mul(f, b), ab.Map(func(x T) T { return f.Mul(s, x) }))
	wantSame(t, f, "adjoint", ab.Adjoint(f), b.Adjoint(f).Mul(f, a.Adjoint(f)))
	wantSame(t, f, "transpose", a.Transpose().Conj(f), a.Adjoint(f))
	wantSame(t, f, "trace", row(ab.Mul(f, c).Trace(f)), row(c.Mul(f, ab).Trace(f)))
	wantSame(t, f, "direct sum", ring.DirectSum(a, b).Mul(f, ring.DirectSum(b, c)), ring.DirectSum(ab, bc))
	wantSame(t, f, "band", b.Band(1, 2).Mul(f, c), bc.Band(1, 2))
	wantSame(t, f, "column", row(b.Column(2)...), b.Transpose().Band(2, 1))
	if a.Equal(f, a.Conj(f)) {
		t.Error("a complex matrix equals its conjugate")
	}
}

// In a basis that is not normalized, three copies become orthogonal and span the space, so a fourth adds nothing.
func checkSpan[T ring.Number](t *testing.T, f ring.Field[T]) {
	s := ring.Span[T]{Field: f, Norms: []T{f.Ratio(1, 1), f.Ratio(2, 1), f.Ratio(1, 3)}}
	for seed := range uint64(3) {
		m := random(f, 3, 1, seed)
		if length2 := s.Orthogonalize(m); !(length2 > rounding) {
			t.Fatalf("copy %d has the squared length %v", seed, length2)
		}
		m = s.Add(m)
		for _, earlier := range s.Copies[:seed] {
			wantSame(t, f, "orthogonal", row(s.Dot(earlier.Data, m.Data)), ring.New[T](1, 1))
		}
	}
	last := random(f, 3, 1, 3)
	s.Orthogonalize(last)
	wantSame(t, f, "complete", last, ring.New[T](3, 1))
}

func echelon[T ring.Number](f ring.Field[T], m ring.Matrix[T], columns []int) []int {
	return ring.Echelon(f, m, columns, func(x T) float64 { return max(0, cmplx.Abs(f.Complex(x))-rounding) })
}

// The reduced echelon form is unique, so elimination must undo any mixing of its rows.
func checkEchelon[T ring.Number](t *testing.T, f ring.Field[T]) {
	var zero T
	one, x := f.Ratio(1, 1), random(f, 1, 3, 4).Data
	want := ring.Matrix[T]{Rows: 4, Cols: 5, Data: slices.Concat(
		[]T{zero, one, x[0], zero, x[1]},
		[]T{zero, zero, zero, one, x[2]},
		make([]T, 10),
	)}
	mixed := random(f, 4, 4, 5).Mul(f, want)
	clear(mixed.Row(0)) // forces an exchange of rows
	if pivots := echelon(f, mixed, arith.Below(5)); !slices.Equal(pivots, []int{1, 3}) {
		t.Errorf("the pivots are %v", pivots)
	}
	wantSame(t, f, "echelon form", mixed, want)
	if pivots := echelon(f, mixed, []int{0, 2, 1, 4}); !slices.Equal(pivots, []int{2, 4}) {
		t.Errorf("among chosen columns, the pivots are %v", pivots)
	}
}

// Let Δ be the spinor diag(ω, ω̄) of a cyclic group, and let T commute with it and have a generator h for its square.
// Then Δ′ = Z†·conj(Δ)·Z for any unitary Z, and the doubled matrices must obey the laws of T.
func checkReversal[T ring.Number](t *testing.T, f ring.Field[T]) {
	one, i := f.Ratio(1, 1), f.Phase(0.25)
	first := ring.DirectSum(row(f.Phase(1.0/6)), row(f.Phase(-1.0/6)))
	z := ring.Matrix[T]{Rows: 2, Cols: 2, Data: []T{one, i, one, f.Conj(i)}}.Scale(f, f.Sqrt(f.Ratio(1, 2)))
	h := ring.DirectSum(first, z.Adjoint(f).Mul(f, first.Conj(f)).Mul(f, z))
	reversal := ring.Reversal(f, z, z.Adjoint(f), first)
	wantSame(t, f, "T² = h", reversal.Mul(f, reversal.Conj(f)), h)
	wantSame(t, f, "T·h = h·T", reversal.Mul(f, h.Conj(f)), h.Mul(f, reversal))
	wantSame(t, f, "T is unitary", reversal.Adjoint(f).Mul(f, reversal), ring.Identity(f, 4))
}

// solved returns the solution X of A·X = B for some random A and B, beside a unit matrix.
func solved[T ring.Number](f ring.Field[T], seed uint64) ring.Matrix[T] {
	m := random(f, 4, 4, seed).Mul(f, random(f, 4, 6, seed+1))
	echelon(f, m, arith.Below(4))
	return m
}

func TestFloatsAgreeWithExactNumbers(t *testing.T) {
	for seed := range uint64(5) {
		want := solved(floats(), seed)
		got := ring.New[complex128](want.Rows, want.Cols)
		for i, x := range solved(exact(), seed).Data {
			got.Data[i] = x.Complex()
		}
		wantSame(t, floats(), "the exact solution", got, want)
	}
}

func TestPhasesAndFractions(t *testing.T) {
	for turns, want := range map[float64]complex128{0: 1, 0.25: 1i, -2.5: -1, 7.75: -1i} {
		if got := ring.Phase(turns); got != want {
			t.Errorf("%v turns give %v, want exactly %v", turns, got, want)
		}
	}
	if got := ring.Turns(ring.Phase(0.123)); kit.Exceeds(math.Abs(got-0.123), rounding) {
		t.Errorf("0.123 turns come back as %v", got)
	}
	if k, n, ok := ring.Fraction(-355.0/113, 113); k != -355 || n != 113 || !ok {
		t.Errorf("−355/113 is read as %d/%d, %v", k, n, ok)
	}
	for _, x := range []float64{1.0 / 114, math.Pi, math.NaN(), math.Inf(1)} {
		if k, n, ok := ring.Fraction(x, 113); ok {
			t.Errorf("%v is read as %d/%d", x, k, n)
		}
	}
}

func TestFieldsKeepTheirFirstError(t *testing.T) {
	type failing interface {
		Fail(error)
		Err() error
	}
	first := errors.New("the first")
	for _, f := range []failing{floats(), exact()} {
		for _, err := range []error{nil, first, context.Canceled, nil} {
			f.Fail(err)
		}
		kit.WantError(t, f.Err(), first)
	}
}

func TestExactWorkEndsAtItsLimit(t *testing.T) {
	f := exact()
	m := random(f, 8, 8, 1)
	limits := job.Defaults
	limits.ProofSteps = 1000
	f = proof.NewField(&job.Job{Limits: limits})
	if pivots := echelon(f, m, arith.Below(8)); len(pivots) > 1 {
		t.Errorf("the elimination went on to the pivots %v", pivots)
	}
	kit.WantError(t, f.Err(), job.ErrLimit, "ProofSteps")
	if square := m.Mul(f, m); square.Rows != 8 || !f.Inv(cyclo.Integer(2)).IsZero() {
		t.Error("a field that has failed must give zeros of the right shape")
	}
}

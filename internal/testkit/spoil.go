package testkit

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// The library checks many of its own results. To test those checks, a test needs wrong results, which the library
// would never make. This file makes them, by writing into the library's internal values.

// S3 returns the symmetric group S3 and its doublet, newly made, so that a test may damage them. The first generator
// has the order 3, and the second the order 2. In the doublet, labelled "2", their matrices are diag(ω, ω²) and σx.
func S3() (*qgroup.Group, *qgroup.Irrep) {
	omega := dense.Root(1, 3)
	return s3With(M{{omega, 0}, {0, cmplx.Conj(omega)}}, M{{0, 1}, {1, 0}})
}

// NonUnitaryS3 is like [S3], but the doublet has integer matrices, which are not unitary.
func NonUnitaryS3() (*qgroup.Group, *qgroup.Irrep) {
	return s3With(M{{0, -1}, {1, -1}}, M{{0, 1}, {1, 0}})
}

func s3With(turn, flip M) (*qgroup.Group, *qgroup.Irrep) {
	g := Must(qgroup.FromPermutations([][]int{{1, 2, 0}, {1, 0, 2}}))
	g = Must(g.WithIrreps([]qgroup.Basis{{Label: "2", Matrices: []qgroup.Matrix{turn.Matrix(), flip.Matrix()}}}))
	return g, g.MustIrrep("2")
}

// Generators returns the matrices of the generators that r holds internally, and not copies. So a test can change them
// after the library has checked them.
func Generators(r qgroup.Representation) []dense.Matrix {
	return Must(core.Open(r.Rep()).Generators(job.Default()))
}

// Forged returns a copy of r whose generators have been changed by spoil. That happens after the copy has passed the
// checks of qgroup.NewRep and has computed its series, so only later checks can notice.
func Forged(r qgroup.Representation, spoil func(gens []dense.Matrix)) *qgroup.Rep {
	var gens []qgroup.Matrix
	for _, x := range r.Rep().Group().Generators() {
		gens = append(gens, Of(Must(r.Rep().At(x))).Matrix())
	}
	forged := Must(qgroup.NewRep(r.Rep().Group(), gens))
	Must(forged.Series())
	spoil(Generators(forged))
	return forged
}

// spoilers are the ways in which WantEachNoticed makes a list of numbers wrong, by name.
var spoilers = map[string]func(numbers []complex128){
	"one sign":       func(numbers []complex128) { *firstNonZero(numbers) *= -1 },
	"a NaN":          func(numbers []complex128) { *firstNonZero(numbers) = cmplx.NaN() },
	"an infinity":    func(numbers []complex128) { *firstNonZero(numbers) = complex(math.Inf(1), 0) },
	"a fourth digit": func(numbers []complex128) { *firstNonZero(numbers) *= 1.001 },
	"a wrong norm":   func(numbers []complex128) { dense.Scale(numbers, 1.001) },
	"all zeros":      func(numbers []complex128) { clear(numbers) },
}

func firstNonZero(numbers []complex128) *complex128 {
	return &numbers[dense.Terms(nil, numbers)[0].Index]
}

// WantEachNoticed tests that check notices damage to numbers, a slice that check reads. With the numbers as they are,
// check must return nil. After each of the spoilers, it must return an error that wraps kind. The numbers are restored
// each time.
func WantEachNoticed(t *testing.T, numbers []complex128, kind error, check func() error) {
	t.Helper()
	if err := check(); err != nil {
		t.Fatalf("the right numbers get %v", err)
	}
	right := append([]complex128(nil), numbers...)
	for name, spoil := range spoilers {
		spoil(numbers)
		t.Run(name, func(t *testing.T) { WantError(t, check(), kind) })
		copy(numbers, right)
	}
}

// Settings returns the settings of a call with the default limits and no options.
func Settings() *core.Settings { return bridge.Settings(job.Defaults, nil) }

// Spoiling returns settings whose function Project, which splits a representation densely, passes each CG matrix to
// spoil before it returns it. Internal code that is called with these settings builds on wrong coefficients.
func Spoiling(spoil func(*core.CG)) *core.Settings {
	s := Settings()
	project := s.Project
	s.Project = func(r *core.Rep, s *core.Settings) (*core.CG, error) {
		c := Must(project(r, s))
		spoil(c)
		return c, nil
	}
	return s
}

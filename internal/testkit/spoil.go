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

// This file serves the tests of checkers, which need wrong results that the library would never make.

// S3 returns a new copy of the symmetric group and its doublet, so that a test may damage them. The first generator
// has the order 3 and the second the order 2. The doublet has the matrices diag(ω, ω²) and σx.
func S3() (*qgroup.Group, *qgroup.Irrep) {
	omega := dense.Root(1, 3)
	return s3With(M{{omega, 0}, {0, cmplx.Conj(omega)}}, M{{0, 1}, {1, 0}})
}

// NonUnitaryS3 is S3 with a doublet of integer matrices, which are not unitary.
func NonUnitaryS3() (*qgroup.Group, *qgroup.Irrep) {
	return s3With(M{{0, -1}, {1, -1}}, M{{0, 1}, {1, 0}})
}

func s3With(turn, flip M) (*qgroup.Group, *qgroup.Irrep) {
	g := Must(qgroup.FromPermutations([][]int{{1, 2, 0}, {1, 0, 2}}))
	g = Must(g.WithIrreps([]qgroup.Basis{{Label: "2", Matrices: []qgroup.Matrix{turn.Matrix(), flip.Matrix()}}}))
	return g, g.MustIrrep("2")
}

// Generators returns the very matrices that a representation holds. What a test writes there has passed no check.
func Generators(r qgroup.Representation) []dense.Matrix {
	return Must(core.Open(r.Rep()).Generators(job.Default()))
}

// Forged returns a copy of r that has passed all checks and knows its series, and whose generators were then spoiled.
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

// spoilers are small ways to make a list of numbers wrong.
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

// WantEachNoticed runs a check on some right numbers, which must pass, and then under each of the spoilers, which
// must get an error of some kind. It restores the numbers.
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

// Settings returns the settings of a call without options.
func Settings() *core.Settings { return bridge.Settings(job.Defaults, nil) }

// Spoiling returns settings whose projection has its results changed before anyone sees them.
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

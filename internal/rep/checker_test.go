package rep_test

import (
	"errors"
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/rep"
	"github.com/qgroup/qgroup/internal/split/proof"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// A quarter turn is a unitary matrix with short entries, but it is no representation of Z2.
func TestProofsCheckTheRelations(t *testing.T) {
	j, quarterTurn := job.Default(), []hybrid.Matrix{bridge.OpenMatrix(kit.M{{0, -1}, {1, 0}}.Matrix())}
	for _, cycle := range [][]int{{1, 2, 3, 0}, {1, 0}} {
		g := kit.Must(finite.FromPermutations(j, [][]int{cycle}))
		_, ofGiven := rep.Explicit(g, 2, quarterTurn, nil).ExactTarget(&proof.Meter{Job: j})
		_, ofSpin := kit.Must(rep.Spin(j, g, quarterTurn, 1, []bool{false})).Exact(j)
		for _, err := range []error{ofGiven, ofSpin} {
			if errors.Is(err, proof.ErrInexact) != (g.N == 2) {
				t.Errorf("in Z%d: %v", g.N, err)
			}
		}
	}
}

func TestUnitarizeNoticesThatNoBasisIsUnitary(t *testing.T) {
	j := job.Default()
	g := kit.Must(finite.FromPermutations(j, [][]int{{1, 0}}))
	for _, entry := range []complex128{0.5, 0.51, cmplx.NaN()} {
		r := rep.Explicit(g, 2, []hybrid.Matrix{bridge.OpenMatrix(kit.M{{0, 2}, {entry, 0}}.Matrix())}, nil)
		r.Unitary = false
		if _, err := r.Unitarize(j); errors.Is(err, job.ErrNumerical) == (entry == 0.5) {
			t.Errorf("with the entry %v: %v", entry, err)
		}
	}
}

func TestTracesMustBeACharacter(t *testing.T) {
	j := job.Default()
	g := kit.Must(finite.FromPermutations(j, [][]int{{1, 0}}))
	table := kit.Must(chartab.New(j, g))
	for _, entry := range []complex128{-1, -0.5, 1i, 3, cmplx.NaN()} {
		r := rep.Explicit(g, 1, []hybrid.Matrix{bridge.OpenMatrix(kit.M{{entry}}.Matrix())}, nil)
		if _, err := r.Series(j, table); errors.Is(err, job.ErrInvalid) == (entry == -1) {
			t.Errorf("with the trace %v: %v", entry, err)
		}
	}
}

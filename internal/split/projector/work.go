package projector

import (
	"sync"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// A Work is the work on one product a ⊗ b. Once it has its targets,
// Project, ChangeBasis and FixNonUnitaryGauge, in this order, fill the CG matrix.
type Work struct {
	product
	rows    rowsByWeight
	targets []target
	panels  []panel
	scratch workspace // of the caller's goroutine
}

// product is what a splitting holds for the length of one call.
type product struct {
	plan    *Plan
	job     *job.Job
	a, b    *Eigenbasis
	u       dense.Matrix
	columns int // that the targets have taken
	solve   dense.Eigensolver
	square  bool // exchanging the factors is a symmetry, and the symmetric copies come first
}

// A target is an irrep to be found in the product.
type target struct {
	*Eigenbasis
	copies     int
	column     int  // where its first copy starts
	symmetric  int  // in a square, how many of the copies are, once the gauge is fixed
	nonUnitary bool // one of the three bases is not unitary
	finish
}

// The scratch memory serves all groups, since fresh memory is dear in a small job.
var (
	splittings = sync.Pool{New: func() any { return new(Work) }}
	workspaces = sync.Pool{New: func() any { return new(workspace) }}
)

// NewWork starts to split a ⊗ b into the zero matrix u. The caller must release the result.
func (p *Plan) NewWork(j *job.Job, a, b *Eigenbasis, square bool, u dense.Matrix) *Work {
	s := splittings.Get().(*Work)
	s.product = product{plan: p, job: j, a: a, b: b, square: square, u: u}
	s.rows.sort(p.K, a, b)
	return s
}

// Release hands the memory of s on to the next product.
func (s *Work) Release() {
	s.rows.clear()
	clear(s.targets)
	s.targets = s.targets[:0]
	s.product = product{}
	splittings.Put(s)
}

// AddTarget gives the next columns to all copies of an irrep.
func (s *Work) AddTarget(irrep *Eigenbasis, copies int) {
	t := target{Eigenbasis: irrep, copies: copies, column: s.columns, nonUnitary: !s.a.unitary || !s.b.unitary || !irrep.unitary}
	if !t.nonUnitary {
		t.finish = finish{isReal: s.isReal(irrep), noise: gauge.Noise}
	}
	s.targets = append(s.targets, t)
	s.columns += copies * irrep.Dim
}

// isReal reports whether all three bases are real, and so the coefficients in the gauge.
func (s *Work) isReal(target *Eigenbasis) bool { return s.a.real && s.b.real && target.real }

// Symmetric returns how many copies of target i in a square, the first ones, are symmetric.
func (s *Work) Symmetric(i int) int { return s.targets[i].symmetric }

// each takes a step for the numbers below n, on all processors if the product is large.
func (s *Work) each(n int, step func(s *Work, w *workspace, i int) error) error {
	work := float64(len(s.u.Data)) * float64(s.a.Dim+s.b.Dim+len(s.plan.cosets)/s.plan.K.Size)
	if work < job.WorthSharing {
		for i := range n {
			s.scratch.reset()
			if err := step(s, &s.scratch, i); err != nil {
				return err
			}
		}
		return nil
	}
	return s.job.Each(n, work, func(i int) error {
		w := workspaces.Get().(*workspace)
		defer workspaces.Put(w)
		w.reset()
		return step(s, w, n-1-i) // the largest targets come last, and should start first
	})
}

package projector

import (
	"sync"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// A Reduction splits one product a ⊗ b into irreps. Once it has its targets,
// Project, ChangeBasis and FixNonUnitaryGauge, in this order, fill the CG matrix.
type Reduction struct {
	product
	rows    rowsByWeight
	targets []target
	panels  []panel
	scratch workspace // of the caller's goroutine
}

// A product is the part of a Reduction that belongs to one call. The rest is memory that the next call reuses.
type product struct {
	plan    *Plan
	job     *job.Job
	a, b    *Eigenbasis
	u       dense.Matrix
	columns int // how many columns of u the targets have taken
	solve   dense.Eigensolver
	square  bool // exchanging the factors is a symmetry, and the symmetric copies come first
}

// A target is an irrep to be found in the product.
type target struct {
	*Eigenbasis
	copies     int
	column     int  // where its first copy starts
	symmetric  int  // in a square, how many of the copies are symmetric, once the gauge is fixed
	nonUnitary bool // one of the three bases is not unitary
	finish
}

// The scratch memory serves all groups, since fresh memory is dear in a small job.
var (
	reductions = sync.Pool{New: func() any { return new(Reduction) }}
	workspaces = sync.Pool{New: func() any { return new(workspace) }}
)

// NewReduction starts to split a ⊗ b into the zero matrix u. The caller must release the result.
func (p *Plan) NewReduction(j *job.Job, a, b *Eigenbasis, square bool, u dense.Matrix) *Reduction {
	red := reductions.Get().(*Reduction)
	red.product = product{plan: p, job: j, a: a, b: b, square: square, u: u}
	red.rows.sort(p.K, a, b)
	return red
}

// Release hands the memory of the reduction on to the next product.
func (red *Reduction) Release() {
	red.rows.clear()
	clear(red.targets)
	red.targets = red.targets[:0]
	red.product = product{}
	reductions.Put(red)
}

// AddTarget gives the next columns to all copies of an irrep.
func (red *Reduction) AddTarget(irrep *Eigenbasis, copies int) {
	t := target{Eigenbasis: irrep, copies: copies, column: red.columns}
	t.nonUnitary = !red.a.unitary || !red.b.unitary || !irrep.unitary
	if !t.nonUnitary {
		t.finish = finish{isReal: red.isReal(irrep), noise: gauge.Noise}
	}
	red.targets = append(red.targets, t)
	red.columns += copies * irrep.Dim
}

// isReal reports whether all three bases are real, which makes the coefficients real in the gauge.
func (red *Reduction) isReal(target *Eigenbasis) bool { return red.a.real && red.b.real && target.real }

// Symmetric returns how many copies of target i in a square, the first ones, are symmetric.
func (red *Reduction) Symmetric(i int) int { return red.targets[i].symmetric }

// each takes a step for the numbers below n, on all processors if the product is large.
func (red *Reduction) each(n int, step func(red *Reduction, w *workspace, i int) error) error {
	work := float64(len(red.u.Data)) * float64(red.a.Dim+red.b.Dim+len(red.plan.cosets)/red.plan.K.Size)
	if work < job.WorthSharing {
		for i := range n {
			red.scratch.reset()
			if err := step(red, &red.scratch, i); err != nil {
				return err
			}
		}
		return nil
	}
	return red.job.Each(n, work, func(i int) error {
		w := workspaces.Get().(*workspace)
		defer workspaces.Put(w)
		w.reset()
		return step(red, w, n-1-i) // the largest targets come last, and should start first
	})
}

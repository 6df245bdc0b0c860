package projector

import (
	"sync"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// A Reduction splits one product a ⊗ b into irreps. After AddTarget has been called for each target,
// Project, ChangeBasis and FixNonUnitaryGauge, in this order, fill the Clebsch–Gordan matrix.
type Reduction struct {
	product
	rows    rowsByWeight
	targets []target
	panels  []panel
	scratch workspace // for steps that run on the caller's goroutine
}

// A product is the part of a Reduction that belongs to one call. The other fields of a Reduction are memory that
// the next call reuses.
type product struct {
	plan    *Plan
	job     *job.Job
	a, b    *Eigenbasis
	u       dense.Matrix      // the Clebsch–Gordan matrix that is being filled
	columns int               // how many columns of u the targets have taken
	solve   dense.Eigensolver // nil if the copies grow from columns of the projectors
	square  bool              // the product is a ⊗ a, so the copies that are symmetric under exchange come first
}

// A target is an irrep to be found in the product.
type target struct {
	*Eigenbasis
	copies     int  // its multiplicity
	column     int  // the column of u at which its first copy starts
	symmetric  int  // in a square, how many of the copies are symmetric, once the gauge is fixed
	nonUnitary bool // the own basis of a, of b or of the target is not unitary
	// The embedded finish says how the final entries are tidied. It is zero if nonUnitary is set.
	finish
}

// These pools keep scratch memory between calls, for all groups, since allocation would slow a small product.
var (
	reductions = sync.Pool{New: func() any { return new(Reduction) }}
	workspaces = sync.Pool{New: func() any { return new(workspace) }}
)

// NewReduction prepares to split a ⊗ b into u, which must be zero, with dim(a)·dim(b) rows and a column for each
// column of each copy. If square is set, b must be a. The caller must call Release on the result.
func (p *Plan) NewReduction(j *job.Job, a, b *Eigenbasis, square bool, u dense.Matrix) *Reduction {
	red := reductions.Get().(*Reduction)
	red.product = product{plan: p, job: j, a: a, b: b, square: square, u: u}
	red.rows.sort(p.K, a, b)
	return red
}

// Release returns the memory of the reduction to a pool. The reduction must not be used afterwards.
func (red *Reduction) Release() {
	red.rows.clear()
	clear(red.targets)
	red.targets = red.targets[:0]
	red.product = product{}
	reductions.Put(red)
}

// AddTarget reserves the next copies·irrep.Dim columns of u for an irrep that occurs copies times.
func (red *Reduction) AddTarget(irrep *Eigenbasis, copies int) {
	t := target{Eigenbasis: irrep, copies: copies, column: red.columns}
	t.nonUnitary = !red.a.unitary || !red.b.unitary || !irrep.unitary
	if !t.nonUnitary {
		t.finish = finish{isReal: red.isReal(irrep), noise: gauge.Noise}
	}
	red.targets = append(red.targets, t)
	red.columns += copies * irrep.Dim
}

// isReal reports whether a, b and the target all have real matrices. The gauge then gives real coefficients.
func (red *Reduction) isReal(target *Eigenbasis) bool { return red.a.real && red.b.real && target.real }

// Symmetric returns how many copies of the i-th target are symmetric under the exchange of the factors of a square.
// Those copies come first, and the others are antisymmetric. It is valid once the gauge is fixed.
func (red *Reduction) Symmetric(i int) int { return red.targets[i].symmetric }

// each calls step for i = 0, …, n−1, on all processors if the product is large. Each call gets a workspace that has
// been reset. The calls must write to different columns of u.
func (red *Reduction) each(n int, step func(red *Reduction, w *workspace, i int) error) error {
	// A rough count of the multiplications: for each entry of u, its change of basis and its share of the projection.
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
		return step(red, w, n-1-i) // go backward, since the largest targets usually come last
	})
}

package weight

import (
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
)

// A Splitting is the work on one product a ⊗ b. Once it has its targets,
// Project, ChangeBasis and FixGauge, in this order, fill the CG matrix.
type Splitting struct {
	product
	rows    rowsByWeight
	targets []target
	scratch workspace // of the caller's goroutine
}

// product is what a splitting holds for the length of one call.
type product struct {
	plan    *Plan
	job     *job.Job
	a, b    *Frame
	u       dense.Matrix
	columns int // that the targets have taken
	solve   dense.Eigensolver
	square  bool
}

// A target is an irrep to be found in the product.
type target struct {
	*Frame
	copies    int
	column    int // where its first copy starts
	symmetric int // in a square, how many of the copies are, once the gauge is fixed
}

// NewSplitting starts to split a ⊗ b into the zero matrix u. The caller must release the result.
func (p *Plan) NewSplitting(j *job.Job, a, b *Frame, u dense.Matrix) *Splitting {
	s := p.splittings.Get().(*Splitting)
	s.product = product{plan: p, job: j, a: a, b: b, u: u}
	s.rows.sort(p.K, a, b)
	return s
}

// Release hands the memory of s on to the next product.
func (s *Splitting) Release() {
	plan := s.plan
	s.rows.clear()
	clear(s.targets)
	s.targets = s.targets[:0]
	s.product = product{}
	plan.splittings.Put(s)
}

// AddTarget gives the next columns to all copies of an irrep.
func (s *Splitting) AddTarget(irrep *Frame, copies int) {
	s.targets = append(s.targets, target{Frame: irrep, copies: copies, column: s.columns})
	s.columns += copies * irrep.Dim
}

// Symmetric returns how many copies of target i in a square, the first ones, are symmetric.
func (s *Splitting) Symmetric(i int) int { return s.targets[i].symmetric }

// each takes a step for the numbers below n, on all processors if the product is large.
func (s *Splitting) each(n int, step func(s *Splitting, w *workspace, i int) error) error {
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
		w := s.plan.workspaces.Get().(*workspace)
		defer s.plan.workspaces.Put(w)
		w.reset()
		return step(s, w, n-1-i) // the largest targets come last, and should start first
	})
}

// ChangeBasis takes the rows from the frames' bases to the factors' own.
func (s *Splitting) ChangeBasis() error {
	if s.a.basis == nil && s.b.basis == nil {
		return nil
	}
	width := s.panelWidth()
	return s.each((s.u.Cols+width-1)/width, (*Splitting).changePanel)
}

// panelWidth returns how many columns to transform at once.
func (s *Splitting) panelWidth() int {
	const (
		cached    = 1 << 13 // entries that stay in the processor's cache
		narrowest = 32      // columns that repay the start of a row
	)
	return min(s.u.Cols, max(narrowest, cached/s.u.Rows))
}

// changePanel changes the basis in one panel of columns, one factor at a time.
func (s *Splitting) changePanel(w *workspace, number int) error {
	u, a, b := s.u, s.a, s.b
	from := number * s.panelWidth()
	width := min(s.panelWidth(), u.Cols-from)
	panel := w.take(u.Rows * width)
	for row := range u.Rows {
		dst := panel[row*width:][:width]
		if b.basis == nil {
			copy(dst, u.Row(row)[from:])
		} else {
			dense.Combine(dst, b.basis[row%b.Dim], u.Data[(row-row%b.Dim)*u.Cols+from:], u.Cols)
		}
	}
	for k := range b.Dim {
		for i := range a.Dim {
			dst := u.Row(i*b.Dim + k)[from:][:width]
			if a.basis == nil {
				copy(dst, panel[(i*b.Dim+k)*width:])
			} else {
				dense.Combine(dst, a.basis[i], panel[k*width:], b.Dim*width)
			}
		}
	}
	return nil
}

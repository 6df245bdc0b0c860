package rep

import (
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A NewBasis is one in which a representation is unitary.
type NewBasis struct {
	From, To dense.Matrix // the new vectors as columns, and the inverse of that
	Real     bool         // all matrices are real there
	// Exact returns the representation in that basis, checked.
	Exact func(*proof.Meter) (*proof.Rep, error)
}

// A rebased representation has the matrices To·source(x)·From. So no error grows along a word, unless it does in the source.
type rebased struct {
	Rep
	source *Rep
	basis  NewBasis
}

// Rebase returns r in another basis.
func (r *Rep) Rebase(basis NewBasis) *Rep {
	b := &rebased{source: r, basis: basis}
	b.define(b, r.Group, r.Dim, r)
	b.Unitary = true
	return &b.Rep
}

func (b *rebased) character(v *view) ([]chartab.Term, error) { return v.series(b.source) }

func (b *rebased) exact(m *proof.Meter) (*proof.Rep, error) { return b.basis.Exact(m) }

func (b *rebased) matrix(j *job.Job, x int) (dense.Matrix, error) {
	if x == 0 {
		return dense.Identity(b.Dim), nil
	}
	m, err := b.source.At(j, x)
	if err != nil {
		return dense.Matrix{}, err
	}
	w := dense.Work{Job: j}
	m = w.Mul(b.basis.To, w.Mul(m, b.basis.From))
	for i, v := range m.Data {
		m.Data[i] = gauge.Tidy(v, dense.UnitNoise, b.basis.Real)
	}
	b.tidy(m)
	return m, w.Err
}

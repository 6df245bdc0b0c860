package rep

import (
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A NewBasis describes a basis in which a representation is unitary.
type NewBasis struct {
	From, To dense.Matrix // From has the new basis vectors as its columns, and To is its inverse
	Real     bool         // all matrices are real in the new basis
	// Exact returns the representation in the new basis in exact arithmetic, checked.
	Exact func(*proof.Meter) (*proof.Rep, error)
}

// A rebased representation has the matrices To·source(x)·From. Each is computed from the source's matrix of the same
// element, so the error of the change of basis does not grow along a word.
type rebased struct {
	Rep
	source *Rep
	basis  NewBasis
}

// Rebase returns r in the new basis. The result counts as unitary.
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

package rep

import (
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A dual representation has the inverse transposes of the matrices of its source.
type dual struct {
	Rep
	source *Rep
}

// Dual returns the representation on the linear forms, whose matrices are the inverse transposes. In a unitary basis
// that is the complex conjugate. The dual of a product is the product of the duals.
func (r *Rep) Dual() *Rep {
	if r.Unitary {
		return r.Conj()
	}
	if r.factors() == nil || r.Dim == 1 {
		d := &dual{source: r}
		return d.define(d, r.Group, r.Dim, r)
	}
	return kron(each.Map(r.factors(), (*Rep).Dual))
}

func (d *dual) character(v *view) ([]chartab.Term, error) { return v.conjugateSeries(d.source) }

func (d *dual) exact(m *proof.Meter) (*proof.Rep, error) {
	exact, err := d.source.Exact(m.Job)
	if err != nil {
		return nil, err
	}
	return exact.Dual(m)
}

func (d *dual) matrix(j *job.Job, x int) (dense.Matrix, error) {
	m, err := d.source.At(j, d.Group.Inv(x))
	return m.Transpose(), err
}

func (d *dual) fibre(j *job.Job) (int, error) { return d.source.Fibre(j) }

func (d *dual) sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	m, err := d.source.Sparse(j, d.Group.Inv(x))
	if err != nil {
		return nil, err
	}
	return m.Transpose(j)
}

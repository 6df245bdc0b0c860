package rep

import (
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A conjugate representation has the complex conjugates of the matrices of its source.
type conjugate struct {
	Rep
	source *Rep
}

// Conj returns the complex conjugate of r.
func (r *Rep) Conj() *Rep { return r.distribute(newConjugate) }

func newConjugate(source *Rep) *Rep {
	c := &conjugate{source: source}
	return c.define(c, source.Group, source.Dim, source)
}

func (c *conjugate) character(v *view) ([]chartab.Term, error) { return v.conjugateSeries(c.source) }

// conjugateSeries returns the series of the complex conjugate of r, in the viewing group.
func (v *view) conjugateSeries(r *Rep) ([]chartab.Term, error) {
	series, err := v.series(r)
	counts := v.newTally()
	for _, t := range series {
		counts[v.table.Characters[t.Row].Conjugate] = t.Count
	}
	return counts.series(), err
}

func (c *conjugate) apply(j *job.Job, x int, vectors dense.Matrix) (dense.Matrix, error) {
	images, err := c.source.Apply(j, x, vectors.Conj())
	return images.Conj(), err
}

func (c *conjugate) exact(m *proof.Meter) (*proof.Rep, error) {
	exact, err := c.source.ExactTarget(m)
	if err != nil {
		return nil, err
	}
	return exact.Conj(), nil
}

func (c *conjugate) matrix(j *job.Job, x int) (dense.Matrix, error) {
	m, err := c.source.At(j, x)
	return m.Conj(), err
}

func (c *conjugate) fibre(j *job.Job) (int, error) { return c.source.Fibre(j) }

func (c *conjugate) sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	m, err := c.source.Sparse(j, x)
	if err != nil {
		return nil, err
	}
	return m.Conj(), nil
}

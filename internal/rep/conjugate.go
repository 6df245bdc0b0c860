package rep

import (
	"github.com/qgroup/qgroup/internal/chartab"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/hybrid"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/proof"
	"github.com/qgroup/qgroup/internal/sparse"
)

// A conjugate has the complex conjugate matrices of its source.
type conjugate struct {
	Rep
	source *Rep
}

// Conj returns the complex conjugate.
func (r *Rep) Conj() *Rep { return r.distribute(newConjugate) }

// Dual returns the representation with the inverse transposes. In a unitary basis that is the conjugate.
func (r *Rep) Dual(j *job.Job) (*Rep, error) {
	if r.Unitary {
		return r.Conj(), nil
	}
	dual := func(part *Rep) (*Rep, error) { return part.Dual(j) }
	if factors := r.factors(); factors != nil && r.Dim > Small {
		duals, err := collect(factors, dual)
		if err != nil {
			return nil, err
		}
		return kron(duals), nil
	}
	if err := r.checkSize(j, len(r.Group.Generators)); err != nil {
		return nil, err
	}
	gens, err := collect(r.Group.Generators, func(x int) (hybrid.Matrix, error) {
		m, err := r.At(j, r.Group.Inv(x))
		return hybrid.Wrap(m.Transpose()), err
	})
	if err != nil {
		return nil, err
	}
	skew := Explicit(r.Group, r.Dim, gens, nil)
	skew.Unitary, skew.Noise = false, r.Noise
	return skew, nil
}

func newConjugate(source *Rep) *Rep {
	c := &conjugate{source: source}
	return c.define(c, source.Group, source.Dim, source)
}

func (c *conjugate) character(v *view) ([]chartab.Term, error) {
	series, err := v.series(c.source)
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
	exact, err := c.source.Exact(m.Job)
	if err != nil {
		return nil, err
	}
	return exact.Conj(), nil
}

func (c *conjugate) matrix(j *job.Job, x int) (dense.Matrix, error) {
	m, err := c.source.At(j, x)
	return m.Conj(), err
}

func (c *conjugate) generators(j *job.Job) ([]dense.Matrix, error) { return c.eachGenerator(j) }

func (c *conjugate) fibre(j *job.Job) (int, error) { return c.source.Fibre(j) }

func (c *conjugate) sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	m, err := c.source.Sparse(j, x)
	if err != nil {
		return nil, err
	}
	return m.Conj(), nil
}

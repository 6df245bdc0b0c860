package corep

import (
	"cmp"
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/rep"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// reduceNonUnitary is reduceUnitary for a basis that is not unitary. It makes each factor unitary, and takes the result back.
func (r *Rep) reduceNonUnitary(s *core.Settings, series Series) (*CG, error) {
	j, parts := &s.Job, r.Parts()
	factors, changes := make([]*Rep, len(parts)), make([]dense.Matrix, len(parts))
	for i, f := range parts {
		var err error
		if i > 0 && f == parts[i-1] { // a square must stay one
			factors[i], changes[i] = factors[i-1], changes[i-1]
		} else {
			factors[i], changes[i], err = f.unitarize(j)
		}
		if err != nil {
			return nil, err
		}
	}
	unitary, err := Kron(j, factors...)
	if err != nil {
		return nil, err
	}
	inUnitaryBasis, err := unitary.reduceUnitary(s, series)
	if err != nil {
		return nil, err
	}
	u, err := inUnitaryBasis.Dense(j)
	if err != nil {
		return nil, err
	}
	w, after := dense.Work{Job: j}, r.Dim()
	for _, change := range changes {
		after /= change.Rows
		u = w.MulFactor(change, after, u)
	}
	c := newCG(r, series)
	c.Blocks = inUnitaryBasis.Blocks
	isReal := c.isReal()
	for i, v := range u.Data {
		u.Data[i] = gauge.Tidy(v, 0, isReal)
	}
	c.SetFloats(u)
	return c, w.Err
}

// unitarize returns r in a unitary basis, and the vectors of that as the columns of a triangular matrix. A new basis is only for splitting, and has no proof.
func (r *Rep) unitarize(j *job.Job) (*Rep, dense.Matrix, error) {
	// The metric of the half, the matrix of T and their products are about this many matrices.
	const scratch = 8
	if err := j.CheckEntries("a unitary basis of "+r.String(), scratch*float64(r.Dim())*float64(r.Dim())); err != nil {
		return nil, dense.Matrix{}, err
	}
	if r.Unitary {
		return r, dense.Identity(r.Dim()), nil
	}
	change, err := r.Half.Unitarize(j)
	if err != nil {
		return nil, dense.Matrix{}, err
	}
	// The mean of the half's metric and its image under T suits the full group.
	w := dense.Work{Job: j}
	t := dense.Identity(r.Dim())
	if r.Group.T != 0 {
		t = w.Mul(change.To, r.Reversal.Apply(change.From.Conj()))
	}
	metric := w.Mul(t.Transpose(), t.Conj())
	dense.Axpy(metric.Data, 1, dense.Identity(r.Dim()).Data)
	dense.Scale(metric.Data, 0.5)
	lower, inverse, ok := w.Cholesky(metric)
	if !ok {
		return nil, dense.Matrix{}, cmp.Or(w.Err, r.illConditioned())
	}
	basis := rep.NewBasis{From: inverse.Adjoint(), To: lower.Adjoint(), Exact: r.exactHalf}
	t = w.Mul(basis.To, w.Mul(t, basis.From.Conj()))
	half := r.Group.Half.NewRep(change.Rep.Rebase(basis), r.String())
	gens, err := half.Generators(j)
	if err != nil {
		return nil, dense.Matrix{}, err
	}
	const perNoise = 1e3 // how much a change of basis may magnify the errors of a user's matrices
	for _, m := range append([]dense.Matrix{t}, gens...) {
		if !(w.UnitarityDefect(m) <= max(core.NonUnitaryAccuracy, min(perNoise*r.Noise, gauge.Pivot))) {
			return nil, dense.Matrix{}, cmp.Or(w.Err, r.illConditioned())
		}
	}
	reversal, err := compress(j, t)
	if err != nil {
		return nil, dense.Matrix{}, err
	}
	return r.Group.newRep(half, reversal), w.Mul(change.From, basis.From), w.Err
}

func (r *Rep) illConditioned() error {
	return fmt.Errorf("%w: the basis of %v is too ill-conditioned to be made unitary", job.ErrNumerical, r)
}

package core

import (
	"math"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/rep"
)

// Residual returns the largest entry of ρ(s)·U − U·(⊕c)(s) over the generators
// and, if the last columns are orthonormal by the gauge, the largest error in that.
func (c *CG) Residual(j *job.Job) (float64, error) {
	residual := c.denseResidual
	if c.basis != nil {
		residual = c.orbitResidual
	}
	worst, err := residual(j)
	if math.IsNaN(worst) {
		worst = math.Inf(1)
	}
	return worst, err
}

func (c *CG) denseResidual(j *job.Job) (float64, error) {
	var worst float64
	for _, b := range c.Blocks {
		u := c.Floats.Columns(b.Column, b.Irrep.Dim)
		err := eachMiss(j, c.Rep.Rep, u, b.Irrep.Basis(), func(_, miss dense.Matrix) { worst = max(worst, miss.Largest()) })
		if err != nil {
			return 0, err
		}
	}
	w := dense.Work{Job: j}
	if c.Paths == nil || c.Unitary() {
		// Once the copies of an irrep intertwine, Schur's lemma leaves only their last columns to be checked.
		blocks := c.Blocks
		for _, t := range c.Series() {
			last := dense.New(c.Floats.Rows, t.Count)
			for r, b := range blocks[:t.Count] {
				last.Paste(0, r, c.Floats.Columns(b.Column+b.Irrep.Dim-1, 1))
			}
			worst = max(worst, w.UnitarityDefect(last))
			blocks = blocks[t.Count:]
		}
	}
	return worst, w.Err
}

// eachMiss calls f with u·c(s) and r(s)·u − u·c(s) for each generator s.
func eachMiss(j *job.Job, r *rep.Rep, u dense.Matrix, c *rep.Rep, f func(image, miss dense.Matrix)) error {
	w := dense.Work{Job: j}
	for _, s := range r.Group.Generators {
		target, err := c.At(j, s)
		if err != nil {
			return err
		}
		miss, err := r.Apply(j, s, u)
		if err != nil {
			return err
		}
		image := w.Mul(u, target)
		dense.Axpy(miss.Data, -1, image.Data)
		if err := j.Err(); err != nil {
			return err
		}
		f(image, miss)
	}
	return nil
}

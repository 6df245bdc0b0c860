package rep

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// A Change leads to a unitary basis: Rep(x) = To·ρ(x)·From, and To is the inverse of From.
type Change struct {
	Rep      *Rep
	From, To dense.Matrix
}

var errIllConditioned = fmt.Errorf("%w: the basis is too ill-conditioned to be made unitary", job.ErrNumerical)

// Unitarize returns a triangular change to a unitary basis. For an irrep it is
// the one that makes the mean of ρ(x)†ρ(x) the unit matrix.
func (r *Rep) Unitarize(j *job.Job) (*Change, error) {
	return r.cache().change.Get(j, func() (*Change, error) {
		if factors := r.factors(); factors != nil && !r.Unitary {
			return unitarizeFactors(j, factors)
		}
		c := &Change{Rep: r, From: dense.Identity(r.Dim), To: dense.Identity(r.Dim)}
		if r.Unitary {
			return c, nil
		}
		gens, err := r.Generators(j)
		if err != nil {
			return nil, err
		}
		// Unless they are balanced, the parts of a reducible representation keep scales so far
		// apart that the small ones drown. In a non-unitary basis that may do more harm than good.
		if !r.irreducible {
			balanced, err := c.unitarizeFrom(j, balance(gens))
			if !errors.Is(err, errIllConditioned) {
				return balanced, err
			}
		}
		plain, err := c.unitarizeFrom(j, dense.Identity(r.Dim))
		if !errors.Is(err, errIllConditioned) {
			return plain, err
		}
		c, err = c.approach(j)
		if err != nil {
			return nil, err
		}
		return c.unitarizeFrom(j, dense.Identity(r.Dim))
	})
}

// approach takes the first steps of the mean, and changes the basis after each. In the basis
// as it was given, rounding drowns the short directions of the metric within a few steps.
func (c *Change) approach(j *job.Job) (*Change, error) {
	const steps = 16
	for step := range steps {
		gram := dense.Identity(c.Rep.Dim)
		err := c.Rep.average(j, gram, step)
		if err != nil {
			return nil, err
		}
		c, err = c.orthonormalize(j, gram, 0)
		if err != nil {
			return nil, err
		}
		c.Rep.Unitary = false
	}
	return c, nil
}

// unitarizeFactors changes each factor by itself, since their product is far worse conditioned.
func unitarizeFactors(j *job.Job, factors []*Rep) (*Change, error) {
	c := &Change{From: dense.Identity(1), To: dense.Identity(1)}
	var unitary []*Rep
	for _, f := range factors {
		next, err := f.Unitarize(j)
		if err != nil {
			return nil, err
		}
		c.From, err = dense.Kron(j, c.From, next.From)
		if err != nil {
			return nil, err
		}
		c.To, err = dense.Kron(j, c.To, next.To)
		if err != nil {
			return nil, err
		}
		unitary = append(unitary, next.Rep)
	}
	c.Rep = kron(unitary)
	return c, nil
}

// unitarizeFrom refines c until the generators are unitary, starting from some metric.
func (c *Change) unitarizeFrom(j *job.Job, start dense.Matrix) (*Change, error) {
	const (
		rounding = 1e-14 // a second round would gain nothing
		hopeless = 1e-3  // too few digits are left to tell the irreps apart
	)
	c, defect, err := c.refine(j, start)
	if err != nil || defect < rounding {
		return c, err
	}
	// A second round mends what an ill-conditioned first one left.
	c, defect, err = c.refine(j, dense.Identity(start.Rows))
	if err == nil && !(defect < hopeless) {
		err = errIllConditioned
	}
	return c, err
}

// refine goes on to the basis in which the mean of ρ(x)†·start·ρ(x) is the unit
// matrix, and returns how far from unitary the generators are there. It overwrites start.
func (c *Change) refine(j *job.Job, start dense.Matrix) (*Change, float64, error) {
	const steps = 128
	for step := range steps {
		if err := c.Rep.average(j, start, step); err != nil {
			return nil, 0, err
		}
	}
	next, err := c.orthonormalize(j, start, dense.UnitNoise)
	if err != nil {
		return nil, 0, err
	}
	gens, err := next.Rep.Generators(j)
	var defect float64
	w := dense.Work{Job: j}
	for _, m := range gens {
		defect = max(defect, w.UnitarityDefect(m))
	}
	return next, defect, cmp.Or(err, w.Err)
}

// orthonormalize goes on to the basis in which gram is the unit matrix. Entries up to eps become zeros there.
func (c *Change) orthonormalize(j *job.Job, gram dense.Matrix, eps float64) (*Change, error) {
	gens, err := c.Rep.Generators(j)
	if err != nil {
		return nil, err
	}
	w := dense.Work{Job: j}
	lower, inverse, ok := w.Cholesky(gram)
	if !ok {
		return nil, cmp.Or(w.Err, errIllConditioned)
	}
	to, from := lower.Adjoint(), inverse.Adjoint()
	var changed []hybrid.Matrix
	for _, m := range gens {
		changed = append(changed, hybrid.Wrap(w.Mul(to, w.Mul(m, from)).Chop(eps)))
	}
	next := &Change{Explicit(c.Rep.Group, c.Rep.Dim, changed, nil), w.Mul(c.From, from), w.Mul(to, c.To)}
	return next, w.Err
}

// average takes gram one step towards the mean of ρ(x)†·gram·ρ(x). Averaging with one
// scattered element keeps that mean, and halves the squared distance from it.
// It goes by the generators alone, so that it does the same when they are read from a file.
func (r *Rep) average(j *job.Job, gram dense.Matrix, step int) error {
	m, err := r.fromGenerators(j, int(dense.Mix(uint64(step)+1)%uint64(r.Group.N)))
	if err != nil {
		return err
	}
	w := dense.Work{Job: j}
	dense.Axpy(gram.Data, 1, w.Mul(m.Adjoint(), w.Mul(gram, m)).Data)
	dense.Scale(gram.Data, 0.5)
	return w.Err
}

// balance returns a diagonal metric in which each row of the matrices is about as long
// as its column. Lengths below 1 count as 1, so that no rounding error sets a scale.
func balance(gens []dense.Matrix) dense.Matrix {
	const (
		sweeps   = 64 // any metric will do, so it need not converge
		lopsided = 4  // the ratio of squared lengths from which a vector is rescaled
	)
	n := gens[0].Rows
	metric := slices.Repeat([]float64{1}, n)
	for sweep, changed := 0, true; changed && sweep < sweeps; sweep++ {
		changed = false
		for i := range n {
			row, column := 1.0, 1.0
			for _, m := range gens {
				for k := range n {
					row += dense.Abs2(m.At(i, k)) * metric[i] / metric[k]
					column += dense.Abs2(m.At(k, i)) * metric[k] / metric[i]
				}
			}
			if max(row, column) > lopsided*min(row, column) {
				metric[i] *= math.Sqrt(column / row)
				changed = true
			}
		}
	}
	out := dense.New(n, n)
	for i, v := range metric {
		out.Set(i, i, complex(v, 0))
	}
	return out
}

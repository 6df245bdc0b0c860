package core

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/orbit"
)

// This file chooses between the two routes of Reduce, and has the one that goes orbit by orbit.

const (
	// denseUpTo is the dimension up to which the dense route is about as fast as any.
	denseUpTo = 128
	// fewestFibres is how many fibres must fit into a side for the orbit route to be the faster one.
	fewestFibres = 8
	// widestFibre bounds the fibres of the orbit route where it is the last resort. Each costs its cube.
	widestFibre = 256
)

// Reduce splits r by the route that suits it, and by the other if that one meets a limit or loses its digits.
func (r *Rep) Reduce(s *Settings) (*CG, error) {
	if r.Dim <= denseUpTo || s.Densely {
		return s.Project(r, s)
	}
	fibre, err := r.Fibre(&s.Job)
	if errors.Is(err, job.ErrLimit) {
		return s.Project(r, s)
	}
	if err != nil {
		return nil, err
	}
	// The dense route works on the two halves of a product.
	side := r.Dim
	if a, b := r.Halves(nil); b != nil {
		side = max(a.Dim, b.Dim)
	}
	first, second := (*Rep).ReduceByOrbits, s.Project
	switch {
	case fewestFibres*fibre <= side:
	case fibre <= min(widestFibre, r.Dim/2):
		first, second = second, first
	default:
		return s.Project(r, s)
	}
	c, err := first(r, s)
	if !errors.Is(err, job.ErrLimit) && !errors.Is(err, job.ErrNumerical) {
		return c, err
	}
	c, failure := second(r, s)
	if failure != nil {
		return nil, cmp.Or(s.Err(), err)
	}
	return c, nil
}

// ReduceByOrbits splits r without a dense matrix, in the same gauge as the dense route.
func (r *Rep) ReduceByOrbits(s *Settings) (*CG, error) {
	j := &s.Job
	series, err := r.Targets(nil, s)
	if err != nil {
		return nil, err
	}
	if len(series) == 0 {
		return NewCG(j, r, nil)
	}
	partition, err := r.partition(j)
	if err != nil {
		return nil, err
	}
	targets, err := r.orbitTargets(j, series)
	if err != nil {
		return nil, err
	}
	basis, err := partition.Basis(j, targets)
	if err != nil {
		return nil, err
	}
	c := newBlocks(r, series)
	c.SetSparse(j, basis)
	for i, b := range c.Blocks {
		c.Blocks[i].Symmetry = basis.Symmetry(b.Column)
	}
	if r.squaresProduct {
		c.findSymmetries()
	}
	if err := c.verifyOrbits(j); err != nil {
		return nil, err
	}
	return c, nil
}

func (r *Rep) partition(j *job.Job) (*orbit.Partition, error) {
	if !r.IsSquare() {
		return r.Partition(j)
	}
	if err := orbit.CheckSize(j, r.Dim, len(r.Group.Generators)+1); err != nil {
		return nil, err
	}
	gens, err := r.SparseGenerators(j)
	if err != nil {
		return nil, err
	}
	return orbit.NewSquare(j, r.Group.Group, r.Factors[0].Dim, gens)
}

func (r *Rep) orbitTargets(j *job.Job, series Series) ([]orbit.Target, error) {
	gens, err := r.SparseGenerators(j)
	if err != nil {
		return nil, err
	}
	isReal := dense.AllReal(each.Map(gens, (*sparse.Matrix).Values))
	targets := make([]orbit.Target, len(series))
	err = j.Each(len(series), float64(r.Group.N)*float64(r.Dim), func(i int) error {
		c := series[i].Target
		matrices, err := c.Generators(j)
		targets[i] = orbit.Target{
			Dim:     c.Dim,
			Count:   series[i].Count,
			At:      func(x int) (dense.Matrix, error) { return c.At(j, x) },
			Unitary: r.Unitary && c.Unitary,
			Real:    isReal && dense.AllReal(matrices),
		}
		return err
	})
	return targets, err
}

// verifyOrbits is Verify for this route, which knows nothing of the scales in a non-unitary basis. So it asks for a small absolute error.
func (c *CG) verifyOrbits(j *job.Job) error {
	const least, perNoise = 1e-10, 1e3
	if c.Unitary() {
		return nil
	}
	residual, err := c.Residual(j)
	if err == nil && !(residual <= max(least, perNoise*c.noise())) {
		err = fmt.Errorf("%w: the coefficients of %v are off by %.2g, since a basis is so far from unitary; Irrep.UnitaryBasis offers a better one",
			job.ErrNumerical, c.Rep, residual)
	}
	return err
}

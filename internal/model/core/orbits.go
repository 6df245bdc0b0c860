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

// This file chooses between the two routes of Reduce, and drives the orbit route, whose algorithm is in split/orbit.
// That route reads the matrices as permutations of small sets of basis vectors, the fibres. A monomial representation
// has fibres of size 1, and a dense one has a single fibre of its whole dimension.

const (
	// denseUpTo is the dimension up to which the dense route is about as fast as the orbit route, and always taken.
	denseUpTo = 128
	// The orbit route is the faster one if the dimension on which the dense route would work is at least
	// fewestFibres times the size of a fibre.
	fewestFibres = 8
	// widestFibre is the largest fibre for which the orbit route is still tried after the dense route has failed.
	// The work on a fibre grows with the cube of its size.
	widestFibre = 256
)

// Reduce returns the CG matrix of r, with the blocks that s asks for. It takes the route that suits r. If that fails
// with ErrLimit or ErrNumerical and the other route is feasible, it tries the other. If both fail, it returns the
// error of the first.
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
	// The dense route works on the two halves of a product one at a time, so the larger half is what counts.
	side := r.Dim
	if a, b := r.Halves(nil); b != nil {
		side = max(a.Dim, b.Dim)
	}
	first, second := (*Rep).ReduceByOrbits, s.Project
	switch {
	case fewestFibres*fibre <= side: // the orbit route goes first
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

// ReduceByOrbits splits r along the orbit route, which forms no dense matrix of r's size. The gauge is the same as on
// the dense route.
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

// partition sorts the basis vectors of r into orbits and fibres. In a ⊗ a, the exchange of the factors counts as one
// more generator, so that each copy comes out symmetric or antisymmetric.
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

// orbitTargets describes each term of the series for package orbit. It builds the targets' matrices in parallel.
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

// verifyOrbits is the counterpart of [CG.Verify] on the orbit route. That route does not know how the rows of a
// non-unitary basis are scaled, so it demands a small absolute residual in place of a relative one.
func (c *CG) verifyOrbits(j *job.Job) error {
	// The residual may reach least, or perNoise times the noise of the given matrices if that is more.
	const least, perNoise = 1e-10, 1e3
	if c.Unitary() {
		return nil
	}
	residual, err := c.Residual(j)
	if err == nil && !(residual <= max(least, perNoise*c.noise())) {
		err = fmt.Errorf("%w: the coefficients of %v are off by %.2g, since a basis is so far from unitary; "+
			"Irrep.UnitaryBasis offers a better one",
			job.ErrNumerical, c.Rep, residual)
	}
	return err
}

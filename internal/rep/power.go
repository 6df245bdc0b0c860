package rep

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/num/tensor"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A power acts on the symmetric or antisymmetric tensors of one rank over the space of its base.
type power struct {
	Rep
	base  *Rep
	space tensor.Space
}

// Power returns the n-th symmetric or antisymmetric power of r. Its basis is described at [tensor.Space].
func (r *Rep) Power(j *job.Job, n int, antisymmetric bool) (*Rep, error) {
	space := tensor.Space{Base: r.Dim, Rank: n, Antisymmetric: antisymmetric}
	dim, err := checkSpace(j, space)
	if err != nil {
		return nil, err
	}
	p := &power{base: r, space: space}
	p.define(p, r.Group, dim, r)
	p.degree *= float32(max(n, 1))
	return &p.Rep, nil
}

// checkSpace returns the dimension of a space of tensors, or an error if its rank is invalid, the space is zero, or it
// passes a limit.
func checkSpace(j *job.Job, s tensor.Space) (int, error) {
	switch {
	case s.Rank < 0:
		return 0, fmt.Errorf("%w: the degree %d is negative", job.ErrInvalid, s.Rank)
	case s.Dim() == 0:
		return 0, fmt.Errorf("%w: antisymmetric power %d of dimension %d is zero", job.ErrInvalid, s.Rank, s.Base)
	case s.Rank > j.Limits.WordLength/256:
		return 0, fmt.Errorf("%w: the degree %d is above %d (Limits.WordLength / 256)",
			job.ErrLimit, s.Rank, j.Limits.WordLength/256)
	}
	return int(math.Round(s.Dim())), checkDim(s.Dim())
}

func (p *power) character(v *view) ([]chartab.Term, error) {
	series, err := v.series(p.base)
	if err != nil {
		return nil, err
	}
	return v.fromTraces(&p.Rep, func(x int) (complex128, error) {
		traces, err := powerTraces(v.job, v.table, series, x, p.space)
		return traces[p.space.Rank], err
	})
}

// apply uses the matrix of the power where that is cheaper and fits in memory. Otherwise it needs only the base's
// matrix.
func (p *power) apply(j *job.Job, x int, vectors dense.Matrix) (dense.Matrix, error) {
	if p.space.PrefersMatrix() && p.checkSize(j, len(p.Group.Generators)+1) == nil {
		return p.Rep.apply(j, x, vectors)
	}
	m, err := p.base.At(j, x)
	if err != nil {
		return dense.Matrix{}, err
	}
	return p.space.Apply(j, m, vectors)
}

func (p *power) exact(m *proof.Meter) (*proof.Rep, error) {
	if err := p.checkSize(m.Job, len(p.Group.Generators)); err != nil {
		return nil, fmt.Errorf("%w: %w", proof.ErrInexact, err)
	}
	exact, err := p.base.Exact(m.Job)
	if err != nil {
		return nil, err
	}
	return exact.Power(m, p.space)
}

func (p *power) matrix(j *job.Job, x int) (dense.Matrix, error) {
	if p.Unitary {
		return p.fromGenerators(j, x)
	}
	// A power is much farther from unitary than its base, so products of its own matrices would lose their digits.
	// Multiply in the base instead, and raise the result.
	powers, err := p.raise(j, []int{x})
	if err != nil {
		return dense.Matrix{}, err
	}
	return powers[0], nil
}

func (p *power) generators(j *job.Job) ([]dense.Matrix, error) { return p.raise(j, p.Group.Generators) }

// raise returns the matrices of the elements in the power, computed from their matrices in the base.
func (p *power) raise(j *job.Job, elements []int) ([]dense.Matrix, error) {
	matrices, err := each.Try(elements, func(x int) (dense.Matrix, error) { return p.base.At(j, x) })
	if err != nil {
		return nil, err
	}
	matrices, err = p.steady(j, elements, matrices)
	if err != nil {
		return nil, err
	}
	return p.space.Matrices(j, matrices, p.Unitary)
}

// fibre returns the base's fibre size to the power of the rank, or the dimension if that is less. If p.degree is above
// steepest it returns the dimension, which forces the dense matrices, since only those are corrected by steady.
func (p *power) fibre(j *job.Job) (int, error) {
	size, err := p.base.Fibre(j)
	if err != nil || p.degree > steepest {
		return p.Dim, err
	}
	return int(min(math.Pow(float64(size), float64(p.space.Rank)), float64(p.Dim))), nil
}

func (p *power) sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	size, err := p.Fibre(j)
	if err != nil {
		return nil, err
	}
	if size == p.Dim {
		return p.Rep.sparse(j, x)
	}
	base, err := p.base.Sparse(j, x)
	if err != nil {
		return nil, err
	}
	noise := 0.0 // in a basis that is not unitary, a tiny entry may be right
	if p.Unitary {
		noise = dense.UnitNoise
	}
	return p.space.Sparse(j, base, noise)
}

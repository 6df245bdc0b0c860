package core

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup/internal/chartab"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/hybrid"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/multiset"
	"github.com/qgroup/qgroup/internal/proof"
)

// checkPower returns the dimension of a power, if it is within bounds.
func checkPower(j *job.Job, d, n int, antisymmetric bool) (int, error) {
	dim := multiset.Count(d, n, antisymmetric)
	switch {
	case n < 0:
		return 0, fmt.Errorf("%w: the degree %d is negative", job.ErrInvalid, n)
	case dim == 0:
		return 0, fmt.Errorf("%w: antisymmetric power %d of dimension %d is zero", job.ErrInvalid, n, d)
	case n > j.Limits.WordLength/256:
		return 0, fmt.Errorf("%w: the degree %d is above %d (Limits.WordLength / 256)", job.ErrLimit, n, j.Limits.WordLength/256)
	}
	return int(math.Round(dim)), checkDim(dim)
}

// Power returns the n-th symmetric or antisymmetric power.
func (r *Rep) Power(j *job.Job, n int, antisymmetric bool) (*Rep, error) {
	dim, err := checkPower(j, r.Dim, n, antisymmetric)
	if err != nil {
		return nil, err
	}
	out := newRep(r.Group, dim, r.Unitary, &matrices{
		trusted: true,
		build: func(j *job.Job) ([]dense.Matrix, error) {
			gens, err := r.Generators(j)
			if err != nil {
				return nil, err
			}
			return powerMatrices(j, r.Dim, gens, n, antisymmetric, r.Unitary)
		},
		prove: func(m *proof.Meter) (*proof.Rep, error) {
			exact, err := r.Exact(m.Job)
			if err != nil {
				return nil, err
			}
			return exact.Power(m, n, antisymmetric)
		},
		trace: func(j *job.Job, table *chartab.Table, x int) (complex128, error) {
			traces, err := r.PowerTraces(j, table, x, n, antisymmetric)
			if err != nil {
				return 0, err
			}
			return traces[n], nil
		},
	}).from(r)
	if out.Title = fmt.Sprintf("Sym^%d(%v)", n, r); antisymmetric {
		out.Title = fmt.Sprintf("Alt^%d(%v)", n, r)
	}
	return out, nil
}

// PowerTraces returns the trace of x in the powers of r from 0 to n: the
// coefficients of Π 1/(1 − λt), or of Π (1 + λt), over its eigenvalues.
func (r *Rep) PowerTraces(j *job.Job, table *chartab.Table, x, n int, antisymmetric bool) ([]complex128, error) {
	series, err := r.Series(j, table)
	if err != nil {
		return nil, err
	}
	traces := make([]complex128, n+1)
	traces[0] = 1
	for _, t := range series {
		for _, e := range table.Spectrum(t.Row, x) {
			for step := range t.Count * e.Count {
				if err := j.Poll(step); err != nil {
					return nil, err
				}
				for i := range n {
					k := i + 1
					if antisymmetric {
						k = n - i
					}
					traces[k] += table.Roots[e.Exponent] * traces[k-1]
				}
			}
		}
	}
	return traces, j.Err()
}

// powerMatrices raises the degree one at a time, compressing (lower power) ⊗ m
// by an isometry. Unlike expanding polynomials, this loses no digits.
func powerMatrices(j *job.Job, d int, gens []dense.Matrix, n int, antisymmetric, unitary bool) ([]dense.Matrix, error) {
	noise := 0.0 // no entry is small in itself, unless the basis is unitary
	if unitary {
		noise = 1e-16
	}
	out := make([]dense.Matrix, len(gens))
	for s := range out {
		out[s] = dense.Identity(1)
	}
	level := multiset.Empty(d, antisymmetric)
	for k := 1; k <= n; k++ {
		dim := multiset.Count(d, k, antisymmetric)
		if err := j.CheckEntries("the matrices of the power", float64(len(gens)+1)*dim*dim); err != nil {
			return nil, err
		}
		level = level.Next()
		weights := make([][]float64, len(level.Drops))
		for i, drops := range level.Drops {
			for _, drop := range drops {
				weights[i] = append(weights[i], float64(drop.Sign)*math.Sqrt(float64(drop.Count)/float64(k)))
			}
		}
		for s, m := range gens {
			next, err := dense.Allocate(j, len(weights), len(weights))
			if err != nil {
				return nil, err
			}
			for i, rows := range level.Drops {
				if err := j.Err(); err != nil {
					return nil, err
				}
				for a, to := range rows {
					lower, single, entries := out[s].Row(to.Rest), m.Row(to.Thing), next.Row(i)
					for c, columns := range level.Drops {
						for b, from := range columns {
							entries[c] += dense.Times(weights[i][a]*weights[c][b], lower[from.Rest]*single[from.Thing])
						}
					}
				}
			}
			out[s] = next.Chop(noise)
		}
	}
	return out, nil
}

// Spin returns angular momentum twoJ/2, given an SU(2) matrix for each generator, and which of them change sign.
func (g *Group) Spin(j *job.Job, spinors []hybrid.Matrix, twoJ int, negated []bool) (*Rep, error) {
	dim, err := checkPower(j, 2, twoJ, false)
	if err != nil {
		return nil, err
	}
	return newRep(g, dim, true, &matrices{
		build: func(j *job.Job) ([]dense.Matrix, error) {
			gens, err := powerMatrices(j, 2, hybrid.Floats(spinors), twoJ, false, true)
			for s, m := range gens {
				if negated[s] {
					dense.Scale(m.Data, -1)
				}
				tidy(m, g.Classes().Exponent, true)
			}
			return gens, err
		},
		prove: func(m *proof.Meter) (*proof.Rep, error) {
			exact, err := proof.FromEntries(m, g.Group, 2, spinors)
			if err == nil {
				exact, err = exact.Power(m, twoJ, false)
			}
			for s := 0; err == nil && s < len(negated); s++ {
				if negated[s] {
					exact.Negate(s)
				}
			}
			return exact, err
		},
	}), nil
}

package rep

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A sum is the direct sum of its terms. Its basis is their bases, one after another.
type sum struct {
	Rep
	terms []*Rep
}

// Sum returns the direct sum of one or more representations of one group. The caller must not change the slice
// afterwards.
func Sum(terms []*Rep) (*Rep, error) {
	var dim float64
	for _, t := range terms {
		dim += float64(t.Dim)
	}
	if err := checkDim(dim); err != nil {
		return nil, err
	}
	s := &sum{terms: terms}
	return s.define(s, terms[0].Group, int(dim), terms...), nil
}

func (s *sum) character(v *view) ([]chartab.Term, error) {
	counts := v.newTally()
	for _, t := range s.terms {
		series, err := v.series(t)
		if err != nil {
			return nil, err
		}
		counts.add(1, series)
	}
	return counts.series(), nil
}

func (s *sum) apply(j *job.Job, x int, vectors dense.Matrix) (dense.Matrix, error) {
	images, at := dense.New(s.Dim, vectors.Cols), 0
	for _, t := range s.terms {
		part, err := t.Apply(j, x, vectors.Band(at, t.Dim))
		if err != nil {
			return dense.Matrix{}, err
		}
		images.Paste(at, 0, part)
		at += t.Dim
	}
	return images, nil
}

func (s *sum) exact(m *proof.Meter) (*proof.Rep, error) {
	terms, err := each.Try(s.terms, func(t *Rep) (*proof.Rep, error) { return t.Exact(m.Job) })
	if err != nil {
		return nil, err
	}
	return proof.Sum(m, terms...)
}

func (s *sum) matrix(j *job.Job, x int) (dense.Matrix, error) {
	out, err := dense.Allocate(j, s.Dim, s.Dim)
	if err != nil {
		return dense.Matrix{}, err
	}
	at := 0
	for _, t := range s.appendTerms(nil) {
		block, err := t.At(j, x)
		if err := cmp.Or(err, j.Err()); err != nil {
			return dense.Matrix{}, err
		}
		out.Paste(at, at, block)
		at += t.Dim
	}
	return out, nil
}

// appendTerms appends the terms of r to dst, with nested sums flattened. If r is no sum, it appends r. So a sum that
// was built up one term at a time forms no matrix for the partial sums.
func (r *Rep) appendTerms(dst []*Rep) []*Rep {
	s, isSum := r.kind.(*sum)
	if !isSum {
		return append(dst, r)
	}
	for _, t := range s.terms {
		dst = t.appendTerms(dst)
	}
	return dst
}

func (s *sum) fibre(j *job.Job) (int, error) {
	sizes, err := each.Try(s.terms, func(t *Rep) (int, error) { return t.Fibre(j) })
	if err != nil {
		return 0, err
	}
	return slices.Max(sizes), nil
}

func (s *sum) sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	var blocks []sparse.Block
	known, at := map[*Rep]*sparse.Matrix{}, 0
	for _, t := range s.appendTerms(nil) {
		if known[t] == nil {
			m, err := t.Sparse(j, x)
			if err != nil {
				return nil, err
			}
			known[t] = m
		}
		blocks = append(blocks, sparse.Block{Matrix: known[t], Column: at})
		at += t.Dim
	}
	return sparse.Stack(j, sparseMatrix, blocks)
}

package rep

import (
	"cmp"

	"github.com/qgroup/qgroup/internal/chartab"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/proof"
)

// A sum is the direct sum of some terms, with their bases in turn.
type sum struct {
	Rep
	terms []*Rep
}

// Sum returns the direct sum of at least one representation of one group. It keeps the slice.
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
	terms, err := collect(s.terms, func(t *Rep) (*proof.Rep, error) { return t.Exact(m.Job) })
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
	return out, s.paste(j, x, out, 0)
}

// paste writes the matrix of r on the diagonal of out. Sums that a loop has nested form no matrices of their own.
func (r *Rep) paste(j *job.Job, x int, out dense.Matrix, at int) error {
	s, isSum := r.kind.(*sum)
	if !isSum {
		block, err := r.At(j, x)
		out.Paste(at, at, block)
		return cmp.Or(err, j.Err())
	}
	for _, t := range s.terms {
		if err := t.paste(j, x, out, at); err != nil {
			return err
		}
		at += t.Dim
	}
	return nil
}

func (s *sum) generators(j *job.Job) ([]dense.Matrix, error) { return s.eachGenerator(j) }

package projector

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// Rounding leaves an entry this uncertain, relative to the largest of its column.
const (
	rescaledNoise = 2e-14 // with each row divided by its scale
	plainNoise    = 2e-15 // as the column stands
)

// A nonUnitaryCopies is the copies of a target where some basis is not unitary.
type nonUnitaryCopies struct {
	u      dense.Matrix
	target *target
	scales []float64 // of the rows
}

// FixNonUnitaryGauge fixes that of the targets where some basis is not unitary. There the last
// columns are not orthonormal by themselves, and no entry is small in itself.
func (s *Work) FixNonUnitaryGauge() error {
	if !slices.ContainsFunc(s.targets, func(t target) bool { return t.nonUnitary }) {
		return nil
	}
	return s.each(len(s.targets), (*Work).fixNonUnitaryGauge)
}

func (s *Work) fixNonUnitaryGauge(w *workspace, i int) error {
	t := &s.targets[i]
	if !t.nonUnitary {
		return nil
	}
	copies := nonUnitaryCopies{s.u, t, dense.KronScales(s.a.rowScales(), s.b.rowScales())}
	if err := copies.orthonormalize(s.job); err != nil {
		return err
	}
	mix, err := s.chooseCopies(w, t, nil, nil)
	if err != nil {
		return err
	}
	if err := copies.recombine(s.job, mix.Sparse(), s.isReal(t.Eigenbasis)); err != nil {
		return err
	}
	for r := range t.copies {
		copies.chop(r, plainNoise)
	}
	return nil
}

// recombine replaces the copies by their mixtures.
func (s nonUnitaryCopies) recombine(j *job.Job, mix dense.Sparse, isReal bool) error {
	t := s.target
	old := make([]complex128, t.copies*t.Dim)
	for row := range s.u.Rows {
		if err := j.Poll(row); err != nil {
			return err
		}
		entries := s.u.Row(row)[t.column:][:len(old)]
		copy(old, entries)
		for r, terms := range mix {
			dense.Combine(s.block(row, r), terms, old, t.Dim)
		}
		for i, v := range entries {
			entries[i] = gauge.Tidy(v, 0, isReal)
		}
	}
	return nil
}

// block returns one row of copy r.
func (s nonUnitaryCopies) block(row, r int) []complex128 {
	d := s.target.Dim
	return s.u.Row(row)[s.target.column+r*d:][:d]
}

// overlap returns that of the last columns of two copies.
func (s nonUnitaryCopies) overlap(q, r int) (sum complex128) {
	last := s.target.Dim - 1
	for row := range s.u.Rows {
		sum += dense.Conj(s.block(row, q)[last]) * s.block(row, r)[last]
	}
	return sum
}

// orthonormalize recombines the copies so that their last columns are
// orthonormal, which in such bases they are not by themselves.
func (s nonUnitaryCopies) orthonormalize(j *job.Job) error {
	for r := range s.target.copies {
		if err := j.Err(); err != nil {
			return err
		}
		for range 2 {
			// Noise in a row of large scale could outweigh all true entries of the others.
			s.chop(r, math.Inf(1))
			for q := range r {
				along := s.overlap(q, r)
				for row := range s.u.Rows {
					dense.Axpy(s.block(row, r), -along, s.block(row, q))
				}
			}
		}
		scale := 1 / math.Sqrt(real(s.overlap(r, r)))
		for row := range s.u.Rows {
			dense.Scale(s.block(row, r), scale)
		}
	}
	return nil
}

// chop removes from copy r what is noise at the scale of its row, and at most so large a share of its column.
func (s nonUnitaryCopies) chop(r int, share float64) {
	d := s.target.Dim
	for column := s.target.column + r*d; column < s.target.column+(r+1)*d; column++ {
		rescaled := rescaledNoise * s.u.ColumnSize(column, s.scales)
		plain := share * s.u.ColumnSize(column, nil)
		for row, scale := range s.scales {
			s.u.Set(row, column, dense.Chop(s.u.At(row, column), min(rescaled*scale, plain)))
		}
	}
}

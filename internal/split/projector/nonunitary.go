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

// nonUnitaryCopies are the copies of one target in u, where the basis of a factor or of the target is not unitary.
type nonUnitaryCopies struct {
	u      dense.Matrix
	target *target
	scales []float64 // of the rows
}

// FixNonUnitaryGauge fixes the gauge of the targets where some basis is not unitary. There the last
// columns are not orthonormal by themselves, and no entry is small in itself.
func (red *Reduction) FixNonUnitaryGauge() error {
	if !slices.ContainsFunc(red.targets, func(t target) bool { return t.nonUnitary }) {
		return nil
	}
	return red.each(len(red.targets), (*Reduction).fixNonUnitaryGauge)
}

func (red *Reduction) fixNonUnitaryGauge(w *workspace, i int) error {
	t := &red.targets[i]
	if !t.nonUnitary {
		return nil
	}
	copies := nonUnitaryCopies{red.u, t, dense.KronScales(red.a.rowScales(), red.b.rowScales())}
	if err := copies.orthonormalize(red.job); err != nil {
		return err
	}
	mix, err := red.chooseCopies(w, t, nil, nil)
	if err != nil {
		return err
	}
	if err := copies.recombine(red.job, mix.Sparse(), red.isReal(t.Eigenbasis)); err != nil {
		return err
	}
	for r := range t.copies {
		copies.chop(r, plainNoise)
	}
	return nil
}

// recombine replaces the copies by their mixtures.
func (c nonUnitaryCopies) recombine(j *job.Job, mix dense.Sparse, isReal bool) error {
	t := c.target
	old := make([]complex128, t.copies*t.Dim)
	for row := range c.u.Rows {
		if err := j.Poll(row); err != nil {
			return err
		}
		entries := c.u.Row(row)[t.column:][:len(old)]
		copy(old, entries)
		for r, terms := range mix {
			dense.Combine(c.block(row, r), terms, old, t.Dim)
		}
		for i, v := range entries {
			entries[i] = gauge.Tidy(v, 0, isReal)
		}
	}
	return nil
}

// block returns one row of copy r.
func (c nonUnitaryCopies) block(row, r int) []complex128 {
	d := c.target.Dim
	return c.u.Row(row)[c.target.column+r*d:][:d]
}

// overlap returns the inner product of the last columns of two copies.
func (c nonUnitaryCopies) overlap(q, r int) (sum complex128) {
	last := c.target.Dim - 1
	for row := range c.u.Rows {
		sum += dense.Conj(c.block(row, q)[last]) * c.block(row, r)[last]
	}
	return sum
}

// orthonormalize recombines the copies so that their last columns are
// orthonormal, which in such bases they are not by themselves.
func (c nonUnitaryCopies) orthonormalize(j *job.Job) error {
	for r := range c.target.copies {
		if err := j.Err(); err != nil {
			return err
		}
		for range 2 {
			// Noise in a row of large scale could outweigh all true entries of the others.
			c.chop(r, math.Inf(1))
			for q := range r {
				along := c.overlap(q, r)
				for row := range c.u.Rows {
					dense.Axpy(c.block(row, r), -along, c.block(row, q))
				}
			}
		}
		scale := 1 / math.Sqrt(real(c.overlap(r, r)))
		for row := range c.u.Rows {
			dense.Scale(c.block(row, r), scale)
		}
	}
	return nil
}

// chop removes from copy r what is noise at the scale of its row, and at most so large a share of its column.
func (c nonUnitaryCopies) chop(r int, share float64) {
	d := c.target.Dim
	for column := c.target.column + r*d; column < c.target.column+(r+1)*d; column++ {
		rescaled := rescaledNoise * c.u.ColumnSize(column, c.scales)
		plain := share * c.u.ColumnSize(column, nil)
		for row, scale := range c.scales {
			c.u.Set(row, column, dense.Chop(c.u.At(row, column), min(rescaled*scale, plain)))
		}
	}
}

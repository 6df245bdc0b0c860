package projector

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// These constants are the rounding error of an entry, relative to the largest entry of its column.
const (
	rescaledNoise = 2e-14 // after each row is divided by its scale
	plainNoise    = 2e-15 // without that division
)

// nonUnitaryCopies are the copies of one target in u, where the basis of a factor or of the target is not unitary.
type nonUnitaryCopies struct {
	u      dense.Matrix
	target *target
	scales []float64 // the natural size of the entries in each row of u
}

// FixNonUnitaryGauge fixes the gauge of each target for which the own basis of a, of b or of the target is not
// unitary. It must follow ChangeBasis. In such bases the last columns are not orthonormal until they are made so,
// and an entry counts as noise only in relation to the scale of its row and the size of its column.
func (red *Reduction) FixNonUnitaryGauge() error {
	if !slices.ContainsFunc(red.targets, func(t target) bool { return t.nonUnitary }) {
		return nil
	}
	return red.each(len(red.targets), (*Reduction).fixNonUnitaryGauge)
}

// fixNonUnitaryGauge makes the last columns of the i-th target orthonormal, and then applies the usual rule to them.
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

// recombine replaces each copy r by Σ mix[r, q]·(copy q). If isReal is set, it drops the imaginary parts.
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

// block returns the entries of copy r in one row of u. They share the memory of u.
func (c nonUnitaryCopies) block(row, r int) []complex128 {
	d := c.target.Dim
	return c.u.Row(row)[c.target.column+r*d:][:d]
}

// overlap returns the inner product of the last columns of copies q and r, with copy q conjugated.
func (c nonUnitaryCopies) overlap(q, r int) (sum complex128) {
	last := c.target.Dim - 1
	for row := range c.u.Rows {
		sum += dense.Conj(c.block(row, q)[last]) * c.block(row, r)[last]
	}
	return sum
}

// orthonormalize recombines the copies so that their last columns are orthonormal, by Gram–Schmidt in two passes.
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

// chop sets to 0 each real or imaginary part of copy r that is both noise at the scale of its row, and at most
// share times the largest part in its column. A share of +Inf drops the second condition.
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

package core

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/rep"
	"github.com/qgroup/qgroup/internal/split"
)

// NonUnitaryAccuracy is the relative error that a result in a non-unitary basis is always allowed, even if the given
// matrices have full precision.
const NonUnitaryAccuracy = 1e-6

// tolerance returns the relative error that c may have. Matrices with twelve good digits or more must give six.
// Each digit less in the matrices allows one digit less in the result, down to worstMiss.
func (c *CG) tolerance() float64 {
	const magnified = 1e6 // the factor by which a non-unitary basis may magnify the noise of the input
	return min(max(c.noise()*magnified, NonUnitaryAccuracy), worstMiss)
}

// noise returns the largest Noise of the representation, the targets and the intermediate irreps of c.
func (c *CG) noise() float64 {
	noise := c.Rep.Noise
	for _, blocks := range append([][]split.Block{c.Blocks}, c.Paths...) {
		for _, b := range blocks {
			noise = max(noise, IrrepOf(b).Noise)
		}
	}
	return noise
}

// Verify returns ErrNumerical if a non-unitary basis has cost some block too many of its digits.
// It checks nothing if all bases are unitary, if s.Unverified is set, or if U is stored by orbits, in which case
// verifyOrbits has checked it.
func (c *CG) Verify(s *Settings) error {
	if s.Unverified || c.Sparse != nil || c.Unitary() {
		return nil
	}
	misses, err := c.RelativeErrors(&s.Job)
	if err != nil {
		return err
	}
	tolerance := c.tolerance()
	for i, miss := range misses {
		if !(miss <= tolerance) {
			return fmt.Errorf("%w: the coefficients of %s in %v may be off by %.2g of their size, "+
				"since a basis is so far from unitary; Irrep.UnitaryBasis offers a better one",
				job.ErrNumerical, IrrepOf(c.Blocks[i]).Label, c.Rep, miss)
		}
	}
	return nil
}

// RelativeErrors estimates the relative error of each block, from how far it is from intertwining.
// See verifier.relativeError.
func (c *CG) RelativeErrors(j *job.Job) ([]float64, error) {
	v, err := newVerifier(j, c.Rep)
	if err != nil {
		return nil, err
	}
	misses := make([]float64, len(c.Blocks))
	for i, b := range c.Blocks {
		columns, err := c.Columns(j, b)
		if err != nil {
			return nil, err
		}
		misses[i], err = v.relativeError(columns, IrrepOf(b).Basis())
		if err != nil {
			return nil, err
		}
	}
	return misses, nil
}

// A verifier holds a representation both in its given basis and in a unitary one, to judge the blocks of its CG matrix.
type verifier struct {
	dense.Work
	given, unitary *rep.Rep
	changes        []*rep.Change // for each factor, the change from its given basis to the unitary one
	scales         []float64     // for each row, the largest entry there of a vector with length 1 in the unitary basis
}

// newVerifier makes r unitary factor by factor.
func newVerifier(j *job.Job, r *Rep) (v *verifier, err error) {
	v = &verifier{Work: dense.Work{Job: j}, given: r.Rep, scales: []float64{1}}
	var unitary []*rep.Rep
	for _, factor := range r.Parts() {
		change, err := factor.Unitarize(j)
		if err != nil {
			return nil, err
		}
		unitary = append(unitary, change.Rep)
		v.changes = append(v.changes, change)
		v.scales = dense.KronScales(v.scales, change.From.RowLengths())
	}
	v.unitary, err = rep.Kron(unitary)
	return v, err
}

// relativeError returns how far the block u is from obeying ρ(s)·u = u·target(s), relative to its size. It is the
// worse of two measures: the residual in unitary bases, where a lost entry shows however small it was in the given
// bases, and the error of each column in the given bases.
func (v *verifier) relativeError(u dense.Matrix, target *rep.Rep) (float64, error) {
	change, err := target.Unitarize(v.Job)
	if err != nil {
		return 0, err
	}
	// Take the block to the unitary bases, first on the side of the target and then one factor at a time.
	straight, after := v.Mul(u, change.From), u.Rows
	for _, c := range v.changes {
		after /= c.To.Rows
		straight = v.MulFactor(c.To, after, straight)
	}
	// noise is the largest residual in the unitary bases.
	var noise float64
	err = eachMiss(v.Job, v.unitary, straight, change.Rep,
		func(_, miss dense.Matrix) { noise = max(noise, miss.Largest()) })
	if err != nil {
		return 0, err
	}
	// residuals[l] is the relative residual of column l in the given bases.
	residuals := make([]float64, u.Cols)
	err = eachMiss(v.Job, v.given, u, target, func(image, miss dense.Matrix) {
		for l := range residuals {
			relative := miss.ColumnSize(l, nil) / max(u.ColumnSize(l, nil), image.ColumnSize(l, nil))
			residuals[l] = max(residuals[l], relative)
		}
	})
	size := straight.Largest()
	worst := noise / size
	// Large matrices magnify the rounding in a residual, so residuals[l] may overstate the error. A second estimate,
	// spread, is what the noise of the unitary bases becomes in the non-zero entries of the column when it is taken
	// back to the given bases. The smaller of the two counts.
	for l, stretch := range change.To.Transpose().RowLengths() {
		spread := max(noise, lastDigit*size) * stretch * v.largestScale(u, l) / u.ColumnSize(l, nil)
		worst = max(worst, min(residuals[l], spread))
	}
	return worst, err
}

// eachMiss calls f for each generator s, with image = u·c(s) and miss = r(s)·u − u·c(s).
func eachMiss(j *job.Job, r *rep.Rep, u dense.Matrix, c *rep.Rep, f func(image, miss dense.Matrix)) error {
	w := dense.Work{Job: j}
	for _, s := range r.Group.Generators {
		target, err := c.At(j, s)
		if err != nil {
			return err
		}
		miss, err := r.Apply(j, s, u)
		if err != nil {
			return err
		}
		image := w.Mul(u, target)
		dense.Axpy(miss.Data, -1, image.Data)
		if err := j.Err(); err != nil {
			return err
		}
		f(image, miss)
	}
	return nil
}

// lastDigit is the relative rounding error of one float64 operation.
const lastDigit = 0x1p-53

// largestScale returns the largest of v.scales over the rows in which the given column of u is not zero.
func (v *verifier) largestScale(u dense.Matrix, column int) (largest float64) {
	for row, scale := range v.scales {
		if u.At(row, column) != 0 {
			largest = max(largest, scale)
		}
	}
	return largest
}

package core

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/rep"
	"github.com/qgroup/qgroup/internal/split"
)

// NonUnitaryAccuracy is the relative error that a result in a non-unitary basis may have, however good the input.
const NonUnitaryAccuracy = 1e-6

// tolerance returns the relative error that a result may have: six digits are
// kept, and fewer in step with matrices that were given with fewer than twelve.
func (c *CG) tolerance() float64 {
	const magnified = 1e6 // how much of the input's error a non-unitary basis may make: twelve digits become six
	return min(max(c.noise()*magnified, NonUnitaryAccuracy), worstMiss)
}

// noise returns the largest error in an entry of the matrices that c comes from.
func (c *CG) noise() float64 {
	noise := c.Rep.Noise
	for _, blocks := range append([][]split.Block{c.Blocks}, c.Paths...) {
		for _, b := range blocks {
			noise = max(noise, IrrepOf(b).Noise)
		}
	}
	return noise
}

// Verify refuses a result that a basis which is not unitary has robbed of its digits. One that is stored by orbits was judged when it was made.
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
			return fmt.Errorf("%w: the coefficients of %s in %v may be off by %.2g of their size, since a basis is so far from unitary; Irrep.UnitaryBasis offers a better one",
				job.ErrNumerical, IrrepOf(c.Blocks[i]).Label, c.Rep, miss)
		}
	}
	return nil
}

// RelativeErrors returns the error of each block, as a share of its size in unitary bases.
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

// A verifier knows a product in the bases of its factors and in unitary ones.
type verifier struct {
	dense.Work
	given, unitary *rep.Rep
	changes        []*rep.Change
	scales         []float64 // of the rows: how large a vector of length 1 in the unitary basis can make them
}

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

// relativeError returns how far a block is from intertwining: in unitary bases, where a
// lost entry shows however small it was, and column by column in the bases that it is in.
func (v *verifier) relativeError(u dense.Matrix, target *rep.Rep) (float64, error) {
	change, err := target.Unitarize(v.Job)
	if err != nil {
		return 0, err
	}
	straight, after := v.Mul(u, change.From), u.Rows
	for _, c := range v.changes {
		after /= c.To.Rows
		straight = v.MulFactor(c.To, after, straight)
	}
	var noise float64
	err = eachMiss(v.Job, v.unitary, straight, change.Rep, func(_, miss dense.Matrix) { noise = max(noise, miss.Largest()) })
	if err != nil {
		return 0, err
	}
	residuals := make([]float64, u.Cols)
	err = eachMiss(v.Job, v.given, u, target, func(image, miss dense.Matrix) {
		for l := range residuals {
			residuals[l] = max(residuals[l], miss.ColumnSize(l, nil)/max(u.ColumnSize(l, nil), image.ColumnSize(l, nil)))
		}
	})
	size := straight.Largest()
	worst := noise / size
	// Large matrices blow up the rounding in a residual. So a column also passes if that
	// noise is small beside it, at the scale of each of its entries that is not zero.
	for l, stretch := range change.To.Transpose().RowLengths() {
		spread := max(noise, lastDigit*size) * stretch * v.largestScale(u, l) / u.ColumnSize(l, nil)
		worst = max(worst, min(residuals[l], spread))
	}
	return worst, err
}

// eachMiss calls f with u·c(s) and r(s)·u − u·c(s) for each generator s.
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

// lastDigit is the relative rounding error of a float.
const lastDigit = 0x1p-53

// largestScale returns the largest scale of a row in which a column is not zero.
func (v *verifier) largestScale(u dense.Matrix, column int) (largest float64) {
	for row, scale := range v.scales {
		if u.At(row, column) != 0 {
			largest = max(largest, scale)
		}
	}
	return largest
}

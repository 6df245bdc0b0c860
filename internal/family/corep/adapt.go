package corep

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/rep"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A kramersBasis is a growing set of orthonormal vectors that fit an antiunitary map R. If R² = 1, R fixes each of
// them. If R² = −1, they come in Kramers pairs v, R·v. With a square of 0 there is no such map.
type kramersBasis struct {
	gauge.Choice
	square  int
	reverse func(dst, v []complex128) // adds R·v to dst
	room    []complex128
}

// reset makes room for n vectors of length n.
func (b *kramersBasis) reset(n int) {
	if cap(b.room) < n*n+n {
		b.room = make([]complex128, n*n+n)
	}
	b.Choice = gauge.Choice{Mix: dense.Matrix{Rows: n, Cols: n, Data: b.room[n : n+n*n]}}
	b.room = b.room[:n]
}

// symmetrize replaces v by (v + R·v)/2.
func (b *kramersBasis) symmetrize(v []complex128) {
	copy(b.room, v)
	b.reverse(v, b.room)
	dense.Scale(v, 0.5)
}

// offer takes what the candidate in Next adds to the basis, if that is longer than the pivot.
func (b *kramersBasis) offer(pivot float64) (taken bool) {
	// What a unit vector keeps of its length in the second steps, with much to spare.
	const surely = 0.5
	v := b.Next()
	if b.square > 0 {
		b.symmetrize(v)
	}
	if !b.Take(pivot) {
		return false
	}
	switch {
	case b.square > 0:
		// Normalizing a short vector has magnified its errors, and R need not fix those.
		b.Taken--
		b.symmetrize(v)
		return b.Take(surely)
	case b.square < 0 && !b.Complete():
		clear(b.Next())
		b.reverse(b.Next(), v)
		return b.Take(surely)
	}
	return true
}

// Adapted returns the group in bases that fit T, which must be central: real where T² = 1, and of Kramers pairs where T² = −1.
func (m *Group) Adapted(j *job.Job) (*Group, error) {
	if m.T == 0 {
		return nil, fmt.Errorf("%w: %v has no antiunitary element", job.ErrInvalid, m)
	}
	if !isCentral(m.Full, m.T) {
		return nil, fmt.Errorf("%w: no antiunitary element of %v commutes with all the others; %s does not with %s", job.ErrInvalid,
			m, naming.Quote(m.Full.Name(m.T)), naming.Quote(m.Full.Name(witnessAgainstCentral(m.Full, m.T))))
	}
	return m.variant(j, func(s *core.Settings, v *Group) ([]*Corep, error) {
		old, err := m.Coreps(s)
		if err != nil {
			return nil, err
		}
		list := make([]*Corep, len(old.List))
		for i, c := range old.List {
			r, err := v.adapt(&s.Job, c)
			if err != nil {
				return nil, err
			}
			list[i] = c.with(r)
		}
		return list, nil
	}), nil
}

// sign returns the number that T² is in c if that is 1 or −1, and otherwise 0.
func (c *Corep) sign() int {
	r := c.Irreps[0]
	ratio := r.Trace(c.Group.square()) / complex(float64(r.Dim), 0)
	for _, sign := range []int{1, -1} {
		if dense.Abs2(ratio-complex(float64(sign), 0)) < dense.Tie*dense.Tie {
			return sign
		}
	}
	return 0
}

// adapt returns the matrices of c in a basis that fits T.
func (m *Group) adapt(j *job.Job, c *Corep) (*Rep, error) {
	square := c.sign()
	if square == 0 {
		return c.renamed(m, c.Label), nil
	}
	from, seeds, err := c.fittingBasis(j, square)
	if err != nil {
		return nil, err
	}
	reversal := sparse.Identity(c.Dim())
	if square < 0 {
		reversal, err = pairs(j, c.Dim())
	}
	if err != nil {
		return nil, err
	}
	r := m.newRep(c.Half.Unfactored(c.Label), reversal, c.Rep)
	r.prove = func(meter *proof.Meter) (*proof.Corep, error) { return r.proveAdapted(meter, c.Rep, seeds, square < 0) }
	if !from.IsIdentity() || square > 0 && !c.isReal() {
		basis := rep.NewBasis{From: from, To: from.Adjoint(), Real: square > 0, Exact: r.exactHalf}
		r.Half = m.Half.NewRep(c.Half.Rebase(basis), c.Label)
	}
	return r, nil
}

// fittingBasis offers the old basis vectors to a kramersBasis, from the first. Where T² = 1, each is followed by −i
// times itself. It returns the new basis, and the seeds from which [proof.Corep.Adapt] grows it in exact numbers.
//
// The two do not share one walk over a [ring.Field]. Here the Gram–Schmidt step is the gauge's own, and [ring.Span]
// rounds otherwise: it would change last digits of the real irreps of A4 and of the Kramers pairs of 231'*.
func (c *Corep) fittingBasis(j *job.Job, square int) (columns dense.Matrix, seeds []proof.Seed, err error) {
	d := c.Dim()
	b := kramersBasis{square: square, reverse: func(dst, v []complex128) {
		for e := range c.Reversal.NonZero {
			dst[e.Row] += e.Value * dense.Conj(v[e.Column])
		}
	}}
	b.reset(d)
	// The squares of what the candidates add to an incomplete basis sum to 1 or more, so one is above this.
	pivot := 0.5 / math.Sqrt(float64(d))
	for i := 0; i < 2*d && !b.Complete(); i++ {
		if err := j.Err(); err != nil {
			return dense.Matrix{}, nil, err
		}
		clear(b.Next())
		b.Next()[i/2] = [2]complex128{1, -1i}[i%2]
		if (square > 0 || i%2 == 0) && b.offer(pivot) {
			seeds = append(seeds, proof.Seed{Row: i / 2, Imaginary: i%2 == 1})
		}
	}
	if !b.Complete() {
		return dense.Matrix{}, nil, gauge.ErrRank
	}
	return tidy(b.Mix.Transpose()), seeds, nil
}

// pairs returns the matrix of T on Kramers pairs v, T·v.
func pairs(j *job.Job, dim int) (*sparse.Matrix, error) {
	return sparse.Build(j, reversalMatrix, dim, dim, float64(dim), func(dst []dense.Term, i int) []dense.Term {
		return append(dst, dense.Term{Index: i ^ 1, Value: complex(float64(2*(i%2)-1), 0)})
	})
}

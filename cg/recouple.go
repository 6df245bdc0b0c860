package cg

import (
	"math"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/couple"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// A Channel is one way to couple three irreps to a fourth: first a pair of them to an intermediate irrep, and then that
// irrep with the third. Copies count from 0.
type Channel struct {
	Irrep *qgroup.Irrep // the intermediate irrep
	Inner int           // the copy of Irrep in the pair that is coupled first
	Outer int           // the copy of the fourth irrep in the second coupling
}

// A Recoupling is the unitary matrix F of the F-symbols (6j symbols). It relates the two orders in which three irreps
// a, b and c can be coupled to d:
//
//	|(ab)c → d; row⟩ = Σ F[row, column]·|a(bc) → d; column⟩.
//
// Each row and each column belongs to a [Channel]. The channels are sorted by their intermediate irrep, in the order
// of the group's Irreps(), then by Inner, and then by Outer.
type Recoupling struct {
	inside couple.Recoupling
}

// Recouple returns the F-symbols between (ab)c and a(bc), both coupled to d. If d does not occur in a ⊗ b ⊗ c, the
// matrix is empty.
func Recouple(g *qgroup.Group, a, b, c, d *qgroup.Irrep, options ...qgroup.Option) (*Recoupling, error) {
	v, in, err := open(g, options, a, b, c, d)
	if err != nil {
		return nil, err
	}
	r, err := v.Recouple(in[0], in[1], in[2], in[3])
	if err != nil {
		return nil, err
	}
	return &Recoupling{*r}, nil
}

func asChannels(inside []couple.Channel) (channels []Channel) {
	for _, c := range inside {
		channels = append(channels, Channel{bridge.Irrep(c.Irrep), c.Inner, c.Outer})
	}
	return channels
}

// Matrix returns F.
func (r *Recoupling) Matrix() qgroup.Matrix { return bridge.Matrix(r.inside.F) }

// Rows returns the channel of (ab)c for each row of F.
func (r *Recoupling) Rows() []Channel { return asChannels(r.inside.Rows) }

// Columns returns the channel of a(bc) for each column of F.
func (r *Recoupling) Columns() []Channel { return asChannels(r.inside.Columns) }

// String returns F as a table, with the copies counted from 1 where there are several.
func (r *Recoupling) String() string {
	if len(r.inside.Rows) == 0 {
		return "no channels"
	}
	entry := func(i, k int) grid.Cell { return grid.Decimal(r.inside.F.At(i, k)) }
	return grid.Labelled(couple.Names(r.inside.Rows), couple.Names(r.inside.Columns), entry).String()
}

// Exchange returns the matrix R of the R-symbols, which has a row and a column for each copy of c in a ⊗ b.
// Swapping the two factors takes copy μ of c in a ⊗ b to Σ R[μ, ν]·(copy ν of c in b ⊗ a).
func Exchange(g *qgroup.Group, a, b, c *qgroup.Irrep, options ...qgroup.Option) (qgroup.Matrix, error) {
	v, in, err := open(g, options, a, b, c)
	if err != nil {
		return qgroup.Matrix{}, err
	}
	r, err := v.Exchange(in[0], in[1], in[2])
	if err != nil {
		return qgroup.Matrix{}, err
	}
	return bridge.Matrix(r), nil
}

// Conjugate returns the irrep r̄ of g that is equivalent to the complex conjugate of r, and the unitary matrix Z with
//
//	r(x)·Z = Z·conj(r̄(x)).
//
// The entry Z[j, k] is √dim(r)·⟨r j, r̄ k | trivial⟩, the 2j symbol. If r̄ is r, the transpose of Z is Z times the
// Frobenius–Schur indicator of r.
func Conjugate(g *qgroup.Group, r *qgroup.Irrep, options ...qgroup.Option) (*qgroup.Irrep, qgroup.Matrix, error) {
	v, in, err := open(g, options, r)
	if err != nil {
		return nil, qgroup.Matrix{}, err
	}
	conjugate := v.ByRow[in[0].Character().Conjugate]
	singlet, err := v.Unitary(in[0], conjugate, v.Trivial())
	if err != nil {
		return nil, qgroup.Matrix{}, err
	}
	z := dense.Matrix{Rows: conjugate.Dim, Cols: conjugate.Dim, Data: singlet[0].Columns.Data}
	dense.Scale(z.Data, math.Sqrt(float64(conjugate.Dim)))
	return bridge.Irrep(conjugate), bridge.Matrix(z), nil
}

// ThreeJ returns the 3j symbols of a ⊗ b ⊗ c. They are one invariant tensor of length 1 for each copy μ of c̄, the
// conjugate irrep of c, in a ⊗ b. Each tensor is a matrix whose entry (j·dim(b) + k, l) is
//
//	Σₘ ⟨a j, b k | c̄ m⟩_μ·⟨c̄ m, c l | trivial⟩.
func ThreeJ(g *qgroup.Group, a, b, c *qgroup.Irrep, options ...qgroup.Option) ([]qgroup.Matrix, error) {
	v, in, err := open(g, options, a, b, c)
	if err != nil {
		return nil, err
	}
	inside, err := invariants(v, in)
	if err != nil {
		return nil, err
	}
	if err := inside.CheckUnitary(); err != nil {
		return nil, err
	}
	symbols := make([]qgroup.Matrix, inside.Cols())
	for mu := range symbols {
		// A result of Couple is always dense.
		tensor := inside.Floats.Columns(mu, 1).Data
		symbols[mu] = bridge.Matrix(dense.Matrix{Rows: in[0].Dim * in[1].Dim, Cols: in[2].Dim, Data: tensor})
	}
	return symbols, nil
}

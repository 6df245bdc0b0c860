package cg

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/couple"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// A Channel is one way to couple three irreps to a fourth.
type Channel struct {
	Irrep *qgroup.Irrep // the intermediate one
	Inner int           // its copy in the pair that is coupled first
	Outer int           // the copy of the fourth irrep in the second coupling
}

// A Recoupling is the unitary matrix F of the F-symbols (6j symbols):
//
//	|(ab)c → d; row⟩ = Σ F[row, column]·|a(bc) → d; column⟩.
//
// Its channels are sorted by intermediate irrep, in the order of Irreps(), then by Inner, then by Outer.
type Recoupling struct {
	f             dense.Matrix
	rows, columns []Channel
}

// Recouple returns the F-symbols between (ab)c and a(bc), both coupled to d. If
// d does not occur, the matrix is empty.
func Recouple(g *qgroup.Group, a, b, c, d *qgroup.Irrep, options ...qgroup.Option) (*Recoupling, error) {
	v, in, err := open(g, options, a, b, c, d)
	if err != nil {
		return nil, err
	}
	r := &Recoupling{}
	var left, right [][]complex128
	r.rows, left, err = channels(v, in[0], in[1], in[2], in[3], true)
	if err != nil {
		return nil, err
	}
	r.columns, right, err = channels(v, in[1], in[2], in[0], in[3], false)
	if err != nil {
		return nil, err
	}
	r.f = dense.New(len(left), len(right))
	for i, x := range left {
		for k, y := range right {
			r.f.Set(i, k, dense.Chop(dense.Dot(y, x), couple.Zero))
		}
		if err := v.Err(); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// channels couples x ⊗ y, and then z from the right or the left. By Schur's
// lemma, one column of each copy of d is enough.
func channels(v *couple.Vertices, x, y, z, d *core.Irrep, zLast bool) (found []Channel, vectors [][]complex128, err error) {
	w := dense.Work{Job: &v.Job}
	for _, t := range v.Product(x, y) {
		first, second, after := t.Irrep, z, z.Dim
		if !zLast {
			first, second, after = z, t.Irrep, 1
		}
		outer, err := v.Unitary(first, second, d)
		if err != nil {
			return nil, nil, err
		}
		if len(outer) == 0 {
			continue
		}
		inner, err := v.Unitary(x, y, t.Irrep)
		if err == nil {
			err = v.CheckEntries("the recoupled vectors", 2*float64(len(vectors)+len(inner)*len(outer))*float64(x.Dim*y.Dim)*float64(z.Dim))
		}
		if err != nil {
			return nil, nil, err
		}
		for _, in := range inner {
			for _, out := range outer {
				found = append(found, Channel{bridge.Irrep(t.Irrep), in.Copy, out.Copy})
				vectors = append(vectors, w.MulFactor(in.Columns, after, out.Columns.Columns(d.Dim-1, 1)).Data)
			}
		}
	}
	return found, vectors, w.Err
}

// Matrix returns F.
func (r *Recoupling) Matrix() qgroup.Matrix { return bridge.Matrix(r.f) }

// Rows returns the channels of (ab)c.
func (r *Recoupling) Rows() []Channel { return slices.Clone(r.rows) }

// Columns returns the channels of a(bc).
func (r *Recoupling) Columns() []Channel { return slices.Clone(r.columns) }

// String returns F as a table, with the copies counted from 1 where there are several.
func (r *Recoupling) String() string {
	names := func(channels []Channel) (cells []grid.Cell) {
		for _, c := range channels {
			name := c.Irrep.Label()
			if slices.ContainsFunc(channels, func(other Channel) bool { return other.Irrep == c.Irrep && other != c }) {
				name += fmt.Sprintf(" #%d,%d", c.Inner+1, c.Outer+1)
			}
			cells = append(cells, grid.Cell{Text: name})
		}
		return cells
	}
	if len(r.rows) == 0 {
		return "no channels"
	}
	rows := names(r.rows)
	t := grid.Matrix(r.f.Rows, r.f.Cols+1, func(i, k int) grid.Cell {
		if k == 0 {
			return rows[i]
		}
		return grid.Decimal(r.f.At(i, k-1))
	})
	t.Head = [][]grid.Cell{append(grid.Texts(""), names(r.columns)...)}
	t.Rules = []int{1}
	return t.String()
}

// Exchange returns the R-symbols: swapping the factors takes copy μ of c in
// a ⊗ b to Σ R[μ, ν]·(copy ν of c in b ⊗ a).
func Exchange(g *qgroup.Group, a, b, c *qgroup.Irrep, options ...qgroup.Option) (qgroup.Matrix, error) {
	v, in, err := open(g, options, a, b, c)
	if err != nil {
		return qgroup.Matrix{}, err
	}
	ab, err := v.Unitary(in[0], in[1], in[2])
	if err != nil {
		return qgroup.Matrix{}, err
	}
	ba, err := v.Unitary(in[1], in[0], in[2])
	if err != nil {
		return qgroup.Matrix{}, err
	}
	r, da, db := dense.New(len(ab), len(ab)), in[0].Dim, in[1].Dim
	for mu, x := range ab {
		for nu, y := range ba {
			for row := range x.Columns.Rows {
				r.Row(mu)[nu] += dense.Conj(y.Columns.At(row%db*da+row/db, 0)) * x.Columns.At(row, 0)
			}
		}
	}
	return bridge.Matrix(r.Chop(couple.Zero)), nil
}

// Conjugate returns the irrep r̄ that is equivalent to the conjugate of r, and the
// unitary Z with r(x)·Z = Z·conj(r̄(x)). Z[j, k] is √dim·⟨r j, r̄ k | trivial⟩, the 2j
// symbol. If r̄ is r, the transpose of Z is Z times the indicator.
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

// ThreeJ returns the 3j symbols of a ⊗ b ⊗ c: an invariant tensor of length 1 for
// each copy of c̄ in a ⊗ b. Entry (j·dim(b) + k, l) of copy μ is
// Σₘ ⟨a j, b k | c̄ m⟩·⟨c̄ m, c l | trivial⟩.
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
		symbols[mu] = bridge.Matrix(dense.Matrix{Rows: in[0].Dim * in[1].Dim, Cols: in[2].Dim, Data: inside.Floats.Columns(mu, 1).Data})
	}
	return symbols, nil
}

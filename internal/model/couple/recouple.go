package couple

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Channel is one way to couple three irreps to a fourth.
type Channel struct {
	Irrep        *core.Irrep // the intermediate one
	Inner, Outer int
}

// Names returns those of some channels, with the copies counted from 1 where there are several.
func Names(channels []Channel) (names []string) {
	for _, c := range channels {
		name := c.Irrep.Label
		if slices.ContainsFunc(channels, func(other Channel) bool { return other.Irrep == c.Irrep && other != c }) {
			name += fmt.Sprintf(" #%d,%d", c.Inner+1, c.Outer+1)
		}
		names = append(names, name)
	}
	return names
}

// A Recoupling is the F-symbols between (ab)c and a(bc), both coupled to d.
type Recoupling struct {
	A, B, C, D    *core.Irrep
	F             dense.Matrix
	Rows, Columns []Channel
}

// Recouple returns the F-symbols.
func (v *Vertices) Recouple(a, b, c, d *core.Irrep) (r *Recoupling, err error) {
	r = &Recoupling{A: a, B: b, C: c, D: d}
	var left, right [][]complex128
	r.Rows, left, err = v.channels(a, b, c, d, true)
	if err != nil {
		return nil, err
	}
	r.Columns, right, err = v.channels(b, c, a, d, false)
	if err != nil {
		return nil, err
	}
	r.F = dense.New(len(left), len(right))
	for i, x := range left {
		for k, y := range right {
			r.F.Set(i, k, dense.Chop(dense.Dot(y, x), Zero))
		}
		if err := v.Err(); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// channels couples x ⊗ y, and then z from the right or the left. By Schur's
// lemma, one column of each copy of d is enough.
func (v *Vertices) channels(x, y, z, d *core.Irrep, zLast bool) (found []Channel, vectors [][]complex128, err error) {
	w := dense.Work{Job: &v.Job}
	for _, t := range v.Product(x, y) {
		first, second, after := t.Target, z, z.Dim
		if !zLast {
			first, second, after = z, t.Target, 1
		}
		outer, err := v.Unitary(first, second, d)
		if err != nil {
			return nil, nil, err
		}
		if len(outer) == 0 {
			continue
		}
		inner, err := v.Unitary(x, y, t.Target)
		if err == nil {
			err = v.CheckEntries("the recoupled vectors", 2*float64(len(vectors)+len(inner)*len(outer))*float64(x.Dim*y.Dim)*float64(z.Dim))
		}
		if err != nil {
			return nil, nil, err
		}
		for _, in := range inner {
			for _, out := range outer {
				found = append(found, Channel{t.Target, in.Copy, out.Copy})
				vectors = append(vectors, w.MulFactor(in.Columns, after, out.Columns.Columns(d.Dim-1, 1)).Data)
			}
		}
	}
	return found, vectors, w.Err
}

// ProveRecoupling returns the entries of F in exact arithmetic.
func (v *Vertices) ProveRecoupling(r *Recoupling) ([]cyclo.Radical, error) {
	p := &prover{Vertices: v, Meter: &proof.Meter{Job: &v.Job}}
	left, err := exactFactors(&v.Job, []*core.Rep{r.A.Rep, r.B.Rep, r.C.Rep})
	if err != nil {
		return nil, err
	}
	var right []proof.Block
	for i, row := range r.Rows {
		column := r.Columns[i]
		ab, abc := p.block(r.A, r.B, row.Irrep, row.Inner), p.block(row.Irrep, r.C, r.D, row.Outer)
		bc, whole := p.block(r.B, r.C, column.Irrep, column.Inner), p.block(r.A, column.Irrep, r.D, column.Outer)
		if p.err != nil {
			return nil, p.err
		}
		first, err := ab.Then(p.Meter, left.Factors[2], abc)
		if err != nil {
			return nil, err
		}
		second, err := bc.Within(p.Meter, whole)
		if err != nil {
			return nil, err
		}
		left.Blocks = append(left.Blocks, first)
		right = append(right, second)
	}
	return p.overlaps(left, right, r.F)
}

// Exchange returns the R-symbols of c in a ⊗ b.
func (v *Vertices) Exchange(a, b, c *core.Irrep) (dense.Matrix, error) {
	ab, err := v.Unitary(a, b, c)
	if err != nil {
		return dense.Matrix{}, err
	}
	ba, err := v.Unitary(b, a, c)
	if err != nil {
		return dense.Matrix{}, err
	}
	r := dense.New(len(ab), len(ab))
	for mu, x := range ab {
		for nu, y := range ba {
			for row := range x.Columns.Rows {
				r.Row(mu)[nu] += dense.Conj(y.Columns.At(row%b.Dim*a.Dim+row/b.Dim, 0)) * x.Columns.At(row, 0)
			}
		}
	}
	return r.Chop(Zero), nil
}

// ProveExchange returns the entries of what Exchange gave, in exact arithmetic.
func (v *Vertices) ProveExchange(a, b, c *core.Irrep, floats dense.Matrix) ([]cyclo.Radical, error) {
	p := &prover{Vertices: v, Meter: &proof.Meter{Job: &v.Job}}
	swapped, err := exactFactors(&v.Job, []*core.Rep{b.Rep, a.Rep})
	if err != nil {
		return nil, err
	}
	var others []proof.Block
	for mu := range floats.Rows {
		swapped.Blocks = append(swapped.Blocks, p.block(a, b, c, mu).Swapped(a.Dim))
		others = append(others, p.block(b, a, c, mu))
	}
	if p.err != nil {
		return nil, p.err
	}
	return p.overlaps(swapped, others, floats)
}

func (p *prover) overlaps(rows *proof.Coupling, columns []proof.Block, floats dense.Matrix) ([]cyclo.Radical, error) {
	entries, err := rows.Overlaps(p.Meter, columns)
	if err != nil {
		return nil, err
	}
	return entries, proof.Agree(entries, floats)
}

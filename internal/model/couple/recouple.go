package couple

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Channel is one way to couple three irreps to a fourth: first a pair, and then the result with the third.
type Channel struct {
	Irrep        *core.Irrep // the intermediate irrep, to which the pair is coupled
	Inner, Outer int         // the copy of Irrep in the pair, and the copy of the fourth irrep in the second step
}

// Names returns a name for each channel: the label of its intermediate irrep. If several channels have that irrep,
// Inner and Outer follow, counted from 1, as in "3 #1,2".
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

// A Recoupling holds the F-symbols between the couplings (ab)c and a(bc) of three irreps to d:
//
//	|(ab)c → d; Rows[i]⟩ = Σₖ F[i, k]·|a(bc) → d; Columns[k]⟩.
type Recoupling struct {
	A, B, C, D    *core.Irrep
	F             dense.Matrix
	Rows, Columns []Channel
}

// Recouple returns the F-symbols of a ⊗ b ⊗ c → d. The irreps on the way must be unitary.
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

// channels returns the channels of (xy)z → d if zLast is set, and otherwise of z(xy) → d. With each it returns the last
// column of its copy of d, as a vector of the triple product. By Schur's lemma, that is enough for overlaps.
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
			// The factor 2 is for the other order of coupling, which has as many vectors.
			err = v.CheckEntries("the recoupled vectors",
				2*float64(len(vectors)+len(inner)*len(outer))*float64(x.Dim*y.Dim)*float64(z.Dim))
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

// ProveRecoupling returns the exact entries of r.F, row by row. They must agree with the floats.
func (v *Vertices) ProveRecoupling(r *Recoupling) ([]cyclo.Radical, error) {
	p := &prover{Vertices: v, Meter: &proof.Meter{Job: &v.Job}}
	left, err := exactFactors(&v.Job, []*core.Rep{r.A.Rep, r.B.Rep, r.C.Rep})
	if err != nil {
		return nil, err
	}
	var right []proof.Block
	// F is square, so one loop builds the exact blocks of both orders of coupling.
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

// Exchange returns the R-symbols: swapping the factors takes copy μ of c in a ⊗ b to Σ R[μ, ν]·(copy ν of c in b ⊗ a).
// The three irreps must be unitary.
func (v *Vertices) Exchange(a, b, c *core.Irrep) (dense.Matrix, error) {
	ab, err := v.Unitary(a, b, c)
	if err != nil {
		return dense.Matrix{}, err
	}
	ba, err := v.Unitary(b, a, c)
	if err != nil {
		return dense.Matrix{}, err
	}
	// R[μ, ν] is the overlap of the first columns. Row j·dim(b) + k of a ⊗ b is row k·dim(a) + j of b ⊗ a.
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

// ProveExchange returns the exact R-symbols, row by row. They must agree with floats, the result of Exchange.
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

// overlaps returns the exact overlap of each block of rows with each block of columns, row by row.
// They must agree with floats.
func (p *prover) overlaps(rows *proof.Coupling, columns []proof.Block, floats dense.Matrix) ([]cyclo.Radical, error) {
	entries, err := rows.Overlaps(p.Meter, columns)
	if err != nil {
		return nil, err
	}
	return entries, proof.Agree(entries, floats)
}

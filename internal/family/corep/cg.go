package corep

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Block is one copy of a corepresentation. With W the parts of that, and
// Uₖ the copies of their irreps in the half's CG matrix, it is Σ mix[s][k]·Uₖ·W[s]†.
type Block struct {
	Corep    *Corep
	Copy     int
	Column   int
	Symmetry int

	seed proof.Seed // where the gauge took it
	mix  [2][]dense.Term
}

// A CG is a matrix that splits Rep into the blocks.
type CG struct {
	core.Held[CG]
	Rep    *Rep
	Blocks []Block
	Matrix hybrid.Matrix
	U      sparse.LineReader // the same entries

	half *core.CG
}

// Decompose splits the product of some corepresentations of one group.
func Decompose(s *core.Settings, factors ...*Rep) (*CG, error) {
	product, err := Kron(&s.Job, factors...)
	if err != nil {
		return nil, err
	}
	return product.Reduce(s)
}

// Reduce splits r into irreducible corepresentations. A single target is named by one of its irreps.
func (r *Rep) Reduce(s *core.Settings) (*CG, error) {
	if s.OnlyForeign(r.Group.Half) {
		return nil, core.Foreign("the target, which must be an irrep of the unitary half,")
	}
	if err := s.Err(); err != nil {
		return nil, err
	}
	series, err := r.Series(s)
	if err != nil {
		return nil, err
	}
	inHalf := s.ForStep()
	if s.HasOnly {
		target := r.Group.coreps.Peek().ByIrrep[s.Only.Index]
		series = slices.DeleteFunc(series, func(t Term) bool { return t.Corep != target })
		inHalf = inHalf.For(target.Irreps[0])
		inHalf.Partner = target.last()
	}
	if !r.Unitary {
		return r.splitNonUnitary(inHalf, series)
	}
	return r.split(inHalf, series)
}

// split returns the copies of a series in a unitary r. The settings must ask for their irreps.
func (r *Rep) split(s *core.Settings, series Series) (*CG, error) {
	j := &s.Job
	half, err := r.Half.Reduce(s)
	if err != nil {
		return nil, err
	}
	sectors := newSectors(half, r.Reversal)
	chosen := make([][]Block, len(series))
	err = j.Each(len(series), float64(r.Dim())*float64(r.Group.Half.N), func(i int) error {
		g, err := newGauge(s, r, sectors, series[i])
		if err == nil {
			chosen[i], err = g.choose()
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	c := &CG{Rep: r, Blocks: slices.Concat(chosen...), half: half}
	for i := 1; i < len(c.Blocks); i++ {
		c.Blocks[i].Column = c.Blocks[i-1].Column + c.Blocks[i-1].Corep.Dim()
	}
	return c.Hold(c), c.multiply(j)
}

// multiply sets U to the half's matrix times the mixing matrix. If the first is stored without its zeros, the product is never formed.
func (c *CG) multiply(j *job.Job) error {
	cols, at := c.half.Cols(), 0
	var copies [2][]core.Block
	mixing, err := sparse.Build(j, "the CG matrix, even without its zeros,", cols, cols, float64(cols), func(dst []dense.Term, column int) []dense.Term {
		if column == c.Blocks[at].Column+c.Blocks[at].Corep.Dim() {
			at++
		}
		b := &c.Blocks[at]
		for s, part := range *b.Corep.parts.Peek() {
			if b.Copy == 0 {
				copies[s] = c.half.Copies(b.Corep.Irreps[s])
			}
			for l, w := range part.Row(column - b.Column) {
				for i := 0; w != 0 && i < len(b.mix[s]); i++ {
					t := b.mix[s][i]
					dst = append(dst, dense.Term{Index: copies[s][t.Index].Column + l, Value: t.Value * dense.Conj(w)})
				}
			}
		}
		return sparse.Merge(dst)
	})
	if err != nil {
		return err
	}
	isReal := c.isReal()
	u, err := sparse.NewProduct(j, c.half.U(), mixing, func(v complex128) complex128 { return tidyEntry(v, isReal) })
	if err != nil {
		return err
	}
	if c.half.Matrix().IsSparse() {
		c.U, c.Matrix = u, hybrid.Sparse(u, j.Limits.ResultBytes)
		return nil
	}
	floats, err := u.Expand(j)
	c.SetFloats(floats)
	return err
}

// isReal reports whether T is the conjugation on both sides, which makes U real.
func (c *CG) isReal() bool {
	return c.Rep.isReal() && !slices.ContainsFunc(c.Series(), func(t Term) bool { return !t.Corep.isReal() })
}

// SetFloats puts other entries in the place of U.
func (c *CG) SetFloats(u dense.Matrix) { c.U, c.Matrix = (*sparse.Full)(&u), hybrid.Wrap(u) }

// Series returns the corepresentations of the blocks.
func (c *CG) Series() Series {
	var series Series
	for _, b := range c.Blocks {
		if b.Copy == 0 {
			series = append(series, Term{Corep: b.Corep})
		}
		series[len(series)-1].Count++
	}
	return series
}

package corep

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A mixture is how one copy of a corepresentation is made of the copies Uₖ of its irreps in the half's CG matrix.
// With W the parts of the corepresentation, its block is Σ mix[s][k]·Uₖ·W[s]†.
type mixture struct {
	mix      [2][]dense.Term
	seed     proof.Seed // where the gauge took it
	symmetry int
}

// A CG is a decomposition of a corepresentation, with the decomposition of the half that it was mixed from.
type CG struct {
	split.Decomposition
	Rep *Rep

	half     *core.CG
	mixtures []mixture // of each block
}

// newCG returns a block for each copy in a series. U is still to be set.
func newCG(r *Rep, series Series) *CG {
	c := &CG{Rep: r}
	split.Start(&c.Decomposition, c, r.Parts(), series)
	return c
}

// CorepOf returns the target of a block of a CG.
func CorepOf(b split.Block) *Corep { return b.Target.(*Corep) }

// OnlyForeign reports whether a call asks for a single target that is neither a corepresentation of m nor an irrep of its half.
func (m *Group) OnlyForeign(s *core.Settings) bool {
	if c, ok := s.Only.(*Corep); ok {
		return c.Group != m
	}
	return s.OnlyForeign(m.Half)
}

// IsWanted reports whether a call asks for the blocks of c, by itself or by one of its irreps.
func (c *Corep) IsWanted(s *core.Settings) bool {
	return s.Only == split.Rep(c) || slices.ContainsFunc(c.Irreps, s.Wants)
}

// Decompose splits the product of some corepresentations of one group.
func Decompose(s *core.Settings, factors ...*Rep) (*CG, error) {
	product, err := Kron(&s.Job, factors...)
	if err != nil {
		return nil, err
	}
	return product.Reduce(s)
}

// Reduce splits r into irreducible corepresentations.
func (r *Rep) Reduce(s *core.Settings) (*CG, error) {
	if r.Group.OnlyForeign(s) {
		return nil, core.Foreign("the target, which must be a corepresentation or an irrep of the unitary half,")
	}
	if err := s.Err(); err != nil {
		return nil, err
	}
	series, err := r.Series(s)
	if err != nil {
		return nil, err
	}
	series = slices.DeleteFunc(series, func(t Term) bool { return !t.Target.IsWanted(s) })
	inHalf := s.ForStep()
	if s.HasOnly {
		all := r.Group.coreps.Peek().List
		target := all[slices.IndexFunc(all, func(c *Corep) bool { return c.IsWanted(s) })]
		inHalf = inHalf.For(target.Irreps[0])
		inHalf.Partner = target.last()
	}
	if !r.Unitary {
		return r.reduceNonUnitary(inHalf, series)
	}
	return r.reduceUnitary(inHalf, series)
}

// reduceUnitary returns the copies of a series in a unitary r. The settings must ask for their irreps.
func (r *Rep) reduceUnitary(s *core.Settings, series Series) (*CG, error) {
	j := &s.Job
	half, err := r.Half.Reduce(s)
	if err != nil {
		return nil, err
	}
	sectors := newSectors(half, r.Reversal)
	chosen := make([][]mixture, len(series))
	err = j.Each(len(series), float64(r.Dim())*float64(r.Group.Half.N), func(i int) error {
		g, err := newChooser(s, r, sectors, series[i])
		if err == nil {
			chosen[i], err = g.choose()
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	c := newCG(r, series)
	c.half, c.mixtures = half, slices.Concat(chosen...)
	for i, m := range c.mixtures {
		c.Blocks[i].Symmetry = m.symmetry
	}
	return c, c.multiply(j)
}

// multiply sets U to the half's matrix times the mixing matrix. If the first is stored without its zeros, the product is never formed.
func (c *CG) multiply(j *job.Job) error {
	cols, at := c.half.Cols(), 0
	var copies [2][]split.Block
	mixing, err := sparse.Build(j, "the CG matrix, even without its zeros,", cols, cols, float64(cols), func(dst []dense.Term, column int) []dense.Term {
		if column == c.Blocks[at].Column+c.Blocks[at].Dim {
			at++
		}
		b, mix := c.Blocks[at], &c.mixtures[at].mix
		for s, part := range *CorepOf(b).parts.Peek() {
			if b.Copy == 0 {
				copies[s] = c.half.Copies(CorepOf(b).Irreps[s])
			}
			for l, w := range part.Row(column - b.Column) {
				for i := 0; w != 0 && i < len(mix[s]); i++ {
					t := mix[s][i]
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
	if c.half.Sparse != nil {
		c.SetSparse(j, u)
		return nil
	}
	floats, err := u.Expand(j)
	c.SetFloats(floats)
	return err
}

// isReal reports whether T is the conjugation on both sides, which makes U real.
func (c *CG) isReal() bool {
	return c.Rep.isReal() && !slices.ContainsFunc(c.Series(), func(t Term) bool { return !t.Target.isReal() })
}

// Series returns the corepresentations of the blocks.
func (c *CG) Series() Series { return split.SeriesOf[*Corep](&c.Decomposition) }

// Product returns the name of the corepresentation that was split.
func (c *CG) Product() string { return c.Rep.String() }

// Limits returns the limits of the group.
func (c *CG) Limits() job.Limits { return c.Rep.Group.Limits }

// Act applies the matrix of a generator of the full group to vectors, through the parts of the half.
func (c *CG) Act(j *job.Job, generator int, vectors dense.Matrix) (dense.Matrix, error) {
	m := c.Rep.Group
	x := m.Full.Generators[generator]
	if m.Antiunitary(x) {
		vectors = c.Rep.Reversal.Apply(vectors)
	}
	return c.Rep.Half.Apply(j, m.unitaryPart(x), vectors)
}

// Multiplicity returns how often the product holds an irreducible corepresentation.
func (c *CG) Multiplicity(target split.Rep) (int, error) {
	m := c.Rep.Group
	if corep, ok := target.(*Corep); !ok || corep.Group != m {
		return 0, core.Foreign("the target")
	}
	irreps, err := c.Rep.Half.Series(m.Job())
	return m.coreps.Peek().gather(irreps).Count(target), err
}

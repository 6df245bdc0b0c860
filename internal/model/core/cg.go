package core

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/orbit"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A CG is a decomposition of a representation into irreps, with what only the ordinary family knows of it.
type CG struct {
	split.Decomposition
	Rep *Rep

	// Exact finds the exact blocks of a matrix that was built from other CG matrices. It is nil for a result of Reduce.
	Exact func(*proof.Meter) (*proof.Coupling, error)
}

// IrrepOf returns the target of a block of a CG.
func IrrepOf(b split.Block) *Irrep { return b.Target.(*Irrep) }

// Invariants returns the copies of the trivial irrep in r.
func (r *Rep) Invariants(s *Settings) (*CG, error) {
	irreps, err := r.Group.Irreps(&s.Job)
	if err != nil {
		return nil, err
	}
	return r.Reduce(s.For(irreps.Trivial()))
}

// NewCG returns a zero matrix with a block for each copy in a series.
func NewCG(j *job.Job, r *Rep, series Series) (*CG, error) {
	if err := j.CheckEntries("the CG matrix", float64(r.Dim)*float64(series.Dim())); err != nil {
		return nil, err
	}
	u, err := dense.Allocate(j, r.Dim, series.Dim())
	if err != nil {
		return nil, err
	}
	c := newBlocks(r, series)
	c.Floats = u
	return c, nil
}

// newBlocks is NewCG without a matrix.
func newBlocks(r *Rep, series Series) *CG {
	c := &CG{Rep: r}
	split.Start(&c.Decomposition, c, r.Parts(), series)
	return c
}

// Product returns the name of the representation.
func (c *CG) Product() string { return c.Rep.String() }

// Limits returns the limits of the group.
func (c *CG) Limits() job.Limits { return c.Rep.Group.Limits }

// Act applies a generator to vectors, through the parts of the representation.
func (c *CG) Act(j *job.Job, generator int, vectors dense.Matrix) (dense.Matrix, error) {
	return c.Rep.Apply(j, c.Rep.Group.Generators[generator], vectors)
}

// Multiplicity returns how often the representation holds an irrep that has no block.
func (c *CG) Multiplicity(target split.Rep) (int, error) {
	irrep, ok := target.(*Irrep)
	if !ok || irrep.Group != c.Rep.Group {
		return 0, Foreign("the target")
	}
	if c.Cols() == c.Rows() {
		return 0, nil
	}
	series, err := c.Rep.Series(irrep.Group.Job())
	return series.Count(irrep), err
}

// Series returns the irreps of the blocks.
func (c *CG) Series() Series { return split.SeriesOf[*Irrep](&c.Decomposition) }

// orbits returns U if it is stored orbit by orbit, and otherwise nil.
func (c *CG) orbits() *orbit.Basis {
	basis, _ := c.Sparse.(*orbit.Basis)
	return basis
}

// CheckUnitary refuses a CG for work that takes its adjoint for its inverse.
func (c *CG) CheckUnitary() error {
	if !c.Unitary() {
		return NotUnitary(c.Rep.String())
	}
	return nil
}

// An Entry is one coefficient.
type Entry struct {
	Row, Column int
	Block       int
	Value       complex128
}

// NonZero yields the non-zero coefficients, row by row.
func (c *CG) NonZero(yield func(Entry) bool) {
	blocks := make([]int32, c.Cols())
	for i, b := range c.Blocks {
		for l := range b.Dim {
			blocks[b.Column+l] = int32(i)
		}
	}
	for e := range c.U().NonZero {
		if !yield(Entry{e.Row, e.Column, int(blocks[e.Column]), e.Value}) {
			return
		}
	}
}

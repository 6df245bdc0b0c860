package core

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/orbit"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A CG is a decomposition of a representation into irreps. The embedded Decomposition has the blocks and the matrix U.
// The CG is also the [split.Origin] of that decomposition, which the methods Product, Limits, Multiplicity and
// ExactEntries implement.
type CG struct {
	split.Decomposition
	Rep *Rep // the representation that U splits

	// Exact finds the exact blocks of a matrix that package couple built from other CG matrices.
	// It is nil if the matrix follows the gauge directly, as a result of Reduce does. [CG.ExactBlocks] then finds them.
	Exact func(*proof.Meter) (*proof.Coupling, error)
}

// IrrepOf returns the target of a block of a CG.
func IrrepOf(b split.Block) *Irrep { return b.Target.(*Irrep) }

// Invariants splits off the copies of the trivial irrep: the columns of the result are a basis of the invariant
// vectors of r. A single target in s is ignored.
func (r *Rep) Invariants(s *Settings) (*CG, error) {
	irreps, err := r.Group.Irreps(&s.Job)
	if err != nil {
		return nil, err
	}
	return r.Reduce(s.For(irreps.Trivial()))
}

// NewCG returns a CG of r with a block for each copy in the series. U is a dense matrix of zeros, in Floats, which the
// caller fills.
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

// newBlocks returns a CG of r with a block for each copy in the series, and no matrix U yet.
func newBlocks(r *Rep, series Series) *CG {
	c := &CG{Rep: r}
	split.Start(&c.Decomposition, c, r.Parts(), series)
	return c
}

// Product returns the name of the representation that U splits.
func (c *CG) Product() string { return c.Rep.String() }

// Limits returns the limits of the group.
func (c *CG) Limits() job.Limits { return c.Rep.Group.Limits }

// Act returns ρ(s)·vectors for the generator s with the given index. A product is applied factor by factor, without
// its matrix. Act implements [split.Actor].
func (c *CG) Act(j *job.Job, generator int, vectors dense.Matrix) (dense.Matrix, error) {
	return c.Rep.Apply(j, c.Rep.Group.Generators[generator], vectors)
}

// Multiplicity returns how often a target that has no block in c occurs in the representation. That is 0 if U is
// square, and may be more if only another target was asked for.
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

// Series returns the targets of the blocks, each with the number of its copies.
func (c *CG) Series() Series { return split.SeriesOf[*Irrep](&c.Decomposition) }

// orbits returns U if it is stored orbit by orbit, and otherwise nil.
func (c *CG) orbits() *orbit.Basis {
	basis, _ := c.Sparse.(*orbit.Basis)
	return basis
}

// CheckUnitary returns an error unless all bases of c are unitary. Work that takes U† for the inverse of U calls it.
func (c *CG) CheckUnitary() error {
	if !c.Unitary() {
		return NotUnitary(c.Rep.String())
	}
	return nil
}

// An Entry is the coefficient U[Row, Column].
type Entry struct {
	Row, Column int
	Block       int // the index in Blocks of the block that holds the column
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

// Package split holds the result that every symmetry gives: a [Decomposition] of a representation into irreducible
// ones. Residuals, closed forms, tables and files are written once, against that type.
//
// The packages in this folder are the ways to find such a result, and the gauge that they share.
package split

import (
	"math/cmplx"
	"slices"
	"sort"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Rep is a factor or a target in any family: a representation, a corepresentation, an irrep of a space group,
// or a projective representation.
type Rep interface {
	String() string
	Traits() Traits
	// SparseGenerators returns the matrix of each generator of the symmetry.
	SparseGenerators(j *job.Job) ([]*sparse.Matrix, error)
	// Antiunitary tells which generators conjugate a vector before their matrix acts on it.
	// It is nil in a family that has no such generators.
	Antiunitary() []bool
}

// Traits are the plain facts about a [Rep].
type Traits struct {
	Dim     int
	Index   int // its place in the list of the irreducible ones, or −1 if there is no such list or it is not on it
	Arms    int // the number of wave vectors in its star, or 0 outside of space groups
	Unitary bool
}

// An Origin is the family's own record of how a decomposition was found.
type Origin interface {
	// Product returns the name of the representation that was split.
	Product() string
	// Limits returns the limits for further work on the decomposition, before any options.
	Limits() job.Limits
	// Multiplicity returns how often the product holds a target that has no block. For a target that is
	// not an irreducible representation of the product's symmetry, it returns an error.
	Multiplicity(target Rep) (int, error)
	// ExactEntries finds U again in exact arithmetic, checks its laws there, and returns its entries row by row.
	ExactEntries(j *job.Job) ([]cyclo.Radical, error)
}

// A Block is one copy of a target among the columns of U.
type Block struct {
	Target   Rep
	Dim      int // the number of its columns
	Copy     int // among the blocks of this target
	Column   int // the first of its columns
	Symmetry int // +1 or −1 if it is symmetric or antisymmetric under the exchange of equal factors, and otherwise 0
}

// A Decomposition is a matrix U that splits a Kronecker product ρ into irreducible blocks:
//
//	ρ(x)·U = U·(c₁ ⊕ c₂ ⊕ …)(x),
//
// with conj(U) on the left if x is antiunitary. In a row's index, that of the last factor runs fastest.
// The copies of one target stand side by side, and targets that have an Index stand in its order.
// U is square, unless only one target was asked for.
type Decomposition struct {
	Handle  Handle
	Origin  Origin
	Factors []Rep
	Blocks  []Block

	// Paths is nil unless the factors were coupled one by one. It has, for each block, its block in each pair's matrix.
	Paths [][]Block
	// Tableaux is nil unless the copies were sorted by their symmetry under exchange. It has, for each block, the
	// factors in each row of its Young tableau.
	Tableaux [][][]int
	// Notes is nil unless the labels leave something unsaid. It returns what a reader of the table must know, and
	// what a program must know too.
	Notes func() (forPeople, onLabels string)

	// U is one of these two. Code that takes any decomposition reads it through the method U.
	Floats dense.Matrix
	Sparse sparse.LineReader
	room   int64 // the bytes that a sparse U may take with its zeros, where a call has no limits of its own

	pair [2]Rep // room for the usual two factors, since an allocation shows in the time of a small product
}

// Start gives a new decomposition its origin, its factors, and a block for each copy in a series. U is still to be set.
func Start[F, T Rep](d *Decomposition, origin Origin, factors []F, series Series[T]) {
	d.Handle.to, d.Origin, d.Factors = d, origin, d.pair[:0]
	for _, f := range factors {
		d.Factors = append(d.Factors, f)
	}
	copies := 0
	for _, t := range series {
		copies += t.Count
	}
	d.Blocks = make([]Block, 0, copies)
	column := 0
	for _, t := range series {
		dim := t.Target.Traits().Dim
		for i := range t.Count {
			d.Blocks = append(d.Blocks, Block{Target: t.Target, Dim: dim, Copy: i, Column: column})
			column += dim
		}
	}
}

// SetFloats makes a dense matrix U.
func (d *Decomposition) SetFloats(u dense.Matrix) { d.Floats, d.Sparse = u, nil }

// SetSparse makes a matrix without its zeros U. It remembers how much memory the job allows for the zeros.
func (d *Decomposition) SetSparse(j *job.Job, u sparse.LineReader) {
	d.Sparse, d.room = u, j.Limits.ResultBytes
}

// U returns the matrix, however it is stored.
func (d *Decomposition) U() sparse.LineReader {
	if d.Sparse != nil {
		return d.Sparse
	}
	return (*sparse.Full)(&d.Floats)
}

// Rows returns the number of rows of U.
func (d *Decomposition) Rows() int {
	rows, _ := d.U().Dims()
	return rows
}

// Cols returns the number of columns of U.
func (d *Decomposition) Cols() int {
	_, cols := d.U().Dims()
	return cols
}

// Matrix returns U in the form that users get.
func (d *Decomposition) Matrix() hybrid.Matrix {
	if d.Sparse != nil {
		return hybrid.Sparse(d.Sparse, d.room)
	}
	return hybrid.Wrap(d.Floats)
}

// Dense returns U with its zeros, if the limit allows that. The caller must not change it.
func (d *Decomposition) Dense(j *job.Job) (dense.Matrix, error) {
	return sparse.Expand(j, "the CG matrix", d.U())
}

// Prove returns the closed forms of U, row by row. They are found apart from the floats, and must agree with those.
func (d *Decomposition) Prove(j *job.Job) ([]cyclo.Radical, error) {
	entries, err := d.Origin.ExactEntries(j)
	if err != nil {
		return nil, err
	}
	floats, err := d.Dense(j)
	if err != nil {
		return nil, err
	}
	return entries, proof.Agree(entries, floats)
}

// Columns returns the columns of a block, with their zeros.
func (d *Decomposition) Columns(j *job.Job, b Block) (dense.Matrix, error) {
	if d.Sparse == nil {
		return d.Floats.Columns(b.Column, b.Dim), nil
	}
	if err := j.CheckEntries("a block with its zeros", float64(d.Rows())*float64(b.Dim)); err != nil {
		return dense.Matrix{}, err
	}
	columns := dense.New(d.Rows(), b.Dim)
	for l := range b.Dim {
		for _, t := range d.Sparse.AppendColumn(nil, b.Column+l) {
			columns.Set(t.Index, l, t.Value)
		}
	}
	return columns, nil
}

// Copies returns the blocks of one target.
func (d *Decomposition) Copies(target Rep) []Block {
	isTarget := func(b Block) bool { return b.Target == target }
	first := 0
	if index := target.Traits().Index; index >= 0 {
		first = sort.Search(len(d.Blocks), func(i int) bool { return d.Blocks[i].Target.Traits().Index >= index })
	} else {
		first = max(0, slices.IndexFunc(d.Blocks, isTarget))
	}
	rest := d.Blocks[first:]
	if len(rest) == 0 || !isTarget(rest[0]) {
		return nil
	}
	return rest[:sort.Search(len(rest), func(i int) bool { return !isTarget(rest[i]) })]
}

// Unitary reports whether all bases are unitary, and so the columns of U orthonormal.
func (d *Decomposition) Unitary() bool {
	notUnitary := func(r Rep) bool { return !r.Traits().Unitary }
	holdsOne := func(blocks []Block) bool {
		return slices.ContainsFunc(blocks, func(b Block) bool { return notUnitary(b.Target) })
	}
	return !slices.ContainsFunc(d.Factors, notUnitary) && !holdsOne(d.Blocks) && !slices.ContainsFunc(d.Paths, holdsOne)
}

// Coefficient returns ⟨j, k | target l⟩ for one copy of a target, where k is the index of the last factor and j that
// of all others. It is 0 if the product has no such copy. It is NaN for an index out of range, a foreign target,
// or a copy that the product has and U lacks.
func (d *Decomposition) Coefficient(j, k int, target Rep, copy, l int) complex128 {
	last := d.Factors[len(d.Factors)-1].Traits().Dim
	if min(j, k, copy, l) < 0 || j >= d.Rows()/last || k >= last || l >= target.Traits().Dim {
		return cmplx.NaN()
	}
	copies := d.Copies(target)
	if copy < len(copies) {
		return d.U().At(j*last+k, copies[copy].Column+l)
	}
	if copies == nil {
		if count, err := d.Origin.Multiplicity(target); err != nil || copy < count {
			return cmplx.NaN()
		}
	}
	return 0
}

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
	// Antiunitary reports, for each generator, whether it conjugates a vector before its matrix acts on it.
	// It is nil in a family that has no such generators.
	Antiunitary() []bool
}

// Traits are the plain facts about a [Rep].
type Traits struct {
	Dim     int
	Index   int  // its position among the irreps; −1 if it is not one of them, or its family does not number them
	Arms    int  // the number of wave vectors in its star, or 0 outside of space groups
	Unitary bool // its matrices are unitary
}

// An Origin is the family's own record of how a decomposition was found.
type Origin interface {
	// Product returns the name of the representation that was split.
	Product() string
	// Limits returns the limits for further work on the decomposition, before any options.
	Limits() job.Limits
	// Multiplicity returns how often a target occurs in the product. It is asked only about targets that have no
	// block. If the target is not an irreducible representation of the product's symmetry, it returns an error.
	Multiplicity(target Rep) (int, error)
	// ExactEntries finds U again in exact arithmetic, checks its laws there, and returns its entries row by row.
	ExactEntries(j *job.Job) ([]cyclo.Radical, error)
}

// A Block is one copy of a target among the columns of U.
type Block struct {
	Target   Rep
	Dim      int // the number of its columns
	Copy     int // its number among the blocks of this target, from 0
	Column   int // the first of its columns
	Symmetry int // +1 or −1 if it is symmetric or antisymmetric under the exchange of equal factors, and otherwise 0
}

// A Decomposition is a matrix U that splits the Kronecker product ρ of its Factors into irreducible blocks:
//
//	ρ(x)·U = U·(c₁ ⊕ c₂ ⊕ …)(x),
//
// with conj(U) on the left if x is antiunitary. In the index of a row, the index of the last factor runs fastest.
// The copies of one target are adjacent, and targets that have an Index are sorted by it.
// U is square, unless only one target was asked for.
type Decomposition struct {
	Handle  Handle
	Origin  Origin
	Factors []Rep
	Blocks  []Block

	// Paths is nil unless the factors were coupled one by one. Paths[i] then lists the steps that led to block i:
	// a block in the product of the first two factors, a block in the product of its target with the third, and so on.
	Paths [][]Block
	// Tableaux is nil unless the copies were sorted by their symmetry under permutations of the factors.
	// Tableaux[i][r] then lists the factors in row r of the Young tableau of block i.
	Tableaux [][][]int
	// Notes is nil unless the labels of the targets need an explanation. It returns a note for the readers of a table,
	// and a note on what the labels depend on, which the formats for programs state too. Either may be empty.
	Notes func() (forPeople, onLabels string)

	// U is Sparse if that is not nil, and otherwise Floats. Code that takes any decomposition uses the method U.
	Floats dense.Matrix
	Sparse sparse.LineReader
	room   int64 // the memory limit in bytes for expanding a sparse U, in calls that have no limits of their own

	pair [2]Rep // backs Factors if there are at most two, since an allocation would slow a small product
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

// SetFloats stores U as a dense matrix.
func (d *Decomposition) SetFloats(u dense.Matrix) { d.Floats, d.Sparse = u, nil }

// SetSparse stores U without its zeros. It remembers the job's memory limit, which bounds a later expansion of U.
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

// Prove returns the closed form of each entry of U, row by row. The origin finds them in exact arithmetic, and it is
// an error if they do not agree with the floats.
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

// Copies returns the blocks of one target, as a part of Blocks, or nil if it has none.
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

// Unitary reports whether the factors, the targets and any intermediate irreps all have unitary matrices.
// The columns of U are then orthonormal.
func (d *Decomposition) Unitary() bool {
	notUnitary := func(r Rep) bool { return !r.Traits().Unitary }
	holdsOne := func(blocks []Block) bool {
		return slices.ContainsFunc(blocks, func(b Block) bool { return notUnitary(b.Target) })
	}
	return !slices.ContainsFunc(d.Factors, notUnitary) && !holdsOne(d.Blocks) && !slices.ContainsFunc(d.Paths, holdsOne)
}

// Coefficient returns ⟨j, k | target l⟩ for one copy of a target, where k is the index in the last factor and j is the
// index in the product of all others. It is 0 if the product has no such copy. It is NaN for an index out of range,
// for a target of another symmetry, or for a copy that U lacks because only another target was asked for.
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

package corep

import (
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/split"
)

// A CG is a Clebsch–Gordan matrix U, which splits a corepresentation into irreducible ones.
type CG cgHandle

// A Block is one copy of a corepresentation among the columns of a [CG].
type Block struct {
	Corep    *Corep
	Copy     int // among the blocks of this corepresentation
	Column   int // the first of its Corep.Dim() columns
	Symmetry int // in a ⊗ a, +1 if symmetric under exchange and −1 if antisymmetric; else 0
}

// Only asks [Decompose], [Rep.Reduce], format.AllCorepCG or format.Coreps for one corepresentation alone.
// [qgroup.Only] does the same here, if it is given one of the irreps of the corepresentation.
func Only(target *Corep) qgroup.Option { return core.Only(bridge.Inside(target)) }

// Decompose returns the unitary matrix U that splits a ⊗ b:
//
//	(a ⊗ b)(x)·U       = U·(c₁ ⊕ c₂ ⊕ …)(x)    if x is unitary,
//	(a ⊗ b)(x)·conj(U) = U·(c₁ ⊕ c₂ ⊕ …)(x)    if it is antiunitary.
//
// With [Only] it returns the blocks of one corepresentation.
func Decompose(m *Group, a, b *Corep, options ...qgroup.Option) (*CG, error) {
	inside, s, err := m.open(options)
	if err != nil {
		return nil, err
	}
	var factors []*innercorep.Rep
	for i, c := range []*innercorep.Corep{bridge.Inside(a), bridge.Inside(b)} {
		if c == nil || c.Group != inside {
			return nil, fmt.Errorf("%w; take it from the very Group value that is passed", core.Foreign(fmt.Sprint("corepresentation ", i)))
		}
		factors = append(factors, c.Rep)
	}
	return asCG(innercorep.Decompose(s, factors...))
}

// Reduce splits r into irreducible corepresentations. It takes [Only] as [Decompose] does.
// For a large r that permutes basis vectors, or small sets of them, U is stored without its zeros.
//
// If r is not unitary, U is that of a unitary basis, taken back to the basis of r. It intertwines, and is not unitary either.
func (r *Rep) Reduce(options ...qgroup.Option) (*CG, error) {
	insides, s, err := openAll(options, r)
	if err != nil {
		return nil, err
	}
	return asCG(insides[0].Reduce(s))
}

// Matrix returns U. It is square, unless only some blocks were asked for.
func (c *CG) Matrix() qgroup.Matrix { return bridge.ExactMatrix(split.Matrix(c)) }

// BlockMatrix returns the columns of U that belong to block i, with their zeros.
// It is empty if there is no such block, or if they would pass the limits.
func (c *CG) BlockMatrix(i int) qgroup.Matrix { return bridge.ExactMatrix(split.BlockMatrix(c, i)) }

// Coefficient returns ⟨a j, b k | target l⟩ for one copy of the target. It is 0 if the product has no such copy.
// It is NaN for an index out of range, a foreign corepresentation, or a block that [Only] left out.
// With other than two factors, k is the index of the last.
func (c *CG) Coefficient(j, k int, target *Corep, copy, l int) complex128 {
	return split.Coefficient(c, j, k, bridge.Inside(target), copy, l)
}

// Residual checks U. It returns the largest entry by which the law of [Decompose] fails for a generator,
// or the largest error in the normalization if that is larger. Unless U is unitary, it has no normalization to check.
// If the check would pass the limits, the result is +Inf.
func (c *CG) Residual() float64 { return split.Residual(c) }

// Rep returns the corepresentation that U splits, which makes c a [Representation].
func (c *CG) Rep() *Rep {
	if inside := c.open(); inside != nil {
		return (*Rep)(bridge.Wrap(&inside.Rep.Held))
	}
	return nil
}

// Blocks returns the blocks, from left to right.
func (c *CG) Blocks() []Block {
	inside := c.open()
	blocks := make([]Block, len(inside.Blocks))
	for i, b := range inside.Blocks {
		blocks[i] = Block{asCorep(innercorep.CorepOf(b)), b.Copy, b.Column, b.Symmetry}
	}
	return blocks
}

// Series returns the corepresentations of the blocks.
func (c *CG) Series() Series { return asSeries(split.SeriesOf[*innercorep.Corep](split.Open(c))) }

// IsUnitary reports whether the columns of U are orthonormal. They are, unless a user's matrices are not unitary.
func (c *CG) IsUnitary() bool { return c.open().Rep.Unitary }

// String returns the series and a table of decimals. Package format prints closed forms.
func (c *CG) String() string { return coefficients.Text(split.Open(c)) }

// An OperatorBlock is what an operator does to the m copies of one corepresentation. Its entries are real numbers, complex
// numbers or quaternions, as the [Type] allows. A quaternion is a 2×2 block, which [Quaternions] reads, so that Matrix is 2m×2m.
type OperatorBlock struct {
	Corep  *Corep
	Matrix qgroup.Matrix // sparse, with the copies in the order of the blocks of U
}

// OperatorBlocks returns the blocks of an operator that commutes with every element, the antiunitary ones too. There is one
// for each corepresentation in c. U†·op·U joins only copies of the same one. Where the block has a + b·i + c·j + d·k
// for two of them, it has a + b·I + c·J + d·K, with the matrices of [Corep.Units].
//
// If op is Hermitian, the blocks are exactly so, and have its eigenvalues. It must commute as well as cg.OperatorBlocks asks.
func OperatorBlocks(c *CG, op qgroup.Matrix, options ...qgroup.Option) ([]OperatorBlock, error) {
	inside := c.open()
	if inside == nil {
		return nil, core.Foreign("the CG matrix")
	}
	s := bridge.Settings(inside.Rep.Group.Limits, options)
	m, err := sparse.CompressGiven(&s.Job, "the operator", bridge.OpenMatrix(op).Reader(), inside.Rep.Dim())
	if err != nil {
		return nil, err
	}
	matrices, err := inside.OperatorBlocks(&s.Job, m)
	if err != nil {
		return nil, err
	}
	blocks := make([]OperatorBlock, len(matrices))
	for i, t := range inside.Series() {
		blocks[i] = OperatorBlock{asCorep(t.Target), bridge.SparseMatrix(&s.Job, matrices[i])}
	}
	return blocks, nil
}

package qgroup

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/split"
)

// A CG is a Clebsch–Gordan matrix U, which splits a representation ρ into the
// group's irreps: ρ(x)·U = U·(c₁ ⊕ c₂ ⊕ …)(x). Its columns are a
// symmetry-adapted basis.
type CG cgHandle

// A Decomposition is a CG matrix of any symmetry: a [CG], or the CG of package corep,
// space or projective. Packages format and exact take any of them.
//
// Each also has the methods Blocks, Series and Coefficient, in the types of its own package.
type Decomposition interface {
	Matrix() Matrix
	BlockMatrix(i int) Matrix
	Residual() float64
	String() string
	anyCG
}

// A Block is one copy of an irrep among the columns of a [CG].
//
// In Kron(p, p), where p is itself a product, the gauge does not sort the copies by
// their symmetry. A copy that is neither symmetric nor antisymmetric has Symmetry 0.
type Block struct {
	Irrep    *Irrep
	Copy     int // among the blocks of this irrep
	Column   int // the first of its Irrep.Dim() columns
	Symmetry int // in a ⊗ a, +1 if symmetric under exchange and −1 if antisymmetric; else 0
}

// Reduce splits r into irreps, in the gauge of the package comment. [Only] asks
// for one of them alone. With three or more factors, the copies of an irrep are
// other combinations than those of cg.Couple.
//
// Up to dimension 16, the vectors are eigenvectors of the projectors, from
// Jacobi's method. Above, they are a few columns of the projectors, which are
// never formed. If a basis is not unitary, U still intertwines, and the
// orthogonal projector on the last columns takes the place of P in the gauge.
// A basis so far from unitary that U would lose its digits gets [ErrNumerical].
//
// A large representation that permutes basis vectors, or small sets of them, is
// split orbit by orbit in the same gauge. Its U is stored without its zeros.
func (r *Rep) Reduce(options ...Option) (*CG, error) {
	inside, s, err := r.open(options)
	if err != nil {
		return nil, err
	}
	return asCG(inside.Reduce(s))
}

const (
	// smallProduct is the largest dimension whose projectors go to the eigensolver.
	smallProduct = 16
	// usualTerms is the length of a series that needs no allocation.
	usualTerms = 16
)

// reduceDensely is the projection that every call is handed with its settings.
func reduceDensely(r *core.Rep, s *core.Settings) (*core.CG, error) {
	if r.Dim <= smallProduct {
		return reduce(r, s, diagonalize)
	}
	return reduce(r, s, nil)
}

// reduce is the method. Without a solver, it takes columns of the projectors for their eigenvectors.
func reduce(r *core.Rep, s *core.Settings, solve dense.Eigensolver) (*core.CG, error) {
	// The characters say which irreps occur, and how often.
	series, err := r.Targets(make(core.Series, 0, usualTerms), s)
	if err != nil {
		return nil, err
	}
	// Each copy gets a block of columns.
	c, err := core.NewCG(&s.Job, r, series)
	if err != nil {
		return nil, err
	}
	// The projectors fill them.
	switch {
	case len(series) == 0:
	case r.Dim == 1 || r.IsIrrepTimesOne():
		for i := range r.Dim {
			c.Floats.Set(i, i, 1)
		}
		c.MarkSymmetries(func(int) int { return 1 })
	default:
		if err := project(&s.Job, c, series, solve); err != nil {
			return nil, err
		}
	}
	// A basis that is not unitary may have cost them their digits.
	if err := c.Verify(s); err != nil {
		return nil, err
	}
	return c, nil
}

// project fills the blocks of c, which are those of the series.
func project(j *job.Job, c *core.CG, series core.Series, solve dense.Eigensolver) error {
	// All is done in eigenbases of a large abelian subgroup, where the projectors are small.
	irreps := series[0].Target.Known()
	plan, err := c.Rep.Group.Plan(j, irreps.Table)
	if err != nil {
		return err
	}
	first, second := c.Rep.Halves(irreps.Trivial().Basis())
	a, err := first.Eigenbasis(j, irreps.Table, plan)
	if err != nil {
		return err
	}
	b, err := second.Eigenbasis(j, irreps.Table, plan)
	if err != nil {
		return err
	}
	work := plan.NewReduction(j, a, b, c.Rep.IsSquare(), c.Floats)
	defer work.Release()
	for _, t := range series {
		target, err := t.Target.Eigenbasis(j, irreps.Table, plan)
		if err != nil {
			return err
		}
		work.AddTarget(target, t.Count)
	}
	// Each vector in the range of a target's projector grows into a copy of it. The gauge recombines the copies, and fixes their phases.
	if err := work.Project(solve); err != nil {
		return err
	}
	// The rows go back to the bases of the factors.
	if err := work.ChangeBasis(); err != nil {
		return err
	}
	// Where a basis is not unitary, the gauge has to wait for that.
	if err := work.FixNonUnitaryGauge(); err != nil {
		return err
	}
	c.MarkSymmetries(work.Symmetric)
	return nil
}

// Matrix returns U. It is square, unless only some blocks were asked for.
func (c *CG) Matrix() Matrix { return Matrix(split.Matrix(c)) }

// Rep returns the representation that U splits, which makes c a [Representation].
func (c *CG) Rep() *Rep {
	if inside := c.open(); inside != nil {
		return (*Rep)(&inside.Rep.Ref)
	}
	return nil
}

// Factors returns the irreps whose product U splits, or nil if it splits anything else.
func (c *CG) Factors() []*Irrep {
	var factors []*Irrep
	for _, f := range c.open().Rep.Parts() {
		if f.Irrep == nil {
			return nil
		}
		factors = append(factors, asIrrep(f.Irrep))
	}
	return factors
}

// Blocks returns the blocks, from left to right.
func (c *CG) Blocks() []Block { return asBlocks(c.open().Blocks) }

// BlockMatrix returns the columns of U that belong to block i, with their zeros.
// It is empty if there is no such block, or if they would pass the limits.
func (c *CG) BlockMatrix(i int) Matrix { return Matrix(split.BlockMatrix(c, i)) }

func asBlocks(blocks []split.Block) []Block {
	return each.Map(blocks, func(b split.Block) Block { return Block{asIrrep(core.IrrepOf(b)), b.Copy, b.Column, b.Symmetry} })
}

// Path returns the intermediate irreps of block i of a result of cg.Couple: its
// block in a ⊗ b, then its block in the product of that irrep with the third
// factor, and so on to the final irrep. For any other result it is nil.
func (c *CG) Path(i int) []Block {
	if paths := c.open().Paths; 0 <= i && i < len(paths) {
		return asBlocks(paths[i])
	}
	return nil
}

// Series returns the irreps of the blocks.
func (c *CG) Series() Series { return asSeries(c.open().Series()) }

// Coefficient returns ⟨a j, b k | target l⟩ for one copy of the target. It is 0 if
// the product has no such copy. It is NaN for an index out of range, a foreign
// irrep, or a block that [Only] left out. With other than two factors, k is the
// index of the last.
func (c *CG) Coefficient(j, k int, target *Irrep, copy, l int) complex128 {
	return split.Coefficient(c, j, k, core.Open(target), copy, l)
}

// IsUnitary reports whether the columns of U are orthonormal. They are, unless
// a user's basis is not unitary.
func (c *CG) IsUnitary() bool { return c.open().Unitary() }

// Residual checks U. It returns the largest entry of ρ(s)·U − U·(c₁ ⊕ c₂ ⊕ …)(s)
// over the generators, or the largest error in the normalization if that is larger.
// It is absolute, so in a badly scaled basis it grows with the entries. In bases that are not
// unitary, cg.Couple promises no normalization. If the check would pass the limits, the result is +Inf.
func (c *CG) Residual() float64 { return split.Residual(c) }

// String returns the series and a table of decimals. Package format prints closed forms.
func (c *CG) String() string { return coefficients.Text(split.Open(c)) }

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
// Each of these types also has the methods Blocks, Series and Coefficient, with the irreps of its own package.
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
// In a result of cg.Symmetrize, Symmetry is ±1 for a copy that has this sign under every exchange of two factors.
type Block struct {
	Irrep    *Irrep
	Copy     int // its number among the blocks of this irrep, from 0
	Column   int // the first of its Irrep.Dim() columns
	Symmetry int // in a ⊗ a, +1 if symmetric under exchange and −1 if antisymmetric; else 0, except as said above
}

// Reduce splits r into irreps, in the gauge of the package comment. [Only] asks
// for the blocks of a single irrep. With three or more factors, the copies of an
// irrep are combined differently than by cg.Couple.
//
// Up to dimension 16, the vectors are eigenvectors of the projectors, from
// Jacobi's method. Above, they come from a few columns of the projectors, which are
// never formed. If a basis is not unitary, U still satisfies the equation of [CG], and the
// orthogonal projector on the blocks' last columns takes the place of P in the gauge.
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
	// usualTerms is the number of terms up to which a series needs no allocation.
	usualTerms = 16
)

// reduceDensely splits r with dense matrices. It is one of the two routes between which core.Rep.Reduce chooses.
// The internal packages cannot import this one, so they reach it through the field Project of each call's settings.
func reduceDensely(r *core.Rep, s *core.Settings) (*core.CG, error) {
	if r.Dim <= smallProduct {
		return reduce(r, s, diagonalize)
	}
	return reduce(r, s, nil)
}

// reduce splits r by the projection method of Mathar's paper. For a target irrep c of dimension d, the operators
//
//	P(l, s) = (d/|G|) Σₓ conj(c(x)[l, s])·r(x)
//
// take column s of each copy of c to its column l. So P(s, s) is a projector, and each of its orthonormal eigenvectors
// v of eigenvalue 1 gives one copy, with the columns P(l, s)·v. If solve is nil, the v come from columns of P(s, s).
// Package internal/split/projector evaluates these sums with few terms, and explains how.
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
	// The projectors fill the blocks. If r has dimension 1, or is an irrep times the trivial one, U is the unit matrix.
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
	// If a basis is not unitary, check that the coefficients have kept enough digits.
	if err := c.Verify(s); err != nil {
		return nil, err
	}
	return c, nil
}

// project fills the matrix of c, whose blocks are laid out for the given series.
func project(j *job.Job, c *core.CG, series core.Series, solve dense.Eigensolver) error {
	// Write the representation as a ⊗ b, with a trivial b if it is no product. Put a, b and each target into an
	// eigenbasis of a large abelian subgroup, where the projectors are small.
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
	// Each vector in the range of a target's projector grows into a copy of that target.
	// The gauge then recombines the copies, and fixes their phases.
	if err := work.Project(solve); err != nil {
		return err
	}
	// The rows go back to the bases of the factors.
	if err := work.ChangeBasis(); err != nil {
		return err
	}
	// If a basis is not unitary, the gauge can be fixed only now.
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
// It is empty if there is no such block, or if the columns would exceed the [Limits].
func (c *CG) BlockMatrix(i int) Matrix { return Matrix(split.BlockMatrix(c, i)) }

func asBlocks(blocks []split.Block) []Block {
	return each.Map(blocks, func(b split.Block) Block {
		return Block{asIrrep(core.IrrepOf(b)), b.Copy, b.Column, b.Symmetry}
	})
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

// Series returns the irreps of the blocks, each with its number of copies.
func (c *CG) Series() Series { return asSeries(c.open().Series()) }

// Coefficient returns ⟨a j, b k | target l⟩ for one copy of the target. It is 0 if
// the product has no such copy. It is NaN for an index out of range, an irrep of another
// group, or a block that [Only] left out. With other than two factors, k is the index in
// the last factor, and j is the index in the product of all others.
func (c *CG) Coefficient(j, k int, target *Irrep, copy, l int) complex128 {
	return split.Coefficient(c, j, k, core.Open(target), copy, l)
}

// IsUnitary reports whether the columns of U are orthonormal. They are, unless
// a user's basis is not unitary.
func (c *CG) IsUnitary() bool { return c.open().Unitary() }

// Residual checks U. It returns the largest entry of ρ(s)·U − U·(c₁ ⊕ c₂ ⊕ …)(s)
// over the generators s, or the largest error in the normalization if that is larger.
// The error is absolute, so in a badly scaled basis it grows with the entries. For a result of
// cg.Couple in bases that are not unitary, the normalization is neither promised nor checked.
// If the check would exceed the [Limits], the result is +Inf.
func (c *CG) Residual() float64 { return split.Residual(c) }

// String returns the series and a table of decimals. Package format prints closed forms.
func (c *CG) String() string { return coefficients.Text(split.Open(c)) }

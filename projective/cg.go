package projective

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerprojective "github.com/qgroup/qgroup/internal/family/projective"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/split"
)

// A Term is an irrep, and how often it occurs.
type Term struct {
	Irrep        *Rep
	Multiplicity int
}

// A Series lists the irreps in a representation.
type Series []Term

// String returns the series as in "R1 ⊕ 2×R2".
func (series Series) String() string {
	return split.SpellSeries(len(series), func(i int) (string, int) { return series[i].Irrep.String(), series[i].Multiplicity })
}

func asSeries(terms split.Series[*innerprojective.Rep]) (series Series) {
	for _, t := range terms {
		series = append(series, Term{asRep(t.Target), t.Count})
	}
	return series
}

// open returns the insides of some factors, and the settings of a call on them.
func open(options []qgroup.Option, factors ...*Rep) ([]*innerprojective.Rep, *core.Settings, error) {
	insides := bridge.InsideAll(factors)
	for _, r := range insides {
		if r == nil {
			return nil, nil, core.Foreign("the representation")
		}
	}
	s := bridge.Settings(insides[0].System.Limits, options)
	return insides, s, s.Err()
}

// Only asks [Decompose], [Rep.Reduce] or [Product] for the copies of one irrep alone. That must be an irrep of the
// result's factor system, which for a product is a.System().Mul(b.System()). If it does not occur, U has no columns.
func Only(target *Rep) qgroup.Option { return core.Only(bridge.Inside(target)) }

// Product returns the irreps in a ⊗ b, which are those of a.System().Mul(b.System()). It needs only characters.
func Product(a, b *Rep, options ...qgroup.Option) (Series, error) {
	factors, s, err := open(options, a, b)
	if err != nil {
		return nil, err
	}
	series, err := innerprojective.Product(s, factors...)
	return asSeries(series), err
}

// A CG is a Clebsch–Gordan matrix U, which splits a projective representation into irreps.
type CG cgHandle

// A Block is one copy of an irrep among the columns of a [CG].
type Block struct {
	Irrep    *Rep
	Copy     int // among the blocks of this irrep
	Column   int // the first of its Irrep.Dim() columns
	Symmetry int // in a ⊗ a, +1 if symmetric under exchange and −1 if antisymmetric; else 0
}

// Decompose returns the unitary U with (a.At(x) ⊗ b.At(x))·U = U·(c₁.At(x) ⊕ c₂.At(x) ⊕ …). The two may have different
// factor systems on one group. The targets are those of [Product].
func Decompose(a, b *Rep, options ...qgroup.Option) (*CG, error) { return decompose(options, a, b) }

// Reduce returns the matrix that splits r into the irreps of its own system.
func (r *Rep) Reduce(options ...qgroup.Option) (*CG, error) { return decompose(options, r) }

func decompose(options []qgroup.Option, reps ...*Rep) (*CG, error) {
	factors, s, err := open(options, reps...)
	if err != nil {
		return nil, err
	}
	c, err := innerprojective.Decompose(s, factors...)
	if err != nil {
		return nil, err
	}
	return (*CG)(&c.Handle), nil
}

// Matrix returns U. Row i·b.Dim() + k belongs to basis vector i of a and k of b.
func (c *CG) Matrix() qgroup.Matrix { return bridge.ExactMatrix(split.Matrix(c)) }

// BlockMatrix returns the columns of U that belong to block i, with their zeros.
// It is empty if there is no such block, or if they would pass the limits.
func (c *CG) BlockMatrix(i int) qgroup.Matrix { return bridge.ExactMatrix(split.BlockMatrix(c, i)) }

// Coefficient returns ⟨a j, b k | target l⟩ for one copy of the target. It is 0 if the product has no such copy.
// It is NaN for an index out of range, a foreign irrep, or a block that [Only] left out.
// In a result of [Rep.Reduce], j is 0 and k is the row.
func (c *CG) Coefficient(j, k int, target *Rep, copy, l int) complex128 {
	return split.Coefficient(c, j, k, bridge.Inside(target), copy, l)
}

// Residual checks U. It returns the largest entry by which the law of [Decompose] fails for a generator,
// or the largest error in the normalization if that is larger. If the check would pass the limits, the result is +Inf.
func (c *CG) Residual() float64 { return split.Residual(c) }

// Blocks returns the blocks, from left to right.
func (c *CG) Blocks() (blocks []Block) {
	inside := split.Open(c)
	if inside == nil {
		return nil
	}
	for _, b := range inside.Blocks {
		blocks = append(blocks, Block{asRep(b.Target.(*innerprojective.Rep)), b.Copy, b.Column, b.Symmetry})
	}
	return blocks
}

// Series returns the irreps of the blocks.
func (c *CG) Series() Series { return asSeries(split.SeriesOf[*innerprojective.Rep](split.Open(c))) }

// String returns the series and a table of decimals. Package format prints closed forms.
func (c *CG) String() string { return coefficients.Text(split.Open(c)) }

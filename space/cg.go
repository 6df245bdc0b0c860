package space

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/split"
)

// A Term is an irrep, and how often it occurs.
type Term struct {
	Irrep        *Irrep
	Multiplicity int
}

// A Series lists the irreps in a representation.
type Series []Term

// String returns the series as in "A1g(0,0,0) ⊕ 2×R1(0,0,1)".
func (series Series) String() string {
	return split.SpellSeries(len(series), func(i int) (string, int) {
		return fmt.Sprint(bridge.Inside(series[i].Irrep)), series[i].Multiplicity // fmt spells a missing one as <nil>
	})
}

// Product returns the selection rules: the irreps in a ⊗ b, star by star from the centre of the zone outwards. It needs only characters.
func Product(a, b *Irrep, options ...qgroup.Option) (Series, error) {
	insides, target, j, err := openIrreps(options, a, b)
	if err != nil {
		return nil, err
	}
	series, err := innerspace.Product(j, insides[0], insides[1], target)
	return asSeries(series), err
}

// Multiplicity returns how often c occurs in a ⊗ b. Unlike [Product], it looks at no other target.
func Multiplicity(a, b, c *Irrep) (int, error) {
	insides, _, j, err := openIrreps(nil, a, b, c)
	if err != nil {
		return 0, err
	}
	series, err := innerspace.Product(j, insides[0], insides[1], insides[2])
	return series.Count(insides[2]), err
}

// A CG is a Clebsch–Gordan matrix U, which splits a product of two irreps of a space group.
type CG cgHandle

// A Block is one copy of an irrep among the columns of a [CG].
type Block struct {
	Irrep    *Irrep
	Copy     int // among the blocks of this irrep
	Column   int // the first of its Irrep.Dim() columns
	Symmetry int // in a ⊗ a, +1 if symmetric under exchange and −1 if antisymmetric; else 0
}

// Decompose returns the unitary matrix U that splits a ⊗ b over the whole stars. For every operation, lattice translations included:
//
//	(a.At(op) ⊗ b.At(op))·U       = U·(c₁.At(op) ⊕ c₂.At(op) ⊕ …)    without time reversal,
//	(a.At(op) ⊗ b.At(op))·conj(U) = U·(c₁.At(op) ⊕ c₂.At(op) ⊕ …)    with it.
//
// For one target, use [Only]; [qgroup.Only] gets [qgroup.ErrForeign].
func Decompose(a, b *Irrep, options ...qgroup.Option) (*CG, error) {
	insides, target, j, err := openIrreps(options, a, b)
	if err != nil {
		return nil, err
	}
	d, err := innerspace.Decompose(j, insides[0], insides[1], target)
	if err != nil {
		return nil, err
	}
	return (*CG)(&d.Handle), nil
}

// Only asks [Decompose] or [Product] for the copies of one target alone, in its own basis. If there are none, U has no columns.
func Only(target *Irrep) qgroup.Option { return core.Only(bridge.Inside(target)) }

// DecomposeOnly is [Decompose] with [Only].
func DecomposeOnly(a, b, target *Irrep, options ...qgroup.Option) (*CG, error) {
	if _, _, _, err := openIrreps(options, a, b, target); err != nil {
		return nil, err
	}
	return Decompose(a, b, append(slices.Clip(options), Only(target))...)
}

// Matrix returns U, which is stored without its zeros. Row i·b.Dim() + k belongs to basis vector i of a and k of b.
func (c *CG) Matrix() qgroup.Matrix { return bridge.ExactMatrix(split.Matrix(c)) }

// BlockMatrix returns the columns of U that belong to block i, with their zeros.
// It is empty if there is no such block, or if they would pass the limits.
func (c *CG) BlockMatrix(i int) qgroup.Matrix { return bridge.ExactMatrix(split.BlockMatrix(c, i)) }

// Coefficient returns ⟨a j, b k | target l⟩ for one copy of the target. It is 0 if the product has no such copy.
// It is NaN for an index out of range, a foreign irrep, or a block that [Only] left out.
// The indices run over the whole stars. The target must start at the same arm as its blocks do, since another first arm
// is another basis, which gets NaN too. Take the target from [CG.Series], or give it to [Only].
func (c *CG) Coefficient(j, k int, target *Irrep, copy, l int) complex128 {
	inside := bridge.Inside(target)
	if d := split.Open(c); d != nil && inside != nil {
		inside = inside.AmongTargets(d)
	}
	return split.Coefficient(c, j, k, inside, copy, l)
}

// Residual checks U. It returns the largest entry by which the law of [Decompose] fails for a generator or a lattice translation,
// or the largest error in the normalization if that is larger. If the check would pass the limits, the result is +Inf.
func (c *CG) Residual() float64 { return split.Residual(c) }

// Blocks returns the blocks, from left to right.
func (c *CG) Blocks() (blocks []Block) {
	for _, b := range split.Open(c).Blocks {
		blocks = append(blocks, Block{asIrrep(b.Target.(*innerspace.Irrep)), b.Copy, b.Column, b.Symmetry})
	}
	return blocks
}

// Series returns the irreps of the blocks.
func (c *CG) Series() Series { return asSeries(split.SeriesOf[*innerspace.Irrep](split.Open(c))) }

// String returns the series and a table of decimals. Package format prints closed forms.
func (c *CG) String() string { return coefficients.Text(split.Open(c)) }

// A Coupling is the part of a block that joins arm A of the first factor and arm B of the second to arm C of the target.
// Their wave vectors add up, to within a vector of the reciprocal lattice.
type Coupling struct {
	A, B, C int
	Matrix  qgroup.Matrix // with the row i·b.SmallDim() + k, and a column for each basis vector of the arm
}

// ByArms returns the parts of one of the [CG.Blocks] that the wave vectors allow, by the target's arm and then by A.
func (c *CG) ByArms(block int) ([]Coupling, error) {
	inside := split.Open(c)
	if inside == nil {
		return nil, core.Foreign("the CG matrix")
	}
	if block < 0 || block >= len(inside.Blocks) {
		return nil, fmt.Errorf("%w: there is no block %d among %d", qgroup.ErrInvalid, block, len(inside.Blocks))
	}
	var couplings []Coupling
	for arms, m := range innerspace.ByArms(inside, inside.Blocks[block]) {
		couplings = append(couplings, Coupling{arms[0], arms[1], arms[2], bridge.Matrix(m)})
	}
	return couplings, nil
}

package projective

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerprojective "github.com/qgroup/qgroup/internal/family/projective"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/coefficients"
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
	return core.SpellSeries(len(series), func(i int) (string, int) { return series[i].Irrep.String(), series[i].Multiplicity })
}

func asSeries(terms innerprojective.Series) (series Series) {
	for _, t := range terms {
		series = append(series, Term{asRep(t.Target), t.Count})
	}
	return series
}

// open returns the insides of some factors, and the job of a call on them.
func open(options []qgroup.Option, factors ...*Rep) ([]*innerprojective.Rep, *job.Job, error) {
	insides := bridge.InsideAll(factors)
	for _, r := range insides {
		if r == nil {
			return nil, nil, core.Foreign("the representation")
		}
	}
	s := bridge.Settings(insides[0].System.Limits, options)
	if s.HasOnly {
		return nil, nil, core.Foreign("the irrep of Only")
	}
	return insides, &s.Job, s.Err()
}

// Product returns the irreps in a ⊗ b, which are those of a.System().Mul(b.System()). It needs only characters.
func Product(a, b *Rep, options ...qgroup.Option) (Series, error) {
	factors, j, err := open(options, a, b)
	if err != nil {
		return nil, err
	}
	series, err := innerprojective.Product(j, factors...)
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
func Decompose(a, b *Rep, options ...qgroup.Option) (*CG, error) { return split(options, a, b) }

// Reduce returns the matrix that splits r into the irreps of its own system.
func (r *Rep) Reduce(options ...qgroup.Option) (*CG, error) { return split(options, r) }

func split(options []qgroup.Option, reps ...*Rep) (*CG, error) {
	factors, j, err := open(options, reps...)
	if err != nil {
		return nil, err
	}
	c, err := innerprojective.Decompose(j, factors...)
	if err != nil {
		return nil, err
	}
	return (*CG)(bridge.Wrap(&c.Held)), nil
}

// Matrix returns U. Row i·b.Dim() + k belongs to basis vector i of a and k of b.
func (c *CG) Matrix() qgroup.Matrix {
	inside := bridge.Inside(c)
	if inside == nil {
		return qgroup.Matrix{}
	}
	return bridge.SparseMatrix(bridge.Job(inside.Limits, nil), inside.U)
}

// Blocks returns the blocks, from left to right.
func (c *CG) Blocks() (blocks []Block) {
	inside := bridge.Inside(c)
	if inside == nil {
		return nil
	}
	for _, b := range inside.Blocks {
		blocks = append(blocks, Block{asRep(b.Target), b.Copy, b.Column, b.Symmetry})
	}
	return blocks
}

// Series returns the irreps of the blocks.
func (c *CG) Series() Series {
	if inside := bridge.Inside(c); inside != nil {
		return asSeries(inside.Series)
	}
	return nil
}

// String returns the series and a table of decimals. Package format prints closed forms.
func (c *CG) String() string {
	if inside := bridge.Inside(c); inside != nil {
		return coefficients.OfTwisted(inside).String()
	}
	return ""
}

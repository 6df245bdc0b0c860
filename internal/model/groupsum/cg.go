package groupsum

import (
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/ring"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/projector"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Source is a representation with a name, which can give its matrices in either field.
type Source interface {
	String() string
	Dim() int // over all arms
	Floats(f *ring.Floats) (Rep[complex128], error)
	Exact(f *ring.Exact) (Rep[cyclo.Number], error)
}

// A Term is a target with its multiplicity, and the way to its copies.
type Term[S Source] struct {
	Target S
	Count  int
	Fibre
	Leaders []int // an element that leads from the target's last arm to each arm
}

// A Series lists the targets in a product.
type Series[S Source] []Term[S]

// String returns the series as in "1 ⊕ 2×3".
func (series Series[S]) String() string {
	return core.SpellSeries(len(series), func(i int) (string, int) { return series[i].Target.String(), series[i].Count })
}

// A Block is one copy of a target among the columns of a CG matrix.
type Block[S Source] struct {
	Target                 S
	Copy, Column, Symmetry int
}

// A CG is a matrix that splits a product of one or two factors.
type CG[S Source] struct {
	core.Held[CG[S]]
	Factors []S
	Series  Series[S]
	Blocks  []Block[S]
	U       *sparse.Lines
	Limits  job.Limits

	square bool
	proven proof.Lazy[[]cyclo.Radical]
}

// Product returns the names of some factors, with ⊗ between them.
func Product[S Source](factors []S) string {
	names := make([]string, len(factors))
	for i, r := range factors {
		names[i] = r.String()
	}
	return strings.Join(names, " ⊗ ")
}

// Decompose returns the copies of some terms in a product. In a square, the two factors have the same matrices.
func Decompose[S Source](j *job.Job, factors []S, square bool, series Series[S]) (*CG[S], error) {
	c, f := &CG[S]{Factors: factors, Series: series, Limits: j.Limits, square: square}, &ring.Floats{Job: j}
	rows, cols, most := 1, 0, 0.0
	for _, r := range factors {
		rows *= r.Dim()
	}
	for _, t := range series {
		cols += t.Count * t.Target.Dim()
		most += float64(t.Count*t.Target.Dim()) * float64(len(t.Rows))
	}
	// The entries are held as a list, by rows and by columns.
	if err := j.CheckEntries("the CG matrix", 5*most); err != nil {
		return nil, err
	}
	var entries []sparse.Entry
	open := func(r S) (Rep[complex128], error) { return r.Floats(f) }
	err := eachCopy(c, f, open, func(b Block[S], norm complex128) setter[complex128] {
		c.Blocks = append(c.Blocks, b)
		return func(row, column int, v, ratio complex128) {
			length := math.Sqrt(real(norm) / real(ratio))
			v = dense.Chop(complex(real(v)/length, imag(v)/length), projector.Noise)
			if v != 0 {
				entries = append(entries, sparse.Entry{Row: row, Column: column, Value: v})
			}
		}
	})
	if err != nil {
		return nil, err
	}
	u, err := sparse.FromEntries(j, "the CG matrix", rows, cols, slices.Values(entries))
	if err != nil {
		return nil, err
	}
	c.U, err = sparse.NewLines(j, u)
	return c.Hold(c), err
}

// A setter takes an entry of a block. In normalized bases the entry is v·√(ratio/norm), where norm is the squared
// length of the block's columns, and ratio makes up for the lengths of the basis vectors of the row and the column.
type setter[T ring.Number] func(row, column int, v, ratio T)

// eachCopy tells start of each block and its squared length, and gives the entries that are not zero to its setter.
func eachCopy[S Source, T ring.Number](
	c *CG[S], f ring.Field[T], open func(S) (Rep[T], error), start func(Block[S], T) setter[T],
) error {
	s, column := Search[T]{Field: f, Square: c.square}, 0
	for _, factor := range c.Factors {
		r, err := open(factor)
		if err != nil {
			return err
		}
		s.Factors = append(s.Factors, r.remembering())
	}
	for _, t := range c.Series {
		target, err := open(t.Target)
		if err != nil {
			return err
		}
		s.Fibre = t.Fibre
		s.setTarget(target)
		copies, err := s.Copies(t.Count)
		if err != nil {
			return err
		}
		for n, found := range copies {
			set := start(Block[S]{t.Target, n, column, found.Symmetry}, f.Mul(found.Norm, found.unit))
			for _, x := range t.Leaders {
				moved := newColumns[T](target.Dim)
				first := column + target.Dim*s.act(moved, x, found.Columns)
				for i, v := range moved.Data {
					if f.IsZero(v) {
						continue
					}
					row, l := moved.Places[i/target.Dim], i%target.Dim
					set(row, first+l, v, s.overNorm(f.Mul(s.rowNorm(row), found.unit), l))
				}
			}
			column += t.Target.Dim()
		}
	}
	return f.Err()
}

// Prove repeats the work exactly, and returns all entries, row by row.
func (c *CG[S]) Prove(j *job.Job) ([]cyclo.Radical, error) {
	entries, err := c.proven.Get(j, func(*proof.Meter) (*[]cyclo.Radical, error) {
		f := ring.NewExact(j)
		if err := f.Meter.Reserve(sparse.Size(c.U)); err != nil {
			return nil, err
		}
		entries := slices.Repeat([]cyclo.Radical{cyclo.Plain(cyclo.Number{})}, c.U.Rows*c.U.Cols)
		open := func(r S) (Rep[cyclo.Number], error) { return r.Exact(f) }
		err := eachCopy(c, f, open, func(_ Block[S], norm cyclo.Number) setter[cyclo.Number] {
			scale := scaler(f, norm)
			return func(row, column int, v, ratio cyclo.Number) {
				root := scale(ratio)
				entries[row*c.U.Cols+column] = cyclo.Radical{C: f.Mul(v, root.C), Q: root.Q}
			}
		})
		if err != nil {
			return nil, err
		}
		floats, err := sparse.Expand(j, "the CG matrix", c.U)
		if err != nil {
			return nil, err
		}
		return &entries, proof.Agree(entries, floats)
	})
	if err != nil {
		return nil, err
	}
	return *entries, nil
}

// scaler returns the function that gives √(ratio/norm). It remembers its results, since few of the ratios differ.
func scaler(f *ring.Exact, norm cyclo.Number) func(ratio cyclo.Number) cyclo.Radical {
	inverse := f.Inv(norm)
	var ratios []cyclo.Number
	var roots []cyclo.Radical
	return func(ratio cyclo.Number) cyclo.Radical {
		if i := slices.IndexFunc(ratios, ratio.Equal); i >= 0 {
			return roots[i]
		}
		square := f.Mul(ratio, inverse)
		if f.Err() != nil {
			return cyclo.Plain(cyclo.Number{})
		}
		// Where it can be, the root is the same in all entries of a block, so that a table spells them alike.
		var root cyclo.Radical
		if factor, ok := cyclo.Sqrt(ratio).Number(); ok {
			root = cyclo.Sqrt(inverse)
			root.C = f.Mul(root.C, factor)
		} else {
			root = cyclo.Sqrt(square)
		}
		ratios = append(ratios, ratio)
		roots = append(roots, root)
		return root
	}
}

package cg

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/dense"
)

// Couple splits a product of any number of irreps, from left to right, as in
// ((a ⊗ b) ⊗ c) ⊗ d. In a row of the matrix the last factor's index runs fastest.
// The blocks follow the order of g.Irreps(), and those of one irrep the order of
// their intermediate irreps, which [qgroup.CG.Path] gives. With [qgroup.Only] it
// follows only the paths that end in one irrep.
func Couple(g *qgroup.Group, factors []*qgroup.Irrep, options ...qgroup.Option) (*qgroup.CG, error) {
	v, err := newVertices(g, options, factors...)
	if err != nil {
		return nil, err
	}
	if len(factors) == 0 {
		return nil, fmt.Errorf("%w: there is no factor to couple", qgroup.ErrInvalid)
	}
	if v.OnlyForeign(core.Open(g)) {
		return nil, core.Foreign("the target")
	}
	t := &tree{vertices: v}
	reps := make([]*core.Rep, len(factors))
	for i, f := range factors {
		t.factors, reps[i] = append(t.factors, core.Open(f)), core.Open(f).Rep
	}
	product, err := core.Kron(reps)
	if err != nil {
		return nil, err
	}
	if err := t.plan(product); err != nil {
		return nil, err
	}
	if first := t.factors[0]; t.useful[0][first] > 0 {
		err = t.descend(first, dense.Identity(first.Dim), nil, first.Unitary)
	}
	if err == nil {
		err = t.result.Verify(v.Settings)
	}
	if err != nil {
		return nil, err
	}
	return (*qgroup.CG)(&t.result.Ref), nil
}

// Invariants returns a basis of the invariant vectors of a product, as the
// columns of a CG, orthonormal if the irreps are unitary.
// It is [Couple] for the trivial irrep alone.
func Invariants(g *qgroup.Group, factors []*qgroup.Irrep, options ...qgroup.Option) (*qgroup.CG, error) {
	v, err := newVertices(g, options)
	if err != nil {
		return nil, err
	}
	return Couple(g, factors, append(v.options, qgroup.Only(public(v.List[0])))...)
}

// A tree is all the ways to couple the factors.
type tree struct {
	*vertices
	factors []*core.Irrep
	useful  []map[*core.Irrep]int // after each factor: the irreps that lead to a target, and the paths that lead to them
	next    map[*core.Irrep]int   // the first block of each final irrep that is not filled yet
	result  *core.CG
}

// plan counts the paths, and lays out the blocks.
func (t *tree) plan(product *core.Rep) error {
	t.useful = []map[*core.Irrep]int{{t.factors[0]: 1}}
	for i, f := range t.factors[1:] {
		reached := map[*core.Irrep]int{}
		for r, paths := range t.useful[i] {
			for _, term := range t.Product(r, f) {
				reached[term.Irrep] += paths * term.Count
			}
		}
		if t.useful = append(t.useful, reached); t.Err() != nil {
			return t.Err()
		}
	}
	last := len(t.factors) - 1
	for i := last; i >= 0 && t.HasOnly; i-- {
		for r := range t.useful[i] {
			leads := func(term core.Term) bool { return t.useful[i+1][term.Irrep] > 0 }
			if i == last && r != t.Only || i < last && !slices.ContainsFunc(t.Product(r, t.factors[i+1]), leads) {
				delete(t.useful[i], r)
			}
		}
	}
	var series core.Series
	for _, r := range t.List {
		if paths := t.useful[last][r]; paths > 0 {
			series = append(series, core.Term{Irrep: r, Count: paths})
		}
	}
	if err := t.CheckEntries("the coupling matrix", (float64(product.Dim)+2*float64(last))*float64(series.Dim())); err != nil {
		return err
	}
	c, err := core.NewCG(&t.Job, product, series)
	if err != nil {
		return err
	}
	t.result, t.next = c, map[*core.Irrep]int{}
	for i, b := range c.Blocks {
		t.next[b.Irrep] = i - b.Copy
	}
	c.Paths = make([][]core.Block, len(c.Blocks))
	return nil
}

// descend continues a path that has led to a copy of r with the given columns, through bases that may all be unitary.
func (t *tree) descend(r *core.Irrep, columns dense.Matrix, path []core.Block, unitary bool) error {
	level := len(path) + 1
	if level == len(t.factors) {
		i := t.next[r]
		t.next[r]++
		if unitary {
			columns.Chop(zero)
		}
		t.result.U.Paste(0, t.result.Blocks[i].Column, columns)
		if t.result.Paths[i] = slices.Clone(path); len(path) == 1 {
			t.result.Blocks[i].Symmetry = path[0].Symmetry
		}
		return t.Err()
	}
	f := t.factors[level]
	for _, term := range t.Product(r, f) {
		if t.useful[level][term.Irrep] == 0 {
			continue
		}
		copies, err := t.get(r, f, term.Irrep)
		if err != nil {
			return err
		}
		stillUnitary := unitary && f.Unitary && term.Irrep.Unitary
		for _, v := range copies {
			next, err := t.extend(columns, f.Dim, v.columns, stillUnitary)
			if err != nil {
				return err
			}
			if err := t.descend(term.Irrep, next, append(path, v.Block), stillUnitary); err != nil {
				return err
			}
		}
	}
	return nil
}

// extend returns (columns ⊗ 1)·pair. Unless the bases are unitary, no entry is
// small in itself, so it clears only those in which the terms have cancelled.
func (t *tree) extend(columns dense.Matrix, dim int, pair dense.Matrix, unitary bool) (dense.Matrix, error) {
	w := dense.Work{Job: &t.Job}
	product := w.MulFactor(columns, dim, pair)
	if !unitary {
		for i, terms := range w.MulFactor(columns.Abs(), dim, pair.Abs()).Data {
			product.Data[i] = dense.Chop(product.Data[i], zero*real(terms))
		}
	}
	return product, w.Err
}

package couple

import (
	"fmt"
	"maps"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A tree is all the ways to couple the factors from left to right.
type tree struct {
	*Vertices
	factors []*core.Irrep
	paths   []map[*core.Irrep]int // after each factor, how many lead to each irrep
	next    map[*core.Irrep]int   // the first block of each final irrep that is not filled yet
	result  *core.CG
}

// Couple splits a product of irreps, with a block for each path through the intermediate ones.
func (v *Vertices) Couple(factors []*core.Irrep) (*core.CG, error) {
	if len(factors) == 0 {
		return nil, fmt.Errorf("%w: there is no factor to couple", job.ErrInvalid)
	}
	first := factors[0]
	if v.OnlyForeign(first.Group) {
		return nil, core.Foreign("the target")
	}
	product, err := core.KronIrreps(factors...)
	if err != nil {
		return nil, err
	}
	t := &tree{Vertices: v, factors: factors}
	if err := t.countPaths(); err != nil {
		return nil, err
	}
	if v.HasOnly {
		t.prune()
	}
	if err := t.layOut(product); err != nil {
		return nil, err
	}
	if t.paths[0][first] > 0 {
		if err := t.descend(first, dense.Identity(first.Dim), nil, first.Unitary); err != nil {
			return nil, err
		}
	}
	if err := t.result.Verify(v.Settings); err != nil {
		return nil, err
	}
	return t.result, nil
}

// countPaths goes forward from the first factor, by the characters alone.
func (t *tree) countPaths() error {
	t.paths = []map[*core.Irrep]int{{t.factors[0]: 1}}
	for level, f := range t.factors[1:] {
		reached := map[*core.Irrep]int{}
		for r, paths := range t.paths[level] {
			for _, term := range t.Product(r, f) {
				reached[term.Target] += paths * term.Count
			}
		}
		t.paths = append(t.paths, reached)
		if err := t.Err(); err != nil {
			return err
		}
	}
	return nil
}

// prune goes back from the one target, and drops the irreps that do not lead to it.
func (t *tree) prune() {
	last := len(t.factors) - 1
	maps.DeleteFunc(t.paths[last], func(r *core.Irrep, _ int) bool { return !t.Wants(r) })
	for level := last - 1; level >= 0; level-- {
		kept := func(term core.Term) bool { return t.paths[level+1][term.Target] > 0 }
		maps.DeleteFunc(t.paths[level], func(r *core.Irrep, _ int) bool {
			return !slices.ContainsFunc(t.Product(r, t.factors[level+1]), kept)
		})
	}
}

// layOut makes the result, with an empty block for each path.
func (t *tree) layOut(product *core.Rep) error {
	last := len(t.factors) - 1
	var series core.Series
	for _, r := range t.List {
		if paths := t.paths[last][r]; paths > 0 {
			series = append(series, core.Term{Target: r, Count: paths})
		}
	}
	// A step of a path takes the room of two entries.
	perColumn := float64(product.Dim) + 2*float64(last)
	if err := t.CheckEntries("the coupling matrix", perColumn*float64(series.Dim())); err != nil {
		return err
	}
	c, err := core.NewCG(&t.Job, product, series)
	if err != nil {
		return err
	}
	c.Paths = make([][]split.Block, len(c.Blocks))
	if len(t.factors) != 2 {
		settings := core.Settings{Project: t.Project}
		c.Exact = func(m *proof.Meter) (*proof.Coupling, error) { return compose(m, c, settings) }
	}
	t.result, t.next = c, map[*core.Irrep]int{}
	for i, b := range c.Blocks {
		if b.Copy == 0 {
			t.next[core.IrrepOf(b)] = i
		}
	}
	return nil
}

// descend continues a path that has led to a copy of r with the given columns.
// The flag says whether all bases on the way were unitary, so that small entries are noise.
func (t *tree) descend(r *core.Irrep, columns dense.Matrix, path []split.Block, unitary bool) error {
	level := len(path) + 1
	if level == len(t.factors) {
		i := t.next[r]
		t.next[r]++
		if unitary {
			columns.Chop(Zero)
		}
		t.result.Floats.Paste(0, t.result.Blocks[i].Column, columns)
		t.result.Paths[i] = slices.Clone(path)
		if len(path) == 1 {
			t.result.Blocks[i].Symmetry = path[0].Symmetry
		}
		return t.Err()
	}
	f := t.factors[level]
	for _, term := range t.Product(r, f) {
		if t.paths[level][term.Target] == 0 {
			continue
		}
		copies, err := t.get(r, f, term.Target)
		if err != nil {
			return err
		}
		stillUnitary := unitary && f.Unitary && term.Target.Unitary
		for _, v := range copies {
			next, err := t.extend(columns, f.Dim, v.Columns, stillUnitary)
			if err != nil {
				return err
			}
			if err := t.descend(term.Target, next, append(path, v.Block), stillUnitary); err != nil {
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
			product.Data[i] = dense.Chop(product.Data[i], Zero*real(terms))
		}
	}
	return product, w.Err
}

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

// A tree holds the state of [Vertices.Couple]. Its branches are the paths by which the factors can be coupled from
// left to right.
type tree struct {
	*Vertices
	factors []*core.Irrep
	paths   []map[*core.Irrep]int // paths[i][r] counts the paths that couple the factors 0, …, i to r
	next    map[*core.Irrep]int   // for each final irrep, the index of its first block that is not filled yet
	result  *core.CG
}

// Couple splits a product of irreps from left to right. The result is dense, and has one block for each path, which
// it records in Paths. The blocks of one irrep are in the dictionary order of their paths, where a step goes by the
// Index of its irrep and then by its copy.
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
	// After pruning, no path may be left. The result then has no blocks.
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

// countPaths fills t.paths, one factor after another. It needs only the characters.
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

// prune removes from t.paths the irreps that do not lead to the wanted target, going back from the last factor.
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

// layOut allocates t.result, with a block of zeros for each path, and points t.next at the first block of each irrep.
func (t *tree) layOut(product *core.Rep) error {
	last := len(t.factors) - 1
	var series core.Series
	for _, r := range t.List {
		if paths := t.paths[last][r]; paths > 0 {
			series = append(series, core.Term{Target: r, Count: paths})
		}
	}
	// The limit covers the recorded paths too. Each step counts as two entries of the matrix.
	perColumn := float64(product.Dim) + 2*float64(last)
	if err := t.CheckEntries("the coupling matrix", perColumn*float64(series.Dim())); err != nil {
		return err
	}
	c, err := core.NewCG(&t.Job, product, series)
	if err != nil {
		return err
	}
	c.Paths = make([][]split.Block, len(c.Blocks))
	// With two factors the result is what Reduce gives, so core finds its closed forms directly.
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

// descend fills the blocks of all paths that start with the given one. That path has coupled the first len(path)+1
// factors to a copy of r, whose block is columns. The flag unitary says that all bases on the way were unitary, so that
// any small entry is noise.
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

// extend couples one more factor, of dimension dim: it returns (columns ⊗ 1)·pair, where pair is the next vertex.
// If a basis is not unitary, a tiny entry need not be noise. So extend then clears only the entries that are tiny
// beside the terms that were summed for them. With unitary bases, descend clears the noise at the end of the path.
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

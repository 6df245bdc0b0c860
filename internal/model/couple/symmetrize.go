package couple

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// Symmetrize splits the product of n factors r so that each block belongs to a standard Young tableau, which it
// records in Tableaux. If r is itself a product, it counts as one factor. The result is dense.
func Symmetrize(s *core.Settings, r *core.Rep, n int) (*core.CG, error) {
	switch most := s.Limits.WordLength / 256; {
	case n < 1:
		return nil, fmt.Errorf("%w: the number of factors is %d, not at least 1", job.ErrInvalid, n)
	case n > most:
		return nil, fmt.Errorf("%w: %d factors are more than %d (Limits.WordLength / 256)", job.ErrLimit, n, most)
	case r.Factors != nil:
		r = r.Unfactored("(" + r.String() + ")")
	}
	product, err := core.Kron(slices.Repeat([]*core.Rep{r}, n))
	if err != nil {
		return nil, err
	}
	// The result is dense even where the unsorted matrix is sparse, so its size is checked before any work.
	series, err := product.Targets(nil, s)
	if err != nil {
		return nil, err
	}
	c, err := core.NewCG(&s.Job, product, series)
	if err != nil {
		return nil, err
	}
	plain, err := product.Reduce(s)
	if err != nil {
		return nil, err
	}
	c.Exact = func(m *proof.Meter) (*proof.Coupling, error) { return proveSorted(m, c, plain) }
	c.Tableaux = make([][][]int, 0, len(c.Blocks))
	sorted, err := sortCopies(core.InFloats(&ring.Floats{Job: &s.Job}), plain)
	if err != nil {
		return nil, err
	}
	// A tableau of one row is symmetric in all factors, and a tableau of one column is antisymmetric.
	for i, columns := range sorted.Copies {
		c.Floats.Paste(0, c.Blocks[i].Column, dense.Matrix(columns))
		rows := sorted.tableaux[i].rows()
		c.Tableaux = append(c.Tableaux, rows)
		switch {
		case n == 1:
		case len(rows) == 1:
			c.Blocks[i].Symmetry = 1
		case len(rows) == n:
			c.Blocks[i].Symmetry = -1
		}
	}
	// Clear the rounding noise. In a non-unitary basis the rows have different scales, but an exchange mixes only rows
	// of equal scale. So an entry is judged by the length of its own row.
	unitary := c.Unitary()
	for row, length := range c.Floats.RowLengths() {
		if unitary {
			length = 1
		}
		c.Floats.Band(row, 1).Chop(gauge.Noise * length)
	}
	return c, c.Verify(s)
}

// A sorter recombines the copies of each irrep in a power, so that the exchanges of factors act on them in Young's
// orthogonal form. The embedded Span collects the new copies of all irreps, in the order of the blocks.
type sorter[T ring.Number] struct {
	ring.Span[T]
	tableaux []tableau // the tableau of each new copy
	strides  []int     // raising the index of factor k by 1 raises the row by strides[k]
	dim      int       // the dimension of one factor
}

// sortCopies returns the sorter that has recombined all copies of plain, the result of Reduce for a power.
// Each irrep must end up with as many copies as it had.
func sortCopies[T ring.Number](f core.Field[T], plain *core.CG) (*sorter[T], error) {
	old, factors := f.Copies(plain), plain.Rep.Parts()
	s := &sorter[T]{Span: ring.Span[T]{Field: f, Norms: old.Norms}, dim: factors[0].Dim}
	for stride := plain.Rows(); len(s.strides) < len(factors); {
		stride /= s.dim
		s.strides = append(s.strides, stride)
	}
	firsts := firstTableaux(len(factors), s.dim)
	for _, term := range plain.Series() {
		if err := f.Err(); err != nil {
			return nil, err
		}
		start := len(s.Copies)
		for _, first := range firsts {
			s.addShape(first, old.Copies[start:][:term.Count], start+term.Count)
		}
		if len(s.Copies) != start+term.Count {
			return nil, cmp.Or(f.Err(), gauge.ErrRank)
		}
	}
	return s, f.Err()
}

// addShape appends the multiplets of one shape that lie in the span of copies, the old copies of one irrep. The tableau
// first is the first of that shape. The argument all is the length that s.Copies has once that irrep is complete, at
// which addShape stops early.
func (s *sorter[T]) addShape(first tableau, copies []ring.Matrix[T], all int) {
	// The span taken holds the first copy of each multiplet found so far.
	f, taken := s.Field, ring.Span[T]{Field: s.Field, Norms: s.Norms}
	for _, old := range copies {
		if len(s.Copies) >= all || f.Err() != nil {
			return
		}
		m := s.project(old, first)
		// What is left after Gram–Schmidt is measured against the old copy, since exact copies are not normalized.
		if !gauge.AbovePivot(taken.Orthogonalize(m)/real(f.Complex(s.Length2(old))), gauge.Pivot) {
			continue
		}
		start, moves := len(s.Copies), first.moves()
		s.Add(taken.Add(m))
		s.tableaux = append(s.tableaux, first)
		// By Young's orthogonal form, the copy of the next tableau is (k k+1)·source − source/δ, normalized.
		for _, next := range moves[1:] {
			from, source := moves[next.from], s.Copies[start+next.from]
			m := source.Scale(f, f.Ratio(1, from.content(next.k)-from.content(next.k+1)))
			s.addExchanged(m, source, next.k, next.k+1)
			s.Add(m)
			s.tableaux = append(s.tableaux, next.tableau)
		}
	}
}

// project returns, as a new matrix, the part of the copy m that belongs to the tableau t.
//
// The element of Jucys and Murphy Xₖ is the sum of the exchanges of factor k with all earlier factors. Its eigenvalue
// on a tableau is the content of k. Once the factors before k are in place, only a few contents are possible for k.
// The factor (Xₖ − rival)/(content − rival) removes the part with the content rival, and keeps the part of t.
func (s *sorter[T]) project(m ring.Matrix[T], t tableau) ring.Matrix[T] {
	f := s.Field
	m = m.Scale(f, f.Ratio(1, 1))
	for k := range t {
		for _, rival := range t.rivals(k, s.dim) {
			next := m.Scale(f, f.Ratio(-rival, 1))
			for i := range k {
				s.addExchanged(next, m, i, k)
			}
			m = next.Scale(f, f.Ratio(1, t.content(k)-rival))
		}
	}
	return m
}

// addExchanged adds (i k)·m to dst, where (i k) exchanges the factors i and k.
func (s *sorter[T]) addExchanged(dst, m ring.Matrix[T], i, k int) {
	one := s.Field.Ratio(1, 1)
	for row := range m.Rows {
		a, b := row/s.strides[i]%s.dim, row/s.strides[k]%s.dim
		s.Field.Axpy(dst.Row(row+(b-a)*(s.strides[i]-s.strides[k])), one, m.Row(row))
	}
}

// proveSorted returns the exact blocks of c, the result of Symmetrize, by sorting the exact blocks of unsorted again.
// The caller must still check them.
func proveSorted(m *proof.Meter, c, unsorted *core.CG) (*proof.Coupling, error) {
	s, err := sortCopies(core.InExact(proof.NewField(m.Job)), unsorted)
	if err != nil {
		return nil, err
	}
	out, err := exactFactors(m.Job, c.Rep.Parts())
	if err != nil {
		return nil, err
	}
	for i, b := range c.Blocks {
		target, err := core.IrrepOf(b).Exact(m.Job)
		if err != nil {
			return nil, err
		}
		// Exact copies are not normalized. A proof.Block carries the missing factor in Norm.
		norm := s.Length2(s.Copies[i]).Mul(target.Norms[target.Dim()-1].Inv())
		out.Blocks = append(out.Blocks, proof.Block{Target: target, X: s.Copies[i], Norm: norm})
	}
	return out, nil
}

package projector

import (
	"math"

	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// A chooser follows the rule of package gauge for one target. It reads the last columns of the target's copies from
// u, where they must be orthonormal, and leaves in Mix how the copies must be recombined. The embedded Choice does
// Gram–Schmidt: the walk writes a candidate into Next, Take keeps it if enough of it is new, and Taken counts those.
type chooser struct {
	*Reduction
	gauge.Choice
	target *target
	work   dense.Work

	// first and second are the changes of basis that the rows of u still need for a and for b, or nil for none.
	// The chooser applies them only to the rows that it reads.
	first, second *change
	// block has the rows of the last columns that share one index of a, with first applied but not yet second.
	// It has a row for each index of b, and a column for each copy.
	block dense.Matrix
}

// chooseCopies returns the unitary matrix whose row r has the coefficients of copy r of the gauge, as a combination
// of the copies of t whose last columns u holds. For first and second, see chooser.
func (red *Reduction) chooseCopies(w *workspace, t *target, first, second *change) (dense.Matrix, error) {
	g := chooser{Reduction: red, target: t, work: dense.Work{Job: red.job}, first: first, second: second}
	g.Mix, g.block = w.matrix(t.copies, t.copies), w.matrix(red.b.Dim, t.copies)
	err := gauge.TryPivots(g.choose)
	return g.Mix, err
}

// choose starts afresh, takes as many copies as it can, and reports whether those are all. The pivot is a threshold:
// a candidate is taken if its part orthogonal to the earlier copies is longer than that.
func (g *chooser) choose(pivot float64) (complete bool, err error) {
	g.Taken = 0
	if g.square {
		g.walk(pivot, +1, g.countSymmetric())
		g.target.symmetric = g.Taken
		g.walk(pivot, -1, g.target.copies)
	} else {
		g.walk(pivot, 0, g.target.copies)
	}
	return g.Complete(), g.work.Err
}

// last returns the data of u from row (i, k) and the last column of the target's first copy on.
// The entry for copy r is at r·dim(target) in the result.
func (g *chooser) last(i, k int) []complex128 {
	return g.u.Data[(i*g.b.Dim+k)*g.u.Cols+g.target.column+g.target.Dim-1:]
}

// countSymmetric returns how many copies in a square are symmetric. On the span of the last columns, the trace of the
// exchange is the number of symmetric copies less the number of antisymmetric ones.
func (g *chooser) countSymmetric() int {
	trace, d := 0.0, g.target.Dim
	for i := range g.b.Dim {
		for k := range g.b.Dim {
			x, y := g.last(i, k), g.last(k, i)
			for r := range g.target.copies {
				trace += real(dense.Conj(x[r*d]) * y[r*d])
			}
		}
	}
	return int(math.Round((float64(g.target.copies) + trace) / 2))
}

// walk tries the rows p = (i, k) from the last to the first, until Taken reaches copies. The candidate of row p is the
// projection of basis vector p on the span of the last columns. As a combination of those columns, its coefficients
// are the conjugates of their entries in row p. If symmetry is ±1, the candidate is only the part of that projection
// which has this sign under exchange.
func (g *chooser) walk(pivot, symmetry float64, copies int) {
	copies = min(copies, g.target.copies)
	for i := g.a.Dim - 1; i >= 0 && g.Taken < copies; i-- {
		if !g.setBlock(i, symmetry) {
			continue
		}
		for k := g.b.Dim - 1; k >= 0 && g.Taken < copies; k-- {
			if g.work.Stopped(float64(g.u.Rows) * float64(len(g.Mix.Data))) {
				return
			}
			v := g.Next()
			if g.second == nil {
				copy(v, g.block.Row(k))
			} else {
				dense.Combine(v, g.second.vectors[k], g.block.Data, len(v))
			}
			for r := range v {
				v[r] = dense.Conj(v[r])
			}
			g.Take(pivot)
		}
	}
}

// setBlock fills the block for own basis vector i of a. If symmetry is ±1, each row (i, k) is replaced by the mean of
// itself and symmetry times row (k, i). The result is false if all entries that went into the block are zero.
func (g *chooser) setBlock(i int, symmetry float64) (found bool) {
	terms := []dense.Term{{Index: i, Value: 1}}
	if g.first != nil {
		terms = g.first.vectors[i]
	}
	clear(g.block.Data)
	for _, t := range terms {
		if symmetry == 0 {
			found = g.addRows(t.Value, t.Index*g.b.Dim, 1) || found
			continue
		}
		found = g.addRows(dense.Times(0.5, t.Value), t.Index*g.b.Dim, 1) || found
		found = g.addRows(dense.Times(0.5*symmetry, t.Value), t.Index, g.b.Dim) || found
	}
	return found
}

// addRows adds to each row k of the block factor times the entries that the last columns have in row first + k·apart
// of u. It reports whether any of those entries is not zero.
func (g *chooser) addRows(factor complex128, first, apart int) (found bool) {
	d, copies, stride := g.target.Dim, g.block.Cols, apart*g.u.Cols
	last, sums := g.last(0, first), g.block.Data // with i = 0, the second argument is the row of u itself
	for k := range g.block.Rows {
		for r := range copies {
			if v := last[k*stride+r*d]; v != 0 {
				sums[k*copies+r] += factor * v
				found = true
			}
		}
	}
	return found
}

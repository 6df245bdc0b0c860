package orbit

import (
	"cmp"
	"slices"
	"sort"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// Residual returns the largest entry of ρ(s)·U − U·(⊕c)(s), or the largest error in the overlaps of the
// last columns if that is larger. It is given the generators' matrices: gens for ρ, and a list for each target.
func (b *Basis) Residual(j *job.Job, gens []*sparse.Matrix, targets [][]dense.Matrix) (float64, error) {
	const batch = 16
	misses := make([]float64, (len(b.orbits)+batch-1)/batch)
	err := j.Each(len(misses), float64(len(b.places))*float64(b.group.N), func(i int) error {
		t := tile{Basis: b, Work: dense.Work{Job: j}}
		mixtures := b.mixtures[b.starts[i*batch]:b.starts[min((i+1)*batch, len(b.orbits))]]
		for len(mixtures) > 0 && t.Err == nil {
			first := mixtures[0]
			count := sort.Search(len(mixtures), func(k int) bool { return mixtures[k].orbit != first.orbit || mixtures[k].target != first.target })
			t.fill(mixtures[:count])
			misses[i] = max(misses[i], t.miss(gens, targets[first.target]))
			mixtures = mixtures[count:]
		}
		return cmp.Or(t.Err, j.Err())
	})
	return slices.Max(misses), err
}

// A tile is the copies of one target in one orbit, side by side, with a row for each place. Their other rows are zero.
type tile struct {
	*Basis
	dense.Work
	rows    []int32
	dim     int
	entries dense.Matrix
	room    []complex128
	terms   []dense.Term
}

func (t *tile) fill(mixtures []mixture) {
	first := &mixtures[0]
	t.rows, t.dim = t.orbits[first.orbit].rows, first.panel.dim
	t.entries.Rows, t.entries.Cols = len(t.rows), len(mixtures)*t.dim
	size := t.entries.Rows * t.entries.Cols
	t.entries.Data = slices.Grow(t.entries.Data[:0], size)[:size]
	for _, row := range t.rows {
		for r := range mixtures {
			t.read(t.entries.Row(int(t.places[row]))[r*t.dim:][:t.dim], &mixtures[r], int(row), 0)
		}
	}
}

func (t *tile) miss(gens []*sparse.Matrix, target []dense.Matrix) float64 {
	width := t.entries.Cols
	t.room = slices.Grow(t.room[:0], 2*width)
	left := dense.Matrix{Rows: width / t.dim, Cols: t.dim, Data: t.room[:width]}
	right := dense.Matrix{Rows: width / t.dim, Cols: t.dim, Data: t.room[width : 2*width]}
	worst := t.UnitarityDefect(lastColumns(t.entries, t.dim))
	for s, m := range gens {
		for _, row := range t.rows {
			t.terms = m.AppendRow(t.terms[:0], int(row))
			for i, term := range t.terms {
				t.terms[i].Index = int(t.places[term.Index])
			}
			dense.Combine(left.Data, t.terms, t.entries.Data, width)
			t.MulTo(right, dense.Matrix{Rows: right.Rows, Cols: t.dim, Data: t.entries.Row(int(t.places[row]))}, target[s])
			worst = max(worst, dense.Distance(left, right))
		}
	}
	return worst
}

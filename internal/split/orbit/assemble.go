package orbit

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// Basis returns the Clebsch–Gordan matrix with all copies of the given targets, in their order and in the gauge.
// If a target does not have exactly Count copies, the error is [gauge.ErrRank].
func (p *Partition) Basis(j *job.Job, targets []Target) (*Basis, error) {
	searches := make([][]*search, len(targets))
	// This estimate of the multiplications decides whether the targets are worked on in parallel.
	work := float64(len(p.places)) * float64(min(p.group.N, len(p.places)))
	// Find all seeds first. They are small, and give the size of the result before its memory is allocated.
	var bytes atomic.Int64
	err := j.Each(len(targets), work, func(t int) error {
		copies := 0
		for _, symmetry := range gauge.Symmetries(p.square) {
			x := &search{
				Work: dense.Work{Job: j}, Partition: p, target: targets[t], symmetry: symmetry,
				inverses: map[int]dense.Matrix{},
			}
			searches[t] = append(searches[t], x)
			count, err := x.sow(&bytes)
			if err != nil {
				return err
			}
			copies += count
		}
		if copies != targets[t].Count {
			return gauge.ErrRank
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	chosen := make([][]mixture, len(targets))
	err = j.Each(len(targets), work, func(t int) (err error) {
		chosen[t], err = fixGauge(searches[t], targets[t].Count)
		return err
	})
	if err != nil {
		return nil, err
	}
	return newBasis(p, chosen), j.Err()
}

// sow finds the seeds of all shapes, and returns how many copies they give over all orbits. It adds the bytes that
// those copies will take to total, which all searches share, and fails once that passes the memory limit.
func (x *search) sow(total *atomic.Int64) (count int, err error) {
	// These are the bytes of a copy's block, mixture and list entries, and the bytes of one term of its mixture.
	const perCopy, perTerm = 160, 24
	d := x.target.Dim
	x.seeds = make([]dense.Matrix, len(x.shapes))
	for i, s := range x.shapes {
		x.seeds[i], err = x.findSeeds(s, func(m int) error {
			// Seed number m adds d columns to the panel and one copy to each orbit. An orbit's m mixtures have up to
			// m² terms, which is 2m − 1 more than before.
			bytes := 16*int64(len(s.places))*int64(d) + int64(s.orbits)*int64(perCopy+perTerm*(2*m-1))
			sum := float64(total.Add(bytes))
			if err := x.Job.CheckBytes("the CG matrix, even without its zeros,", sum); err != nil {
				return fmt.Errorf("%w, or more", err)
			}
			return nil
		})
		if err != nil {
			return 0, err
		}
		count += s.orbits * x.seeds[i].Cols / d
	}
	return count, nil
}

// fixGauge grows the panels of one target, given its search for each symmetry. It returns the count copies that the
// gauge prescribes, in the order of their columns.
func fixGauge(searches []*search, count int) ([]mixture, error) {
	for _, x := range searches {
		x.panels = make([]panel, len(x.shapes))
		for i, s := range x.shapes {
			if x.seeds[i].Cols == 0 {
				continue
			}
			copies, err := x.grow(s, x.seeds[i])
			if err != nil {
				return nil, err
			}
			x.panels[i] = panel{copies, x.target.Dim, x.target.Real, x.symmetry}
		}
	}
	chosen := make([]mixture, 0, count)
	err := gauge.TryPivots(func(pivot float64) (complete bool, err error) {
		chosen = chosen[:0]
		for _, x := range searches {
			chosen, err = x.choose(chosen, pivot)
			if err != nil {
				return false, err
			}
		}
		return len(chosen) == count, nil
	})
	return chosen, err
}

// choose appends to dst the copies that the gauge takes, if it keeps the remainders that are longer than pivot.
// (That is a threshold, whereas the pivot of a mixture is a row.) The gauge's projector P joins no two orbits.
// So choose walks each orbit alone, and sorts the copies by the row at which they were taken, descending.
// That gives the same result as one walk over all rows.
func (x *search) choose(dst []mixture, pivot float64) ([]mixture, error) {
	d, first := x.target.Dim, len(dst)
	var room []complex128
	for index, o := range x.orbits {
		panel := &x.panels[o.shape]
		m := panel.Cols / d
		room = slices.Grow(room[:0], m*m)
		choice := gauge.Choice{Mix: dense.Matrix{Rows: m, Cols: m, Data: room[:m*m]}}
		for i := 0; i < len(o.rows) && !choice.Complete(); i++ {
			row, v := o.rows[i], choice.Next()
			if err := x.Job.Poll(int(row)); err != nil {
				return nil, err
			}
			// Set v to this row's column of P, as a combination of the last columns of the panel's copies.
			// If Take keeps it, Take has changed v in place into the coefficients of the new copy.
			for r := range v {
				v[r] = dense.Conj(x.phases[row] * panel.At(int(x.places[row]), r*d+d-1))
			}
			if choice.Take(pivot) {
				dst = append(dst, mixture{panel: panel, terms: clearTerms(v), orbit: int32(index), pivot: row})
			}
		}
	}
	slices.SortFunc(dst[first:], func(a, b mixture) int { return int(b.pivot - a.pivot) })
	return dst, nil
}

// clearTerms returns the entries of a unit vector that are clearly above rounding noise. It does not change v.
func clearTerms(v []complex128) []dense.Term {
	terms := make([]dense.Term, 0, len(v))
	for i, z := range v {
		if dense.Abs2(z) > dense.Epsilon*dense.Epsilon {
			terms = append(terms, dense.Term{Index: i, Value: z})
		}
	}
	return terms
}

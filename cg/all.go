package cg

import (
	"context"
	"iter"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// These amounts of work are counted in multiplications.
const (
	pairWork     = 1000    // the fixed cost of a pair, however small its irreps are
	batchWork    = 20_000  // the work in a batch, which repays handing it to another goroutine
	parallelWork = 120_000 // the total work, or the bytes of all results, from which starting goroutines pays
)

// All yields the result of [Decompose] for each pair of irreps a ≤ b, in the order of g.Irreps() and with b running
// fastest. It computes a few results ahead of the caller, on all processors and in bounded memory. After an error,
// which may be the error of ctx, it yields nothing more. When the caller's loop ends, all work has stopped.
//
// All honours [qgroup.Only] and [qgroup.WithProgress]. The argument ctx takes the place of [qgroup.WithContext].
func All(ctx context.Context, g *qgroup.Group, options ...qgroup.Option) iter.Seq2[*qgroup.CG, error] {
	options = slices.Clone(options)
	return func(yield func(*qgroup.CG, error) bool) {
		if err := all(ctx, g, options, yield); err != nil {
			yield(nil, err)
		}
	}
}

// A batch is a run of consecutive pairs, which one goroutine decomposes.
type batch struct {
	a, b, count int          // the indices of the irreps of the first pair, and the number of pairs
	bytes       float64      // the memory that the dense results take
	results     []*qgroup.CG // the results up to the first error
	err         error
}

// A schedule cuts the list of all pairs into batches, and runs them.
type schedule struct {
	irreps  []*core.Irrep
	options []qgroup.Option
	a, b    int // the first pair that is in no batch yet
}

// after returns the pair that follows (a, b).
func (s *schedule) after(a, b int) (int, int) {
	if b+1 < len(s.irreps) {
		return a, b + 1
	}
	return a + 1, a + 1
}

func (s *schedule) finished() bool { return s.a == len(s.irreps) }

// next takes pairs off the schedule until their estimated cost reaches work, and returns them as a batch.
func (s *schedule) next(work float64) *batch {
	t := &batch{a: s.a, b: s.b}
	for ; work > 0 && !s.finished(); s.a, s.b = s.after(s.a, s.b) {
		da, db := float64(s.irreps[s.a].Dim), float64(s.irreps[s.b].Dim)
		t.count++
		t.bytes += 16 * da * db * da * db
		work -= pairWork + da*db*da*db*(da+db+10)
	}
	return t
}

// run decomposes the pairs of a batch, and stops at the first error.
func (s *schedule) run(t *batch) {
	t.results = make([]*qgroup.CG, 0, t.count)
	for a, b := t.a, t.b; len(t.results) < t.count; a, b = s.after(a, b) {
		c, err := decompose(s.irreps[a], s.irreps[b], s.options)
		t.err = err
		if err != nil {
			return
		}
		t.results = append(t.results, c)
	}
}

// all does the work of [All]. It yields only results, and returns the error, if any, for All to yield.
func all(parent context.Context, g *qgroup.Group, options []qgroup.Option, yield func(*qgroup.CG, error) bool) error {
	group, err := bridge.OpenGroup(g)
	if err != nil {
		return err
	}
	if parent == nil {
		parent = context.Background()
	}
	settings := bridge.Settings(group.Limits, options)
	settings.Ctx = parent
	if err := parent.Err(); err != nil {
		return err
	}
	irreps, err := group.Irreps(&settings.Job)
	if err != nil {
		return err
	}
	k, done := len(irreps.List), 0
	// deliver yields the results of a finished batch, and reports whether to go on. It drops each result from the
	// batch, so that only the caller keeps it alive.
	deliver := func(t *batch) bool {
		for i, c := range t.results {
			err = parent.Err()
			if err != nil {
				return false
			}
			done++
			settings.Report(done, k*(k+1)/2)
			t.results[i] = nil
			if !yield(c, nil) {
				return false
			}
		}
		err = t.err
		return err == nil
	}
	s := &schedule{irreps: irreps.List, options: append(slices.Clip(options), qgroup.WithContext(parent))}
	// If everything fits into one small batch, run it on this goroutine. Otherwise rewind the schedule.
	if whole := s.next(parallelWork); s.finished() && whole.bytes < parallelWork {
		s.run(whole)
		deliver(whole)
		return err
	}
	s.a, s.b = 0, 0
	s.runInParallel(parent, deliver)
	return err
}

// runInParallel runs the batches on all processors, and delivers them in order on the calling goroutine, until deliver
// returns false. Before it returns, it cancels the batches that are still running, and waits for them.
func (s *schedule) runInParallel(parent context.Context, deliver func(*batch) bool) {
	ctx, cancel := context.WithCancel(parent)
	s.options = append(s.options, qgroup.WithContext(ctx))
	var pipeline job.Pipeline
	defer pipeline.Stop()
	defer cancel()
	for !s.finished() {
		t := s.next(batchWork)
		if !pipeline.Add(t.bytes, func() { s.run(t) }, func() bool { return deliver(t) }) {
			return
		}
	}
	pipeline.Flush()
}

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

// Work is counted in multiplications.
const (
	pairWork     = 1000    // what a pair costs however small it is
	batchWork    = 20_000  // enough to repay handing it to another goroutine
	parallelWork = 120_000 // enough to repay starting them
)

// All yields the CG matrices of all pairs a ≤ b, in the order of g.Irreps(), with
// b running fastest. It works a little ahead of the caller, on all processors and
// in bounded memory. After an error, which may be that of ctx, it yields no more.
// When the loop ends, so has all its work. It honours [qgroup.WithProgress];
// ctx takes the place of [qgroup.WithContext].
func All(ctx context.Context, g *qgroup.Group, options ...qgroup.Option) iter.Seq2[*qgroup.CG, error] {
	options = slices.Clone(options)
	return func(yield func(*qgroup.CG, error) bool) {
		if err := all(ctx, g, options, yield); err != nil {
			yield(nil, err)
		}
	}
}

// A batch is consecutive pairs, for one goroutine.
type batch struct {
	a, b, count int
	bytes       float64
	results     []*qgroup.CG
	err         error
}

// A schedule cuts the pairs into batches, and runs them.
type schedule struct {
	irreps  []*core.Irrep
	options []qgroup.Option
	a, b    int // the first pair that is in no batch yet
}

func (s *schedule) after(a, b int) (int, int) {
	if b+1 < len(s.irreps) {
		return a, b + 1
	}
	return a + 1, a + 1
}

func (s *schedule) finished() bool { return s.a == len(s.irreps) }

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
	if whole := s.next(parallelWork); s.finished() && whole.bytes < parallelWork {
		s.run(whole)
		deliver(whole)
		return err
	}
	s.a, s.b = 0, 0
	s.runInParallel(parent, deliver)
	return err
}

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

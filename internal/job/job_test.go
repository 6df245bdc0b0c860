package job_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func cancellable(t *testing.T) (*job.Job, context.CancelFunc) {
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	return &job.Job{Ctx: ctx, Limits: job.Defaults}, cancel
}

func TestLimits(t *testing.T) {
	got := job.Limits{Order: math.MaxInt, Classes: -1, Nesting: 7}.Or(job.Defaults)
	want := job.Defaults
	want.Order, want.Nesting = job.MaxOrder, 7
	if got != want {
		t.Errorf("%+v", got)
	}
	j := job.Default()
	kit.Must(0, j.CheckOrder(200_000))
	kit.WantError(t, j.CheckOrder(200_001), job.ErrLimit, "Limits.Order")
	kit.Must(0, j.CheckEntries("it", 1<<20))
	for _, n := range []float64{1<<28 + 1, math.Inf(1), math.NaN()} {
		kit.WantError(t, j.CheckEntries("the matrix", n), job.ErrLimit, "the matrix")
	}
}

func TestEach(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for _, work := range []float64{1, job.WorthSharing} {
		calls := make([]int, 1000)
		kit.Must(0, job.Default().Each(len(calls), work, func(i int) error {
			calls[i]++
			return nil
		}))
		if slices.Min(calls) != 1 || slices.Max(calls) != 1 {
			t.Error("an index was left out, or came twice")
		}
		err := job.Default().Each(1000, work, func(i int) error {
			if i >= 17 {
				return fmt.Errorf("index %d", i)
			}
			return nil
		})
		if fmt.Sprint(err) != "index 17" {
			t.Errorf("the error is %v", err)
		}
	}
}

func TestEachIsCancelled(t *testing.T) {
	j, cancel := cancellable(t)
	var calls atomic.Int64
	err := j.Each(1<<20, job.WorthSharing, func(int) error {
		cancel()
		calls.Add(1)
		return nil
	})
	if !errors.Is(err, context.Canceled) || calls.Load() > int64(runtime.GOMAXPROCS(0)) {
		t.Errorf("%v after %d calls", err, calls.Load())
	}
}

// onEveryWorker runs an Each whose workers are all inside their function at once, and has one of them call escape.
func onEveryWorker(escaper int, escape func()) {
	const workers = 4
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(workers))
	var inside atomic.Int64
	_ = job.Default().Each(workers, job.WorthSharing, func(i int) error {
		inside.Add(1)
		for inside.Load() < workers {
			runtime.Gosched()
		}
		if i == escaper {
			escape()
		}
		return nil
	})
}

func TestEachPassesOnAPanic(t *testing.T) {
	for escaper := range 4 {
		if got := kit.Panic(func() { onEveryWorker(escaper, func() { panic(io.EOF) }) }); got != io.EOF {
			t.Errorf("call %d: recovered %v", escaper, got)
		}
		returned := make(chan bool, 2)
		go func() {
			defer close(returned)
			onEveryWorker(escaper, runtime.Goexit)
			returned <- true
		}()
		if <-returned {
			t.Errorf("call %d ended its goroutine, and Each returned as if it were done", escaper)
		}
	}
}

func TestLazyForgetsFailures(t *testing.T) {
	var l job.Lazy[int]
	j := job.Default()
	kit.WantError(t, kit.Failure(l.Get(j, func() (*int, error) { return nil, io.EOF })), io.EOF)
	if kit.Panic(func() { l.Must(func() *int { panic(io.EOF) }) }) != io.EOF || l.Peek() != nil {
		t.Error("a panic was lost, or left a value")
	}
	value := new(int)
	if l.Must(func() *int { return value }) != value || l.Must(func() *int { return new(int) }) != value {
		t.Error("the value was computed twice")
	}
}

func TestLazyWaitsOnlyAsLongAsItsJob(t *testing.T) {
	var l job.Lazy[int]
	started, finish := make(chan struct{}), make(chan struct{})
	first := job.Start(func() {
		_, _ = l.Get(job.Default(), func() (*int, error) {
			close(started)
			<-finish
			return nil, io.EOF
		})
	})
	<-started
	value := new(int)
	patient := job.Start(func() { l.Must(func() *int { return value }) })
	j, cancel := cancellable(t)
	go cancel()
	kit.WantError(t, kit.Failure(l.Get(j, func() (*int, error) { return new(int), nil })), context.Canceled)
	close(finish)
	first.Wait()
	patient.Wait()
	if l.Peek() != value {
		t.Error("the caller that kept waiting did not take over")
	}
}

func TestCounterReportsInOrder(t *testing.T) {
	var reports []int
	j := &job.Job{Progress: func(done, total int) { reports = append(reports, done, total) }}
	step := j.Counter(3)
	kit.Must(0, j.Each(3, job.WorthSharing, func(int) error {
		step()
		return nil
	}))
	if !slices.Equal(reports, []int{1, 3, 2, 3, 3, 3}) {
		t.Error(reports)
	}
}

func TestStreams(t *testing.T) {
	j, cancel := cancellable(t)
	var copied strings.Builder
	if kit.Must(io.Copy(j.Writer(&copied), j.Reader(strings.NewReader("text")))) != 4 || copied.String() != "text" {
		t.Errorf("copied %q", copied.String())
	}
	if kit.Panic(func() { _, _ = job.Await(j, func() (int, error) { panic(io.EOF) }) }) != io.EOF {
		t.Error("a panic was lost")
	}
	stuck := make(chan int)
	defer close(stuck)
	_, err := job.Await(j, func() (int, error) {
		cancel()
		return <-stuck, nil
	})
	kit.WantError(t, err, context.Canceled)
}

func TestPipelineDeliversInOrderAndStaysClose(t *testing.T) {
	for _, processors := range []int{1, 4} {
		restore := runtime.GOMAXPROCS(processors)
		var p job.Pipeline
		var started atomic.Int32
		next, more := 0, true
		for i := 0; more; i++ {
			square := 0
			work := func() {
				started.Add(1)
				square = i * i
			}
			more = p.Add(20<<20, work, func() bool {
				if square != next*next || int(started.Load()) > next+3 {
					t.Errorf("piece %d has %d, after %d have started", next, square, started.Load())
				}
				next++
				return next < 100
			})
		}
		p.Stop()
		runtime.GOMAXPROCS(restore)
		if next != 100 {
			t.Errorf("%d pieces came", next)
		}
	}
}

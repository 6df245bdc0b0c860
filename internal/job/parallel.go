package job

import (
	"cmp"
	"runtime"
	"sync"
	"sync/atomic"
)

// WorthSharing is the amount of work, in multiplications, from which it pays to wake another thread.
const WorthSharing = 1 << 19

// Each calls f(0), …, f(n-1). The argument work estimates the multiplications of all calls together. From
// [WorthSharing] on, the calls run on all processors, and none starts after the job is cancelled. Less work, or a
// single call, runs in a plain loop that does not ask for cancellation.
//
// After a call fails, the workers stop taking new ones, and Each returns the error of the lowest index. A panic in f
// reaches the caller.
func (j *Job) Each(n int, work float64, f func(i int) error) error {
	if work < WorthSharing || n < 2 {
		for i := range n {
			if err := f(i); err != nil {
				return err
			}
		}
		return nil
	}
	var next atomic.Int64
	errs := make([]error, n)
	together(min(n, runtime.GOMAXPROCS(0)), func() {
		// Once a worker ends, even by an error or a panic, the others start no further call.
		defer next.Store(int64(n))
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			errs[i] = j.Err()
			if errs[i] == nil {
				errs[i] = f(int(i))
			}
			if errs[i] != nil {
				return
			}
		}
	})
	return cmp.Or(errs...)
}

// together runs f once on each of workers goroutines, one of which is the caller's, and waits for them all.
func together(workers int, f func()) {
	for range workers - 1 {
		defer Start(f).Wait()
	}
	f()
}

// Counter returns a function that reports one more of total steps as done. It
// may be called from any goroutine; the reports come one at a time.
func (j *Job) Counter(total int) func() {
	if j.Progress == nil {
		return func() {}
	}
	var (
		mu   sync.Mutex
		done int
	)
	return func() {
		mu.Lock()
		defer mu.Unlock()
		done++
		j.Progress(done, total)
	}
}

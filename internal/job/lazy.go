package job

import (
	"sync"
	"sync/atomic"
)

// Lazy holds a value that is computed on first use. A failure is not remembered, so a cancelled call does not spoil the
// next one. The zero value is ready, and is safe for concurrent use.
type Lazy[T any] struct {
	value atomic.Pointer[T]

	mu       sync.Mutex    // guards the fields below; never held for long, since a mutex ignores the context
	busy     bool          // whether some call is computing the value
	finished chan struct{} // closed when that call ends; made by the first caller that has to wait
}

// Peek returns the value, or nil if it is not computed yet.
func (l *Lazy[T]) Peek() *T { return l.value.Load() }

// Get returns the value, and calls compute if there is none yet. Only one compute runs at a time. While another call
// computes, Get waits until that call ends or j is cancelled. If the other call fails, Get tries for itself.
func (l *Lazy[T]) Get(j *Job, compute func() (*T, error)) (*T, error) {
	for {
		if v := l.Peek(); v != nil {
			return v, nil
		}
		finished := l.claim()
		if finished == nil {
			return l.fill(compute)
		}
		select {
		case <-finished:
		case <-j.done():
			return nil, j.Err()
		}
	}
}

// Value is like Get, but returns a copy in place of a pointer. It suits a small type, such as a slice.
func (l *Lazy[T]) Value(j *Job, compute func() (T, error)) (none T, err error) {
	kept, err := l.Get(j, func() (*T, error) {
		v, err := compute()
		return &v, err
	})
	if err != nil {
		return none, err
	}
	return *kept, nil
}

// Must is like Get for a computation that is brief and cannot fail. Its wait cannot be cancelled.
func (l *Lazy[T]) Must(compute func() *T) *T {
	if v := l.Peek(); v != nil {
		return v
	}
	v, _ := l.Get(Default(), func() (*T, error) { return compute(), nil })
	return v
}

// claim returns nil if the caller has gained the right to compute, and must now call fill. Otherwise it returns a
// channel that is closed when the current computation ends.
func (l *Lazy[T]) claim() <-chan struct{} {
	l.mu.Lock()
	defer l.mu.Unlock()
	if !l.busy {
		l.busy = true
		return nil
	}
	if l.finished == nil {
		l.finished = make(chan struct{})
	}
	return l.finished
}

// fill computes and stores the value, unless another call stored it just before the claim. It releases the claim even
// if compute panics.
func (l *Lazy[T]) fill(compute func() (*T, error)) (*T, error) {
	defer l.release()
	if v := l.Peek(); v != nil {
		return v, nil
	}
	v, err := compute()
	if err != nil {
		return nil, err
	}
	l.value.Store(v)
	return v, nil
}

// release gives up the claim, and wakes the calls that wait.
func (l *Lazy[T]) release() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.finished != nil {
		close(l.finished)
	}
	l.busy = false
	l.finished = nil
}

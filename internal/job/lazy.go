package job

import (
	"sync"
	"sync/atomic"
)

// Lazy holds a value that is computed on first use. A failure is not
// remembered, so a cancelled call does not spoil the next one.
type Lazy[T any] struct {
	value atomic.Pointer[T]

	mu       sync.Mutex // never held for long, since a mutex ignores the context
	busy     bool
	finished chan struct{} // made by the first caller that has to wait
}

// Peek returns the value, or nil if it is not computed yet.
func (l *Lazy[T]) Peek() *T { return l.value.Load() }

// Get returns the value, computing it if need be. While another call computes
// it, Get waits for as long as its own job lasts. Only one compute runs at a time.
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

// Value is Get for a value that is small enough to copy, such as a slice.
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

// Must is Get for a computation that is brief and cannot fail.
func (l *Lazy[T]) Must(compute func() *T) *T {
	if v := l.Peek(); v != nil {
		return v
	}
	v, _ := l.Get(Default(), func() (*T, error) { return compute(), nil })
	return v
}

// claim returns nil if it is the caller's turn to compute, and otherwise what to wait for.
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

func (l *Lazy[T]) release() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.finished != nil {
		close(l.finished)
	}
	l.busy = false
	l.finished = nil
}

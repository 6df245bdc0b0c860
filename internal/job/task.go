package job

import "runtime"

// A Task is a call that runs on one goroutine for the sake of another. All of
// the library's goroutines run tasks, so that no panic is out of the caller's reach.
type Task struct {
	ended    chan struct{}
	returned bool
	panicked any // what recover gave
}

// newTask returns a task that is yet to run.
func newTask() *Task { return &Task{ended: make(chan struct{})} }

// Start runs f on a new goroutine.
func Start(f func()) *Task {
	t := newTask()
	go t.run(f)
	return t
}

// run calls f, and keeps its panic for Wait.
func (t *Task) run(f func()) {
	defer func() {
		t.panicked = recover()
		close(t.ended)
	}()
	f()
	t.returned = true
}

func (t *Task) hasEnded() bool {
	select {
	case <-t.ended:
		return true
	default:
		return false
	}
}

// Wait waits for the call and ends as it did: by returning, by a panic, or by runtime.Goexit.
func (t *Task) Wait() {
	<-t.ended
	if t.panicked != nil {
		panic(t.panicked)
	}
	if !t.returned {
		runtime.Goexit()
	}
}

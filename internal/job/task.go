package job

import "runtime"

// A Task is a call that runs on one goroutine on behalf of another. It catches a panic, and Wait raises that again in
// the waiting goroutine. All parallel work of the library runs in tasks, so that the user's code can recover a panic.
type Task struct {
	ended    chan struct{} // closed when the call has ended, in whatever way
	returned bool          // whether it ended by returning
	panicked any           // the value of its panic, or nil
}

// newTask returns a task that is yet to run.
func newTask() *Task { return &Task{ended: make(chan struct{})} }

// Start runs f on a new goroutine, and returns the task to wait for.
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

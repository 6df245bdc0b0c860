package job

import (
	"io"
	"time"
)

// grace is how long Await still waits for a call after its job is cancelled. A call that is not stuck ends by then,
// and so does not touch the user's reader or writer after the library has returned.
const grace = 100 * time.Millisecond

// Await runs a call that knows nothing of the context and may block, such as a read, and returns its results. If the
// job is cancelled and the call does not end soon after, Await returns the context's error. The call then keeps running
// on its own goroutine, and its results are dropped.
func Await[T any](j *Job, call func() (T, error)) (T, error) {
	var none T
	if err := j.Err(); err != nil {
		return none, err
	}
	if j.done() == nil {
		return call()
	}
	var (
		result T
		err    error
	)
	task := Start(func() { result, err = call() })
	select {
	case <-task.ended:
	case <-j.done():
		select {
		case <-task.ended:
		case <-time.After(grace):
			return none, j.Err()
		}
	}
	task.Wait()
	return result, err
}

// Reader wraps r so that a blocked Read returns when the job is cancelled. See [Await].
func (j *Job) Reader(r io.Reader) io.Reader { return stream{j, r.Read} }

// Writer wraps w so that a blocked Write returns when the job is cancelled. See [Await].
func (j *Job) Writer(w io.Writer) io.Writer { return stream{j, w.Write} }

// A stream runs the function move under Await. Since Read and Write have the same signature, one type wraps both:
// move is the Read of a reader, or the Write of a writer.
type stream struct {
	job  *Job
	move func([]byte) (int, error)
}

func (s stream) Read(p []byte) (int, error) { return s.Write(p) }

func (s stream) Write(p []byte) (int, error) {
	return Await(s.job, func() (int, error) { return s.move(p) })
}

// Package job holds what every long computation shares: its limits, its
// cancellation, the errors that end it, and the means to run it in parallel.
package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
)

// The root package re-exports and documents these.
var (
	ErrInvalid    = errors.New("invalid input")
	ErrLimit      = errors.New("limit exceeded")
	ErrForeign    = errors.New("nil or of another group")
	ErrNotFound   = errors.New("not found")
	ErrNotUnitary = errors.New("basis is not unitary")
	ErrNumerical  = errors.New("numerical failure")
)

// Limits mirrors qgroup.Limits, field for field.
type Limits struct {
	Order       int
	Classes     int
	ResultBytes int64
	WordLength  int
	Nesting     int
	FileBytes   int64
	ProofSteps  int64
}

// Defaults are the limits that hold until an option changes them.
var Defaults = Limits{
	Order:       200_000,
	Classes:     4096,
	ResultBytes: 4 << 30,
	WordLength:  1 << 20,
	Nesting:     200,
	FileBytes:   64 << 20,
	ProofSteps:  500_000_000,
}

// MaxOrder caps Limits.Order. An element then fits an int32, and so does a sum of a few.
const MaxOrder = 1 << 28

// Or fills the fields of l that are not positive from base. It caps them where
// element numbers, the stack or sums of limits would overflow.
func (l Limits) Or(base Limits) Limits {
	return Limits{
		Order:       pick(l.Order, base.Order, MaxOrder),
		Classes:     pick(l.Classes, base.Classes, MaxOrder),
		ResultBytes: pick(l.ResultBytes, base.ResultBytes, 1<<60),
		WordLength:  pick(l.WordLength, base.WordLength, 1<<30),
		Nesting:     pick(l.Nesting, base.Nesting, 100_000),
		FileBytes:   pick(l.FileBytes, base.FileBytes, 1<<60),
		ProofSteps:  pick(l.ProofSteps, base.ProofSteps, 1<<60),
	}
}

func pick[T int | int64](value, base, most T) T { return min(cmp.Or(max(value, 0), base), most) }

// A Job is what one call into the library runs under.
type Job struct {
	Ctx      context.Context // nil if the call cannot be cancelled
	Limits   Limits
	Progress func(done, total int) // may be nil
}

// Default returns a job with the default limits.
func Default() *Job { return &Job{Limits: Defaults} }

// Err reports whether the job was cancelled.
func (j *Job) Err() error {
	if j.Ctx == nil {
		return nil
	}
	return j.Ctx.Err()
}

// Poll is Err for a loop of brief steps. It asks the context only at every 256th.
func (j *Job) Poll(step int) error {
	if step%256 != 0 {
		return nil
	}
	return j.Err()
}

// done returns a channel that is closed at cancellation, or nil if there can be none.
func (j *Job) done() <-chan struct{} {
	if j.Ctx == nil {
		return nil
	}
	return j.Ctx.Done()
}

// Report passes progress on to the caller, if they asked for it.
func (j *Job) Report(done, total int) {
	if j.Progress != nil {
		j.Progress(done, total)
	}
}

// CheckOrder refuses a group of more elements than the limit.
// The count is a float so that callers can multiply without overflow.
func (j *Job) CheckOrder(n float64) error {
	if n > float64(j.Limits.Order) {
		return fmt.Errorf("%w: the group has more than %d elements (Limits.Order)", ErrLimit, j.Limits.Order)
	}
	return nil
}

// CheckEntries refuses to allocate n complex numbers if they pass the limit.
func (j *Job) CheckEntries(what string, n float64) error { return j.CheckBytes(what, 16*n) }

// CheckBytes refuses to allocate so many bytes if they pass the limit.
func (j *Job) CheckBytes(what string, bytes float64) error {
	const addressable = float64(^uint(0) >> 2)
	if limit := min(float64(j.Limits.ResultBytes), addressable); !(bytes <= limit) {
		return fmt.Errorf("%w: %s would take %.3g bytes, above %.0f (Limits.ResultBytes)", ErrLimit, what, bytes, limit)
	}
	return nil
}

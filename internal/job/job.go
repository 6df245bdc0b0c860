package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
)

// The errors of the library wrap these sentinels. The root package re-exports them, and says what each means.
var (
	ErrInvalid    = errors.New("invalid input")
	ErrLimit      = errors.New("limit exceeded")
	ErrForeign    = errors.New("nil or of another group")
	ErrNotFound   = errors.New("not found")
	ErrNotUnitary = errors.New("basis is not unitary")
	ErrNumerical  = errors.New("numerical failure")
)

// Limits bounds the size of a job. It must match qgroup.Limits field for field.
type Limits struct {
	Order       int   // the elements of a group
	Classes     int   // the conjugacy classes of a group whose irreps are asked for
	ResultBytes int64 // the memory of one matrix or table
	WordLength  int   // the letters of a presentation, written out
	Nesting     int   // the depth of brackets in a text
	FileBytes   int64 // the size of a text or file
	ProofSteps  int64 // the exact arithmetic behind one matrix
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

// Or returns l with each field that is not positive replaced by the field of base. It caps every field at a value
// above which element numbers, the stack or sums of limits would overflow.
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

// pick returns value if it is positive and otherwise base, but never more than most.
func pick[T int | int64](value, base, most T) T { return min(cmp.Or(max(value, 0), base), most) }

// A Job holds the settings under which one call into the library runs.
type Job struct {
	Ctx      context.Context // nil if the call cannot be cancelled
	Limits   Limits
	Progress func(done, total int) // receives reports of progress; may be nil
}

// Default returns a job with the default limits, which cannot be cancelled.
func Default() *Job { return &Job{Limits: Defaults} }

// Err returns the context's error if the job is cancelled, and otherwise nil.
func (j *Job) Err() error {
	if j.Ctx == nil {
		return nil
	}
	return j.Ctx.Err()
}

// Poll is like Err for a loop of brief steps. It asks the context only if step is a multiple of 256.
func (j *Job) Poll(step int) error {
	if step%256 != 0 {
		return nil
	}
	return j.Err()
}

// done returns a channel that is closed when the job is cancelled, or nil if it cannot be cancelled.
func (j *Job) done() <-chan struct{} {
	if j.Ctx == nil {
		return nil
	}
	return j.Ctx.Done()
}

// Report calls the job's Progress function, if it has one.
func (j *Job) Report(done, total int) {
	if j.Progress != nil {
		j.Progress(done, total)
	}
}

// CheckOrder returns ErrLimit if a group of n elements would pass Limits.Order.
// The count is a float so that callers can multiply without overflow.
func (j *Job) CheckOrder(n float64) error {
	if n > float64(j.Limits.Order) {
		return fmt.Errorf("%w: the group has more than %d elements (Limits.Order)", ErrLimit, j.Limits.Order)
	}
	return nil
}

// CheckEntries is like CheckBytes for n values of type complex128.
func (j *Job) CheckEntries(what string, n float64) error { return j.CheckBytes(what, 16*n) }

// CheckBytes returns ErrLimit if bytes is NaN, or above Limits.ResultBytes or a quarter of the address space. The
// message names the result by what, such as "the sparse matrix". Each result is checked alone: there is no running sum.
func (j *Job) CheckBytes(what string, bytes float64) error {
	const addressable = float64(^uint(0) >> 2)
	if limit := min(float64(j.Limits.ResultBytes), addressable); !(bytes <= limit) {
		return fmt.Errorf("%w: %s would take %.3g bytes, above %.0f (Limits.ResultBytes)", ErrLimit, what, bytes, limit)
	}
	return nil
}

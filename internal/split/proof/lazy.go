package proof

import (
	"errors"

	"github.com/qgroup/qgroup/internal/job"
)

// Lazy holds a value that is proven on first use. Unlike [job.Lazy], it also remembers that none was had.
type Lazy[T any] struct {
	value job.Lazy[T]
	price price

	// Why there was none, and the limit then. The value guards these too.
	inexact error
	limit   int64
}

// Get returns the value, proving it if need be.
func (l *Lazy[T]) Get(j *job.Job, prove func(*Meter) (*T, error)) (*T, error) {
	return l.Charge(&Meter{Job: j}, prove)
}

// Charge is Get as a part of a larger proof. That pays for it once, even if it is
// at hand, so whether a proof is within its limit does not depend on those before it.
func (l *Lazy[T]) Charge(m *Meter, prove func(*Meter) (*T, error)) (*T, error) {
	value, err := l.value.Get(m.Job, func() (*T, error) {
		tooLong := errors.Is(l.inexact, job.ErrLimit)
		if l.inexact != nil && m.Job.Limits.ProofSteps == l.limit && (!tooLong || l.price.peak > m.left()) {
			return nil, l.inexact
		}
		part := &Meter{Job: m.Job, before: m.before + m.steps}
		value, err := prove(part)
		l.price = part.price
		if errors.Is(err, ErrInexact) {
			l.inexact, l.limit = err, m.Job.Limits.ProofSteps
		}
		if errors.Is(err, job.ErrLimit) {
			l.price.peak = max(part.peak, m.left()+1)
		}
		return value, err
	})
	if err != nil {
		return nil, err
	}
	return value, m.payOnce(&l.price)
}

package proof

import (
	"errors"

	"github.com/qgroup/qgroup/internal/job"
)

// A Lazy holds a value that is proven on first use, with the price of that proof. Unlike [job.Lazy], it also remembers
// that a proof failed with [ErrInexact], so that it is not tried again in vain. The zero value is ready for use.
type Lazy[T any] struct {
	value job.Lazy[T]
	price price

	// inexact is the error of the last proof that failed in that way, and limit is what Limits.ProofSteps was then.
	// The lock of value guards these fields too.
	inexact error
	limit   int64
}

// Get returns the value. If it has none yet, it calls prove with a new meter.
func (l *Lazy[T]) Get(j *job.Job, prove func(*Meter) (*T, error)) (*T, error) {
	return l.Charge(&Meter{Job: j}, prove)
}

// Charge is [Lazy.Get] as a part of the larger proof that m counts. That proof pays for the value once, even if it is
// already cached. So whether a proof is within its limit does not depend on the proofs before it.
func (l *Lazy[T]) Charge(m *Meter, prove func(*Meter) (*T, error)) (*T, error) {
	value, err := l.value.Get(m.Job, func() (*T, error) {
		// A proof that has failed is tried again in two cases: the limit has changed, or the proof was only too long
		// and m has enough steps left to get further.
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
		// Record that the proof needs more steps than were left this time.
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

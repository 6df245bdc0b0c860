package proof

import (
	"errors"

	"github.com/qgroup/qgroup/internal/job"
)

// Lazy holds a value that is proven on first use. Unlike [job.Lazy], it also remembers that none was had under a limit of steps.
type Lazy[T any] struct {
	value   job.Lazy[T]
	inexact error // value guards both
	steps   int64
}

// Get returns the value, proving it if need be.
func (l *Lazy[T]) Get(j *job.Job, prove func(*job.Job) (*T, error)) (*T, error) {
	return l.value.Get(j, func() (*T, error) {
		if l.inexact != nil && j.Limits.ProofSteps == l.steps {
			return nil, l.inexact
		}
		value, err := prove(j)
		if errors.Is(err, ErrInexact) {
			l.inexact, l.steps = err, j.Limits.ProofSteps
		}
		return value, err
	})
}

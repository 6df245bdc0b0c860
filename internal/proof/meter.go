package proof

import (
	"errors"
	"fmt"

	"github.com/qgroup/qgroup/internal/cyclo"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/modular"
)

// ErrInexact says that no exact form was had. Package exact documents it.
var ErrInexact = errors.New("no exact form")

// A Meter counts the products of terms in one proof, and ends it at the limit.
type Meter struct {
	Job    *job.Job
	steps  float64
	fields map[int]*modular.Field
}

// Spend charges for so many steps.
func (m *Meter) Spend(steps float64) error {
	m.steps += steps
	if m.steps > float64(m.Job.Limits.ProofSteps) {
		return fmt.Errorf("%w: %w: the proof would take more than %d steps (Limits.ProofSteps)", ErrInexact, job.ErrLimit, m.Job.Limits.ProofSteps)
	}
	return m.Job.Err()
}

// overhead is the cost of normalizing and storing a number, in steps.
const overhead = 30

// Reserve charges for a result of so many entries, which bounds its memory too.
func (m *Meter) Reserve(entries float64) error { return m.Spend(8 * overhead * entries) }

// Afford refuses to start on matrices of so many entries if reading them would pass the limit. It charges nothing.
func (m *Meter) Afford(entries float64) error {
	trial := *m
	return trial.Spend(overhead * entries)
}

func (m *Meter) inverse(x cyclo.Number) (cyclo.Number, error) {
	if x.IsZero() {
		return x, fmt.Errorf("%w: a vector that the floats have is exactly zero", ErrInexact)
	}
	if err := m.Spend(x.InvCost()); err != nil {
		return x, err
	}
	return x.Inv(), nil
}

// field returns the tables for arithmetic with a conductor modulo primes, or nil if that is too large.
func (m *Meter) field(n int) *modular.Field {
	if m.fields[n] == nil && n <= modular.MaxConductor {
		if m.fields == nil {
			m.fields = map[int]*modular.Field{}
		}
		m.fields[n] = modular.NewField(n, m.Spend)
	}
	return m.fields[n]
}

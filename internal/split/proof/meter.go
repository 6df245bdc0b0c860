package proof

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/split/modular"
)

// ErrInexact says that no exact form was had. Package exact documents it.
var ErrInexact = errors.New("no exact form")

// A Meter counts the steps of one proof, and ends it at the limit. A step is about one product of machine words.
type Meter struct {
	Job *job.Job
	price
	before float64         // the steps of the larger proof that this is a part of
	paid   map[*price]bool // its parts
	fields map[int]*modular.Field
}

// A price is the steps that a proof took, and the most that it expected to.
type price struct{ steps, peak float64 }

func (m *Meter) left() float64 { return float64(m.Job.Limits.ProofSteps) - m.before - m.steps }

// expect ends the proof if so many more steps would pass the limit.
func (m *Meter) expect(steps float64) error {
	m.peak = max(m.peak, m.steps+steps)
	if steps > m.left() {
		return fmt.Errorf("%w: %w: the proof would take more than %d steps (Limits.ProofSteps)", ErrInexact, job.ErrLimit, m.Job.Limits.ProofSteps)
	}
	return m.Job.Err()
}

// Spend charges for so many steps.
func (m *Meter) Spend(steps float64) error {
	err := m.expect(steps)
	m.steps += steps
	return err
}

func (m *Meter) payOnce(part *price) error {
	if m.paid[part] {
		return nil
	}
	if m.paid == nil {
		m.paid = map[*price]bool{}
	}
	m.paid[part] = true
	err := m.expect(part.peak)
	m.steps += part.steps
	return err
}

// overhead is the cost of normalizing and storing a number, in steps.
const overhead = 30

// Reserve charges for a result of so many entries, which bounds its memory too.
func (m *Meter) Reserve(entries float64) error { return m.Spend(8 * overhead * entries) }

// Afford refuses to start on matrices of so many entries if reading them would pass the limit. It charges nothing.
func (m *Meter) Afford(entries float64) error { return m.expect(overhead * entries) }

func (m *Meter) inverse(x cyclo.Number) (cyclo.Number, error) {
	if x.IsZero() {
		return x, fmt.Errorf("%w: a vector that the floats have is exactly zero", ErrInexact)
	}
	if err := m.expect(x.InvCost()); err != nil {
		return x, err
	}
	return x.InvWithin(m.Spend)
}

// within tries some work for at most so many steps, and reports whether they were enough.
func (m *Meter) within(steps float64, try func(*Meter) error) (bool, error) {
	if steps == 0 {
		return false, nil
	}
	part := &Meter{Job: m.Job, before: m.before + m.steps + max(0, m.left()-steps)}
	err := try(part)
	if errors.Is(err, job.ErrLimit) {
		return false, m.Spend(steps)
	}
	return true, cmp.Or(err, m.Spend(part.steps))
}

// field returns the tables for arithmetic with a conductor modulo primes, or nil if that is too large.
func (m *Meter) field(n int) *modular.Field {
	if m.fields[n] == nil && n <= modular.MaxConductor {
		if m.fields == nil {
			m.fields = map[int]*modular.Field{}
		}
		m.fields[n] = modular.NewField(m.Job, n, m.Spend)
	}
	return m.fields[n]
}

package proof

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/split/modular"
)

// ErrInexact says that no exact form could be proven. Package exact exports it, and lists its causes for users.
var ErrInexact = errors.New("no exact form")

// A Meter counts the steps of one proof, and ends the proof at Job.Limits.ProofSteps. A step is about one product of
// machine words. A meter needs only its Job to be set, and serves one goroutine.
type Meter struct {
	Job *job.Job
	price
	before float64                // the part of the limit that an enclosing proof has spent, or keeps for itself
	paid   map[*price]bool        // the cached proofs that this meter has paid for
	fields map[int]*modular.Field // by conductor
}

// A price is the cost of a proof. The field steps is what it spent. The field peak is the most that it ever spent or
// expected to have spent, so the proof passes only if at least that many steps are left when it starts.
type price struct{ steps, peak float64 }

// left returns the steps that the proof may still take.
func (m *Meter) left() float64 { return float64(m.Job.Limits.ProofSteps) - m.before - m.steps }

// expect makes a forecast, and charges nothing. It returns an error if so many more steps would pass the limit, or if
// the job is cancelled.
func (m *Meter) expect(steps float64) error {
	m.peak = max(m.peak, m.steps+steps)
	if steps > m.left() {
		return fmt.Errorf("%w: %w: the proof would take more than %d steps (Limits.ProofSteps)",
			ErrInexact, job.ErrLimit, m.Job.Limits.ProofSteps)
	}
	return m.Job.Err()
}

// Spend charges the given steps. It returns an error if they pass the limit, or if the job is cancelled.
func (m *Meter) Spend(steps float64) error {
	err := m.expect(steps)
	m.steps += steps
	return err
}

// payOnce charges the price of a cached proof as if that proof ran now, unless m has already paid for it.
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

// overhead is the cost, in steps, of bringing one number into normal form and storing it.
const overhead = 30

// Reserve charges in advance for a result with the given number of entries, at eight times the overhead each. So the
// limit on steps also bounds the memory of the result.
func (m *Meter) Reserve(entries float64) error { return m.Spend(8 * overhead * entries) }

// Afford returns an error if merely reading the given number of entries would pass the limit. It charges nothing.
func (m *Meter) Afford(entries float64) error { return m.expect(overhead * entries) }

// inverse returns 1/x, and charges for it. For x = 0 it returns an error. Callers invert the squared lengths of vectors
// that the floats have found, so a 0 means that the floats were wrong.
func (m *Meter) inverse(x cyclo.Number) (cyclo.Number, error) {
	if x.IsZero() {
		return x, fmt.Errorf("%w: a vector that the floats have is exactly zero", ErrInexact)
	}
	if err := m.expect(x.InvCost()); err != nil {
		return x, err
	}
	return x.InvWithin(m.Spend)
}

// within calls try with a meter that allows at most the given steps, and reports whether they were enough. If they were
// not, it charges all of them, and the caller can go another way. With 0 steps it does not call try at all.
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

// field returns the tables for arithmetic modulo primes with the conductor n, which charge their work to m. It returns
// nil if n is above [modular.MaxConductor].
func (m *Meter) field(n int) *modular.Field {
	if m.fields[n] == nil && n <= modular.MaxConductor {
		if m.fields == nil {
			m.fields = map[int]*modular.Field{}
		}
		m.fields[n] = modular.NewField(m.Job, n, m.Spend)
	}
	return m.fields[n]
}

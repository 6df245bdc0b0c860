package ring_test

import (
	"math"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/proof"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestProvenIsHeldAgainstTheFloats(t *testing.T) {
	f, floats := proof.NewField(job.Default()), dense.Identity(2)
	kit.WantEachNoticed(t, floats.Data, proof.ErrInexact, func() error {
		return kit.Failure(f.Proven(ring.Identity(f, 2), floats))
	})
}

// Once the exact field has failed, no proof may succeed with it, even for numbers that agree with their floats.
func TestFailuresOfTheExactFieldAreKept(t *testing.T) {
	for want, fail := range map[string]func(*proof.Field){
		"order above":  func(f *proof.Field) { f.Mul(cyclo.Root(1, 521), cyclo.Root(1, 523)) },
		"square root":  func(f *proof.Field) { f.Sqrt(cyclo.Integer(2503)) },
		"exactly zero": func(f *proof.Field) { f.Inv(cyclo.Number{}) },
		"no fraction":  func(f *proof.Field) { f.Phase(1 / math.Pi) },
		"NaN turns":    func(f *proof.Field) { f.Phase(math.NaN()) },
	} {
		f := proof.NewField(job.Default())
		fail(f)
		kit.WantError(t, kit.Failure(f.Proven(ring.Identity(f, 1), dense.Identity(1))), proof.ErrInexact, want)
	}
}

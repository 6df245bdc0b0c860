package chartab

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
)

func TestPrimeFitsItsResidues(t *testing.T) {
	// The least prime that is 1 modulo 2²⁸ is 12·2²⁸ + 1, above 2³¹.
	if _, err := findPrime(job.MaxOrder, job.MaxOrder); !errors.Is(err, job.ErrLimit) {
		t.Error(err)
	}
	if p, err := findPrime(60, 30); p != 61 {
		t.Error(p, err)
	}
	f, _ := newField(math.MaxInt32, 2)
	minusOnes := slices.Repeat([]uint32{math.MaxInt32 - 1}, 100)
	if f.dot(minusOnes, minusOnes) != 100 || f.add(minusOnes[0], minusOnes[0]) != math.MaxInt32-2 {
		t.Error("sums overflow at the largest prime")
	}
}

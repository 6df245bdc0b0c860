package euclid_test

import (
	"math/rand/v2"
	"testing"

	"github.com/qgroup/qgroup/internal/num/euclid"
)

func TestATorusFindsWhatAFullSearchFinds(t *testing.T) {
	const radius = 0.7
	random := rand.New(rand.NewPCG(1, 1))
	draw := func() euclid.Vector {
		return euclid.Vector{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.Scale(3)
	}
	lattice, points := euclid.Matrix{{3, 0, 0}, {-1.5, 9, 0}, {1, 2, 14}}, make([]euclid.Vector, 200)
	for i := range points {
		points[i] = draw()
	}
	torus, found := euclid.NewTorus(lattice, points, radius), 0
	for range 500 {
		place, want, least := draw(), -1, radius
		for i, p := range points[1:] {
			if d := lattice.Transpose().Apply(p.Sub(place).Fraction()).Norm(); d <= least {
				want, least = i+1, d
			}
		}
		got, step := torus.Nearest(place, 0)
		if got != want || got >= 0 && torus.Cartesian(step).Norm() != least {
			t.Fatalf("near %v it finds the point %d, and not %d", place, got, want)
		}
		found += min(got+1, 1)
	}
	if found < 100 || found > 400 {
		t.Errorf("%d of 500 places have a point nearby", found)
	}
}

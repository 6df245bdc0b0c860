package space_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/exact"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

func TestClosedFormsOfAllIrreps(t *testing.T) {
	for _, ref := range references() {
		if !*kit.Long && ref.Number%7 != 3 {
			continue
		}
		for i, v := range ref.variants()[:3] {
			for _, p := range ref.Points {
				for _, r := range append(irrepsAt(v.Group, p.K, false), irrepsAt(v.Group, p.K, true)...) {
					ops := v.Operations()
					if _, err := exact.SpaceAt(r, ops[len(ops)-1]); err != nil {
						t.Errorf("%s, variant %d: %v: %v", ref.Symbol, i, r, err)
					}
				}
			}
		}
	}
}

func TestClosedFormsOfProducts(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 5))
	for _, ref := range references() {
		variants := ref.variants()
		if !*kit.Long {
			variants = variants[ref.Number%len(variants):][:1]
		}
		for _, v := range variants {
			a, b := ref.draw(v.Group, v.onWaves, random), ref.draw(v.Group, v.onWaves, random)
			if a.Dim()*b.Dim() > 200 {
				continue
			}
			if _, err := exact.SpaceCG(kit.Must(space.Decompose(a, b))); err != nil {
				t.Errorf("%s: %v ⊗ %v: %v", ref.Symbol, a, b, err)
			}
		}
	}
}

func TestAnIrrationalWaveVectorHasNoClosedForm(t *testing.T) {
	r := irrep(lookup("P4_1"), "A", 0, 0, math.Sqrt2-1)
	kit.WantError(t, kit.Failure(exact.SpaceAt(r, r.Little()[1])), exact.ErrInexact, "fraction")
	kit.WantError(t, kit.Failure(exact.SpaceAt(r, space.Operation{})), qgroup.ErrInvalid, "no operation")
	kit.WantError(t, kit.Failure(exact.SpaceCG(nil)), qgroup.ErrForeign)
}

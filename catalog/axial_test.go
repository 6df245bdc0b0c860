package catalog_test

import (
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// Around an axis of high order, a doublet is matched with its character in floats, and gets its exact matrices later.
func TestDoubletsOfAHighAxis(t *testing.T) {
	for _, name := range []string{"D66", "C65v", "D66h", "D65h", "D33d", "D34d", "D67d", "D65*"} {
		g := kit.Must(catalog.Lookup(name))
		irreps := kit.Must(g.Irreps())
		for _, r := range irreps {
			for _, class := range g.Classes() {
				var trace complex128
				for i := range r.Dim() {
					trace += r.At(class[0]).At(i, i)
				}
				if kit.Exceeds(cmplx.Abs(trace-r.Character(class[0])), 1e-12) {
					t.Fatalf("%s: %v has the row of another irrep", name, r)
				}
			}
		}
		if _, err := exact.CG(kit.Must(cg.Decompose(g, irreps[5], irreps[6]))); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

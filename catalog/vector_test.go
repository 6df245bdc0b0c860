package catalog_test

import (
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestVectorsAreTheTripletsOfOh(t *testing.T) {
	for _, name := range []string{"Oh", "Oh*", "Ih"} {
		g := kit.Must(catalog.Lookup(name))
		for label, parity := range map[string]int{"T1u": -1, "T1g": 1} {
			vector := kit.Must(catalog.Vector(g, parity))
			for x := range g.Order() {
				if miss := kit.Of(kit.Must(vector.At(x))).Distance(kit.Of(g.MustIrrep(label).At(x))); kit.Exceeds(miss, 1e-14) {
					t.Fatalf("%s of %s is off by %.2g at %s", label, name, miss, g.ElementName(x))
				}
			}
		}
	}
	kit.WantError(t, kit.Failure(catalog.Vector(catalog.Q8(), 1)), qgroup.ErrInvalid, "point groups")
	kit.WantError(t, kit.Failure(catalog.Vector(kit.Must(catalog.Lookup("C3")), 0)), qgroup.ErrInvalid, "parity")
}

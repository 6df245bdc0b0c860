package adapt_test

import (
	"math"
	"testing"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/adapt"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func TestWorkedCase(t *testing.T) {
	g, _ := kit.S3()
	gens := g.Generators()
	variant := kit.Must(adapt.Group(kit.Settings(), bridge.Inside(g), adapt.Fit{Diagonal: gens[1:]}))
	doublet, sine := bridge.Group(variant).MustIrrep("2"), complex(math.Sqrt(3)/2, 0)
	for s, want := range []kit.M{{{-0.5, -sine}, {sine, -0.5}}, {{1, 0}, {0, -1}}} {
		if got := kit.Of(doublet.At(gens[s])); kit.Exceeds(got.Distance(want), 1e-14) {
			t.Errorf("generator %d is %v, want %v", s, got, want)
		}
	}
}

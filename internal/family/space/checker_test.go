package space_test

import (
	"math"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/groupsum"
	"github.com/qgroup/qgroup/internal/split/proof"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// doublet returns an irrep of dimension 2 at the surface of the zone, which a test may damage.
func doublet(symbol string) *space.Irrep {
	return kit.Must(kit.Must(space.Lookup(symbol)).Irreps([3]float64{0, 0, 0.5}))[0]
}

func TestObeysLawsNoticesWrongMatrices(t *testing.T) {
	type matrix = ring.Matrix[cyclo.Number]
	onCoset1 := func(factor cyclo.Number) func(*proof.Field, int, matrix) {
		return func(f *proof.Field, x int, m matrix) {
			if x == 1 {
				copy(m.Data, m.Scale(f, factor).Data)
			}
		}
	}
	// Rescaling one basis vector keeps all products right, but makes the matrices not unitary.
	stretch := func(f *proof.Field, _ int, m matrix) {
		m.Row(0)[1] = f.Mul(m.Row(0)[1], f.Ratio(2, 1))
		m.Row(1)[0] = f.Mul(m.Row(1)[0], f.Ratio(1, 2))
	}
	for _, symbol := range []string{"P222_1", "P222_11'"} {
		r := bridge.Inside(doublet(symbol))
		for name, change := range map[string]func(*proof.Field, int, matrix){
			"right": onCoset1(cyclo.Integer(1)), "one sign": onCoset1(cyclo.Integer(-1)),
			"one phase": onCoset1(cyclo.Root(1, 4)), "not unitary": stretch,
		} {
			if got := kit.Must(r.ObeysLawsAfter(change)); got != (name == "right") {
				t.Errorf("%s, %s: obeysLaws is %v", symbol, name, got)
			}
		}
	}
}

// The floats and the exact matrices are built from the same wrong phase. So they agree, and only obeysLaws can notice.
func TestProofChecksTheLaws(t *testing.T) {
	r := doublet("P222_1")
	phases, _ := bridge.Inside(r).SmallParts()
	phases[1] += 0.25
	kit.WantError(t, kit.Failure(exact.SpaceAt(r, r.Little()[0])), groupsum.ErrDisproved)
}

func TestSelectionRulesNoticeWrongCharacters(t *testing.T) {
	for factor, want := range map[float64]string{1.3: "would occur", math.NaN(): "would occur", 2: "too near"} {
		r := doublet("P222_1")
		right := kit.Must(r.Group().Irreps(r.K()))[0]
		_, characters := bridge.Inside(r).SmallParts()
		dense.Scale(characters, factor)
		kit.WantError(t, kit.Failure(space.Product(r, right)), qgroup.ErrNumerical, want)
	}
}

// In a cell that holds many primitive ones, an error in the fourth digit is a good part of a lattice vector.
func TestTranslationsMustDecideTheProducts(t *testing.T) {
	const cells = 400
	unit, mirror := [3][3]int{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, [3][3]int{{1, 0, 0}, {0, -1, 0}, {0, 0, 1}}
	withGlide := func(shift float64) error {
		var ops []space.Operation
		for i := range cells {
			along := float64(i) / cells
			ops = append(ops,
				space.Operation{Rotation: unit, Translation: [3]float64{along}},
				space.Operation{Rotation: mirror, Translation: [3]float64{along + shift}})
		}
		return kit.Failure(space.FromOperations([3][3]float64{{cells, 0, 0}, {0, 1, 0}, {0, 0, 1}}, ops))
	}
	kit.Must(0, withGlide(0))
	kit.WantError(t, withGlide(1e-4), qgroup.ErrInvalid, "need more digits")
	kit.WantError(t, withGlide(math.NaN()), qgroup.ErrInvalid, "has the translation")
}

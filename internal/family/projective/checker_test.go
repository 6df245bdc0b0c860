package projective_test

import (
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/projective"
)

func TestMatricesMustBeThoseOfTheGenerators(t *testing.T) {
	sigmaX, sigmaY := kit.M{{0, 1}, {1, 0}}.Matrix(), kit.M{{0, -1i}, {1i, 0}}.Matrix()
	from := func(g *qgroup.Group, matrices ...qgroup.Matrix) error {
		return kit.Failure(projective.FromMatrices(g, matrices))
	}
	repeated := kit.Must(qgroup.FromPermutations([][]int{{1, 0}, {1, 0}}))
	kit.Must(0, from(repeated, sigmaX, kit.M{{0, 1i}, {1i, 0}}.Matrix()))
	kit.WantError(t, from(repeated, sigmaX, sigmaY), qgroup.ErrInvalid, "generator 1", "no multiple")
	kit.WantError(t, from(repeated, sigmaX, kit.M{{1}, {0}}.Matrix()), qgroup.ErrInvalid, "not square")
	kit.WantError(t, from(kit.Must(qgroup.FromPermutations(nil)), sigmaX), qgroup.ErrInvalid, "no generator")
}

func TestASeriesMustFillTheDimension(t *testing.T) {
	g, _ := kit.S3()
	s := kit.Must(projective.New(g, func(x, y int) complex128 { return 1 }))
	doublet := s.Irreps()[2]
	kit.Must(doublet.Reduce())
	bridge.Inside(s).Irreps = bridge.Inside(s).Irreps[:2]
	kit.WantError(t, kit.Failure(doublet.Reduce()), qgroup.ErrNumerical, "too few digits")
}

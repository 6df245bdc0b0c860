package projective_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/projective"
)

func typed(matrices string) *projective.Rep {
	return kit.Must(projective.FromMatrices(nil, kit.Must(format.ReadMatrices(strings.NewReader(matrices)))))
}

// checkClosed fails the test unless the closed forms were found without error, and have the values of the floats.
func checkClosed(t *testing.T, what string, closed exact.Matrix, err error, floats qgroup.Matrix) {
	t.Helper()
	if err != nil {
		t.Errorf("%s: %v", what, err)
		return
	}
	rows, cols := floats.Dims()
	for i := range rows * cols {
		got, want := closed.At(i/cols, i%cols), floats.At(i/cols, i%cols)
		if kit.Exceeds(cmplx.Abs(got.Complex128()-want), 1e-12) {
			t.Errorf("%s: entry %d is %v, not %v", what, i, got, want)
		}
	}
}

// checkAllClosed checks the closed forms of the generators' matrices in each of reps, and of all products of two.
func checkAllClosed(t *testing.T, name string, reps []*projective.Rep) {
	t.Helper()
	for i, a := range reps {
		for _, x := range a.System().Group().Generators() {
			closed, err := exact.ProjectiveAt(a, x)
			checkClosed(t, fmt.Sprint(name, ": ", a, " at ", x), closed, err, a.At(x))
		}
		for _, b := range reps[i:] {
			c := kit.Must(projective.Decompose(a, b))
			closed, err := exact.ProjectiveCG(c)
			checkClosed(t, fmt.Sprint(name, ": ", a, " ⊗ ", b), closed, err, c.Matrix())
		}
	}
}

func TestTheDoubletOfD7HasClosedForms(t *testing.T) {
	d := typed("[[E(7),0],[0,E(7)^6]], [[0,1],[1,0]]")
	u := kit.Must(exact.ProjectiveCG(kit.Must(projective.Decompose(d, d))))
	if got := fmt.Sprint(u.At(1, 0), u.At(0, 2), u.At(0, 3)); got != "1/√2 i/√2 -1/√2" {
		t.Errorf("the entries are %s", got)
	}
}

// The computed irreps of these groups hold square roots that are no sums of roots of unity.
func TestClosedFormsInBasesWithSquareRoots(t *testing.T) {
	for _, matrices := range []string{
		"[[E(9),0],[0,E(9)^8]], [[0,1],[1,0]]",
		"[[E(28),0],[0,E(28)^27]], [[0,1],[-1,0]]",
		"[[E(7),0],[0,1]], [[0,E(5)],[E(3),0]]",
		"[[E(13),0,0,0],[0,E(13)^5,0,0],[0,0,E(13)^12,0],[0,0,0,E(13)^8]], [[0,1,0,0],[0,0,1,0],[0,0,0,1],[1,0,0,0]]",
	} {
		d := typed(matrices)
		irreps := d.System().Irreps()
		checkAllClosed(t, matrices, []*projective.Rep{d, irreps[len(irreps)-1]})
	}
}

func TestClosedFormsFromAFactorSystem(t *testing.T) {
	g := typed("[[E(7),0],[0,E(7)^6]], [[0,1],[1,0]]").System().Group()
	for _, g := range []*qgroup.Group{g, kit.Must(catalog.Lookup("A4"))} {
		phase := func(x int) complex128 { return cmplx.Rect(1, 2*math.Pi*float64(x*x%5)/5) }
		s := kit.Must(projective.New(g, func(x, y int) complex128 { return phase(x) * phase(y) / phase(g.Mul(x, y)) }))
		checkAllClosed(t, g.String(), s.Irreps())
	}
}

package cg_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// content returns the column in which factor k stands in a tableau, less its row.
func content(tableau [][]int, k int) int {
	row := slices.IndexFunc(tableau, func(row []int) bool { return slices.Contains(row, k) })
	return slices.Index(tableau[row], k) - row
}

// exchanged returns the columns of m, which are vectors of an n-th power, with the factors k and k+1 exchanged.
func exchanged(m kit.M, dim, n, k int) kit.M {
	out, stride := slices.Clone(m), int(math.Pow(float64(dim), float64(n-k-2)))
	for row := range m {
		a, b := row/stride/dim%dim, row/stride%dim
		out[row+(b-a)*stride*(dim-1)] = m[row]
	}
	return out
}

// checkYoung tests Young's orthogonal form. Exchanging the factors k and k+1 must take a block to 1/r of itself, plus
// √(1 − 1/r²) of a block with the exchanged tableau. Here r is the content of k+1 less the content of k.
func checkYoung(t *testing.T, c *qgroup.CG, dim, n int) {
	t.Helper()
	for i, b := range c.Blocks() {
		tableau, block := cg.Tableau(c, i), kit.Of(c.BlockMatrix(i))
		for k := range n - 1 {
			r := float64(content(tableau, k+1) - content(tableau, k))
			image, best := exchanged(block, dim, n, k), math.Inf(1)
			for other, partner := range c.Blocks() {
				if partner.Irrep != b.Irrep || r*r > 1 && content(cg.Tableau(c, other), k) != content(tableau, k+1) {
					continue
				}
				want := kit.Of(c.BlockMatrix(other))
				for p := range want {
					for l := range want[p] {
						want[p][l] = want[p][l]*complex(math.Sqrt(1-1/(r*r)), 0) + block[p][l]/complex(r, 0)
					}
				}
				best = min(best, image.Distance(want))
			}
			if kit.Exceeds(best, 1e-11) {
				t.Fatalf("%v, block %d with %v: exchange %d is off by %g", c.Rep(), i, tableau, k, best)
			}
		}
	}
}

func TestSymmetrizeGivesYoungsOrthogonalForm(t *testing.T) {
	for _, test := range []struct {
		r      *qgroup.Irrep
		n      int
		proves bool
	}{
		{lookup("T7").MustIrrep("3"), 3, true}, {scrambled("A4").MustIrrep("3"), 4, false}, {lookup("2T").MustIrrep("2'"), 5, true},
		{distorted().MustIrrep("2"), 4, true}, {lookup("S4").MustIrrep("3"), 3, true}, {lookup("C3").MustIrrep("1E"), 3, true},
	} {
		c := kit.Must(cg.Symmetrize(test.r, test.n))
		if rows, cols := c.Matrix().Dims(); rows != cols || kit.Exceeds(c.Residual(), 1e-11) {
			t.Errorf("%v: %d×%d, off by %g", c.Rep(), rows, cols, c.Residual())
		}
		checkYoung(t, c, test.r.Dim(), test.n)
		if _, err := exact.CG(c); (err == nil) != test.proves {
			t.Errorf("%v: %v", c.Rep(), err)
		}
	}
}

// In SU(3), 3 ⊗ 3 ⊗ 3 is 10 ⊕ 8 ⊕ 8 ⊕ 1. These stay irreducible in its subgroup Σ(1080).
func TestSymmetrizeSplitsThreeQuarks(t *testing.T) {
	g := lookup("Sigma(360x3)")
	c := kit.Must(cg.Symmetrize(g.MustIrrep("3"), 3))
	var got []string
	for i, b := range c.Blocks() {
		got = append(got, fmt.Sprint(b.Irrep.Dim(), b.Symmetry, cg.Tableau(c, i)))
	}
	if want := []string{"1 -1 [[0] [1] [2]]", "8 0 [[0 1] [2]]", "8 0 [[0 2] [1]]", "10 1 [[0 1 2]]"}; !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
	if only := kit.Must(cg.Symmetrize(g.MustIrrep("3"), 3, qgroup.Only(g.MustIrrep("10")))); len(only.Blocks()) != 1 || cg.Tableau(only, 1) != nil {
		t.Error(only)
	}
	kit.WantError(t, kit.Failure(cg.Symmetrize(g.MustIrrep("3"), 0)), qgroup.ErrInvalid)
	kit.WantError(t, kit.Failure(cg.Symmetrize(g.MustIrrep("3"), 30)), qgroup.ErrLimit)
	kit.WantError(t, kit.Failure(cg.Symmetrize(nil, 3)), qgroup.ErrForeign)
}

package finite_test

import (
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestTablesOfGeneratorsMustBeRegular(t *testing.T) {
	kit.Must(0, finite.CheckRegular([][]int32{{1, 0, 3, 2}, {2, 3, 0, 1}}))
	for _, c := range []struct {
		tables [][]int32
		want   string
	}{
		{[][]int32{{-1, 0}}, "does not permute"},
		{[][]int32{{2, 0}}, "does not permute"},
		{[][]int32{{1, 1}}, "does not permute"},
		{[][]int32{{1, 0, 2}}, "do not reach"},
		{[][]int32{{1, 2, 0}, {1, 0, 2}}, "of generator 1 are not associative"},
		{[][]int32{{1, 2, 0}, {0, 2, 1}}, "not associative"},
	} {
		kit.WantError(t, finite.CheckRegular(c.tables), job.ErrInvalid, c.want)
	}
}

func TestCayleyTablesMustBeThoseOfGroups(t *testing.T) {
	for _, c := range []struct {
		table [][]int
		want  string
	}{
		{[][]int{{0, -1}, {1, 0}}, "outside"},
		{[][]int{{0, 0}, {1, 1}}, "row 0 holds 0 twice"},
		{[][]int{{0, 1}, {0, 1}}, "column 0 holds 0 twice"},
		{[][]int{{0, 2, 1}, {1, 0, 2}, {2, 1, 0}}, "no identity"}, // x − y has one on the right only
		{[][]int{{0, 1, 2}, {2, 0, 1}, {1, 2, 0}}, "no identity"}, // and y − x on the left only
	} {
		kit.WantError(t, kit.Failure(qgroup.FromTable(c.table)), job.ErrInvalid, c.want)
	}
}

func TestGeneratorsMustBeInvertible(t *testing.T) {
	permutations := func(gens ...[]int) error { return kit.Failure(finite.FromPermutations(job.Default(), gens)) }
	matrices := func(gens ...qgroup.Matrix) error { return kit.Failure(qgroup.FromMatrices(gens)) }
	kit.WantError(t, permutations([]int{1, 0}, []int{0}), job.ErrInvalid, "has 1 points")
	kit.WantError(t, permutations([]int{-1, 0}), job.ErrInvalid, "outside")
	kit.WantError(t, matrices(qgroup.Matrix{}), job.ErrInvalid, "0×0")
	kit.WantError(t, matrices(kit.M{{0, 1}, {0, 0}}.Matrix()), job.ErrInvalid, "shrink to zero")
}

// The chain of Z29 × Z29 has cyclic levels. With the twist, the values of the generators lie in a Heisenberg group and
// do not commute, so they define no homomorphism. Without it they do.
func TestLongCyclesMustCommuteAsInTheGroup(t *testing.T) {
	const p = 29
	z := kit.Must(catalog.Lookup("Z29"))
	g := core.Open(kit.Must(qgroup.DirectProduct(z, z))).Group
	chain, gens := kit.Must(g.Chain(job.Default())), [][3]int{{1, 0, 0}, {0, 1, 0}}
	for _, twist := range []int{0, 1} {
		mul := func(a, b [3]int) [3]int {
			return [3]int{(a[0] + b[0]) % p, (a[1] + b[1]) % p, (a[2] + b[2] + twist*a[0]*b[1]) % p}
		}
		var steps [][3]int
		for _, x := range chain.Steps {
			steps = append(steps, finite.Extend(g, gens, [3]int{}, mul)(x))
		}
		got := finite.IsHomomorphism(chain, steps, gens, [3]int{}, mul, func(a, b [3]int) bool { return a == b })
		if got != (twist == 0) {
			t.Errorf("with the twist %d: %v", twist, got)
		}
	}
}

package finite

import (
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
)

// wreath returns the wreath product Zn ≀ Z2. It keeps columns of its Cayley table for n = 6, and none for n = 30.
func wreath(t *testing.T, n int) *Group {
	turn, swap := arith.Below(2*n), make([]int, 2*n)
	for i := range n {
		turn[i] = (i + 1) % n
		swap[i], swap[n+i] = n+i, i
	}
	g, err := FromPermutations(job.Default(), [][]int{turn, swap})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestBatchesAgreeWithSingleProducts(t *testing.T) {
	for _, n := range []int{6, 30} {
		g := wreath(t, n)
		all := arith.Below(g.N)
		for _, x := range append([]int{0, g.N / 2, g.N - 1}, g.Generators...) {
			left, right := g.AppendLeft([]int{-1}, x, all), g.AppendRight([]int{-1}, all, x)
			for y := range g.N {
				if left[y+1] != g.Mul(x, y) || right[y+1] != g.Mul(y, x) || g.Mul(x, g.Conj(y, x)) != g.Mul(y, x) {
					t.Fatalf("order %d: the products of %d and %d differ", g.N, x, y)
				}
			}
		}
	}
}

func TestCharactersOfAnAbelianSubgroup(t *testing.T) {
	g := wreath(t, 30)
	abelian, err := g.LargeAbelian(job.Default())
	if err != nil {
		t.Fatal(err)
	}
	k, err := g.Abelianize(job.Default(), abelian, g.Generate())
	if err != nil || !slices.Equal(k.Orders, []int{30, 30}) {
		t.Fatal(k, err)
	}
	exponents, swap := make([]int32, k.Size), g.Generators[1]
	for character := 0; character < k.Size; character += 7 {
		k.Pairs(exponents, character)
		conjugate := k.Conj(g, character, swap)
		for number, y := range k.Elements {
			if int(exponents[number]) != k.Pair(character, number) || k.Pair(conjugate, number) != int(exponents[k.Number[g.Conj(y, swap)]]) {
				t.Fatalf("character %d is wrong on element %d", character, number)
			}
		}
	}
	cycle, err := g.Abelianize(job.Default(), g.Generate(g.Generators[0]), g.Generate())
	if err != nil || cycle.Conj(g, 1, swap) != -1 {
		t.Error("a subgroup that is not normal has a conjugate character", err)
	}
}

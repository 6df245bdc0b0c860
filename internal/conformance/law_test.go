package conformance

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// A metacyclic group is ⟨a, b | aᵐ, bᵏ = aˢ, b·a·b⁻¹ = aʳ⟩. Its element aⁱ·bʲ is the pair (i, j).
type metacyclic struct{ m, k, r, s int64 }

func (f metacyclic) mul(x, y [2]int64) [2]int64 {
	i := x[0] + y[0]*powMod(f.r, x[1], f.m) + (x[1]+y[1])/f.k*f.s
	return [2]int64{i % f.m, (x[1] + y[1]) % f.k}
}

func powMod(r, k, m int64) int64 {
	if k == 0 {
		return 1 % m
	}
	half := powMod(r*r%m, k/2, m)
	if k%2 == 1 {
		return half * r % m
	}
	return half
}

// regular builds the group from the permutations by which a and b act on its elements.
func (f metacyclic) regular() *qgroup.Group {
	gens := [][]int{nil, nil}
	for s, gen := range [][2]int64{{1 % f.m, 0}, {0, 1}} {
		for x := range f.m * f.k {
			y := f.mul(gen, [2]int64{x % f.m, x / f.m})
			gens[s] = append(gens[s], int(y[0]+f.m*y[1]))
		}
	}
	return kit.Must(qgroup.FromPermutations(gens))
}

// check compares the multiplication in g with the formula of f. The generators of g must be a and, unless it is cyclic,
// b. Every element is tried as the right factor, since Mul works through the word of its right factor.
func (f metacyclic) check(t *testing.T, g *qgroup.Group) {
	t.Helper()
	if int64(g.Order()) != f.m*f.k {
		t.Fatalf("%+v: order %d", f, g.Order())
	}
	gens := append(g.Generators(), 0)
	pairs, seen := make([][2]int64, g.Order()), make([]bool, g.Order())
	for i, power := int64(0), 0; i < f.m; i, power = i+1, g.Mul(power, gens[0]) {
		for j, x := int64(0), power; j < f.k; j, x = j+1, g.Mul(x, gens[1]) {
			if seen[x] {
				t.Fatalf("%+v: element %d has two normal forms", f, x)
			}
			pairs[x], seen[x] = [2]int64{i, j}, true
		}
	}
	random := rand.New(rand.NewPCG(uint64(f.m), uint64(f.k)))
	for y := range g.Order() {
		for _, x := range []int{0, random.IntN(g.Order())} {
			if got := g.Mul(x, y); pairs[got] != f.mul(pairs[x], pairs[y]) {
				t.Fatalf("%+v: Mul(%d, %d) is %d", f, x, y, got)
			}
		}
		if f.mul(pairs[y], pairs[g.Inverse(y)]) != pairs[0] {
			t.Fatalf("%+v: Inverse(%d) is %d", f, y, g.Inverse(y))
		}
	}
}

// leastCommutative returns a metacyclic group of order n with s = 0, and with k at most 60 unless it is cyclic. Among
// those it picks one in which r has the largest order modulo m.
func leastCommutative(n int64) metacyclic {
	best, most := metacyclic{m: 1, k: n}, int64(0)
	for k := int64(2); k <= n && k <= 60; k++ {
		m := n / k
		for r := int64(1); r <= m && n%k == 0; r++ {
			if powMod(r, k, m) != 1%m {
				continue
			}
			order := int64(1)
			for powMod(r, order, m) != 1%m {
				order++
			}
			if order > most {
				best, most = metacyclic{m: m, k: k, r: r % m}, order
			}
		}
	}
	return best
}

// checkOrder tests the cyclic, dihedral, dicyclic and metacyclic group of order n, as far as they exist.
func checkOrder(t *testing.T, n int64) {
	presented := func(format string, exponent int64) *qgroup.Group {
		return kit.Must(qgroup.FromPresentation(fmt.Sprintf(format, exponent)))
	}
	metacyclic{m: n, k: 1, r: 1}.check(t, presented("<a | a^%d>", n))
	if m := n / 2; n%2 == 0 {
		metacyclic{m: m, k: 2, r: m - 1}.check(t, presented("<a, b | a^%d, b^2, (a*b)^2>", m))
	}
	if m := n / 2; n%4 == 0 {
		dicyclic := metacyclic{m: m, k: 2, r: m - 1, s: m / 2}
		dicyclic.check(t, dicyclic.regular())
	}
	if n > 1 {
		f := leastCommutative(n)
		f.check(t, f.regular())
	}
}

func TestGroupLawAgainstFormulas(t *testing.T) {
	orders := []int64{1, 2, 12, 147, 1199, 1200, 1201, 3765, 3780, 4080, 4095, 30000}
	if testing.Short() {
		orders = []int64{12, 1200, 3765}
	}
	if *kit.Long {
		orders = []int64{30000, 199_999, 200_000}
		for n := range int64(5000) {
			orders = append(orders, n+1)
		}
		random := rand.New(rand.NewPCG(11, 1))
		for range 30 {
			n := 5000 + random.Int64N(195_000)
			orders = append(orders, n, n/60*60)
		}
	}
	for _, n := range orders {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Parallel()
			checkOrder(t, n)
		})
	}
}

// cycles returns one permutation with cycles of the given lengths.
func cycles(lengths ...int) [][]int {
	var p []int
	for _, length := range lengths {
		start := len(p)
		for i := range length {
			p = append(p, start+(i+1)%length)
		}
	}
	return [][]int{p}
}

func TestOnePermutationOfLargeOrder(t *testing.T) {
	g := kit.Must(qgroup.FromPermutations(cycles(5, 7, 9, 13)))
	metacyclic{m: 4095, k: 1, r: 1}.check(t, g)
	if got := g.ElementName(1365); got != "(13,19,16)(14,20,17)(15,21,18)" {
		t.Errorf("its power 1365 is %s", got)
	}
	err := kit.Failure(qgroup.FromPermutations(cycles(8, 5, 3, 13, 37, 61)))
	kit.WantError(t, err, qgroup.ErrLimit, "Limits.Order")
	if strings.Contains(fmt.Sprint(err), "infinite") {
		t.Errorf("permutations generate a finite group: %v", err)
	}
}

func TestLongWordsKeepTheirDigits(t *testing.T) {
	const n = 8000
	g := lookup(fmt.Sprint("C", n))
	r := kit.Must(qgroup.NewRep(g, matrices(rotation(2*math.Pi*7/n))))
	for x := range n {
		if miss := kit.Of(kit.Must(r.At(x))).Distance(rotation(2 * math.Pi * float64(7*x%n) / n)); kit.Exceeds(miss, 5e-12) {
			t.Fatalf("power %d is off by %.2g", x, miss)
		}
	}
}

func TestProductOfALongCycle(t *testing.T) {
	if testing.Short() {
		t.Skip("3765 irreps")
	}
	t.Parallel()
	g := kit.Must(qgroup.FromPresentation("<a | a^3765>"))
	a, b := g.MustIrrep("R2"), g.MustIrrep("R700")
	c := kit.Must(cg.Decompose(g, a, b)).Blocks()[0].Irrep
	for x := range g.Order() {
		if miss := kit.Of(a.At(x)).Kron(kit.Of(b.At(x))).Distance(kit.M{{c.Character(x)}}); kit.Exceeds(miss, 1e-14) {
			t.Fatalf("element %d is off by %.2g", x, miss)
		}
	}
}

package finite

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
)

func chainSamples(t *testing.T) []*Group {
	groups := []*Group{wreath(t, 6), wreath(t, 31), wreath(t, 58)}
	for _, gens := range [][][]int{
		{{0}},
		{{1, 2, 3, 4, 5, 0}, {1, 0, 2, 3, 4, 5}, {2, 3, 4, 5, 0, 1}},
		{{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0}, {0, 1, 6, 9, 5, 3, 10, 2, 8, 4, 7}},
	} {
		g, err := FromPermutations(job.Default(), gens)
		if err != nil {
			t.Fatal(err)
		}
		groups = append(groups, g)
	}
	return groups
}

func TestAChainReachesEachElementOnce(t *testing.T) {
	for _, g := range chainSamples(t) {
		c, _ := g.Chain(job.Default())
		act := func(step int, elements []int) []int {
			return g.AppendLeft(nil, c.Steps[step], elements)
		}
		all := SumImages(c, []int{0}, act, func(a, b []int) []int { return slices.Concat(a, b) })
		if slices.Sort(all); !slices.Equal(all, arith.Below(g.N)) {
			t.Errorf("order %d: the sum has %d terms, or some twice", g.N, len(all))
		}
		if c.Length() > 70 {
			t.Errorf("order %d: the chain has %d cosets", g.N, c.Length())
		}
	}
}

// The generators are mapped to random elements of another group. IsHomomorphism must agree with a test of every edge of
// the Cayley graph.
func TestAChainKnowsAllRelations(t *testing.T) {
	r, verdicts := rand.New(rand.NewPCG(1, 1)), map[bool]int{}
	groups := chainSamples(t)
	for _, g := range groups {
		c, _ := g.Chain(job.Default())
		for trial := range 150 {
			h := []*Group{g, groups[0], groups[1], groups[4]}[trial%4]
			gens, by := make([]int, len(g.Generators)), r.IntN(h.N)
			for s := range gens {
				gens[s] = h.Pow(r.IntN(h.N), []int{1, 2, 3, 6}[r.IntN(4)])
				if h == g && r.IntN(3) > 0 {
					gens[s] = g.Conj(g.Generators[s], by)
				}
			}
			at := Extend(g, gens, 0, h.Mul)
			want := true
			for x := 0; x < g.N && want; x++ {
				for s, y := range g.Generators {
					want = want && at(g.Mul(x, y)) == h.Mul(at(x), gens[s])
				}
			}
			var steps []int
			for _, x := range c.Steps {
				steps = append(steps, at(x))
			}
			if IsHomomorphism(c, steps, gens, 0, h.Mul, func(a, b int) bool { return a == b }) != want {
				t.Fatalf("from order %d to %v in order %d: want %v", g.N, gens, h.N, want)
			}
			verdicts[want]++
		}
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("the trials are one-sided: %v", verdicts)
	}
}

func TestNearestConjugate(t *testing.T) {
	g := chainSamples(t)[4]
	h, _ := g.LargeAbelian(job.Default())
	for by := 0; by < g.N; by += 37 {
		other := g.Generate(g.Conj(h.Gens[0], by), g.Conj(h.Gens[1], by))
		got := h.NearestConjugate(other)
		if got.Order() != h.Order() || !got.Contains(other.Gens[0]) || !got.Contains(other.Gens[1]) {
			t.Fatalf("%v lacks %v", got.Elements, other.Gens)
		}
	}
}

package finite

import (
	"testing"

	"github.com/qgroup/qgroup/internal/job"
)

func TestColumnsAgreeWithWords(t *testing.T) {
	cycle := make([]int, maxTabled)
	for i := range cycle {
		cycle[i] = (i + 1) % len(cycle)
	}
	for _, gens := range [][][]int{{{0}}, {{1, 0}}, {{1, 2, 0}, {1, 0, 2}}, {{1, 2, 3, 4, 5, 0}, {1, 0, 2, 3, 4, 5}}, {cycle}} {
		g, err := FromPermutations(job.Default(), gens)
		if err != nil {
			t.Fatal(err)
		}
		byWords := &Group{N: g.N, right: g.right, words: g.words}
		for y := range g.N {
			for x := range g.N {
				if got, want := g.Mul(x, y), byWords.Mul(x, y); got != want {
					t.Fatalf("order %d: %d·%d = %d, want %d", g.N, x, y, got, want)
				}
			}
		}
	}
}

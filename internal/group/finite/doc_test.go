package finite_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// This is the worked case of the package comment.
func Example() {
	g, _ := finite.FromPermutations(job.Default(), [][]int{{1, 2, 0}, {1, 0, 2}})
	fmt.Println(g.RightTables(g.Generators))
	fmt.Println(g.Tree().Word(5), g.Mul(4, 5))
	fmt.Println(g.Classes().Members)

	// The terms of the sum are words, on which a step acts by writing its name in front.
	chain, _ := g.Chain(job.Default())
	names := map[int]string{1: "a", 2: "b"}
	act := func(step int, v string) string { return names[chain.Steps[step]] + v }
	add := func(v, w string) string { return "(" + v + " + " + w + ")" }
	fmt.Println(finite.SumImages(chain, "v", act, add), chain.Length())
	// Output:
	// [[1 3 5 0 2 4] [2 4 0 5 1 3]]
	// [1 0] 3
	// [[0] [1 3] [2 4 5]]
	// (((v + av) + aav) + b((v + av) + aav)) 3
}

package cover_test

import (
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/family/cover"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	// The elements 0 to 3 are 1, a, b and ab, so bit 0 of an element is its power of a, and bit 1 its power of b.
	g, j := core.Open(kit.Must(qgroup.FromPermutations([][]int{{1, 0, 2, 3}, {0, 1, 3, 2}}))), job.Default()
	factor := func(x, y int) float64 { return 0.2*float64(x&y&1) + 0.5*float64(x>>1&y&1) }

	normal := kit.Must(cover.Normalize(j, g.Group, factor, func(int) float64 { return 0 }))
	exponents := normal.Exponents(g.Group, g.Whole().Elements)
	extension := kit.Must(cover.Extend(j, g, normal.N, exponents))
	fmt.Printf("phases %.1f, N = %d, exponents %v\n", normal.Phases, normal.N, exponents)
	fmt.Printf("order %d, %d irrep of dimension %d\n", extension.N, len(extension.Irreps), extension.Irreps[0].Dim)
	// Output:
	// phases [0.0 0.1 0.0 0.1], N = 2, exponents [0 0 1 1 0 0 0 0]
	// order 8, 1 irrep of dimension 2
}

package couple_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/couple"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	_, public := kit.S3()
	d := core.Open(public)
	lastColumn := func(c *core.CG, block int) (text string) {
		for _, t := range c.U().AppendColumn(nil, c.Blocks[block].Column+d.Dim-1) {
			text += fmt.Sprintf(" %+.4f|%03b⟩", real(t.Value), t.Index)
		}
		return text
	}
	coupled := kit.Must(kit.Must(couple.NewVertices(d.Group, kit.Settings().For(d))).Couple([]*core.Irrep{d, d, d}))
	for i, path := range coupled.Paths {
		fmt.Printf("via %v:%s\n", path[0].Target, lastColumn(coupled, i))
	}
	sorted := kit.Must(couple.Symmetrize(kit.Settings().For(d), d.Rep, 3))
	for i, tableau := range sorted.Tableaux {
		fmt.Printf("%v:%s\n", tableau, lastColumn(sorted, i))
	}
	// Output:
	// via R1: +0.7071|011⟩ +0.7071|101⟩
	// via R2: -0.7071|011⟩ +0.7071|101⟩
	// via 2: +1.0000|110⟩
	// [[0 1 2]]: +0.5774|011⟩ +0.5774|101⟩ +0.5774|110⟩
	// [[0 1] [2]]: -0.4082|011⟩ -0.4082|101⟩ +0.8165|110⟩
	// [[0 2] [1]]: -0.7071|011⟩ +0.7071|101⟩
}

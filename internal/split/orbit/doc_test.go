package orbit

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// This is the worked case of the package comment: Z4 rotates a ring of four spins.
func Example() {
	j := job.Default()
	g, _ := finite.New(j, [][]int32{{1, 2, 3, 0}}) // element x is the x-th power of the rotation
	rotated := make([]int, 16)
	for state := range rotated {
		rotated[state] = state<<1&15 | state>>3
	}
	gens, _ := sparse.Monomials(j, [][]int{rotated}, [][]complex128{nil})
	p, _ := New(j, g, 16, gens)
	for _, o := range p.orbits {
		fmt.Println("orbit", o.rows, "has shape", o.shape)
	}

	alternating := func(x int) (dense.Matrix, error) {
		return dense.Matrix{Rows: 1, Cols: 1, Data: []complex128{dense.Root(x, 2)}}, nil
	}
	u, _ := p.Basis(j, []Target{{Dim: 1, Count: 4, At: alternating, Unitary: true, Real: true}})
	for column := range 4 {
		fmt.Print("copy ", column)
		for _, t := range u.AppendColumn(nil, column) {
			fmt.Printf(" %+.3f|%d⟩", real(t.Value), t.Index)
		}
		fmt.Println()
	}
	// Output:
	// orbit [15] has shape 0
	// orbit [14 13 11 7] has shape 1
	// orbit [12 9 6 3] has shape 1
	// orbit [10 5] has shape 2
	// orbit [8 4 2 1] has shape 1
	// orbit [0] has shape 0
	// copy 0 -0.500|7⟩ +0.500|11⟩ -0.500|13⟩ +0.500|14⟩
	// copy 1 +0.500|3⟩ -0.500|6⟩ -0.500|9⟩ +0.500|12⟩
	// copy 2 -0.707|5⟩ +0.707|10⟩
	// copy 3 -0.500|1⟩ +0.500|2⟩ -0.500|4⟩ +0.500|8⟩
}

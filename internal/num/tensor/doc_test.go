package tensor_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/tensor"
)

// This is the worked case of the package comment.
func Example() {
	m := dense.Matrix{Rows: 2, Cols: 2, Data: []complex128{1, 2, 3, 4}}
	for _, antisymmetric := range []bool{false, true} {
		square := tensor.Space{Base: 2, Rank: 2, Antisymmetric: antisymmetric}
		powers, _ := square.Matrices(job.Default(), []dense.Matrix{m}, false)
		for i := range powers[0].Rows {
			fmt.Printf("%.3f\n", each.Map(powers[0].Row(i), func(z complex128) float64 { return real(z) }))
		}
	}
	// Output:
	// [1.000 2.828 4.000]
	// [4.243 10.000 11.314]
	// [9.000 16.971 16.000]
	// [-2.000]
}

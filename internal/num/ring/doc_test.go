package ring_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// This is the worked case of the package comment.
func Example() {
	column := func(x, y complex128) ring.Matrix[complex128] {
		return ring.Matrix[complex128]{Rows: 2, Cols: 1, Data: []complex128{x, y}}
	}
	span := ring.Span[complex128]{Field: &ring.Floats{Job: job.Default()}, Norms: []complex128{1, 3}}
	fmt.Println(span.Add(column(1, 1)).Data)
	v := column(1, 0)
	length2 := span.Orthogonalize(v)
	fmt.Println(v.Data, length2)
	// Output:
	// [(0.5+0i) (0.5+0i)]
	// [(0.75+0i) (-0.25+0i)] 0.75
}

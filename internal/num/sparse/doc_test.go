package sparse

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
)

// This is the matrix of the package comment.
func Example() {
	full := &Full{Rows: 3, Cols: 3, Data: []complex128{0, 2, 0, 0, 0, 0, 3, 0, 4}}
	m, _ := Compress(job.Default(), "the example", full)
	fmt.Println(m.start, m.columns, m.values)
	// Output: [0 1 1 3] [1 0 2] [(2+0i) (3+0i) (4+0i)]
}

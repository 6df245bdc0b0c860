package numpy

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
)

// This is the example of the layout in the package comment.
func ExampleRead() {
	for _, fortran := range []string{"False", "True"} {
		header := "{'descr': '|u1', 'fortran_order': " + fortran + ", 'shape': (2, 3), }"
		file := append([]byte("\x93NUMPY\x01\x00"), byte(len(header)), 0)
		file = append(append(file, header...), 1, 2, 3, 4, 5, 6)
		arrays, err := Read(job.Default(), file)
		if err != nil {
			fmt.Println(err)
			continue
		}
		m := arrays[0].Matrices[0]
		fmt.Println(m.Row(0), m.Row(1))
	}
	// Output:
	// [(1+0i) (2+0i) (3+0i)] [(4+0i) (5+0i) (6+0i)]
	// [(1+0i) (3+0i) (5+0i)] [(2+0i) (4+0i) (6+0i)]
}

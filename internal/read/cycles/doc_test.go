package cycles

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// These are the worked case and the sample statements of the package comment.
func ExampleParser() {
	for _, source := range []string{
		"Group((1,2,3)(4,5), (1,2))",
		"(1,2,3)(4,5)",
		"Group([ (1,2,3), (1,2) ])",
		"PermList([2,3,1])",
		"PermutationGroup([[(1,2,3),(4,5)], [(1,2)]])",
		"PermutationGroup< 3 | (1,2,3), (1,2) >",
		"Permutation(0, 1, 2)(3, 4)",
		"Cycles[{{1, 2, 3}, {4, 5}}]",
	} {
		s, _ := text.NewScanner(job.Default(), source)
		p := NewParser(s)
		perms, whole, err := p.Statement(false)
		images, _ := p.Images(perms)
		fmt.Println(images, whole, err)
	}
	// Output:
	// [[1 2 0 4 3] [1 0 2 3 4]] true <nil>
	// [[1 2 0 4 3]] false <nil>
	// [[1 2 0] [1 0 2]] true <nil>
	// [[1 2 0]] false <nil>
	// [[1 2 0 4 3] [1 0 2 3 4]] true <nil>
	// [[1 2 0] [1 0 2]] true <nil>
	// [[1 2 0 4 3]] false <nil>
	// [[1 2 0 4 3]] false <nil>
}

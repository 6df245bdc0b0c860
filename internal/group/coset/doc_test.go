package coset_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/job"
)

// This is the worked case of the package comment. The helper present, in coset_test.go, makes the Presentation with
// the relators {1, 1, 1}, {2, 2} and {1, 2, 1, 2}.
func Example() {
	fmt.Println(coset.Enumerate(job.Default(), present(2, "aaa", "bb", "abab")))
	// Output: [[1 2 0 4 5 3] [4 3 5 1 0 2]] <nil>
}

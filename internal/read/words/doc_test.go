package words

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// This is the worked case of the package comment.
func ExampleParse() {
	s, _ := text.NewScanner(job.Default(), "<a, b | a^4, ab^2 = b>")
	p, err := Parse(s.Job, s)
	fmt.Println(p.Names, p.Relators, err)
	// Output: [a b] [[1 1 1 1] [1 2 2 -2] [2 -2]] <nil>
}

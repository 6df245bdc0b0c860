package text

import (
	"fmt"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
)

// This is the worked case of the package comment.
func ExampleTidy() {
	written, _ := NewScanner(job.Default(), `gap> a := \omega \cdot b # a comment`)
	tidied := Tidy(written)
	b := strings.Index(tidied.Source, "b")
	fmt.Printf("%q\n", tidied.Source)
	fmt.Println(tidied.origin.shifts)
	fmt.Println(b, "is at", tidied.Where(b))
	// Output:
	// "a := ω * b "
	// [{0 5} {7 16} {9 22} {12 36}]
	// 10 is at line 1, column 24
}

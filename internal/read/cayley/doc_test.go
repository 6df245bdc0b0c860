package cayley

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// These are the worked case and the sample tables of the package comment.
func ExampleRead() {
	for _, source := range []string{
		"Rotations\n*,e,a,b\na,a,b,e\ne,e,a,b\nb,b,e,a",
		"*,e,a\ne,e,a\na,a,e",
		"0 1\n1 0",
		"| · | e | a |\n|---|---|---|\n| e | e | a |\n| a | a | e |",
		`& e & a \\ \hline` + "\n" + `e & e & a \\` + "\n" + `a & a & e \\`,
	} {
		s, _ := text.NewScanner(job.Default(), source)
		t, err := Read(s, 0)
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(t.names, t.Products)
	}
	// Output:
	// [e a b] [[0 1 2] [1 2 0] [2 0 1]]
	// [e a] [[0 1] [1 0]]
	// [0 1] [[0 1] [1 0]]
	// [e a] [[0 1] [1 0]]
	// [e a] [[0 1] [1 0]]
}

package groups

import (
	"fmt"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// These are the three sample texts of the package comment, and its worked case with and without the last line.
func ExampleRead() {
	const quaternions = "Quaternions\nw = E(4)\nX = [[0, 1], [1, 0]]\nS = i*X\nT = diag(w, -w)\n"
	for _, source := range []string{
		"<a | a^3>",
		"gap> G := Group((1,2,3));\nGroup([ (1,2,3) ])\ngap> Size(G);\n3\n",
		"group: <a | a^3>\nirrep w: a = E(3)\nrep regular: a = (1,2,3)\n",
		quaternions + "Group(S, T)\n",
		quaternions,
	} {
		s, _ := text.NewScanner(job.Default(), source)
		if reading, err := Read(s, nil); err == nil {
			fmt.Println(reading)
		} else {
			_, reason, _ := strings.Cut(err.Error(), "ambiguous: ")
			reason, _, _ = strings.Cut(reason, ";")
			fmt.Println(reason)
		}
	}
	// Output:
	// a presentation with 1 generator: order 3
	// 1 permutation on 3 points: order 3
	// a presentation with 1 generator: order 3; 1 irrep; 1 representation to split
	// 2 matrices of size 2×2: order 8
	// X, S, T generate a group of order 16, and without those that others are made of it is 8
}

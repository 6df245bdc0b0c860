package expr

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// This is the worked case of the package comment.
func ExampleParser_Statement() {
	s, _ := text.NewScanner(job.Default(), "T = 1/2 [[1, w], [w, 1]], where w = √3 i")
	v, _, err := NewParser(s).Statement(s.Definition())
	fmt.Printf("%.3f %v %v\n", v.Matrices[0].Floats().Data, v.Matrices[0].IsCertain(), err)
	fmt.Printf("%q\n", s.Rest())
	// Output:
	// [(0.500+0.000i) (0.000+0.866i) (0.000+0.866i) (0.500+0.000i)] true <nil>
	// ", where w = √3 i"
}

// These are the meanings of a blank that the package comment lists.
func Example_blanks() {
	for _, source := range []string{"[[2 i, 0], [0, 1]]", "[1 -2]", "[1 - 2]", "U = S T", "[[2]] [[3]]", "S T"} {
		s, _ := text.NewScanner(job.Default(), source)
		p := NewParser(s)
		p.Define("S", Value{Matrices: Literal("[[2]]")}, 0)
		p.Define("T", Value{Matrices: Literal("[[3]]")}, 0)
		if v, _, err := p.Statement(s.Definition()); err != nil {
			fmt.Println("refused")
		} else {
			fmt.Printf("%v %q\n", v.Matrices[0].Floats().Data, s.Rest())
		}
	}
	// Output:
	// [(0+2i) (0+0i) (0+0i) (1+0i)] ""
	// [(1+0i) (-2+0i)] ""
	// [(-1+0i)] ""
	// [(6+0i)] ""
	// [(2+0i)] " [[3]]"
	// refused
}

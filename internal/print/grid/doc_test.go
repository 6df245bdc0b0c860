package grid

import (
	"fmt"
	"slices"
)

// This is the worked case of the package comment.
func Example() {
	t := &Table{
		Title: "Title",
		Head:  [][]Cell{{{}, {Text: "doublet", Span: 2}}, Texts("j", "1", "2")},
		Body:  slices.Values([][]Cell{{Integer(1), Integer(0), Integer(-1)}}),
		Rules: []int{1},
		Keys:  1,
	}
	fmt.Println(t)
	// Output:
	// Title
	//   | doublet
	// j |   1   2
	// --+--------
	// 1 |   0  -1
}

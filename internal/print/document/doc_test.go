package document

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/print/grid"
)

// This is the worked case of the package comment.
func Example() {
	row := grid.Texts("1", "1000", "2000", "3000", "4000")
	table := &grid.Table{Body: slices.Values([][]grid.Cell{row}), Keys: 1, Rules: []int{1, 3}}
	t := &setter{page: page{width: 110}, Table: table}
	c := t.measure()
	fmt.Printf("%.1f\n", c.widths)
	for from := t.Keys; from < len(row); {
		b := t.nextBand(c, from)
		fmt.Println("columns", b.from, "to", b.to-1)
		from = b.to
	}
	// Output:
	// [13.8 29.7 29.7 29.7 29.7]
	// columns 1 to 2
	// columns 3 to 4
}

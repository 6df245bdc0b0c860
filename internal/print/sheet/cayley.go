package sheet

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// Cayley returns the Cayley table of g. Entry (x, y) of the array is the number of the element x·y. The printed table
// and the records have the names of the elements instead.
func Cayley(j *job.Job, g *core.Group) (*Sheet, error) {
	n := g.N
	if err := j.CheckEntries("the Cayley table", float64(n)*float64(n)); err != nil {
		return nil, err
	}
	names, err := g.Names(j)
	if err != nil {
		return nil, err
	}
	s := &Sheet{Key: "cayley", Title: fmt.Sprint("Cayley table of ", g),
		Shape: []int{n, n}, Integers: true, Labels: names, Job: j}
	s.Value = func(i int) complex128 { return complex(float64(g.Mul(i/n, i%n)), 0) }
	s.Header = append([]string{"·"}, names...)
	// Column 0 names the row. It shows x·0, which is x, since element 0 is the identity.
	table := grid.Matrix(n, n+1, func(x, y int) grid.Cell { return grid.Cell{Text: names[g.Mul(x, max(y-1, 0))]} })
	table.Head = [][]grid.Cell{grid.Texts(s.Header...)}
	table.Rules, table.Keys = []int{1}, 1
	s.setRecords(table)
	return Mention(s, g).mention(func(known glossary) { known.elements(g, names) }), nil
}

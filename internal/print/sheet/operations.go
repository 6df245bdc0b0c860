package sheet

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/typeset"
)

// Operations returns the sheet of the operations of a space group. The matrix numbers becomes its array, and has a row
// for each operation. The printed table shows only the triplet of each operation, such as -y,x-y,z+1/3, and its name.
func Operations(j *job.Job, title string, triplets, names []string, numbers dense.Matrix) *Sheet {
	s := &Sheet{Key: "operations", Title: title, Shape: []int{numbers.Rows, numbers.Cols}, Labels: triplets, Job: j}
	s.Value = func(i int) complex128 { return numbers.Data[i] }
	s.Header = []string{"operation", "entry"}
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for i, v := range numbers.Data {
			if v != 0 && !yield([]grid.Cell{{Text: triplets[i/numbers.Cols]}, grid.Integer(i%numbers.Cols + 1)}, i) {
				return
			}
		}
	}
	s.layout = func() *grid.Table {
		table := grid.Matrix(len(triplets), 2, func(row, column int) grid.Cell {
			return grid.Cell{Text: []string{triplets[row], names[row]}[column]}
		})
		table.Head = [][]grid.Cell{grid.Texts("operation", "name")}
		table.Rules, table.Keys, table.Ragged = []int{1}, 1, 1
		return table
	}
	return s.mention(func(g glossary) {
		for i := range triplets {
			g.name(triplets[i], false, typeset.Element)
			g.name(names[i], false, typeset.Element)
		}
	})
}

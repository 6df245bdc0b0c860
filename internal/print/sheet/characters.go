package sheet

import (
	"encoding/binary"
	"fmt"

	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/spell"
)

// Characters returns the character table.
func Characters(j *job.Job, g *core.Group) (*Sheet, error) {
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	list, k := irreps.List, len(irreps.List)
	s := &Sheet{Key: "characters", Title: fmt.Sprint("Characters of ", g), Shape: []int{k, k}, Job: j}
	s.Value = func(i int) complex128 { return list[i/k].Character().Values[i%k] }
	var sizes []grid.Cell
	for _, members := range irreps.Table.Classes.Members {
		s.Labels = append(s.Labels, g.Name(members[0]))
		sizes = append(sizes, grid.Integer(len(members)))
	}
	s.prove = func() (func(int) spell.Number, error) { return exactCharacters(j, irreps) }
	s.Header = []string{"irrep", "class", "size"}
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for i := range k * k {
			if !yield(append(grid.Texts(list[i/k].Label, s.Labels[i%k]), sizes[i%k]), i) {
				return
			}
		}
	}
	s.layout = func() *grid.Table {
		table := grid.Matrix(k, k+2, func(row, column int) grid.Cell {
			switch column {
			case 0:
				return grid.Cell{Text: list[row].Label}
			case 1:
				return grid.Integer(list[row].Character().Indicator)
			}
			return s.cell(row*k + column - 2)
		})
		table.Head = [][]grid.Cell{append(grid.Texts("class", "ind."), grid.Texts(s.Labels...)...), append(grid.Texts("size", ""), sizes...)}
		table.Rules, table.Keys = []int{2}, 2
		return table
	}
	return s, nil
}

// exactCharacters spells the value of each distinct spectrum once.
func exactCharacters(j *job.Job, irreps *core.Irreps) (func(int) spell.Number, error) {
	numbers, known := spell.Numbers{Index: make([]int, 0, len(irreps.List)*len(irreps.List))}, map[string]int{}
	for _, r := range irreps.List {
		for _, members := range irreps.Table.Classes.Members {
			var spectrum []byte
			for _, e := range irreps.Table.Spectrum(r.Row, members[0]) {
				spectrum = binary.AppendUvarint(spectrum, uint64(e.Exponent))
				spectrum = binary.AppendUvarint(spectrum, uint64(e.Count))
			}
			key := string(spectrum)
			if _, ok := known[key]; !ok {
				known[key] = len(numbers.Distinct)
				numbers.Distinct = append(numbers.Distinct, spell.NewNumber(r.ExactCharacter(members[0])))
			}
			numbers.Index = append(numbers.Index, known[key])
		}
		if err := j.Err(); err != nil {
			return nil, err
		}
	}
	return numbers.At, nil
}

package sheet

import (
	"encoding/binary"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/spell"
	"github.com/qgroup/qgroup/internal/split/projector"
)

// Characters returns the character table.
func Characters(j *job.Job, g *core.Group) (*Sheet, error) {
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	rows := make([]character, len(irreps.List))
	for i, r := range irreps.List {
		rows[i] = character{r.Label, grid.Integer(r.Character().Indicator), irreps.List[i : i+1]}
	}
	return charactersOf(j, g.String(), "ind.", rows).mention(func(names glossary) { names.irreps(irreps.List...) }), nil
}

// A character is a row of the table: the sum of some irreps, under a label and a kind.
type character struct {
	label  string
	kind   grid.Cell
	irreps []*core.Irrep
}

// charactersOf returns the table of some rows, given the heading of their kinds.
func charactersOf(j *job.Job, group, kinds string, rows []character) *Sheet {
	g, classes := rows[0].irreps[0].Group, rows[0].irreps[0].Known().Table.Classes.Members
	k := len(classes)
	s := &Sheet{Key: "characters", Title: "Characters of " + group, Shape: []int{len(rows), k}, Job: j}
	s.Value = func(i int) complex128 {
		irreps := rows[i/k].irreps
		sum := irreps[0].Trace(classes[i%k][0])
		for _, r := range irreps[1:] {
			sum = dense.Chop(sum+r.Trace(classes[i%k][0]), projector.Noise)
		}
		return sum
	}
	var sizes []grid.Cell
	for _, members := range classes {
		s.Labels = append(s.Labels, g.Name(members[0]))
		sizes = append(sizes, grid.Integer(len(members)))
	}
	s.prove = func() (func(int) spell.Number, error) { return exactCharacters(j, rows) }
	s.Header = []string{"irrep", "class", "size"}
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for i := range s.Size() {
			if !yield(append(grid.Texts(rows[i/k].label, s.Labels[i%k]), sizes[i%k]), i) {
				return
			}
		}
	}
	s.layout = func() *grid.Table {
		table := grid.Matrix(len(rows), k+2, func(row, column int) grid.Cell {
			switch column {
			case 0:
				return grid.Cell{Text: rows[row].label}
			case 1:
				return rows[row].kind
			}
			return s.cell(row*k + column - 2)
		})
		table.Head = [][]grid.Cell{append(grid.Texts("class", kinds), grid.Texts(s.Labels...)...), append(grid.Texts("size", ""), sizes...)}
		table.Rules, table.Keys = []int{2}, 2
		return table
	}
	return s.mention(func(names glossary) {
		names.group(g)
		names.elements(g, s.Labels)
	})
}

// exactCharacters spells the value of each distinct spectrum once.
func exactCharacters(j *job.Job, rows []character) (func(int) spell.Number, error) {
	table := rows[0].irreps[0].Known().Table
	numbers, known := spell.Numbers{Index: make([]int, 0, len(rows)*len(table.Classes.Members))}, map[string]int{}
	for _, row := range rows {
		for _, members := range table.Classes.Members {
			var spectrum []byte
			for _, r := range row.irreps {
				for _, e := range table.Spectrum(r.Row, members[0]) {
					spectrum = binary.AppendUvarint(spectrum, uint64(e.Exponent))
					spectrum = binary.AppendUvarint(spectrum, uint64(e.Count))
				}
			}
			key := string(spectrum)
			if _, ok := known[key]; !ok {
				var sum cyclo.Number
				for _, r := range row.irreps {
					sum = sum.Add(r.ExactCharacter(members[0]).C)
				}
				known[key] = len(numbers.Distinct)
				numbers.Distinct = append(numbers.Distinct, spell.NewNumber(cyclo.Plain(sum)))
			}
			numbers.Index = append(numbers.Index, known[key])
		}
		if err := j.Err(); err != nil {
			return nil, err
		}
	}
	return numbers.At, nil
}

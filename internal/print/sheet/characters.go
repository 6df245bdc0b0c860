package sheet

import (
	"encoding/binary"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/spell"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// Characters returns the character table of g, with the Frobenius–Schur indicator of each irrep.
func Characters(j *job.Job, g *core.Group) (*Sheet, error) {
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	rows := make([]Character, len(irreps.List))
	for i, r := range irreps.List {
		rows[i] = Character{r.Label, grid.Integer(r.Character().Indicator), irreps.List[i : i+1]}
	}
	return Mention(CharactersOf(j, g.String(), "ind.", rows), irreps.List...), nil
}

// A Character is one row of a character table. It is the sum of the characters of one or more irreps, since a
// corepresentation may restrict to two irreps on the unitary half of its group.
type Character struct {
	Label  string
	Type   grid.Cell // what is printed beside the label, such as the indicator
	Irreps []*core.Irrep
}

// CharactersOf returns a character table with the given rows, of which there must be at least one. The argument group
// is the name in the title, and types is the heading above the rows' Type. There is a column for each class, which is
// named by its first element. The records include the zeros.
func CharactersOf(j *job.Job, group, types string, rows []Character) *Sheet {
	g, classes := rows[0].Irreps[0].Group, rows[0].Irreps[0].Known().Table.Classes.Members
	k := len(classes)
	s := &Sheet{Key: "characters", Title: "Characters of " + group, Shape: []int{len(rows), k}, Job: j}
	s.Value = func(i int) complex128 {
		irreps := rows[i/k].Irreps
		sum := irreps[0].Trace(classes[i%k][0])
		for _, r := range irreps[1:] {
			sum = dense.Chop(sum+r.Trace(classes[i%k][0]), gauge.Noise)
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
			if !yield(append(grid.Texts(rows[i/k].Label, s.Labels[i%k]), sizes[i%k]), i) {
				return
			}
		}
	}
	s.layout = func() *grid.Table {
		table := grid.Matrix(len(rows), k+2, func(row, column int) grid.Cell {
			switch column {
			case 0:
				return grid.Cell{Text: rows[row].Label}
			case 1:
				return rows[row].Type
			}
			return s.cell(row*k + column - 2)
		})
		table.Head = [][]grid.Cell{
			append(grid.Texts("class", types), grid.Texts(s.Labels...)...),
			append(grid.Texts("size", ""), sizes...),
		}
		table.Rules, table.Keys = []int{2}, 2
		return table
	}
	return Mention(s, g).mention(func(known glossary) { known.elements(g, s.Labels) })
}

// exactCharacters returns the closed form of each entry of a character table, by its flat index. A character value is
// the sum of the eigenvalues of an element, and the table knows these exactly as roots of unity. Entries with the same
// spectrum are equal, so each spectrum is summed and spelled only once.
func exactCharacters(j *job.Job, rows []Character) (func(int) spell.Number, error) {
	table := rows[0].Irreps[0].Known().Table
	numbers, known := spell.Numbers{Index: make([]int, 0, len(rows)*len(table.Classes.Members))}, map[string]int{}
	for _, row := range rows {
		for _, members := range table.Classes.Members {
			var spectrum []byte
			for _, r := range row.Irreps {
				for _, e := range table.Spectrum(r.Row, members[0]) {
					spectrum = binary.AppendUvarint(spectrum, uint64(e.Exponent))
					spectrum = binary.AppendUvarint(spectrum, uint64(e.Count))
				}
			}
			key := string(spectrum)
			if _, ok := known[key]; !ok {
				var sum cyclo.Number
				for _, r := range row.Irreps {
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

// ByElements returns a table of characters that are not constant on classes, as for projective irreps and the irreps
// of space groups. The functions value and exact return the character of irreps[r] on elements[x], as a float and as
// an exact number. The array has a row for each irrep, but the printed table has a column for each irrep.
func ByElements(j *job.Job, title string, irreps, elements []string,
	value func(r, x int) complex128, exact func(f *proof.Field, r, x int) cyclo.Number) *Sheet {
	n := len(elements)
	s := &Sheet{Key: "characters", Title: title, Shape: []int{len(irreps), n}, Labels: elements, Job: j}
	s.Value = func(i int) complex128 { return value(i/n, i%n) }
	s.proveBy(func() ([]cyclo.Radical, error) {
		f, entries, floats := proof.NewField(j), ring.New[cyclo.Number](len(irreps), n), dense.New(len(irreps), n)
		for i := 0; i < s.Size() && f.Err() == nil; i++ {
			entries.Data[i], floats.Data[i] = exact(f, i/n, i%n), s.Value(i)
		}
		return f.Proven(entries, floats)
	})
	s.Header = []string{"irrep", "element"}
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for i := range s.Size() {
			if !yield(grid.Texts(irreps[i/n], elements[i%n]), i) {
				return
			}
		}
	}
	s.layout = func() *grid.Table {
		table := grid.Matrix(n, len(irreps)+1, func(x, column int) grid.Cell {
			if column == 0 {
				return grid.Cell{Text: elements[x]}
			}
			return s.cell((column-1)*n + x)
		})
		table.Head = [][]grid.Cell{append(grid.Texts("element"), grid.Texts(irreps...)...)}
		table.Rules, table.Keys = []int{1}, 1
		return table
	}
	return s
}

package format

import (
	"encoding/binary"
	"fmt"
	"strconv"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// Characters is the character table, with the size and the first element of each class, and the indicators.
func Characters(g *qgroup.Group, options ...qgroup.Option) Table {
	return newTable(core.Open(g), options, func(t Table, emit func(*sheet) bool) error {
		j := t.job()
		irreps, err := t.group.Irreps(j)
		if err != nil {
			return err
		}
		list, classes, k := irreps.List, irreps.Table.Classes.Members, len(irreps.List)
		s := &sheet{key: "characters", title: fmt.Sprint("Characters of ", g), shape: []int{k, k}, header: []string{"irrep", "class", "size"},
			value: func(i int) complex128 { return list[i/k].Character().Values[i%k] }}
		sizes := grid.Texts("size", "")
		for _, members := range classes {
			s.labels, sizes = append(s.labels, t.group.Name(members[0])), append(sizes, grid.Integer(len(members)))
		}
		s.prove = func() (func(int) exact.Number, error) { return exactCharacters(j, irreps) }
		s.records = func(yield func([]grid.Cell, int) bool) {
			for i := 0; i < k*k && yield(append(grid.Texts(list[i/k].Label, s.labels[i%k]), sizes[2+i%k]), i); {
				i++
			}
		}
		s.layout = func(cell func(int) grid.Cell) *grid.Table {
			table := grid.Matrix(k, k+2, func(row, column int) grid.Cell {
				switch column {
				case 0:
					return grid.Cell{Text: list[row].Label}
				case 1:
					return grid.Integer(list[row].Character().Indicator)
				}
				return cell(row*k + column - 2)
			})
			table.Head, table.Rules, table.Keys = [][]grid.Cell{grid.Texts(append([]string{"class", "ind."}, s.labels...)...), sizes}, []int{2}, 2
			return table
		}
		emit(s)
		return nil
	})
}

// exactCharacters spells each distinct value once.
func exactCharacters(j *job.Job, irreps *core.Irreps) (func(int) exact.Number, error) {
	var numbers []exact.Number
	index, known := make([]int, 0, len(irreps.List)*len(irreps.List)), map[string]int{}
	for _, r := range irreps.List {
		for _, members := range irreps.Table.Classes.Members {
			var spectrum []byte
			for _, e := range irreps.Table.Spectrum(r.Row, members[0]) {
				spectrum = binary.AppendUvarint(binary.AppendUvarint(spectrum, uint64(e.Exponent)), uint64(e.Count))
			}
			key := string(spectrum)
			if _, ok := known[key]; !ok {
				n, _ := exact.Character(public(r), members[0]) // both are the group's own
				numbers, known[key] = append(numbers, n), len(numbers)
			}
			index = append(index, known[key])
		}
		if err := j.Err(); err != nil {
			return nil, err
		}
	}
	return func(i int) exact.Number { return numbers[index[i]] }, nil
}

// Irreps is the matrices of the generators in every irrep or, with [qgroup.Only], in one.
func Irreps(g *qgroup.Group, options ...qgroup.Option) Table {
	return newTable(core.Open(g), options, func(t Table, emit func(*sheet) bool) error {
		settings := core.Configure(t.group.Limits, t.options)
		if settings.OnlyForeign(t.group) {
			return core.Foreign("the irrep")
		}
		irreps, err := t.group.Irreps(&settings.Job)
		if err != nil {
			return err
		}
		for _, r := range irreps.List {
			if settings.HasOnly && r != settings.Only {
				continue
			}
			s, err := irrepSheet(t, r)
			if err != nil || !emit(s) {
				return err
			}
		}
		return nil
	})
}

func irrepSheet(t Table, r *core.Irrep) (*sheet, error) {
	gens, err := r.Generators(t.job())
	if err != nil {
		return nil, err
	}
	g, d := t.group, r.Dim
	s := &sheet{key: "irrep_" + strconv.Itoa(r.Index), title: fmt.Sprintf("Irrep %s of %v", r.Label, g), shape: []int{len(gens), d, d},
		value: func(i int) complex128 { return gens[i/(d*d)].Data[i%(d*d)] }, header: []string{"irrep", "generator", "row", "column"}}
	for _, x := range g.Generators {
		s.labels = append(s.labels, g.Name(x))
	}
	s.prove = func() (_ func(int) exact.Number, err error) {
		matrices := make([]exact.Matrix, len(gens))
		for k := 0; k < len(gens) && err == nil; k++ {
			matrices[k], err = exact.At(public(r), g.Generators[k], t.options...)
		}
		return func(i int) exact.Number { return matrices[i/(d*d)].At(i/d%d, i%d) }, err
	}
	s.records = func(yield func([]grid.Cell, int) bool) {
		for i := range s.size() {
			if s.value(i) != 0 && !yield(append(grid.Texts(r.Label, s.labels[i/(d*d)]), grid.Integer(i/d%d+1), grid.Integer(i%d+1)), i) {
				return
			}
		}
	}
	s.layout = func(cell func(int) grid.Cell) *grid.Table {
		if d > coefficients.Wide {
			return &grid.Table{Head: [][]grid.Cell{grid.Texts("generator", "row", "column", "entry")}, Rules: []int{3}, Keys: 3, Body: func(yield func([]grid.Cell) bool) {
				s.records(func(keys []grid.Cell, i int) bool { return yield(append(keys[1:], cell(i))) })
			}}
		}
		table := grid.Matrix(len(gens)*d, d+1, func(row, column int) grid.Cell {
			switch {
			case column > 0:
				return cell(row*d + column - 1)
			case row%d == 0:
				return grid.Cell{Text: s.labels[row/d]}
			}
			return grid.Cell{}
		})
		table.Head, table.Rules, table.Keys = [][]grid.Cell{grid.Texts("generator")}, []int{1}, 1
		for column := range d {
			table.Head[0] = append(table.Head[0], grid.Integer(column+1))
		}
		return table
	}
	return s, nil
}

// Cayley is the Cayley table under the elements' names. In DOT and SVG it is the
// Cayley graph, with an edge from x to x·s for each generator s.
func Cayley(g *qgroup.Group, options ...qgroup.Option) Table {
	t := newTable(core.Open(g), options, func(t Table, emit func(*sheet) bool) error {
		n := t.group.N
		if err := t.job().CheckEntries("the Cayley table", float64(n)*float64(n)); err != nil {
			return err
		}
		names, err := t.group.Names(t.job())
		if err != nil {
			return err
		}
		s := &sheet{key: "cayley", title: fmt.Sprint("Cayley table of ", g), shape: []int{n, n}, integers: true, labels: names,
			value: func(i int) complex128 { return complex(float64(g.Mul(i/n, i%n)), 0) }}
		s.header = append([]string{"·"}, s.labels...)
		table := grid.Matrix(n, n+1, func(x, y int) grid.Cell { return grid.Cell{Text: s.labels[g.Mul(x, max(y-1, 0))]} })
		table.Head, table.Rules, table.Keys = [][]grid.Cell{grid.Texts(s.header...)}, []int{1}, 1
		s.layout = func(func(int) grid.Cell) *grid.Table { return table }
		s.records = func(yield func([]grid.Cell, int) bool) {
			table.Body(func(row []grid.Cell) bool { return yield(row, -1) })
		}
		emit(s)
		return nil
	})
	t.graph = true
	return t
}

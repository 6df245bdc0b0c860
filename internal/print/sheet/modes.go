package sheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/split"
)

// A Mode is what is known about the displacements that belong to one irrep.
type Mode struct {
	Irrep      *core.Irrep
	All, Rigid int // how often the irrep occurs among all displacements, and among the rigid ones

	// Dipoles has the copies of the irrep in the polar vector. Tensors has those in a symmetric tensor, whose
	// components are xx, xy, xz, yy, yz and zz. Both may have other targets too.
	Dipoles, Tensors *split.Decomposition
}

// axisNames name the components of a vector, and tensorPlaces gives the component of a symmetric tensor for each of the
// nine entries of its matrix.
var (
	axisNames    = [3]string{"x", "y", "z"}
	tensorPlaces = [9]int{0, 1, 2, 1, 3, 4, 2, 4, 5}
)

// Modes returns the sheets about the modes of a point group: the table of the modes, with the series of the vibrations
// in its title and the given note, and the Raman tensors of each irrep that has both vibrations and tensors.
func Modes(j *job.Job, g *core.Group, modes []Mode, note string) []*Sheet {
	vibrating := slices.DeleteFunc(slices.Clone(modes), func(m Mode) bool { return m.All == m.Rigid })
	series := split.SpellSeries(len(vibrating), func(k int) (string, int) {
		return vibrating[k].Irrep.Label, vibrating[k].All - vibrating[k].Rigid
	})
	if len(vibrating) == 0 {
		series = "none"
	}
	sheets := []*Sheet{modeTable(j, modes)}
	sheets[0].Title, sheets[0].Note = fmt.Sprintf("Vibrations in %v: %s", g, series), note
	letters := strings.Split("abcdef", "") // a symmetric tensor has six components, and so at most six copies
	for _, m := range vibrating {
		if n := len(m.Tensors.Copies(m.Irrep)); n > 0 {
			sheets = append(sheets, m.ramanTensors(j, letters[:n]))
			letters = letters[n:]
		}
	}
	for _, s := range sheets {
		Mention(Mention(s, g), each.Map(modes, func(m Mode) *core.Irrep { return m.Irrep })...)
	}
	return sheets
}

// modeTable returns the sheet with a row for each mode. Its array has the three counts.
func modeTable(j *job.Job, modes []Mode) *Sheet {
	s := &Sheet{Key: "modes", Shape: []int{len(modes), 3}, Integers: true, Job: j}
	s.Header = []string{"irrep", "all", "rigid", "vibrations", "infrared", "Raman"}
	var counts []int
	var rows [][]grid.Cell
	for _, m := range modes {
		own := []int{m.All, m.Rigid, m.All - m.Rigid}
		counts = append(counts, own...)
		s.Labels = append(s.Labels, m.Irrep.Label)
		rows = append(rows, slices.Concat(grid.Texts(m.Irrep.Label), each.Map(own, grid.Integer), m.activity()))
	}
	s.Value = func(i int) complex128 { return complex(float64(counts[i]), 0) }
	head := [][]grid.Cell{grid.Texts(s.Header...)}
	s.setRecords(&grid.Table{Head: head, Body: slices.Values(rows), Rules: []int{1, 4}, Keys: 1, Ragged: 2})
	return s
}

// activity returns the cells for the columns infrared and Raman. They are empty if the irrep has no vibrations.
func (m Mode) activity() []grid.Cell {
	var directions []string
	for row, name := range axisNames {
		for _, b := range m.Dipoles.Copies(m.Irrep) {
			for l := range b.Dim {
				if m.Dipoles.U().At(row, b.Column+l) != 0 {
					directions = append(directions, name)
				}
			}
		}
	}
	infrared := strings.Join(slices.Compact(directions), ", ")
	switch {
	case m.All == m.Rigid:
		return grid.Texts("", "")
	case len(m.Tensors.Copies(m.Irrep)) > 0:
		return grid.Texts(cmp.Or(infrared, "no"), "active")
	case infrared != "":
		return grid.Texts(infrared, "no")
	}
	return grid.Texts("silent", "silent")
}

// ramanTensors returns the sheet of the Raman tensors of a mode, with one of the letters for each copy. Its array has
// a 3×3 matrix for each copy and basis vector. The printed table has their sums over the copies side by side.
func (m Mode) ramanTensors(j *job.Job, letters []string) *Sheet {
	d, dim := m.Tensors, m.Irrep.Dim
	s := &Sheet{Key: fmt.Sprint("raman_", m.Irrep.Index), Title: "Raman tensors of " + m.Irrep.Label,
		Shape: []int{len(letters), dim, 3, 3}, Labels: letters, Job: j, hasVariables: true}
	// The gauge lists the copies from zz to xx, while the letters of the published tables go from xx to zz.
	copies := slices.Clone(d.Copies(m.Irrep))
	slices.Reverse(copies)
	column := func(i int) int { return copies[i/(9*dim)].Column + i/9%dim }
	s.Value = func(i int) complex128 { return d.U().At(tensorPlaces[i%9], column(i)) }
	s.proveBy(func() (entries []cyclo.Radical, err error) {
		u, err := d.Prove(j)
		if err != nil {
			return nil, err
		}
		for i := range s.Size() {
			entries = append(entries, u[tensorPlaces[i%9]*d.Cols()+column(i)])
		}
		return entries, nil
	})
	s.Header = []string{"irrep", "letter", "l", "row", "column"}
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for i := range s.Size() {
			keys := grid.Texts(m.Irrep.Label, letters[i/(9*dim)], "", axisNames[i/3%3], axisNames[i%3])
			keys[2] = grid.Integer(i/9%dim + 1)
			if s.Value(i) != 0 && !yield(keys, i) {
				return
			}
		}
	}
	s.layout = s.tensorTable
	return s
}

// tensorTable returns the printed form of a sheet of Raman tensors. The letters are free factors, so each copy is
// scaled until its smallest entry has the size 1 and its first entry is not negative, as in the published tables.
func (s *Sheet) tensorTable() *grid.Table {
	dim := s.Shape[1]
	copies := make([][]Term, len(s.Labels))
	sums := make([][]Term, 9*dim)
	for i := range s.Size() {
		if k := i / len(sums); s.Value(i) != 0 {
			term := Term{i, []Factor{{Name: s.Labels[k], Power: 1}}}
			copies[k] = append(copies[k], term)
			sums[i%len(sums)] = append(sums[i%len(sums)], term)
		}
	}
	scaled := func(i int) grid.Cell {
		terms := copies[i/len(sums)]
		sign := math.Copysign(1, real(s.Value(terms[0].Entry))+sameSize)
		return s.scaleOf(s.smallest(terms), 1).divide(i, int(sign))
	}
	table := grid.Matrix(3, 1+3*dim, func(row, column int) grid.Cell {
		if column == 0 {
			return grid.Cell{Text: axisNames[row], LaTeX: axisNames[row]}
		}
		return printed.sum(sums[(column-1)/3*9+row*3+(column-1)%3], scaled)
	})
	table.Keys, table.Head = 1, [][]grid.Cell{{{}}}
	for l := range dim {
		name := grid.Integer(l + 1)
		name.Span = 3
		table.Head[0] = append(table.Head[0], name)
		table.Rules = append(table.Rules, 1+3*l)
	}
	return table
}

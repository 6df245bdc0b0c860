package sheet

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/spell"
)

// Matrices returns those of the generators in one representation.
func Matrices(j *job.Job, r *core.Rep) (*Sheet, error) {
	gens, err := r.Generators(j)
	if err != nil {
		return nil, err
	}
	g, d := r.Group, r.Dim
	s := &Sheet{Key: "rep", Title: fmt.Sprintf("Representation %v of %v", r, g), Job: j, adaptable: g}
	if r.Irrep != nil {
		s.Key, s.Title = "irrep_"+strconv.Itoa(r.Irrep.Index), fmt.Sprintf("Irrep %v of %v", r, g)
	}
	var components []string
	for _, cell := range coefficients.Components(r.Irrep) {
		components = append(components, cell.Text)
	}
	if components != nil {
		s.Note = fmt.Sprintf("By %s, the components are %s.", g.Adapted, strings.Join(components, ", "))
	}
	s.setGenerators(names(g, g.Generators), r.String(), d, gens)
	s.prove = func() (func(int) spell.Number, error) {
		forms, err := GeneratorForms(j, r)
		return func(i int) spell.Number { return forms[i/(d*d)].At(i % (d * d)) }, err
	}
	return s.mention(func(names glossary) {
		names.rep(r)
		names.group(g)
		names.elements(g, s.Labels)
	}), nil
}

func names(g *core.Group, elements []int) (list []string) {
	for _, x := range elements {
		list = append(list, g.Name(x))
	}
	return list
}

// setGenerators makes a sheet a table of the matrices that some generators have under a label.
func (s *Sheet) setGenerators(generators []string, label string, d int, gens []dense.Matrix) {
	s.Shape = []int{len(gens), d, d}
	s.Value = func(i int) complex128 { return gens[i/(d*d)].Data[i%(d*d)] }
	s.Labels = generators
	s.Header = []string{"irrep", "generator", "row", "column"}
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for i := range s.Size() {
			if s.Value(i) != 0 && !yield(append(grid.Texts(label, s.Labels[i/(d*d)]), grid.Integer(i/d%d+1), grid.Integer(i%d+1)), i) {
				return
			}
		}
	}
	s.layout = s.stackMatrices
	if d > coefficients.Wide {
		s.layout = s.listMatrices
	}
}

// GeneratorForms returns the matrix of each generator in closed form.
func GeneratorForms(j *job.Job, r *core.Rep) ([]spell.Numbers, error) {
	forms := make([]spell.Numbers, len(r.Group.Generators))
	for s, x := range r.Group.Generators {
		entries, err := r.ExactAt(j, x)
		if err != nil {
			return nil, err
		}
		forms[s], err = spell.NewNumbers(j, entries)
		if err != nil {
			return nil, err
		}
	}
	return forms, nil
}

func (s *Sheet) listMatrices() *grid.Table {
	table := &grid.Table{Head: [][]grid.Cell{grid.Texts("generator", "row", "column", "entry")}, Rules: []int{3}, Keys: 3}
	table.Body = func(yield func([]grid.Cell) bool) {
		s.Records(func(keys []grid.Cell, i int) bool { return yield(append(keys[1:], s.cell(i))) })
	}
	return table
}

func (s *Sheet) stackMatrices() *grid.Table {
	count, d := s.Shape[0], s.Shape[1]
	table := grid.Matrix(count*d, d+1, func(row, column int) grid.Cell {
		switch {
		case column > 0:
			return s.cell(row*d + column - 1)
		case row%d == 0:
			return grid.Cell{Text: s.Labels[row/d]}
		}
		return grid.Cell{}
	})
	head := grid.Texts("generator")
	for column := range d {
		head = append(head, grid.Integer(column+1))
	}
	table.Head = [][]grid.Cell{head}
	table.Rules, table.Keys = []int{1}, 1
	return table
}

package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// Series returns the series of all pairs a ≤ b.
func Series(j *job.Job, g *core.Group) (*Sheet, error) {
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	var labels []string
	for _, r := range irreps.List {
		labels = append(labels, r.Label)
	}
	mention := func(names glossary) {
		names.irreps(irreps.List...)
		names.group(g)
	}
	return seriesOf(j, g.String(), labels, mention, func(terms []int32, a, b int) []int32 {
		for _, c := range irreps.Product(irreps.List[a], irreps.List[b]) {
			terms = append(terms, int32(a), int32(b), int32(c.Irrep.Index), int32(c.Count))
		}
		return terms
	})
}

// seriesOf returns the series of all pairs of some labels, given a way to append the terms of one.
func seriesOf(j *job.Job, group string, labels []string, mention func(glossary), appendProduct func(terms []int32, a, b int) []int32) (*Sheet, error) {
	list := namedSeries{labels: labels}
	for a := range labels {
		for b := a; b < len(labels); b++ {
			list.terms = appendProduct(list.terms, a, b)
		}
		if err := cmp.Or(j.CheckEntries("the series", float64(len(list.terms)/4)), j.Err()); err != nil {
			return nil, err
		}
	}
	return list.sheet(j, "Series of "+group, 2).mention(mention), nil
}

// Branching returns what each irrep of g splits into in h, whose generators have some images.
func Branching(j *job.Job, title string, g, h *core.Group, images []int) (*Sheet, error) {
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	var list namedSeries
	mentioned := slices.Clone(irreps.List)
	for _, r := range irreps.List {
		restricted, err := r.Restrict(h, images)
		if err != nil {
			return nil, err
		}
		series, err := restricted.Series(j)
		if err != nil {
			return nil, err
		}
		for _, t := range series {
			list.add(t.Count, r.Label, t.Irrep.Label)
			mentioned = append(mentioned, t.Irrep)
		}
	}
	return list.sheet(j, title, 1).mention(func(known glossary) {
		known.irreps(mentioned...)
		known.group(g)
		known.group(h)
		known.elements(g, names(g, images))
		known.elements(h, names(h, h.Generators))
	}), nil
}

// Absent returns the line that stands for a table without its target.
func Absent(r *core.Rep) *Sheet { return Heading(fmt.Sprintf("The target does not occur in %v.", r)) }

// RepSeries returns the irreps in one representation.
func RepSeries(s *core.Settings, r *core.Rep) (*Sheet, error) {
	series, err := r.Targets(nil, s)
	if err != nil {
		return nil, err
	}
	if len(series) == 0 {
		return Absent(r), nil
	}
	var list namedSeries
	for _, t := range series {
		list.add(t.Count, r.String(), t.Irrep.Label)
	}
	return list.sheet(&s.Job, fmt.Sprintf("Series of %v in %v", r, r.Group), 1).mention(func(names glossary) {
		names.rep(r)
		names.group(r.Group)
		for _, t := range series {
			names.irreps(t.Irrep)
		}
	}), nil
}

// A namedSeries has for each term the places of its factors and its target among the labels, and then its multiplicity.
type namedSeries struct {
	labels []string
	terms  []int32
}

// add appends a term, given the labels of its factors and its target.
func (list *namedSeries) add(count int, labels ...string) {
	for _, label := range labels {
		if !slices.Contains(list.labels, label) {
			list.labels = append(list.labels, label)
		}
		list.terms = append(list.terms, int32(slices.Index(list.labels, label)))
	}
	list.terms = append(list.terms, int32(count))
}

// cells returns the labels at some places.
func (list namedSeries) cells(places []int32) (cells []grid.Cell) {
	for _, i := range places {
		cells = append(cells, grid.Cell{Text: list.labels[i]})
	}
	return cells
}

// sheet returns terms with one or two factors.
func (list namedSeries) sheet(j *job.Job, title string, factors int) *Sheet {
	width := factors + 2
	s := &Sheet{Key: "series", Title: title, Shape: []int{len(list.terms) / width, width}, Integers: true, Labels: list.labels, Job: j}
	s.Value = func(i int) complex128 { return complex(float64(list.terms[i]), 0) }
	s.Header = append([]string{"a", "b"}[:factors], "c", "multiplicity")
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for t := range slices.Chunk(list.terms, width) {
			if !yield(append(list.cells(t[:width-1]), grid.Integer(int(t[width-1]))), -1) {
				return
			}
		}
	}
	s.layout = func() *grid.Table { return list.table(factors) }
	return s
}

// table has a row for each choice of factors.
func (list namedSeries) table(factors int) *grid.Table {
	head, width := grid.Texts("a", "b", "a ⊗ b"), factors+2
	if factors == 1 {
		head = grid.Texts("a", "splits into")
	}
	table := &grid.Table{Head: [][]grid.Cell{head}, Rules: []int{factors}, Keys: factors, Ragged: 1}
	table.Body = func(yield func([]grid.Cell) bool) {
		for rest := list.terms; len(rest) > 0; {
			n := 1
			for n*width < len(rest) && slices.Equal(rest[n*width:][:factors], rest[:factors]) {
				n++
			}
			series := core.SpellSeries(n, func(k int) (string, int) { return list.labels[rest[k*width+factors]], int(rest[k*width+factors+1]) })
			if !yield(append(list.cells(rest[:factors]), grid.Cell{Text: series})) {
				return
			}
			rest = rest[n*width:]
		}
	}
	return table
}

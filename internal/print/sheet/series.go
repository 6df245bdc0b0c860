package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/embedding"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/split"
)

// Series returns the series of all pairs a ≤ b.
func Series(j *job.Job, g *core.Group) (*Sheet, error) {
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	return AllPairs(j, g, irreps.List, irreps.Product)
}

// A NamedRep is a factor or a target in a table of series, in any family.
type NamedRep interface {
	split.Rep
	core.Named
}

// AllPairs returns the series of all pairs a ≤ b from the list of a group's irreducible representations.
func AllPairs[R NamedRep](j *job.Job, group core.Named, all []R, product func(a, b R) split.Series[R]) (*Sheet, error) {
	var list SeriesList
	for _, r := range all {
		list.labels = append(list.labels, r.String())
	}
	for a := range all {
		for b := a; b < len(all); b++ {
			for _, t := range product(all[a], all[b]) {
				list.terms = append(list.terms, int32(a), int32(b), int32(t.Target.Traits().Index), int32(t.Count))
			}
		}
		if err := cmp.Or(j.CheckEntries("the series", float64(len(list.terms)/4)), j.Err()); err != nil {
			return nil, err
		}
	}
	return Mention(Mention(list.Sheet(j, fmt.Sprint("Series of ", group), 2), all...), group), nil
}

// Branching returns what each irrep of g splits into in h, whose generators have some images.
func Branching(j *job.Job, title string, g, h *core.Group, images []int) (*Sheet, error) {
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	var list SeriesList
	for _, r := range irreps.List {
		restricted, err := embedding.Restrict(r.Rep, h, images)
		if err != nil {
			return nil, err
		}
		series, err := restricted.Series(j)
		if err != nil {
			return nil, err
		}
		AddSeries(&list, series, r)
	}
	return Mention(list.Sheet(j, title, 1), g, h).MentionElements(g, images).MentionElements(h, h.Generators), nil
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
	var list SeriesList
	AddSeries(&list, series, r)
	return Mention(list.Sheet(&s.Job, fmt.Sprintf("Series of %v in %v", r, r.Group), 1), r.Group), nil
}

// A SeriesList collects the series of some products, or of some single representations.
type SeriesList struct {
	labels []string
	terms  []int32 // for each term, the places of its factors and its target among the labels, and then its multiplicity
	named  []core.Named
}

// AddSeries appends the series of the product of one or two factors.
func AddSeries[T NamedRep](list *SeriesList, series split.Series[T], factors ...NamedRep) {
	for _, t := range series {
		for _, r := range append(slices.Clip(factors), t.Target) {
			label := r.String()
			if !slices.Contains(list.labels, label) {
				list.labels = append(list.labels, label)
			}
			list.terms = append(list.terms, int32(slices.Index(list.labels, label)))
			list.named = append(list.named, r)
		}
		list.terms = append(list.terms, int32(t.Count))
	}
}

// cells returns the labels at some places.
func (list SeriesList) cells(places []int32) []grid.Cell {
	return each.Map(places, func(i int32) grid.Cell { return grid.Cell{Text: list.labels[i]} })
}

// Sheet returns the table of the series, whose products have one or two factors.
func (list SeriesList) Sheet(j *job.Job, title string, factors int) *Sheet {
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
	return Mention(s, list.named...)
}

// table has a row for each choice of factors.
func (list SeriesList) table(factors int) *grid.Table {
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
			series := split.SpellSeries(n, func(k int) (string, int) { return list.labels[rest[k*width+factors]], int(rest[k*width+factors+1]) })
			if !yield(append(list.cells(rest[:factors]), grid.Cell{Text: series})) {
				return
			}
			rest = rest[n*width:]
		}
	}
	return table
}

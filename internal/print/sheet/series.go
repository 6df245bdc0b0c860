package sheet

import (
	"cmp"

	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// A term is the indices of a, b and c, and the multiplicity of c in a ⊗ b. All are below the order.
type term [4]int32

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
	return seriesOf(j, g.String(), labels, func(terms []term, a, b int) []term {
		for _, c := range irreps.Product(irreps.List[a], irreps.List[b]) {
			terms = append(terms, term{int32(a), int32(b), int32(c.Irrep.Index), int32(c.Count)})
		}
		return terms
	})
}

// seriesOf returns the series of all pairs of some labels, given a way to append the terms of one.
func seriesOf(j *job.Job, group string, labels []string, appendProduct func(terms []term, a, b int) []term) (*Sheet, error) {
	var terms []term
	for a := range labels {
		for b := a; b < len(labels); b++ {
			terms = appendProduct(terms, a, b)
		}
		if err := cmp.Or(j.CheckEntries("the series", float64(len(terms))), j.Err()); err != nil {
			return nil, err
		}
	}
	s := &Sheet{Key: "series", Title: "Series of " + group, Shape: []int{len(terms), 4}, Integers: true, Labels: labels, Job: j}
	s.Value = func(i int) complex128 { return complex(float64(terms[i/4][i%4]), 0) }
	s.Header = []string{"a", "b", "c", "multiplicity"}
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for _, t := range terms {
			if !yield(append(grid.Texts(s.Labels[t[0]], s.Labels[t[1]], s.Labels[t[2]]), grid.Integer(int(t[3]))), -1) {
				return
			}
		}
	}
	s.layout = func() *grid.Table { return seriesTable(labels, terms) }
	return s, nil
}

// seriesTable has a row for each pair.
func seriesTable(labels []string, terms []term) *grid.Table {
	table := &grid.Table{Head: [][]grid.Cell{grid.Texts("a", "b", "a ⊗ b")}, Rules: []int{2}, Keys: 2, Ragged: true}
	table.Body = func(yield func([]grid.Cell) bool) {
		first := 0
		for i, t := range terms {
			if i+1 < len(terms) && terms[i+1][0] == t[0] && terms[i+1][1] == t[1] {
				continue
			}
			series := core.SpellSeries(i+1-first, func(k int) (string, int) { return labels[terms[first+k][2]], int(terms[first+k][3]) })
			if !yield(grid.Texts(labels[t[0]], labels[t[1]], series)) {
				return
			}
			first = i + 1
		}
	}
	return table
}

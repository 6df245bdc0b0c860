package sheet

import (
	"cmp"
	"fmt"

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
	terms, err := allTerms(j, irreps)
	if err != nil {
		return nil, err
	}
	s := &Sheet{Key: "series", Title: fmt.Sprint("Series of ", g), Shape: []int{len(terms), 4}, Integers: true, Job: j}
	s.Value = func(i int) complex128 { return complex(float64(terms[i/4][i%4]), 0) }
	for _, r := range irreps.List {
		s.Labels = append(s.Labels, r.Label)
	}
	s.Header = []string{"a", "b", "c", "multiplicity"}
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for _, t := range terms {
			if !yield(append(grid.Texts(s.Labels[t[0]], s.Labels[t[1]], s.Labels[t[2]]), grid.Integer(int(t[3]))), -1) {
				return
			}
		}
	}
	s.layout = func() *grid.Table { return seriesTable(irreps.List, terms) }
	return s, nil
}

func allTerms(j *job.Job, irreps *core.Irreps) ([]term, error) {
	var terms []term
	for _, a := range irreps.List {
		for _, b := range irreps.List[a.Index:] {
			for _, c := range irreps.Product(a, b) {
				terms = append(terms, term{int32(a.Index), int32(b.Index), int32(c.Irrep.Index), int32(c.Count)})
			}
		}
		if err := cmp.Or(j.CheckEntries("the series", float64(len(terms))), j.Err()); err != nil {
			return nil, err
		}
	}
	return terms, nil
}

// seriesTable has a row for each pair.
func seriesTable(irreps []*core.Irrep, terms []term) *grid.Table {
	table := &grid.Table{Head: [][]grid.Cell{grid.Texts("a", "b", "a ⊗ b")}, Rules: []int{2}, Keys: 2, Ragged: true}
	table.Body = func(yield func([]grid.Cell) bool) {
		var series core.Series
		for i, t := range terms {
			series = append(series, core.Term{Irrep: irreps[t[2]], Count: int(t[3])})
			if i+1 < len(terms) && terms[i+1][0] == t[0] && terms[i+1][1] == t[1] {
				continue
			}
			if !yield(grid.Texts(irreps[t[0]].Label, irreps[t[1]].Label, series.String())) {
				return
			}
			series = series[:0]
		}
	}
	return table
}

package core

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/chartab"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
)

// Series returns how often each row of the table occurs.
func (r *Rep) Series(j *job.Job, table *chartab.Table) ([]chartab.Term, error) {
	if r.Irrep != nil {
		return []chartab.Term{{Row: r.Irrep.Row, Count: 1}}, nil
	}
	series, err := r.series.Get(j, func() (*[]chartab.Term, error) {
		series, err := r.count(j, table)
		return &series, err
	})
	if err != nil {
		return nil, err
	}
	return *series, nil
}

func (r *Rep) count(j *job.Job, table *chartab.Table) ([]chartab.Term, error) {
	if r.Factors == nil && r.Terms == nil {
		return r.countByTraces(j, table)
	}
	var series, product []chartab.Term
	for i, part := range slices.Concat(r.Factors, r.Terms) {
		next, err := part.Series(j, table)
		if err != nil {
			return nil, err
		}
		counts := make([]int, len(table.Characters))
		if i == 0 || r.Terms != nil {
			for _, t := range slices.Concat(series, next) {
				counts[t.Row] += t.Count
			}
			series = nil
		}
		for _, a := range series {
			for _, b := range next {
				product = table.Product(product[:0], a.Row, b.Row)
				for _, t := range product {
					counts[t.Row] += a.Count * b.Count * t.Count
				}
			}
			if err := j.Err(); err != nil {
				return nil, err
			}
		}
		series = nil
		for row, n := range counts {
			if n > 0 {
				series = append(series, chartab.Term{Row: row, Count: n})
			}
		}
	}
	return series, nil
}

func (r *Rep) countByTraces(j *job.Job, table *chartab.Table) ([]chartab.Term, error) {
	g := r.Group
	depth := g.Tree().Depth
	character := make([]complex128, len(table.Characters))
	for c, members := range table.Classes.Members {
		if inverse := int(table.Classes.Of[g.Inv(members[0])]); inverse < c {
			character[c] = dense.Conj(character[inverse])
			continue
		}
		// Any member will do, and a short word saves products.
		x := slices.MinFunc(members, func(x, y int) int { return int(depth[x] - depth[y]) })
		var err error
		if character[c], err = r.Trace(j, table, x); err != nil {
			return nil, err
		}
	}
	series, defect := table.Decompose(character)
	dim := 0
	for _, t := range series {
		dim += t.Count * table.Characters[t.Row].Dim
	}
	if !(defect < 0.05) || dim != r.Dim {
		cause := job.ErrInvalid
		if !r.Unitary {
			cause = job.ErrNumerical // the relations were checked, so the digits were lost since
		}
		return nil, fmt.Errorf("%w: the traces are no character: a multiplicity is %.2g from a whole number", cause, defect)
	}
	return series, nil
}

// Trace returns the trace of an element in a representation that is no product.
func (r *Rep) Trace(j *job.Job, table *chartab.Table, x int) (complex128, error) {
	if r.trace != nil {
		return r.trace(j, table, x)
	}
	m, err := r.At(j, x)
	return m.Trace(), err
}

// A Term is an irrep with its multiplicity.
type Term struct {
	Irrep *Irrep
	Count int
}

// A Series lists the irreps that occur in a representation.
type Series []Term

// Sorted appends a series to dst, in the order of the list.
func (irreps *Irreps) Sorted(dst Series, series []chartab.Term) Series {
	for _, t := range series {
		dst = append(dst, Term{irreps.ByRow[t.Row], t.Count})
	}
	slices.SortFunc(dst, func(a, b Term) int { return a.Irrep.Index - b.Irrep.Index })
	return dst
}

// String returns the series as in "1 ⊕ 2×3".
func (series Series) String() string {
	names := make([]string, len(series))
	for i, t := range series {
		names[i] = "<nil>"
		if t.Irrep != nil {
			names[i] = t.Irrep.Label
		}
		if t.Count != 1 {
			names[i] = strconv.Itoa(t.Count) + "×" + names[i]
		}
	}
	if len(names) == 0 {
		return "0"
	}
	return strings.Join(names, " ⊕ ")
}

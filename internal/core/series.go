package core

import (
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/chartab"
	"github.com/qgroup/qgroup/internal/job"
)

// Series returns the irreps in r.
func (r *Rep) Series(j *job.Job) (Series, error) {
	irreps, err := r.Group.Irreps(j)
	if err != nil {
		return nil, err
	}
	if f := r.Factors; len(f) == 2 && f[0].Irrep != nil && f[1].Irrep != nil {
		return irreps.Product(f[0].Irrep, f[1].Irrep), nil
	}
	rows, err := r.Rep.Series(j, irreps.Table)
	return irreps.sorted(rows), err
}

// Targets returns the part of the series of r that a call asks for.
func (r *Rep) Targets(s *Settings) (Series, error) {
	if s.OnlyForeign(r.Group) {
		return nil, Foreign("the target")
	}
	if err := s.Err(); err != nil {
		return nil, err
	}
	series, err := r.Series(&s.Job)
	return slices.DeleteFunc(series, func(t Term) bool { return !s.Wants(t.Irrep) }), err
}

// Product returns the series of a ⊗ b.
func (irreps *Irreps) Product(a, b *Irrep) Series {
	var buffer [16]chartab.Term
	return irreps.sorted(irreps.Table.Product(buffer[:0], a.Row, b.Row))
}

// A Term is an irrep with its multiplicity.
type Term struct {
	Irrep *Irrep
	Count int
}

// A Series lists the irreps that occur in a representation.
type Series []Term

// Dim returns the dimension of all copies together.
func (series Series) Dim() int {
	dim := 0
	for _, t := range series {
		dim += t.Count * t.Irrep.Dim
	}
	return dim
}

// sorted returns the irreps of some rows, in the order of the list.
func (irreps *Irreps) sorted(rows []chartab.Term) Series {
	series := make(Series, len(rows))
	for i, t := range rows {
		series[i] = Term{irreps.ByRow[t.Row], t.Count}
	}
	slices.SortFunc(series, func(a, b Term) int { return a.Irrep.Index - b.Irrep.Index })
	return series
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

package core

import (
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
)

// Series returns the irreps in r.
func (r *Rep) Series(j *job.Job) (Series, error) { return r.appendSeries(nil, j) }

func (r *Rep) appendSeries(dst Series, j *job.Job) (Series, error) {
	irreps, err := r.Group.Irreps(j)
	if err != nil {
		return nil, err
	}
	if f := r.Factors; len(f) == 2 && f[0].Irrep != nil && f[1].Irrep != nil {
		return irreps.appendProduct(dst, f[0].Irrep, f[1].Irrep), nil
	}
	rows, err := r.Rep.Series(j, irreps.Table)
	return irreps.appendSorted(dst, rows), err
}

// Targets returns the part of the series of r that a call asks for. It starts in the room of an empty series.
func (r *Rep) Targets(room Series, s *Settings) (Series, error) {
	if s.OnlyForeign(r.Group) {
		return nil, Foreign("the target")
	}
	if err := s.Err(); err != nil {
		return nil, err
	}
	series, err := r.appendSeries(room, &s.Job)
	if s.HasOnly {
		series = slices.DeleteFunc(series, func(t Term) bool { return !s.Wants(t.Irrep) })
	}
	return series, err
}

// Product returns the series of a ⊗ b.
func (irreps *Irreps) Product(a, b *Irrep) Series { return irreps.appendProduct(nil, a, b) }

func (irreps *Irreps) appendProduct(dst Series, a, b *Irrep) Series {
	return irreps.appendSorted(dst, irreps.Table.Product(make([]chartab.Term, 0, 16), a.Row, b.Row))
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

// appendSorted appends the irreps of some rows to an empty series, in the order of the list.
func (irreps *Irreps) appendSorted(dst Series, rows []chartab.Term) Series {
	for _, t := range rows {
		dst = append(dst, Term{irreps.ByRow[t.Row], t.Count})
	}
	slices.SortFunc(dst, func(a, b Term) int { return a.Irrep.Index - b.Irrep.Index })
	return dst
}

// String returns the series as in "1 ⊕ 2×3".
func (series Series) String() string {
	return SpellSeries(len(series), func(i int) (string, int) {
		if series[i].Irrep == nil {
			return "<nil>", series[i].Count
		}
		return series[i].Irrep.Label, series[i].Count
	})
}

// SpellSeries writes a sum of n terms, given the label and the multiplicity of each.
func SpellSeries(n int, term func(i int) (label string, count int)) string {
	names := make([]string, n)
	for i := range names {
		label, count := term(i)
		names[i] = label
		if count != 1 {
			names[i] = strconv.Itoa(count) + "×" + label
		}
	}
	if len(names) == 0 {
		return "0"
	}
	return strings.Join(names, " ⊕ ")
}

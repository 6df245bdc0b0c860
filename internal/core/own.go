package core

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/chartab"
	"github.com/qgroup/qgroup/internal/hybrid"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/naming"
	"github.com/qgroup/qgroup/internal/proof"
)

// A Spec is an irrep as a user gives it.
type Spec struct {
	Label      string
	Aliases    []string
	Elements   []int
	Generators []hybrid.Matrix
	Exact      *proof.Rep // may be nil
	Where      string     // its place in a file, if it has one
}

// WithIrreps returns a variant of g that uses the given irreps in place of their equivalents.
func (g *Group) WithIrreps(j *job.Job, specs []Spec) (*Group, error) {
	base, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	v := g.Variant(j.Limits)
	byRow := make([]*Irrep, len(base.List))
	var given []*Irrep
	owner := map[string]int{}
	for i, spec := range specs {
		r, err := v.checkIrrep(j, base, spec)
		if err != nil {
			return nil, fmt.Errorf("irrep %s (%s): %w", naming.Quote(spec.Label), cmp.Or(spec.Where, "number "+strconv.Itoa(i)), err)
		}
		if other := byRow[r.Row]; other != nil {
			return nil, fmt.Errorf("%w: the irreps %s and %s are equivalent", job.ErrInvalid, naming.Quote(other.Label), naming.Quote(r.Label))
		}
		for _, name := range append([]string{spec.Label}, r.Aliases...) {
			if k, taken := owner[name]; taken && k != i && name != "" {
				return nil, fmt.Errorf("%w: irreps %d and %d are both called %s", job.ErrInvalid, k, i, naming.Quote(name))
			}
			owner[name] = i
		}
		if byRow[r.Row] = r; r.Row != 0 {
			given = append(given, r)
		}
	}
	// A label that the user took for another irrep gives way.
	taken := func(name string) bool { _, ok := owner[name]; return ok }
	free := func(label string) string {
		for own := label; taken(label) || label != own && slices.ContainsFunc(base.List, func(r *Irrep) bool { return r.Label == label }); {
			label += "'"
		}
		owner[label] = -1
		return label
	}
	list := make([]*Irrep, len(base.List))
	for i, old := range base.List {
		mirror := byRow[old.Character().Conjugate]
		switch {
		case byRow[old.Row] != nil && i == 0:
			list[i] = byRow[0]
		case byRow[old.Row] != nil:
			list[i], given = given[0], given[1:]
		case mirror != nil && mirror.Unitary:
			list[i] = v.NewIrrep(mirror.Conj(), old.Row, "")
		default:
			list[i] = v.NewIrrep(old.Rep, old.Row, "")
		}
		if r, like := list[i], base.ByRow[list[i].Row]; r.Label == "" {
			r.Aliases = append(r.Aliases, slices.DeleteFunc(slices.Clone(like.Aliases), taken)...)
			r.Label = free(like.Label)
		}
	}
	v.Choose = func(*job.Job, *Group, *chartab.Table) ([]*Irrep, error) { return list, nil }
	_, err = v.Irreps(j)
	return v, err
}

func (g *Group) checkIrrep(j *job.Job, base *Irreps, spec Spec) (*Irrep, error) {
	r, err := g.Given(j, spec.Elements, spec.Generators)
	if err != nil {
		return nil, err
	}
	if spec.Exact != nil {
		r.SetExact(spec.Exact)
	}
	series, err := r.Series(j, base.Table)
	if err != nil {
		return nil, err
	}
	if len(series) > 1 || series[0].Count > 1 {
		return nil, fmt.Errorf("%w: it is reducible, to %s", job.ErrInvalid, base.Sorted(nil, series))
	}
	irrep := g.NewIrrep(r, series[0].Row, spec.Label, slices.Clone(spec.Aliases)...)
	if _, err := irrep.Unitarize(j); err != nil {
		return nil, err
	}
	return irrep, nil
}

package corep

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// WithCoreps returns a variant of m that uses the given corepresentations in place of their equivalents.
// They fill those places in the given order, but the trivial one stays first.
func (m *Group) WithCoreps(s *core.Settings, specs []core.Spec) (*Group, error) {
	old, err := m.Coreps(s)
	if err != nil {
		return nil, err
	}
	list := make([]*Corep, len(old.List))
	v := m.variant(&s.Job, func(*core.Settings, *Group) ([]*Corep, error) { return list, nil })
	var (
		waiting []*Corep
		taken   = map[string]bool{}
	)
	for i, spec := range specs {
		c, place, err := v.givenCorep(s, m, spec)
		if err == nil && list[place] != nil {
			err = fmt.Errorf("%w: it is equivalent to %s", job.ErrInvalid, naming.Quote(list[place].Label))
		}
		if err == nil {
			err = c.claimNames(taken)
		}
		if err != nil {
			return nil, fmt.Errorf("corepresentation %s (number %d): %w", naming.Quote(spec.Label), i, err)
		}
		list[place] = c
		if place > 0 {
			waiting = append(waiting, c)
		}
	}
	for i, c := range old.List {
		switch {
		case list[i] == nil:
			list[i] = c.with(c.renamed(v, freeLabel(c, old.List, taken)))
			list[i].Aliases = slices.DeleteFunc(slices.Clone(c.Aliases), func(alias string) bool { return taken[alias] })
		case i > 0:
			list[i] = waiting[0]
			waiting = waiting[1:]
		}
	}
	_, err = v.Coreps(s)
	return v, err
}

// givenCorep returns the corepresentation of a spec, if it is irreducible and unitary, and the index of its equivalent in the old group.
func (m *Group) givenCorep(s *core.Settings, old *Group, spec core.Spec) (*Corep, int, error) {
	r, err := old.Given(&s.Job, spec)
	if err != nil {
		return nil, 0, err
	}
	series, err := r.Series(s)
	switch {
	case err != nil:
		return nil, 0, err
	case len(series) > 1 || series[0].Count > 1:
		return nil, 0, fmt.Errorf("%w, to %v", core.ErrReducible, series)
	case !r.Unitary:
		return nil, 0, job.ErrNotUnitary
	}
	equivalent := series[0].Target
	c := equivalent.with(r.renamed(m, cmp.Or(spec.Label, equivalent.Label)))
	if spec.Label != "" || spec.Aliases != nil {
		c.Aliases = slices.Clone(spec.Aliases)
	}
	return c, equivalent.Index, nil
}

// claimNames marks the label and the aliases as taken, unless one is already.
func (c *Corep) claimNames(taken map[string]bool) error {
	names := append([]string{c.Label}, c.Aliases...)
	if i := slices.IndexFunc(names, func(name string) bool { return taken[name] }); i >= 0 {
		return fmt.Errorf("%w: another one is called %s too", job.ErrInvalid, naming.Quote(names[i]))
	}
	for _, name := range names {
		taken[name] = true
	}
	return nil
}

// freeLabel returns the label of c, with primes if the user took it for another, and marks it as taken.
func freeLabel(c *Corep, all []*Corep, taken map[string]bool) string {
	label := c.Label
	belongsToAnother := func(other *Corep) bool { return other != c && other.Label == label }
	for taken[label] || slices.ContainsFunc(all, belongsToAnother) {
		label += "'"
	}
	taken[label] = true
	return label
}

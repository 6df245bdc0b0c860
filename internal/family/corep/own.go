package corep

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// WithCoreps returns a variant of m in which a user's irreducible corepresentations replace their equivalents.
// Together they take the positions of those equivalents in the list, but in the order of specs. Only the trivial one
// always stays first. The others keep their matrices and, as far as the user has not taken them, their names.
func (m *Group) WithCoreps(s *core.Settings, specs []core.Spec) (*Group, error) {
	old, err := m.Coreps(s)
	if err != nil {
		return nil, err
	}
	// The variant must exist before its corepresentations can. It reads list only at the end, once that is filled.
	list := make([]*Corep, len(old.List))
	v := m.variant(&s.Job, func(*core.Settings, *Group) ([]*Corep, error) { return list, nil })
	var (
		waiting []*Corep            // the user's corepresentations in the given order, without the trivial one
		taken   = map[string]bool{} // the labels and aliases in use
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
	// Fill the empty positions with the old corepresentations, and deal out the user's over the rest.
	for i, c := range old.List {
		switch {
		case list[i] == nil:
			list[i] = c.with(c.renamed(v, freeLabel(c, old.List, taken)))
			list[i].Aliases = slices.DeleteFunc(slices.Clone(c.Aliases), func(alias string) bool {
				return taken[alias]
			})
		case i > 0:
			list[i] = waiting[0]
			waiting = waiting[1:]
		}
	}
	_, err = v.Coreps(s)
	return v, err
}

// givenCorep returns a user's matrices as a Corep of the variant m, and the index of its equivalent in the old group.
// It fails unless they are an irreducible and unitary corepresentation. Without a label, it takes the equivalent's.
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

// claimNames marks the label and the aliases of c as taken. It fails if one of them is taken already.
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

// freeLabel returns the label of c, and marks it as taken. If it is taken already, it gains primes until it is neither
// taken nor the label of another member of all.
func freeLabel(c *Corep, all []*Corep, taken map[string]bool) string {
	label := c.Label
	belongsToAnother := func(other *Corep) bool { return other != c && other.Label == label }
	for taken[label] || slices.ContainsFunc(all, belongsToAnother) {
		label += "'"
	}
	taken[label] = true
	return label
}

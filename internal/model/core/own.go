package core

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
)

// ErrReducible is the ErrInvalid of a user's irrep that is none.
var ErrReducible = fmt.Errorf("%w: it is reducible", job.ErrInvalid)

// WithIrreps returns a variant of g that uses the given irreps in place of their equivalents.
func (g *Group) WithIrreps(j *job.Job, specs []Spec) (*Group, error) {
	old, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	c := &choice{group: g.Variant(j.Limits), old: old, byRow: make([]*Irrep, len(old.List)), owner: map[string]int{}, spellings: map[string]bool{}}
	for i, spec := range specs {
		r, err := c.check(j, spec)
		if err != nil {
			return nil, fmt.Errorf("irrep %s (%s): %w", naming.Quote(spec.Label), cmp.Or(spec.Where, "number "+strconv.Itoa(i)), err)
		}
		if err := c.add(i, r); err != nil {
			return nil, err
		}
	}
	list := c.arrange()
	for _, r := range list {
		if r.Label == "" {
			c.inheritLabel(r)
		}
	}
	c.group.Choose = func(*job.Job, *Group, *chartab.Table) ([]*Irrep, error) { return list, nil }
	_, err = c.group.Irreps(j)
	return c.group, err
}

// A choice is the irreps of a new variant of a group, while a user's are added.
type choice struct {
	group *Group
	old   *Irreps
	given []*Irrep       // in the user's order, but without the trivial one
	byRow []*Irrep       // the user's
	owner map[string]int // the number of the user's irrep that has a name, or −1 for another

	spellings map[string]bool // the user's names, loosely
}

// check returns the irrep of a spec, if it is one.
func (c *choice) check(j *job.Job, spec Spec) (*Irrep, error) {
	r, err := c.group.Given(j, spec)
	if err != nil {
		return nil, err
	}
	rows, err := r.Rep.Series(j, c.old.Table)
	if err != nil {
		return nil, err
	}
	if len(rows) > 1 || rows[0].Count > 1 {
		return nil, fmt.Errorf("%w, to %v", ErrReducible, c.old.appendSorted(nil, rows))
	}
	irrep := c.group.NewIrrep(r.Rep, rows[0].Row, spec.Label, slices.Clone(spec.Aliases)...)
	irrep.Typed = true
	if _, err := irrep.Unitarize(j); err != nil {
		return nil, err
	}
	return irrep, nil
}

// add takes the user's irrep number i, unless its character or one of its names is taken.
func (c *choice) add(i int, r *Irrep) error {
	if other := c.byRow[r.Row]; other != nil {
		return fmt.Errorf("%w: the irreps %s and %s are equivalent", job.ErrInvalid, naming.Quote(other.Label), naming.Quote(r.Label))
	}
	for _, name := range append([]string{r.Label}, r.Aliases...) {
		if k, taken := c.owner[name]; taken && k != i && name != "" {
			return fmt.Errorf("%w: irreps %d and %d are both called %s", job.ErrInvalid, k, i, naming.Quote(name))
		}
		c.owner[name] = i
		c.spellings[naming.Loose(name)] = true
	}
	c.byRow[r.Row] = r
	if r.Row != 0 {
		c.given = append(c.given, r)
	}
	return nil
}

// arrange returns the whole list. The user's irreps fill the places of their equivalents, in the user's order.
// The conjugate of a unitary one gets the conjugate matrices, so that the two fit each other.
func (c *choice) arrange() []*Irrep {
	list, waiting := make([]*Irrep, len(c.old.List)), c.given
	for i, old := range c.old.List {
		replaced := c.byRow[old.Row] != nil
		mirror := c.byRow[old.Character().Conjugate]
		switch {
		case replaced && i == 0:
			list[i] = c.byRow[0]
		case replaced:
			list[i] = waiting[0]
			waiting = waiting[1:]
		case mirror != nil && mirror.Unitary:
			list[i] = c.group.NewIrrep(mirror.Basis().Conj(), old.Row, "")
		default:
			list[i] = c.group.NewIrrep(old.Basis(), old.Row, "")
		}
	}
	return list
}

// inheritLabel gives r the names of its old equivalent. A label that the user took for another irrep gets primes.
func (c *choice) inheritLabel(r *Irrep) {
	old := c.old.ByRow[r.Row]
	r.Aliases = append(r.Aliases, slices.DeleteFunc(slices.Clone(old.Aliases), c.shadows)...)
	r.Label, r.Typed = old.Label, old.Typed
	belongsToAnother := func(other *Irrep) bool { return other.Label == r.Label }
	for c.taken(r.Label) || r.Label != old.Label && slices.ContainsFunc(c.old.List, belongsToAnother) {
		r.Label += "'"
	}
	c.owner[r.Label] = -1
}

func (c *choice) taken(name string) bool {
	_, ok := c.owner[name]
	return ok
}

// shadows reports whether an alias would come between the user and a name of theirs, in some spelling.
func (c *choice) shadows(alias string) bool {
	return c.taken(alias) || c.spellings[naming.Loose(alias)]
}

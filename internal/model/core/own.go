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

// ErrReducible says that matrices which a user gave as an irrep are reducible. It wraps ErrInvalid.
var ErrReducible = fmt.Errorf("%w: it is reducible", job.ErrInvalid)

// WithIrreps returns a variant of g in which the given irreps replace the equivalent irreps of g.
// The method arrange decides the order of the new list, and inheritLabel names the irreps that have no label.
func (g *Group) WithIrreps(j *job.Job, specs []Spec) (*Group, error) {
	old, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	c := &choice{
		group: g.Variant(j.Limits), old: old, byRow: make([]*Irrep, len(old.List)),
		owner: map[string]int{}, spellings: map[string]bool{},
	}
	for i, spec := range specs {
		r, err := c.check(j, spec)
		if err != nil {
			return nil, fmt.Errorf("irrep %s (%s): %w",
				naming.Quote(spec.Label), cmp.Or(spec.Where, "number "+strconv.Itoa(i)), err)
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

// A choice holds the state of [Group.WithIrreps] while it assembles the irreps of a new variant.
type choice struct {
	group *Group         // the new variant
	old   *Irreps        // the irreps of the original group
	given []*Irrep       // the user's irreps in the user's order, without the trivial irrep
	byRow []*Irrep       // the user's irrep for each row of the character table, or nil
	owner map[string]int // for each name in use, the index of the spec that has it, or −1 if it was inherited

	spellings map[string]bool // the user's labels and aliases, in the form of naming.Loose
}

// check returns the matrices of spec as an irrep of the new variant. They must obey the relations, be irreducible, and
// allow a change to a unitary basis.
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

// add records r, the irrep of spec i. It returns an error if an earlier irrep is equivalent or has one of its names.
func (c *choice) add(i int, r *Irrep) error {
	if other := c.byRow[r.Row]; other != nil {
		return fmt.Errorf("%w: the irreps %s and %s are equivalent",
			job.ErrInvalid, naming.Quote(other.Label), naming.Quote(r.Label))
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

// arrange returns the new list of irreps. The places of the replaced irreps are filled with the user's irreps in the
// user's order, except that the trivial irrep stays first. The conjugate of a user's unitary irrep, if it was not given
// too, gets the conjugate matrices, so that the two bases fit each other. The other irreps keep their matrices.
// All irreps that the user did not give are still without a label.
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

// inheritLabel gives r the label and the aliases of the equivalent old irrep. If the user took that label for another
// irrep, primes are appended until it is neither taken nor the label of another old irrep.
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

// taken reports whether an irrep of the new variant has the name already.
func (c *choice) taken(name string) bool {
	_, ok := c.owner[name]
	return ok
}

// shadows reports whether an old alias must be dropped, because it is taken or is another spelling of a name that the
// user gave. A look-up of the user's name could otherwise find the wrong irrep.
func (c *choice) shadows(alias string) bool {
	return c.taken(alias) || c.spellings[naming.Loose(alias)]
}

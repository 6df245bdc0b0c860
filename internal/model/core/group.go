package core

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/group/dixon"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/split/projector"
)

// A Group is a finite group together with one choice of irreps: their order, their labels and their bases.
type Group struct {
	Ref Ref[Group]
	*Abstract
	Title  string     // the name that is printed; it may be empty
	Limits job.Limits // the limits of every call on the group, unless an option changes them

	// Adapted says what labels the basis vectors of the irreps, as in "the eigenvalues of T".
	// It is empty unless the bases are adapted to a subgroup; see package adapt.
	Adapted string

	// Choose returns the group's list of irreps: one for each row of the table, with the trivial irrep first.
	// [Group.Irreps] calls it on first use. If it is nil, the list is [Group.Computed].
	Choose func(j *job.Job, g *Group, table *chartab.Table) ([]*Irrep, error)
	irreps job.Lazy[Irreps]
}

// Abstract is the part of a [Group] that does not depend on the choice of irreps. All variants of a group share it.
type Abstract struct {
	*finite.Group
	Action action.Action // what the elements act on; action.None if nothing
	Lineage
	*naming.Elements

	// Presentation is the presentation that the group was made from, or nil.
	Presentation *coset.Presentation
	// Catalog is the group's name in the catalog, or empty. If it is set, that name and the names of the elements
	// are the library's symbols and not a user's text, which matters to LaTeX.
	Catalog string
	// Shorter names the catalog's entry for the same group in adapted bases, such as "A5-T", or is empty.
	Shorter string

	// first keeps the original Group alive for as long as any variant is. The catalog's cache holds groups weakly.
	// Without this field it could build the group anew, and package embedding, which recognizes relatives by their
	// common Abstract, would take the new group and the old variant for strangers.
	first *Group
	*theory
}

// A theory caches what follows from the group law alone. A group shares it with its variants and its twins.
type theory struct {
	table job.Lazy[chartab.Table]
	plan  job.Lazy[projector.Plan]
}

// NewGroup returns a group with the law f, computed irreps and no action. Its generators are named a, b, c, ….
func NewGroup(f *finite.Group, limits job.Limits) *Group {
	g := &Group{
		Abstract: &Abstract{Group: f, Elements: naming.New(f), Action: action.None{}, theory: &theory{}},
		Limits:   limits,
	}
	g.Ref.to, g.first = g, g
	return g
}

// Variant returns a group that shares the Abstract and the title of g, but none of its irreps.
// The caller sets Choose before the irreps are first used.
func (g *Group) Variant(limits job.Limits) *Group {
	v := &Group{Abstract: g.Abstract, Title: g.Title, Limits: limits}
	v.Ref.to = v
	return v
}

// Job returns a job with the group's limits and no context, for a call that takes no options.
func (g *Group) Job() *job.Job { return &job.Job{Limits: g.Limits} }

// Has reports whether x is the number of an element.
func (g *Abstract) Has(x int) bool { return 0 <= x && x < g.N }

// CheckElements returns an error for the first number in the list that is not an element.
func (g *Abstract) CheckElements(elements []int) error {
	if i := slices.IndexFunc(elements, func(x int) bool { return !g.Has(x) }); i >= 0 {
		return fmt.Errorf("%w: %d, at index %d, is not an element of a group of order %d",
			job.ErrInvalid, elements[i], i, g.N)
	}
	return nil
}

// Table returns the character table, which is computed on first use.
func (g *Abstract) Table(j *job.Job) (*chartab.Table, error) {
	return g.table.Get(j, func() (*chartab.Table, error) { return chartab.New(j, g.Group) })
}

// Plan returns what the dense route needs to know of the group: a large abelian subgroup, and its double cosets.
// It is computed on first use.
func (g *Abstract) Plan(j *job.Job, table *chartab.Table) (*projector.Plan, error) {
	return g.plan.Get(j, func() (*projector.Plan, error) {
		abelian, err := weights(j, table)
		if err != nil {
			return nil, err
		}
		return projector.NewPlan(j, g.Group, abelian, table.Roots)
	})
}

// weights returns the abelian subgroup in whose eigenbases the dense route works.
//
// Any conjugate of a large abelian subgroup would do. But the change to an eigenbasis is sparser for each element of
// the subgroup that is diagonal already, and the largest computed irrep has the most entries to gain from that. So if
// that irrep is real and large, weights takes the conjugate that shares the most with its diagonal involutions.
func weights(j *job.Job, table *chartab.Table) (*finite.Subgroup, error) {
	// Below the dimension leastDim there is little to gain. Above the order mostOrder, the search would slow down a
	// small product. There is also no search if the diagonal elements generate more than mostDiagonal elements.
	const leastDim, mostOrder, mostDiagonal = 16, 50_000, 64
	g, last := table.Group, len(table.Characters)-1
	abelian, err := g.LargeAbelian(j)
	if chi := table.Characters[last]; err != nil || chi.Dim < leastDim || chi.Indicator != 1 || g.N > mostOrder {
		return abelian, err
	}
	elements, err := dixon.Diagonal(j, table, last)
	if err != nil {
		return nil, err
	}
	if diagonal := g.Generate(elements...); diagonal.Order() <= mostDiagonal {
		return abelian.NearestConjugate(diagonal), nil
	}
	return abelian, nil
}

// String returns the title or, without one, a text such as "group of order 12".
func (g *Group) String() string {
	if g.Title != "" {
		return g.Title
	}
	return fmt.Sprintf("group of order %d", g.N)
}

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

// A Group is an abstract group with names and a choice of irreps.
type Group struct {
	Ref Ref[Group]
	*Abstract
	Title  string
	Limits job.Limits

	Adapted string // what the components of its irreps go by, if they have names

	// Choose returns the irreps, one for each row of the table. If nil, they are computed.
	Choose func(j *job.Job, g *Group, table *chartab.Table) ([]*Irrep, error)
	irreps job.Lazy[Irreps]
}

// Abstract is what all choices of irreps for one group share.
type Abstract struct {
	*finite.Group
	Action action.Action
	Lineage
	*naming.Elements
	Presentation *coset.Presentation // may be nil
	Catalog      string              // its name there. That and the names of its elements are symbols, and no user's text
	Shorter      string              // the entry there that has adapted bases, if there is one

	// The catalog gives the same group only while its first choice is held, and embeddings between relatives rely on that.
	first *Group
	*theory
}

// A theory is what follows from the group law alone. A group shares it with its twins.
type theory struct {
	table job.Lazy[chartab.Table]
	plan  job.Lazy[projector.Plan]
}

// NewGroup returns a group with computed irreps and generators a, b, c, ….
func NewGroup(f *finite.Group, limits job.Limits) *Group {
	g := &Group{Abstract: &Abstract{Group: f, Elements: naming.New(f), Action: action.None{}, theory: &theory{}}, Limits: limits}
	g.Ref.to, g.first = g, g
	return g
}

// Variant returns the same group with irreps yet to be chosen.
func (g *Group) Variant(limits job.Limits) *Group {
	v := &Group{Abstract: g.Abstract, Title: g.Title, Limits: limits}
	v.Ref.to = v
	return v
}

// Job returns the job of a call that takes no options.
func (g *Group) Job() *job.Job { return &job.Job{Limits: g.Limits} }

// Has reports whether x is an element.
func (g *Abstract) Has(x int) bool { return 0 <= x && x < g.N }

// CheckElements reports the first number that is not an element.
func (g *Abstract) CheckElements(elements []int) error {
	if i := slices.IndexFunc(elements, func(x int) bool { return !g.Has(x) }); i >= 0 {
		return fmt.Errorf("%w: %d, at index %d, is not an element of a group of order %d", job.ErrInvalid, elements[i], i, g.N)
	}
	return nil
}

// Table returns the character table.
func (g *Abstract) Table(j *job.Job) (*chartab.Table, error) {
	return g.table.Get(j, func() (*chartab.Table, error) { return chartab.New(j, g.Group) })
}

// Plan returns the subgroup along which products are split.
func (g *Abstract) Plan(j *job.Job, table *chartab.Table) (*projector.Plan, error) {
	return g.plan.Get(j, func() (*projector.Plan, error) {
		abelian, err := weights(j, table)
		if err != nil {
			return nil, err
		}
		return projector.NewPlan(j, g.Group, abelian, table.Roots)
	})
}

// weights returns the abelian subgroup in whose eigenbases products are split. The changes of basis are
// sparser for each element of it that is diagonal already, and the largest computed irrep has the most entries to gain.
func weights(j *job.Job, table *chartab.Table) (*finite.Subgroup, error) {
	// Below this dimension there is little to gain, and above this order the search would slow a small product.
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

// String returns the title, or else the order.
func (g *Group) String() string {
	if g.Title != "" {
		return g.Title
	}
	return fmt.Sprintf("group of order %d", g.N)
}

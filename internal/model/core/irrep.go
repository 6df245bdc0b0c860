package core

import (
	"strconv"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/rep"
)

// An Irrep is one of a group's chosen irreps.
type Irrep struct {
	Ref Ref[Irrep]
	*Rep
	Label   string
	Aliases []string
	Typed   bool // the label is a user's text, and no symbol
	Row     int  // in the character table
	Index   int  // in the group's list

	Components []Component // if its basis is adapted to a subgroup
}

// A Component is a basis vector, as one of an irrep of a subgroup.
type Component struct {
	Irrep    *Irrep
	Index    int
	Copy     int    // from 1 if there are several, and otherwise 0
	Diagonal bool   // it goes by the eigenvalues of the subgroup's generators, and not by a label
	Name     string // all that a file keeps of it; Irrep is then nil
}

// Irreps are the irreps of a group.
type Irreps struct {
	Table *chartab.Table
	List  []*Irrep
	ByRow []*Irrep
}

// NewIrrep returns r as the irrep of g for a row of its table. Unless r is an irrep of a variant of g, it must be new.
func (g *Group) NewIrrep(r *rep.Rep, row int, label string, aliases ...string) *Irrep {
	r.Identify(g.table.Peek(), row)
	irrep := &Irrep{Rep: g.NewRep(r, ""), Row: row, Label: label, Aliases: aliases}
	irrep.Ref.to, irrep.Rep.Irrep = irrep, irrep
	return irrep
}

// Rename returns r as an irrep of g, in the place and under the names of one of a variant or a twin.
func (g *Group) Rename(r *rep.Rep, old *Irrep) *Irrep {
	irrep := g.NewIrrep(r, old.Row, old.Label, old.Aliases...)
	irrep.Typed = old.Typed
	return irrep
}

// IrrepsOf returns those of a variant or a twin as irreps of g.
func (g *Group) IrrepsOf(j *job.Job, other *Group) ([]*Irrep, error) {
	irreps, err := other.Irreps(j)
	if err != nil {
		return nil, err
	}
	return each.Map(irreps.List, func(old *Irrep) *Irrep {
		r := g.Rename(old.Basis(), old)
		r.Components = old.Components
		return r
	}), nil
}

// Basis returns the irrep without its name.
func (r *Irrep) Basis() *rep.Rep { return r.Rep.Rep }

// Irreps returns the group's irreps, whose matrices may be yet to build.
func (g *Group) Irreps(j *job.Job) (*Irreps, error) {
	if irreps := g.irreps.Peek(); irreps != nil {
		return irreps, nil
	}
	return g.irreps.Get(j, func() (*Irreps, error) {
		table, err := g.Table(j)
		if err != nil {
			return nil, err
		}
		irreps := &Irreps{Table: table, ByRow: make([]*Irrep, len(table.Characters))}
		if g.Choose == nil {
			irreps.List = g.Computed(table)
		} else {
			irreps.List, err = g.Choose(j, g, table)
		}
		if err != nil {
			return nil, err
		}
		for i, r := range irreps.List {
			r.Index, irreps.ByRow[r.Row] = i, r
		}
		return irreps, nil
	})
}

// Trivial returns the irrep that takes every element to 1.
func (irreps *Irreps) Trivial() *Irrep { return irreps.List[0] }

// Known returns the irreps of the group of an irrep, which exist since it does.
func (r *Irrep) Known() *Irreps { return r.Group.irreps.Peek() }

// Trace returns the character at an element.
func (r *Irrep) Trace(x int) complex128 { return r.Known().Table.Value(r.Row, x) }

// Character returns the irrep's row of the table.
func (r *Irrep) Character() *chartab.Character { return &r.Known().Table.Characters[r.Row] }

// Build makes the matrices of all irreps.
func (irreps *Irreps) Build(j *job.Job) error {
	g, k := irreps.List[0].Group, len(irreps.List)
	progress := j.Counter(k)
	// An irrep takes about as long as this many multiplications for each element.
	const perElement = 100
	return j.Each(k, perElement*float64(g.N)*float64(k), func(i int) error {
		r := irreps.List[k-1-i]
		conjugate := irreps.ByRow[irreps.Table.Characters[r.Row].Conjugate]
		// Of two conjugates one waits for the other, so they make one task.
		if conjugate.Index > r.Index {
			return nil
		}
		_, err := r.Generators(j)
		progress()
		if err == nil && conjugate != r {
			_, err = conjugate.Generators(j)
			progress()
		}
		return err
	})
}

// Computed returns the irreps that the library builds by itself, labelled R1, R2, ….
func (g *Group) Computed(table *chartab.Table) []*Irrep {
	list := make([]*Irrep, len(table.Characters))
	for row, chi := range table.Characters {
		var r *rep.Rep
		if chi.Dim > 1 && chi.Conjugate < row {
			r = list[chi.Conjugate].Basis().Conj()
		} else {
			r = rep.FromCharacter(table, row)
		}
		list[row] = g.NewIrrep(r, row, "R"+strconv.Itoa(row+1))
	}
	return list
}

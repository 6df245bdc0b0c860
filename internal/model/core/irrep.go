package core

import (
	"strconv"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/rep"
)

// An Irrep is one of a group's chosen irreps. The embedded Rep is the same irrep as a general representation.
type Irrep struct {
	Ref Ref[Irrep]
	*Rep
	Label   string
	Aliases []string // other names under which it can be looked up
	Typed   bool     // a user wrote the label, so LaTeX must not take it for one of the library's symbols
	Row     int      // its row in the character table
	Index   int      // its place in the group's list of irreps, which is the order of the blocks of a CG

	// Components labels each basis vector if the basis is adapted to a subgroup, and is nil otherwise.
	Components []Component
}

// A Component labels a basis vector of an adapted irrep: it is basis vector Index of an irrep of the subgroup.
type Component struct {
	Irrep    *Irrep // the irrep of the subgroup; nil if the component was read from a file
	Index    int    // the basis vector of that irrep, from 0
	Copy     int    // the copy of that irrep, from 1, if it occurs several times; otherwise 0
	Diagonal bool   // the vector is named by the eigenvalues of the subgroup's generators, not by a label
	Name     string // the printed name, which is all that a file stores; set only if Irrep is nil
}

// Irreps holds all chosen irreps of a group, in two orders.
type Irreps struct {
	Table *chartab.Table
	List  []*Irrep // by Index; the trivial irrep is first
	ByRow []*Irrep // by Row
}

// NewIrrep returns r as the irrep of g for a row of the character table, which must be computed already.
// It records the character in r. So r must be new and unshared, unless it is already an irrep of a variant or a twin.
func (g *Group) NewIrrep(r *rep.Rep, row int, label string, aliases ...string) *Irrep {
	r.Identify(g.table.Peek(), row)
	irrep := &Irrep{Rep: g.NewRep(r, ""), Row: row, Label: label, Aliases: aliases}
	irrep.Ref.to, irrep.Rep.Irrep = irrep, irrep
	return irrep
}

// Rename returns r as an irrep of g with the row, the label and the aliases of old, an irrep of a variant or a twin.
func (g *Group) Rename(r *rep.Rep, old *Irrep) *Irrep {
	irrep := g.NewIrrep(r, old.Row, old.Label, old.Aliases...)
	irrep.Typed = old.Typed
	return irrep
}

// IrrepsOf returns new irreps of g that have the order, names and matrices of the irreps of other, which is a variant
// or a twin of g.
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

// Basis returns the irrep as package rep knows it: its matrices, without a label or a choice of irreps.
func (r *Irrep) Basis() *rep.Rep { return r.Rep.Rep }

// Irreps returns the group's irreps, which it chooses on first use. Their matrices may not be built yet.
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

// Known returns all irreps of r's group. It needs no job and cannot fail, since they were chosen together with r.
func (r *Irrep) Known() *Irreps { return r.Group.irreps.Peek() }

// Trace returns the value of the irrep's character at element x.
func (r *Irrep) Trace(x int) complex128 { return r.Known().Table.Value(r.Row, x) }

// Character returns the irrep's row of the character table.
func (r *Irrep) Character() *chartab.Character { return &r.Known().Table.Characters[r.Row] }

// Build computes the matrices of the generators in all irreps, in parallel, and reports progress after each irrep.
func (irreps *Irreps) Build(j *job.Job) error {
	g, k := irreps.List[0].Group, len(irreps.List)
	progress := j.Counter(k)
	// Building an irrep takes about as long as this many multiplications for each element of the group.
	const perElement = 100
	return j.Each(k, perElement*float64(g.N)*float64(k), func(i int) error {
		r := irreps.List[k-1-i]
		conjugate := irreps.ByRow[irreps.Table.Characters[r.Row].Conjugate]
		// Of two conjugate irreps, one takes its matrices from the other and would have to wait for them.
		// So the task of the one with the greater Index builds both.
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

// Computed returns the irreps that the library builds by itself, in the order of the table and labelled R1, R2, ….
// Of two conjugate irreps, the later has the conjugate matrices of the earlier.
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

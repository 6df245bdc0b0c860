package core

import (
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/chartab"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/dixon"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/proof"
)

// An Irrep is one of a group's chosen irreps.
type Irrep struct {
	Ref Ref[Irrep]
	*Rep
	Label   string
	Aliases []string
	Row     int // in the character table
	Index   int // in the group's list
}

// Irreps are the irreps of a group.
type Irreps struct {
	Table *chartab.Table
	List  []*Irrep
	ByRow []*Irrep
}

// NewIrrep makes an irrep of g from a representation of any variant of g.
func (g *Group) NewIrrep(r *Rep, row int, label string, aliases ...string) *Irrep {
	irrep := &Irrep{Rep: newRep(g, r.Dim, r.Unitary, r.matrices).from(r), Row: row, Label: label, Aliases: aliases}
	irrep.Ref.to, irrep.Rep.Irrep = irrep, irrep
	return irrep
}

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
		} else if irreps.List, err = g.Choose(j, g, table); err != nil {
			return nil, err
		}
		for i, r := range irreps.List {
			r.Index, irreps.ByRow[r.Row] = i, r
		}
		return irreps, nil
	})
}

// Known returns the irreps of the group of an irrep, which exist since it does.
func (r *Irrep) Known() *Irreps { return r.Group.irreps.Peek() }

// Character returns the irrep's row of the table.
func (r *Irrep) Character() *chartab.Character { return &r.Known().Table.Characters[r.Row] }

// Build makes the matrices of all irreps.
func (irreps *Irreps) Build(j *job.Job) error {
	g, k := irreps.List[0].Group, len(irreps.List)
	progress := j.Counter(k)
	return j.Each(k, 1000*float64(g.N)*float64(k), func(i int) error {
		_, err := irreps.List[k-1-i].Generators(j)
		progress()
		return err
	})
}

// Computed returns the irreps that the library builds by itself, labelled R1, R2, ….
func (g *Group) Computed(table *chartab.Table) []*Irrep {
	list := make([]*Irrep, len(table.Characters))
	for row, chi := range table.Characters {
		var r *Rep
		switch {
		case chi.Dim == 1:
			r = g.linear(table, row)
		case chi.Conjugate < row:
			r = list[chi.Conjugate].Conj()
		default:
			r = g.constructed(table, row)
		}
		list[row] = g.NewIrrep(r, row, "R"+strconv.Itoa(row+1))
	}
	return list
}

func (g *Group) linear(table *chartab.Table, row int) *Rep {
	return newRep(g, 1, true, &matrices{
		build: func(*job.Job) ([]dense.Matrix, error) {
			gens, cells := make([]dense.Matrix, len(g.Generators)), make([]complex128, len(g.Generators))
			for s, x := range g.Generators {
				cells[s] = dense.Chop(table.Value(row, x), 0)
				gens[s] = dense.Matrix{Rows: 1, Cols: 1, Data: cells[s : s+1]}
			}
			return gens, nil
		},
		direct: func(l int) dense.Matrix {
			return dense.Matrix{Rows: 1, Cols: 1, Data: []complex128{dense.Chop(table.Value(row, g.Letters[l].Element), 0)}}
		},
		prove: func(*proof.Meter) (*proof.Rep, error) { return proof.Linear(table, row), nil },
	})
}

func (g *Group) constructed(table *chartab.Table, row int) *Rep {
	var letters []dense.Matrix
	return newRep(g, table.Characters[row].Dim, true, &matrices{
		build: func(j *job.Job) ([]dense.Matrix, error) {
			elements := slices.Clone(g.Generators)
			for _, l := range g.Letters {
				if l.Generator < 0 {
					elements = append(elements, l.Element)
				}
			}
			recipe, err := dixon.Build(j, table, row, elements)
			if err != nil {
				return nil, err
			}
			for _, m := range recipe.Matrices {
				tidy(m, table.Classes.Exponent, true)
			}
			for _, l := range g.Letters {
				letters = append(letters, recipe.Matrices[slices.Index(elements, l.Element)])
			}
			return slices.Clip(recipe.Matrices[:len(g.Generators)]), nil
		},
		direct: func(l int) dense.Matrix { return letters[l] },
		// A recipe takes memory in proportion to the order, so it is made again when needed.
		prove: func(m *proof.Meter) (*proof.Rep, error) {
			recipe, err := dixon.Build(m.Job, table, row, nil)
			if err != nil {
				return nil, err
			}
			return proof.FromRecipe(m, table, row, recipe)
		},
	})
}

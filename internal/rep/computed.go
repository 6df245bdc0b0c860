package rep

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/dixon"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A computed representation is the irrep that package dixon builds for a row of the table.
type computed struct {
	Rep
	table *chartab.Table
	row   int
	// letters holds the matrix of each of the group's letters, and is set by generators. Package dixon builds these
	// directly, as it does the generators, so they are free of the rounding errors of long products.
	letters []dense.Matrix
}

// FromCharacter returns a unitary irrep with the character in the given row of the table. Its matrices are built on
// first use.
func FromCharacter(table *chartab.Table, row int) *Rep {
	dim := table.Characters[row].Dim
	if dim == 1 {
		return newLinear(table, row)
	}
	c := &computed{table: table, row: row}
	return c.define(c, table.Group, dim)
}

func (c *computed) character(v *view) ([]chartab.Term, error) {
	return v.fromTable(&c.Rep, c.table, chartab.Term{Row: c.row, Count: 1})
}

// exact has package dixon repeat its search, to get the recipe of the basis. Keeping the recipe from the first search
// would take memory in proportion to the order of the group.
func (c *computed) exact(m *proof.Meter) (*proof.Rep, error) {
	return c.prove(m, func() (*proof.Rep, error) {
		recipe, err := dixon.Build(m.Job, c.table, c.row, nil)
		if err != nil {
			return nil, err
		}
		return proof.FromRecipe(m, c.table, c.row, recipe)
	})
}

func (c *computed) matrix(j *job.Job, x int) (dense.Matrix, error) {
	gens, err := c.Generators(j)
	if err != nil {
		return dense.Matrix{}, err
	}
	if s := slices.Index(c.Group.Generators, x); s >= 0 {
		return gens[s], nil
	}
	return c.multiply(j, c.Group.AppendLetters(nil, x), listed(c.letters))
}

// generators also sets c.letters, since one call of package dixon gives the matrices of any list of elements.
func (c *computed) generators(j *job.Job) ([]dense.Matrix, error) {
	g := c.Group
	elements := slices.Clip(g.Generators)
	for _, l := range g.Letters {
		if l.Generator < 0 {
			elements = append(elements, l.Element)
		}
	}
	matrices, err := dixon.Matrices(j, c.table, c.row, elements)
	if err != nil {
		return nil, err
	}
	for _, m := range matrices {
		c.tidy(m)
	}
	c.letters = make([]dense.Matrix, len(g.Letters))
	for i, l := range g.Letters {
		c.letters[i] = matrices[slices.Index(elements, l.Element)]
	}
	return slices.Clip(matrices[:len(g.Generators)]), nil
}

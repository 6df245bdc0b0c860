package space

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// This file makes one group from another: on other axes, in another cell, with other labels, or with time reversal.

// variant returns a new Group with the operations and the title of g. It carries a setting, which may be nil, and has
// the axes z and x as in [New]. It has no labels from tables, since those depend on the axes and the setting.
func (g *Group) variant(j *job.Job, carried *Setting, z, x euclid.Vector) (*Group, error) {
	other := &Group{Title: g.Title, Lattice: g.Lattice, Carried: carried, listed: g.listed, toPrimitive: g.toPrimitive}
	return other, other.assemble(j, g.all, g.leadersOf(g.members), z, x)
}

// Along returns a new Group with the same operations, and with the catalog's z and x along the given directions.
func (g *Group) Along(j *job.Job, z, x euclid.Vector) (*Group, error) {
	return g.variant(j, g.Carried, z, x)
}

// Carrying returns a new Group with the same operations, whose labels are those of one of its standard settings.
func (g *Group) Carrying(j *job.Job, s Setting) (*Group, error) {
	return g.variant(j, &s, euclid.Vector{}, euclid.Vector{})
}

// Points returns the number of lattice points in the user's cell.
func (g *Group) Points() int { return int(math.Round(math.Abs(g.toPrimitive.Det()))) }

// centrings returns the lattice points in the user's cell, starting with 0.
func (g *Group) centrings() []euclid.Vector {
	n, primitiveVectors := float64(g.Points()), g.toCell.Transpose()
	basis := Triangular(n, []euclid.Vector{primitiveVectors[0], primitiveVectors[1], primitiveVectors[2]})
	// The basis is triangular, so its vector i reaches new points until coordinate i has gone once through the cell.
	points := []euclid.Vector{{}}
	for i, step := range basis {
		earlier := points
		for multiple := 1.0; multiple*math.Abs(step[i]) < n; multiple++ {
			for _, p := range earlier {
				points = append(points, p.Add(basis.Row(i).Scale(multiple)))
			}
		}
	}
	return each.Map(points, func(p euclid.Vector) euclid.Vector {
		return p.Map(func(x float64) float64 { return (x - n*math.Floor(x/n)) / n })
	})
}

// translates returns op followed by each of some translations, reduced to the cell.
func translates(op Operation, translations []euclid.Vector) []Operation {
	return each.Map(translations, func(t euclid.Vector) Operation {
		moved := op
		moved.Translation = t.Add(op.Translation)
		return moved.inCell()
	})
}

// Operations returns all operations of one cell that keep that cell. The caller must not change them.
func (g *Group) Operations() (ops []Operation) {
	if g.listed != nil {
		return g.listed
	}
	centrings := g.centrings()
	for _, leader := range g.leadersOf(g.members) {
		if leader.Denominator == 0 {
			ops = append(ops, translates(leader, centrings)...)
		}
	}
	return ops
}

// KeepsCell reports whether all operations keep the user's cell.
func (g *Group) KeepsCell() bool {
	return !slices.ContainsFunc(g.members, func(x int) bool { return g.cosets[x].leader.Denominator != 0 })
}

// PrimitiveCell returns the vectors of a primitive cell as rows, in the coordinates of the user's cell. That is the
// user's cell if it is primitive, and otherwise a right-handed cell with the shortest vectors.
func (g *Group) PrimitiveCell() euclid.Matrix {
	if g.Points() == 1 {
		return euclid.Identity()
	}
	vectors := Reduce(g.toCell.Transpose(), g.Lattice.Transpose())
	if vectors.Mul(g.Lattice).Det() < 0 {
		return vectors.Scale(-1)
	}
	return vectors
}

// InCell returns the same group, with the same origin, axes and labels, in another cell. The rows of vectors must be
// lattice vectors, in the coordinates of the present cell. The rows of lattice are those vectors in Cartesian axes.
// The new cell may hold any number of lattice points, and need not have the symmetry of g.
func (g *Group) InCell(j *job.Job, vectors, lattice euclid.Matrix) (*Group, error) {
	other := &Group{Title: g.Title, Lattice: lattice}
	other.toPrimitive = g.toPrimitive.Mul(vectors.Transpose()).Map(euclid.Vector.Round)
	other.toCell = other.toPrimitive.Inverse()
	if g.Carried != nil {
		other.Carried = g.Carried.In(vectors)
	}
	for _, t := range g.Tabled {
		t.First, t.K = vectors.Apply(t.First), vectors.Apply(t.K)
		other.Tabled = append(other.Tabled, t)
	}
	centrings := other.centrings()
	leaders := each.Map(g.members, func(x int) Operation {
		c := g.cosets[x]
		op := Rational(c.rotation.In(other.toCell), len(centrings), other.toCell.Apply(c.shift), g.reversed(x))
		return leaderAmong(translates(op, centrings))
	})
	return other, other.assemble(j, g.all, leaders, g.Frame[2], g.Frame[0])
}

// Primitive returns the same group in the cell of [Group.PrimitiveCell].
func (g *Group) Primitive(j *job.Job) (*Group, error) {
	vectors := g.PrimitiveCell()
	return g.InCell(j, vectors, vectors.Mul(g.Lattice))
}

// Grey returns the group in which every operation also comes with time reversal, on the same axes.
// If g has time reversal itself as an operation, that is g.
func (g *Group) Grey(j *job.Job) (grey *Group, err error) {
	reversal := Identity()
	reversal.Reversal = true
	if _, err := g.locate(reversal); err == nil {
		return g, nil
	}
	// The cell of a crystal may be too large or too skew for a list of operations, but a primitive cell never is.
	source := g
	if g.Carried != nil {
		source, err = g.Primitive(j)
	}
	if err != nil {
		return nil, err
	}
	ops := source.Operations()
	grey, err = New(j, g.all, source.Lattice, slices.Concat(ops, each.Map(ops, reversal.Mul)), g.Frame[2], g.Frame[0])
	if err != nil {
		return nil, err
	}
	grey.Title = g.Title + " with time reversal"
	// If g has a translation with time reversal, the grey group has a finer lattice, and so other labels.
	if grey.Points() == source.Points() {
		grey.Carried, grey.Tabled = source.Carried, source.Tabled
	}
	if g.Carried == nil {
		return grey, nil
	}
	grey.Carried, err = grey.Standard(j)
	if err != nil {
		return nil, err
	}
	return grey.InCell(j, g.PrimitiveCell().Inverse(), g.Lattice)
}

package space

import (
	"fmt"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// This file gives irreps the labels of a user's table, such as those of the Bilbao Crystallographic Server.

// A Table has the characters of small irreps in the standard setting of one type. As on the Bilbao server, the lattice
// translation t is exp(+2πi k·t). So what it lists at k is at −k here.
type Table struct {
	Number     int
	Operations []Operation
	Spins      []action.Operation // the rotation of each operation on spinors; nil in a table of scalars
	Rows       []Row
}

// A Row is one small irrep of a table.
type Row struct {
	Label      string
	K          euclid.Vector
	Operations []int // the little group, as indices into the table's operations
	Characters []complex128
}

// A Tabled is a label from a table, with the irrep of the unitary half that it has replaced.
type Tabled struct {
	Label, Own string
	Spinor     bool
	// First is the first wave vector of the irrep's star, and K the arm at which the label alone names it: the table's
	// wave vector if that is in the star, and otherwise its negative. Both are in the user's cell.
	First, K euclid.Vector
}

// relabel gives a small irrep of the unitary half its label from a table, if there is one. Its own label stays as
// another name, unless the table has that label too.
func (r *small) relabel() {
	for _, t := range r.Tabled {
		if t.Own == r.label && t.Spinor == r.spinor && equal(r.toCell.Transpose().Apply(t.First), r.k) {
			r.label, r.names = t.Label, slices.DeleteFunc(r.allNames(), func(name string) bool {
				return slices.ContainsFunc(r.Tabled, func(other Tabled) bool { return other.Label == name })
			})
			// The bar over a spinor is a minus in the table, which would make the label look like a flag.
			if bare, isBarred := strings.CutPrefix(t.Label, "-"); isBarred {
				r.names = append(r.names, bare)
			}
			return
		}
	}
}

// WithTable returns a new Group with the operations, axes and bases of g, whose irreps have the labels of a table where
// it has them. It matches each row by its characters. If the table lacks the opposite wave vector, each irrep there is
// named as the complex conjugate of a row, as in K2*.
func (g *Group) WithTable(j *job.Job, t *Table) (*Group, error) {
	s, err := g.Standard(j)
	if err != nil {
		return nil, err
	}
	switch {
	case t.Number != s.Number:
		return nil, fmt.Errorf("%w: the table is for the space group %d, but %v has the number %d",
			job.ErrInvalid, t.Number, g, s.Number)
	case len(g.unitary(g.members)) < g.single.N:
		return nil, fmt.Errorf("%w: some rotations of %v reverse time, so its irreps are not those of the table",
			job.ErrInvalid, g)
	}
	half := &Group{Lattice: g.Lattice, Carried: g.Carried, toPrimitive: g.toPrimitive}
	if err := half.assemble(j, g.all, g.leadersOf(g.unitary(g.members)), g.Frame[2], g.Frame[0]); err != nil {
		return nil, err
	}
	elements, err := half.elementsOf(t, s)
	if err != nil {
		return nil, err
	}
	labelled, err := g.Along(j, g.Frame[2], g.Frame[0])
	if err != nil {
		return nil, err
	}
	labelled.Tabled = slices.Clone(g.Tabled)
	for _, conjugate := range []bool{false, true} {
		for _, row := range t.Rows {
			tabled, err := half.match(j, row, s, elements, t.Spins != nil, conjugate)
			if err != nil {
				return nil, err
			}
			isTaken := func(other Tabled) bool {
				return other.Own == tabled.Own && other.Spinor == tabled.Spinor && other.First == tabled.First
			}
			switch i := slices.IndexFunc(labelled.Tabled, isTaken); {
			case i < 0:
				labelled.Tabled = append(labelled.Tabled, tabled)
			case !conjugate && labelled.Tabled[i].Label != row.Label:
				return nil, fmt.Errorf("%w: %s and %s are the same irrep",
					job.ErrInvalid, naming.Quote(labelled.Tabled[i].Label), naming.Quote(row.Label))
			}
		}
	}
	return labelled, nil
}

// elementsOf returns the element of g that each operation of a table is, with its sign on spinors.
func (g *Group) elementsOf(t *Table, s *Setting) ([]element, error) {
	// A table does not say on which axes its spins lie. Bilbao's have x, y and z along a, b and c, except that a
	// hexagonal cell has a along y and c along −z. The rows of these matrices are those x, y and z.
	spinAxes := []euclid.Matrix{euclid.Identity(), {{0, 1, 0}, {1, 0, 0}, {0, 0, -1}}}
	in := &Inclusion{Subgroup: s.Group, Group: g, Cell: s.Cell}
	elements, err := each.Try(t.Operations, in.locate)
	if err != nil {
		return nil, fmt.Errorf("the table is not in the setting %s: %w", s.Name, err)
	}
	if t.Spins == nil {
		return elements, nil
	}
	for _, axes := range spinAxes {
		turn, fits := g.Frame.Mul(in.rotation()).Mul(axes.Transpose()), true
		for i, spin := range t.Spins {
			lift := g.double.Space().Operations[g.lift[elements[i].x]]
			spin.Improper = lift.Improper
			spin = spin.Turned(turn)
			fits = fits && spin.InSpace().Distance(lift.InSpace()) <= apart
			elements[i].turned = spin.Distance(lift) > 1
		}
		if fits {
			return elements, nil
		}
	}
	return nil, fmt.Errorf("%w: the table's matrices on spinors are not those of its rotations, on Bilbao's axes",
		job.ErrInvalid)
}

// match returns the label of the irrep that has the characters of a row or, if conjugate is true, their conjugates.
// It is given the element that each operation of the table is.
func (g *Group) match(j *job.Job, row Row, s *Setting, elements []element, spinor, conjugate bool) (Tabled, error) {
	// doubt is far above the error of five digits, and far below the difference between two irreps.
	const doubt = 0.05
	own := g.fromStandard(s, row.K.Map(func(x float64) float64 { return asTwelfth(x, typedDigits) }))
	k, label := own.Scale(-1), row.Label
	if conjugate {
		k, label = own, row.Label+"*"
	}
	irreps, err := g.Irreps(j, g.inCell(k), spinor)
	if err != nil {
		return Tabled{}, fmt.Errorf("irrep %s of the table: %w", naming.Quote(row.Label), err)
	}
	irreps = slices.DeleteFunc(irreps, func(r *Irrep) bool {
		for i, index := range row.Operations {
			character := r.character(elements[index], 0)
			if conjugate {
				character = cmplx.Conj(character)
			}
			if !(cmplx.Abs(character-row.Characters[i]) <= doubt) {
				return true
			}
		}
		return false
	})
	if len(irreps) != 1 {
		return Tabled{}, fmt.Errorf("%w: %d irreps have the characters that the table gives for %s",
			job.ErrInvalid, len(irreps), naming.Quote(row.Label))
	}
	r := irreps[0]
	if slices.ContainsFunc(r.waves, func(arm euclid.Vector) bool { return equal(arm, own) }) {
		k = own
	}
	return Tabled{label, r.Label, spinor, g.inCell(r.small.k), g.inCell(k)}, nil
}

// TabledAt returns the wave vector of the irrep that has a label from a table, and reports whether there is one.
func (g *Group) TabledAt(label string) (euclid.Vector, bool) {
	i := slices.IndexFunc(g.Tabled, func(t Tabled) bool { return t.Label == label || t.Label == "-"+label })
	if i < 0 {
		return euclid.Vector{}, false
	}
	return g.Tabled[i].K, true
}

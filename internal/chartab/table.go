// Package chartab computes character tables exactly, modulo a prime, after
// Dixon and Schneider, and lifts them to the complex numbers.
package chartab

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// A Character is a row of the table.
type Character struct {
	Dim       int
	Indicator int
	Conjugate int          // the row of the complex conjugate
	Values    []complex128 // by class
}

// A Table lists the irreducible characters by dimension, and then by their
// values, class by class: larger real parts first, then larger imaginary parts.
type Table struct {
	Group      *finite.Group
	Classes    *finite.Classes
	Characters []Character
	Roots      []complex128 // the roots of unity of the group's exponent

	field
	roots    []uint32 // the same modulo p
	inverse  []int    // the class of the inverses
	rows     []*row
	linear   *finite.Abelian
	byNumber []int // the row of each character of G/G′
	prefixes job.Lazy[[][]uint32]
}

// New returns the character table of g.
func New(j *job.Job, g *finite.Group) (*Table, error) {
	classes, err := g.FindClasses(j)
	if err != nil {
		return nil, err
	}
	t := &Table{Group: g, Classes: classes}
	if k := len(t.Classes.Members); k > j.Limits.Classes {
		return nil, fmt.Errorf("%w: the group has %d classes, above %d (Limits.Classes)", job.ErrLimit, k, j.Limits.Classes)
	}
	p, err := findPrime(g.N, t.Classes.Exponent)
	if err != nil {
		return nil, err
	}
	t.field, t.roots = newField(p, t.Classes.Exponent)
	t.Roots = dense.Roots(t.Classes.Exponent)
	t.linear, err = g.Abelianize(j, g.Whole(), g.Derived())
	if err != nil {
		return nil, err
	}
	for _, members := range t.Classes.Members {
		t.inverse = append(t.inverse, int(t.Classes.Of[g.Inv(members[0])]))
	}
	if err := t.findRows(j); err != nil {
		return nil, err
	}
	if err := t.lift(j); err != nil {
		return nil, err
	}
	slices.SortFunc(t.rows, func(a, b *row) int {
		if a.residues[0] != b.residues[0] {
			return cmp.Compare(a.residues[0], b.residues[0])
		}
		return compareValues(a.values, b.values)
	})
	if err := t.describe(j); err != nil {
		return nil, err
	}
	return t, nil
}

func compareValues(a, b []complex128) int {
	for c, v := range a {
		switch d := b[c] - v; {
		case math.Abs(real(d)) > dense.Tie:
			return cmp.Compare(real(d), 0)
		case math.Abs(imag(d)) > dense.Tie:
			return cmp.Compare(imag(d), 0)
		}
	}
	return 0
}

// describe fills Characters from the sorted rows.
func (t *Table) describe(j *job.Job) error {
	g, k := t.Group, len(t.rows)
	squares := make([]uint32, k)
	for _, members := range t.Classes.Members {
		squares[t.Classes.Of[g.Mul(members[0], members[0])]] += uint32(len(members))
	}
	t.byNumber = make([]int, t.linear.Size)
	t.Characters = make([]Character, k)
	conjugate := make([]complex128, k)
	for i, r := range t.rows {
		if err := j.Poll(i); err != nil {
			return err
		}
		chi := Character{Dim: int(r.residues[0]), Conjugate: i, Values: r.values}
		switch t.dot(squares, r.residues) {
		case uint32(g.N):
			chi.Indicator = 1
		case t.sub(0, uint32(g.N)):
			chi.Indicator = -1
		default:
			for c, v := range r.values {
				conjugate[c] = dense.Conj(v)
			}
			chi.Conjugate, _ = slices.BinarySearchFunc(t.rows, r, func(a, b *row) int {
				return cmp.Or(cmp.Compare(a.residues[0], b.residues[0]), compareValues(a.values, conjugate))
			})
		}
		t.Characters[i] = chi
		if r.linear >= 0 {
			t.byNumber[r.linear] = i
		}
	}
	return nil
}

// Value returns the character of a row at an element.
func (t *Table) Value(chi, x int) complex128 { return t.Characters[chi].Values[t.Classes.Of[x]] }

// Package groupsum finds the copies of a representation in a product by summing over the group.
//
// It needs no more than the matrix of each coset's leader, so it serves where the phases keep the group from being
// a finite one: for space groups and for factor systems. It follows the rule of package gauge.
package groupsum

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Rep is unitary, and permutes some arms of one dimension.
type Rep[T ring.Number] struct {
	Arms, Dim int
	// Block returns the arm to which an element takes another, and its matrix between them.
	Block func(x, from int) (to int, m ring.Matrix[T])
	// Norms has the squared length of each basis vector of an arm. It is nil if the basis is normalized.
	Norms []T
}

// remembering returns r with each block computed once.
func (r Rep[T]) remembering() Rep[T] {
	type move struct {
		to int
		m  ring.Matrix[T]
	}
	known := map[int]move{}
	return Rep[T]{r.Arms, r.Dim, func(x, from int) (int, ring.Matrix[T]) {
		found, ok := known[x*r.Arms+from]
		if !ok {
			found.to, found.m = r.Block(x, from)
			known[x*r.Arms+from] = found
		}
		return found.to, found.m
	}, r.Norms}
}

// A Fibre says where in a product the last arm of a target can lie.
type Fibre struct {
	Rows        []int // ascending
	Little      []int // the elements that keep that arm
	Generators  []int // of the group of those elements
	Antiunitary int   // the elements from this number on are antiunitary
}

// A Search is for the copies of one irreducible target in a product of one or two factors.
type Search[T ring.Number] struct {
	Fibre
	Field   ring.Field[T]
	Factors []Rep[T]
	Target  Rep[T]
	Square  bool // the two factors are the same

	inverseNorms []T // the reciprocals of Target.Norms
}

// A Copy is the columns of the target's last arm. Each has the squared length Norm.
type Copy[T ring.Number] struct {
	*Columns[T]
	Norm     T
	Symmetry int

	unit T // the factor of all squared lengths that would give its seed the length 1
}

// act adds to dst the columns that an element makes of those of the last arm, and returns the arm that they belong to.
func (s *Search[T]) act(dst *Columns[T], x int, from *Columns[T]) (arm int) {
	f := s.Field
	arm, target := s.Target.Block(x, s.Target.Arms-1)
	block := from.Matrix
	if x >= s.Antiunitary {
		block = block.Conj(f)
	}
	block = block.Mul(f, s.inverse(target))
	for i, row := range from.Places {
		s.eachEntry(x, len(s.Factors), row, func(to int, v T) { f.Axpy(dst.row(to), v, block.Row(i)) })
	}
	return arm
}

// eachEntry yields one column of an element's matrix, in the product of the first n factors.
func (s *Search[T]) eachEntry(x, n, column int, yield func(row int, v T)) {
	f, last := s.Field, s.Factors[n-1]
	size := last.Arms * last.Dim
	arm, m := last.Block(x, column%size/last.Dim)
	for i := range last.Dim {
		v, row := m.Row(i)[column%last.Dim], arm*last.Dim+i
		switch {
		case f.IsZero(v):
		case n == 1:
			yield(row, v)
		default:
			s.eachEntry(x, n-1, column/size, func(outer int, w T) { yield(outer*size+row, f.Mul(v, w)) })
		}
	}
}

// mean returns factor times the mean of the images of some columns under the little group. That mean intertwines.
func (s *Search[T]) mean(c *Columns[T], factor int) *Columns[T] {
	sum := newColumns[T](s.Target.Dim)
	for _, x := range s.Little {
		s.act(sum, x, c)
	}
	sum.Matrix = sum.Scale(s.Field, s.Field.Ratio(factor, len(s.Little)))
	return sum
}

// Copies returns the given number of copies, in the gauge. In exact numbers it also checks them.
func (s *Search[T]) Copies(count int) ([]Copy[T], error) {
	f := s.Field
	var copies []Copy[T]
	err := gauge.TryPivots(func(pivot float64) (complete bool, err error) {
		copies = s.walk(count, pivot)
		return len(copies) == count, f.Err()
	})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(copies, func(a, b Copy[T]) int { return b.Symmetry - a.Symmetry })
	if f.Proves() && !s.holds(copies) {
		return nil, cmp.Or(f.Err(), ErrDisproved)
	}
	return copies, f.Err()
}

// A seed is a vector whose projection is a candidate of the gauge: a phase times the basis vector of one row or,
// in a square, the part of that with one symmetry under exchange.
type seed[T ring.Number] struct {
	row, symmetry int
	phase         T
}

// walk returns the copies that one pivot allows, up to count. Copies of opposite symmetry are orthogonal anyway, so
// one pass over the rows serves both. It ends sooner than two passes, since only the sum of their counts is known.
func (s *Search[T]) walk(count int, pivot float64) (copies []Copy[T]) {
	f, symmetries := s.Field, gauge.Symmetries(s.Square)
	phases := []T{f.Ratio(1, 1)}
	if slices.Max(s.Little) >= s.Antiunitary {
		phases = append(phases, f.Phase(0.25))
	}
	for _, row := range slices.Backward(s.Rows) {
		for _, symmetry := range symmetries {
			for _, phase := range phases {
				if len(copies) == count || f.Err() != nil {
					return copies
				}
				if c, ok := s.grow(seed[T]{row, symmetry, phase}, copies, pivot); ok {
					copies = append(copies, c)
				}
			}
		}
	}
	return copies
}

// grow returns what the projection of a seed adds to the earlier copies, and whether that is longer than the pivot.
func (s *Search[T]) grow(from seed[T], earlier []Copy[T], pivot float64) (c Copy[T], ok bool) {
	const (
		short     = 1e-3 // below this squared length, the rounding in a mean is worth a second mean
		surviving = 0.25 // of its squared length, a true copy keeps far more than this in a second mean
	)
	f := s.Field
	c = s.orthogonalize(s.mean(s.asLastColumn(from), s.Target.Dim), earlier)
	// Exact bases are not normalized, and the pivot is meant for a seed of length 1.
	seedLength2 := s.overNorm(s.rowNorm(from.row), s.Target.Dim-1)
	relative := func(c Copy[T]) float64 { return real(f.Complex(c.Norm)) / real(f.Complex(seedLength2)) }
	length2 := relative(c)
	if !gauge.AbovePivot(length2, pivot) {
		return c, false
	}
	if length2 < short {
		c = s.orthogonalize(s.mean(c.Columns, 1), earlier)
		// The errors of inexact matrices can pass a small pivot, but they do not intertwine.
		if !(relative(c) > surviving*length2) {
			return c, false
		}
	}
	c.Symmetry, c.unit = from.symmetry, f.Inv(seedLength2)
	return c, true
}

// asLastColumn returns columns of which the last is a seed, and the others are zero.
func (s *Search[T]) asLastColumn(v seed[T]) *Columns[T] {
	f, c := s.Field, newColumns[T](s.Target.Dim)
	last := s.Target.Dim - 1
	if v.symmetry == 0 {
		c.row(v.row)[last] = v.phase
		return c
	}
	size := s.Factors[0].Arms * s.Factors[0].Dim
	c.row(v.row)[last] = f.Mul(v.phase, f.Ratio(1, 2))
	exchanged := c.row(v.row%size*size + v.row/size)
	exchanged[last] = f.Add(exchanged[last], f.Mul(v.phase, f.Ratio(v.symmetry, 2)))
	return c
}

// orthogonalize removes from some columns that intertwine their parts along the earlier copies, and measures the rest.
func (s *Search[T]) orthogonalize(c *Columns[T], earlier []Copy[T]) Copy[T] {
	f := s.Field
	for _, e := range earlier {
		// The overlap commutes with the target: it is a real or complex number, or a quaternion.
		overlap := s.overlap(e.Columns, c)
		if !ring.AllZero(f, overlap.Data) {
			c.add(f, f.Ratio(-1, 1), e.Places, e.Mul(f, overlap.Scale(f, f.Inv(e.Norm))))
		}
	}
	return Copy[T]{Columns: c, Norm: f.Mul(s.overlap(c, c).Trace(f), f.Ratio(1, c.Cols))}
}

// ErrDisproved says that the fractions which were read from some phases do not obey the laws.
var ErrDisproved = fmt.Errorf("%w: with its phases as fractions, the result does not hold exactly", proof.ErrInexact)

// holds reports whether the copies intertwine, and all their columns are orthogonal and of the stated lengths.
func (s *Search[T]) holds(copies []Copy[T]) bool {
	f := s.Field
	for i, c := range copies {
		for _, x := range s.Generators {
			difference := newColumns[T](c.Cols)
			s.act(difference, x, c.Columns)
			difference.add(f, f.Ratio(-1, 1), c.Places, c.Matrix)
			if !ring.AllZero(f, difference.Data) {
				return false
			}
		}
		overlaps := func(e Copy[T]) bool { return !ring.AllZero(f, s.overlap(e.Columns, c.Columns).Data) }
		hasItsLength := s.overlap(c.Columns, c.Columns).Equal(f, ring.Identity(f, c.Cols).Scale(f, c.Norm))
		if slices.ContainsFunc(copies[:i], overlaps) || !hasItsLength {
			return false
		}
	}
	return true
}

// Equivalence returns the unitary Z with from(x)·Z = Z·to(x), given both matrices for each element of a group.
func Equivalence[T ring.Number](f ring.Field[T], elements, generators []int, from, to func(x int) ring.Matrix[T]) (ring.Matrix[T], error) {
	d := to(elements[0]).Rows
	whole := func(at func(int) ring.Matrix[T]) Rep[T] {
		return Rep[T]{Arms: 1, Dim: d, Block: func(x, _ int) (int, ring.Matrix[T]) { return 0, at(x) }}.remembering()
	}
	fibre := Fibre{arith.Below(d), elements, generators, job.MaxOrder}
	s := Search[T]{Fibre: fibre, Field: f, Factors: []Rep[T]{whole(from)}, Target: whole(to)}
	copies, err := s.Copies(1)
	if err != nil {
		return ring.Matrix[T]{}, err
	}
	z := ring.New[T](d, d)
	for i, row := range copies[0].Places {
		copy(z.Row(row), copies[0].Row(i))
	}
	return z.Scale(f, f.Inv(f.Sqrt(copies[0].Norm))), f.Err()
}

package chartab

import (
	"cmp"
	"math"
	"sort"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// compareValues puts larger real parts first, and then larger imaginary parts.
func compareValues(a, b complex128) int {
	switch d := b - a; {
	case math.Abs(real(d)) > dense.Tie:
		return cmp.Compare(real(d), 0)
	case math.Abs(imag(d)) > dense.Tie:
		return cmp.Compare(imag(d), 0)
	}
	return 0
}

// compareRows gives the order of the table.
func (t *Table) compareRows(a, b row) int {
	if a.dim != b.dim {
		return cmp.Compare(a.dim, b.dim)
	}
	_, order := t.firstDifference(a, b, 1)
	return order
}

// firstDifference returns the first class, from one on, that tells two rows of one dimension
// apart, and their order by it. They must agree on the earlier classes.
func (t *Table) firstDifference(a, b row, from int) (class, order int) {
	if a.base == nil {
		for _, c := range t.spanning {
			if order := compareValues(t.value(a, c), t.value(b, c)); order != 0 {
				return c, order
			}
		}
		return 0, 0
	}
	for c := from; c < len(t.rows); c++ {
		if order := compareValues(t.value(a, c), t.value(b, c)); order != 0 {
			return c, order
		}
	}
	return 0, 0
}

// spanningClasses returns those that the earlier ones do not generate with the
// commutator subgroup, which it uses up. Two linear characters first differ on one of them.
func spanningClasses(classes *finite.Classes, derived *finite.Subgroup) []int {
	var spanning []int
	for c, members := range classes.Members {
		if !derived.Contains(members[0]) {
			derived.Adjoin(members[0])
			spanning = append(spanning, c)
		}
	}
	return spanning
}

// Identify returns the row of a character that is known to be irreducible, or
// −1. It asks only for the values that tell the candidates apart.
func (t *Table) Identify(dim int, value func(x int) complex128) int {
	from, to := t.narrow(0, len(t.rows), func(r row) int { return cmp.Compare(int(r.dim), dim) })
	// The rows are sorted, so the candidates are a range, and agree for as long as its ends do.
	for next := 1; to-from > 1; {
		c, order := t.firstDifference(t.rows[from], t.rows[to-1], next)
		if order == 0 {
			return -1
		}
		v := value(t.Classes.Members[c][0])
		if !dense.Finite(v) {
			return -1
		}
		from, to = t.narrow(from, to, func(r row) int { return compareValues(t.value(r, c), v) })
		next = c + 1
	}
	if from == to {
		return -1
	}
	return from
}

// narrow returns the part of a range of rows on which an ascending function is 0.
func (t *Table) narrow(from, to int, side func(row) int) (int, int) {
	rows := t.rows[from:to]
	first := sort.Search(len(rows), func(i int) bool { return side(rows[i]) >= 0 })
	count := sort.Search(len(rows)-first, func(i int) bool { return side(rows[first+i]) > 0 })
	return from + first, from + first + count
}

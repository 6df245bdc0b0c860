package tensor

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// Sparse returns what a sparse matrix of the base does to s, with entries up to noise as zeros. It multiplies out
// the rows that a multiset names. That costs a term for each choice of their entries, so they must have few.
func (s Space) Sparse(j *job.Job, m *sparse.Matrix, noise float64) (*sparse.Matrix, error) {
	dim := int(math.Round(s.Dim()))
	if err := sparse.CheckSize(j, "a matrix of the power", float64(dim), float64(dim)); err != nil {
		return nil, err
	}
	e := expansion{Space: s, m: m, last: dim - 1, row: make([]int, s.Rank), column: make([]int, s.Rank)}
	e.countMultisets()
	e.restart(0, 0)
	return sparse.Build(j, "a matrix of the power", dim, dim, float64(dim), func(dst []dense.Term, _ int) []dense.Term {
		dst = sparse.Merge(e.expand(dst, 0, 1))
		e.advance()
		return sparse.Chop(dst, noise)
	})
}

// An expansion makes the rows of a power in turn.
type expansion struct {
	Space
	m           *sparse.Matrix
	last        int     // the number of the last basis vector
	counts      [][]int // counts[n][k] multisets have n of k indices
	row, column []int   // their indices; those of the row ascend
	sorted      []int
}

// gap returns the least difference between an index and the next. Less that for each place, a set is a multiset.
func (s Space) gap() int {
	if s.Antisymmetric {
		return 1
	}
	return 0
}

// highest returns the highest index that a place can have.
func (s Space) highest(place int) int { return s.Base - 1 - s.gap()*(s.Rank-1-place) }

func (e *expansion) countMultisets() {
	e.counts = [][]int{slices.Repeat([]int{1}, e.highest(0)+1)}
	for range e.Rank {
		counts := slices.Clone(e.counts[len(e.counts)-1])
		counts[0] = 0
		for k := 1; k < len(counts); k++ {
			counts[k] += counts[k-1]
		}
		e.counts = append(e.counts, counts)
	}
}

// number returns that of the basis vector with some ascending indices, by counting those that come after it.
func (e *expansion) number(indices []int) int {
	after := 0
	for place, index := range indices {
		after += e.counts[e.Rank-place][e.highest(place)-index]
	}
	return e.last - after
}

// restart gives the row an index at one place, and the least ones after it.
func (e *expansion) restart(place, index int) {
	for k := range e.row[place:] {
		e.row[place+k] = index + k*e.gap()
	}
}

// advance goes on to the next row.
func (e *expansion) advance() {
	for place, index := range slices.Backward(e.row) {
		if index < e.highest(place) {
			e.restart(place, index+1)
			return
		}
	}
}

// expand appends a term for each way to choose the indices of the column from one place on.
func (e *expansion) expand(dst []dense.Term, place int, product complex128) []dense.Term {
	if place == e.Rank {
		e.sorted = append(e.sorted[:0], e.column...)
		factor := e.sort()
		return append(dst, dense.Term{Index: e.number(e.sorted), Value: dense.Times(factor, product)})
	}
	columns, values := e.m.Row(e.row[place])
	for at, k := range columns {
		if e.Antisymmetric && slices.Contains(e.column[:place], int(k)) {
			continue
		}
		e.column[place] = int(k)
		dst = e.expand(dst, place+1, product*values[at])
	}
	return dst
}

// sort sorts the indices of the column. It returns the sign of that in a set, and in a multiset its norm over that of the row.
func (e *expansion) sort() float64 {
	if e.Antisymmetric {
		sign := 1.0
		for i := range e.sorted {
			for k := i; k > 0 && e.sorted[k-1] > e.sorted[k]; k-- {
				e.sorted[k-1], e.sorted[k] = e.sorted[k], e.sorted[k-1]
				sign = -sign
			}
		}
		return sign
	}
	slices.Sort(e.sorted)
	// A monomial matrix keeps the norm, at ranks where the factorials would overflow.
	if e.m.IsMonomial() {
		return 1
	}
	return math.Sqrt(symmetries(e.sorted) / symmetries(e.row))
}

// symmetries returns the number of permutations that keep a list of ascending indices.
func symmetries(indices []int) float64 {
	count, run := 1.0, 1.0
	for i := 1; i < len(indices); i++ {
		run++
		if indices[i] != indices[i-1] {
			run = 1
		}
		count *= run
	}
	return count
}

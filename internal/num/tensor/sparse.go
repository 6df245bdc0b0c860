package tensor

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// Sparse returns the matrix on s of an invertible sparse matrix m on the base. Real and imaginary parts up to noise are
// set to 0. The row of a multiset is found by multiplying out the rows of m that its indices name. That takes one term
// for each way to choose an entry from each of those rows, so the rows of m must have few entries.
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

// An expansion computes the rows of the power of a sparse matrix, one after another. It holds a multiset as a list of
// Rank indices, and a place is a position in that list.
type expansion struct {
	Space
	m           *sparse.Matrix
	last        int     // the number of the last basis vector
	counts      [][]int // counts[n][k] is the number of multisets of size n from k possible indices
	row, column []int   // the indices of the current row, ascending, and of the column being chosen, in any order
	sorted      []int   // scratch space for the indices of the column in ascending order
}

// gap returns the least difference between an index and the next in an ascending list: 1 in a set, and 0 in a multiset.
// Subtracting place·gap from each index turns a set into a multiset, so the same counts serve both.
func (s Space) gap() int {
	if s.Antisymmetric {
		return 1
	}
	return 0
}

// highest returns the highest index that an ascending list can have at the given place.
func (s Space) highest(place int) int { return s.Base - 1 - s.gap()*(s.Rank-1-place) }

// countMultisets fills in e.counts, by Pascal's rule.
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

// number returns the number of the basis vector with the given ascending indices. It counts the multisets that come
// later in dictionary order: for each place, those that agree before that place and have a higher index there.
func (e *expansion) number(indices []int) int {
	after := 0
	for place, index := range indices {
		after += e.counts[e.Rank-place][e.highest(place)-index]
	}
	return e.last - after
}

// restart sets e.row[place] to index, and the places after it to the lowest indices that can follow.
func (e *expansion) restart(place, index int) {
	for k := range e.row[place:] {
		e.row[place+k] = index + k*e.gap()
	}
}

// advance moves e.row to the next multiset in dictionary order. It leaves the last multiset as it is.
func (e *expansion) advance() {
	for place, index := range slices.Backward(e.row) {
		if index < e.highest(place) {
			e.restart(place, index+1)
			return
		}
	}
}

// expand appends a term to dst for each way to choose e.column[place:], where the index at each place p is the column
// of an entry in row e.row[p] of m. The argument product is the product of the entries chosen at the earlier places.
// Several terms may have the same index, for the caller to add up.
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

// sort sorts e.sorted, and returns the factor of its term. For a set, that is the sign of the sorting permutation. For
// a multiset, it is √(symmetries(column)/symmetries(row)), which accounts for the normalization of the basis.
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
	// A monomial matrix only renames indices, so the factor is 1, even at ranks whose factorials would overflow.
	if e.m.IsMonomial() {
		return 1
	}
	return math.Sqrt(symmetries(e.sorted) / symmetries(e.row))
}

// symmetries returns the number of permutations that leave an ascending list of indices unchanged. That is the product
// of the factorials of how often each index occurs.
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

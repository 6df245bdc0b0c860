package chartab

import (
	"math"

	"github.com/qgroup/qgroup/internal/num/dense"
)

// A Term says that the irrep of a row occurs Count times.
type Term struct{ Row, Count int }

// Product appends the series of the product of two rows to dst.
//
// One inner product gives the dimension that a whole range of rows takes up in
// the product, so bisection finds the few that occur without trying them all.
func (t *Table) Product(dst []Term, a, b int) []Term {
	if x, y := t.rows[a], t.rows[b]; x.base == nil && y.base == nil {
		return append(dst, Term{t.byNumber[t.linear.Add(int(x.twist), int(y.twist))], 1})
	}
	// The prefixes take k² steps and cells, which a large table earns back only over many products.
	const sievesPerPass = 16
	if k := len(t.rows); k > manyClasses && t.prefixes.Peek() == nil && t.sieved.Add(1) <= int64(k/sievesPerPass) {
		return t.sieve(dst, a, b)
	}
	x, y := t.residues(a), t.residues(b)
	var buffer [128]uint32
	product := buffer[:0]
	if len(x) > len(buffer) {
		product = make([]uint32, 0, len(x))
	}
	for c, v := range x {
		product = append(product, t.mul(v, y[c]))
	}
	return t.bisect(dst, *t.prefixes.Must(t.sumPrefixes), product, 0, len(t.rows), 0, int(product[0]))
}

// bisect covers the rows from…to−1, given the dimensions that the rows before each bound take up.
func (t *Table) bisect(dst []Term, prefixes [][]uint32, product []uint32, from, to, before, upTo int) []Term {
	if before == upTo {
		return dst
	}
	if to-from == 1 {
		return append(dst, Term{from, (upTo - before) / t.Characters[from].Dim})
	}
	middle := (from + to) / 2
	taken := int(t.dot(prefixes[middle], product))
	dst = t.bisect(dst, prefixes, product, from, middle, before, taken)
	return t.bisect(dst, prefixes, product, middle, to, taken, upTo)
}

// sumPrefixes returns, for each i, Σ χ(1)·conj(χ) over the rows before i, weighted for inner products.
func (t *Table) sumPrefixes() *[][]uint32 {
	k := len(t.rows)
	prefixes, cells := make([][]uint32, k), make([]uint32, k*k)
	prefixes[0] = cells[:k]
	share := t.inv(uint32(t.Group.N))
	for i, r := range t.rows[:k-1] {
		prefixes[i+1] = cells[(i+1)*k:][:k]
		weight, residues := t.mul(share, uint32(r.dim)), t.residues(i)
		for c, members := range t.Classes.Members {
			prefixes[i+1][c] = t.add(prefixes[i][c], t.mul(t.mul(weight, uint32(len(members))), residues[t.inverse[c]]))
		}
	}
	return &prefixes
}

// Decompose returns the series of a character given by class, and how far the
// worst multiplicity was from a natural number.
func (t *Table) Decompose(character []complex128) (series []Term, defect float64) {
	weighted := make([]complex128, len(character))
	for c, members := range t.Classes.Members {
		weighted[c] = dense.Times(float64(len(members))/float64(t.Group.N), character[c])
	}
	for i, m := range t.Dots(weighted) {
		count := max(math.Round(real(m)), 0)
		defect = max(defect, math.Sqrt(dense.Abs2(m-complex(count, 0))))
		if count > 0 {
			series = append(series, Term{i, int(count)})
		}
	}
	return series, defect
}

package chartab

import (
	"math"

	"github.com/qgroup/qgroup/internal/num/dense"
)

// A Term says that the irrep of a row occurs Count times.
type Term struct{ Row, Count int }

// Product appends to dst the irreps in the product of the rows a and b, by ascending row.
//
// One inner product gives the dimension that a whole range of rows takes up in the product, so bisection finds the
// few rows that occur without trying them all.
func (t *Table) Product(dst []Term, a, b int) []Term {
	if x, y := t.rows[a], t.rows[b]; x.base == nil && y.base == nil {
		return append(dst, Term{t.byNumber[t.linear.Add(int(x.twist), int(y.twist))], 1})
	}
	// The prefixes take k² steps and cells, which a large table earns back only over many products.
	// So its first k/sievesPerPass products use the sieve, unless the prefixes exist already.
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

// bisect appends the terms of a product whose rows lie in from, …, to−1, given its character modulo p.
// The irreps of all rows below from take up before dimensions of the product, and those below to take up upTo.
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

// sumPrefixes returns, for each row i and class C, the sum of |C|·χ(1)·conj(χ(C))/|G| over the rows χ before i,
// modulo p. The dot product of prefix i with a character is the dimension that those rows take up in it.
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

// Decompose returns the irreps in a character that is given by class, in floats. The defect is the largest distance of
// a multiplicity from the natural number that it was rounded to. A large defect means that the input is no character.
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

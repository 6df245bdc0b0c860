package chartab

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
)

// seemsScalar is a quick test of whether the sum of class c has only one eigenvalue on the idempotent e. It checks
// whether the variance of the eigenvalues, with the weights χ(1)², is 0. A result of false is certain. A result of true
// may be wrong, since a variance can vanish modulo p by chance.
//
// Let K be the sum of class c, and ω its eigenvalue. The weighted sums of 1, ω, conj(ω) and |ω|² over the characters of
// e are proportional to e[0], |C|·e[inverse of c], |C|·e[c] and |C|·(K·e)[c]. The variance is 0 if the first sum times
// the last equals the product of the other two.
func (s *splitter) seemsScalar(e []uint32, c int) bool {
	var sum uint64
	for _, class := range s.quotient[c] {
		sum += uint64(e[class])
	}
	return s.mul(s.reduce(sum), e[0]) == s.mul(s.mul(e[c], e[s.inverse[c]]), uint32(len(s.quotient[c])))
}

// minimalPolynomial returns the monic polynomial of least degree with poly(K)·e = 0, where K is the sum of class c.
// It also returns e, K·e, K²·e, …, as many as that degree.
//
// The traces of these powers obey a linear recurrence with the same polynomial, which is far cheaper to find than a
// linear dependence of the vectors. Each guess of the recurrence is confirmed on the vectors.
func (s *splitter) minimalPolynomial(e []uint32, c int) (powers [][]uint32, poly []uint32, err error) {
	table, err := s.productTable(c)
	if err != nil {
		return nil, nil, err
	}
	r := newRecurrence(s.field, &s.cells)
	powers = make([][]uint32, 0, 8)
	for v := e; ; {
		powers = append(powers, v)
		// A recurrence of length L is determined by 2L terms. Try it once it has also predicted a further term.
		if r.push(s.dot(s.rank, v)) && 2*r.length < len(powers) {
			poly = r.polynomial()
			if slices.Max(s.combine(poly, powers)) == 0 {
				return powers[:r.length], poly, nil
			}
		}
		if err := s.job.Err(); err != nil {
			return nil, nil, err
		}
		v = s.multiply(c, table, v)
	}
}

// multiply returns K·v for the sum K of class c, given the result of productTable for c.
// The coefficient of K·v on a class D is the sum of v at x⁻¹y over all x in class c, for any fixed y in D.
func (s *splitter) multiply(c int, table []int32, v []uint32) []uint32 {
	size := len(s.quotient[c])
	product := make([]uint32, len(v))
	for d, members := range s.Classes.Members {
		terms := min(size, len(members))
		var sum uint64
		for _, class := range table[:terms] {
			sum += uint64(v[class])
		}
		table = table[terms:]
		product[d] = s.reduce(sum)
		// The table ran through D and not through class c, so scale the sum by the ratio of their sizes.
		if terms < size {
			product[d] = s.mul(product[d], s.mul(uint32(size), s.shares[d]))
		}
	}
	return product
}

// productTable lists, for each class D in turn, the classes of x⁻¹y with x in class c and y in D. Those classes come in
// the same proportions whether x or y is held fixed. So it runs through only the smaller of the two classes, and the
// whole table has at most |G| entries.
func (s *splitter) productTable(c int) ([]int32, error) {
	// Tables are kept for later idempotents, up to this many entries in all.
	const mostCached = 1 << 22
	if table, ok := s.products[c]; ok {
		return table, nil
	}
	classes := s.Classes
	inverses := classes.Members[s.inverse[c]]
	entries := 0
	for _, members := range classes.Members {
		entries += min(len(inverses), len(members))
	}
	table := make([]int32, 0, entries)
	for _, members := range classes.Members {
		if err := s.job.Err(); err != nil {
			return nil, err
		}
		// x⁻¹y and yx⁻¹ lie in the same class.
		if len(members) < len(inverses) {
			table = s.appendClasses(table, members, inverses[0])
		} else {
			table = s.appendClasses(table, inverses, members[0])
		}
	}
	if s.cached+len(table) <= mostCached {
		s.products[c] = table
		s.cached += len(table)
	}
	return table, nil
}

// appendClasses appends the class of x·y for each x in xs.
func (s *splitter) appendClasses(dst []int32, xs []int, y int) []int32 {
	var room [finite.Batch]int
	for some := range slices.Chunk(xs, finite.Batch) {
		for _, product := range s.Group.AppendRight(room[:0], some, y) {
			dst = append(dst, s.Classes.Of[product])
		}
	}
	return dst
}

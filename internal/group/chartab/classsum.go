package chartab

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
)

// seemsScalar reports whether the eigenvalues of a class sum on e have no variance.
func (s *splitter) seemsScalar(e []uint32, c int) bool {
	var sum uint64
	for _, class := range s.quotient[c] {
		sum += uint64(e[class])
	}
	return s.mul(s.reduce(sum), e[0]) == s.mul(s.mul(e[c], e[s.inverse[c]]), uint32(len(s.quotient[c])))
}

// minimalPolynomial returns e, K·e, K²·e, … for the sum K of class c, and the
// least polynomial in K that annihilates e.
func (s *splitter) minimalPolynomial(e []uint32, c int) (powers [][]uint32, poly []uint32, err error) {
	table, err := s.productTable(c)
	if err != nil {
		return nil, nil, err
	}
	r := newRecurrence(s.field, &s.cells)
	powers = make([][]uint32, 0, 8)
	for v := e; ; {
		powers = append(powers, v)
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

// multiply returns K·v for the sum K of class c, given its product table.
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
		if terms < size {
			product[d] = s.mul(product[d], s.mul(uint32(size), s.shares[d]))
		}
	}
	return product
}

// productTable lists, for each class D, the classes of x⁻¹y with x in class c and y in D. They come in the same
// proportions whichever of the two is held fixed, so the smaller class runs, and there are at most |G| entries.
func (s *splitter) productTable(c int) ([]int32, error) {
	// This many entries are kept for the next idempotent.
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
		// The class of x⁻¹y is that of yx⁻¹.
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

// appendClasses appends the class of x·y for each x.
func (s *splitter) appendClasses(dst []int32, xs []int, y int) []int32 {
	var room [finite.Batch]int
	for some := range slices.Chunk(xs, finite.Batch) {
		for _, product := range s.Group.AppendRight(room[:0], some, y) {
			dst = append(dst, s.Classes.Of[product])
		}
	}
	return dst
}

package chartab

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// sieve gives the result of Product without reading the whole table. An irrep can occur in a product only if each
// eigenvalue that an element has in the irrep is also an eigenvalue of that element in the product. Few irreps pass.
//
// It needs the power map, so the group must not be abelian. Product never calls it for two linear characters.
func (t *Table) sieve(dst []Term, a, b int) []Term {
	x, y := t.rows[a], t.rows[b]
	dim := t.Characters[a].Dim * t.Characters[b].Dim
	candidates := arith.Below(len(t.rows))
	// Try the element x of each cycle, until few candidates are left. Its minimal polynomial in the product must give
	// the zero matrix, and so the trace 0, in each irrep that occurs.
	for _, cycle := range t.powers.cycles {
		if len(candidates) <= dim {
			break
		}
		poly := t.annihilator(a, b, t.Classes.Members[cycle[1]][0])
		// If x has all possible eigenvalues in the product, it excludes nothing.
		if len(poly) > len(cycle) {
			continue
		}
		candidates = slices.DeleteFunc(candidates, func(chi int) bool {
			var trace uint32
			for power, coefficient := range poly {
				trace = t.add(trace, t.mul(coefficient, t.residue(t.rows[chi], cycle[power])))
			}
			return trace != 0
		})
	}
	// Take the inner product of each remaining candidate with the character of the product.
	weighted, share := make([]uint32, len(t.rows)), t.inv(uint32(t.Group.N))
	for c, members := range t.Classes.Members {
		weighted[t.inverse[c]] = t.mul(t.mul(share, uint32(len(members))), t.mul(t.residue(x, c), t.residue(y, c)))
	}
	for _, chi := range candidates {
		var sum uint64
		for c, weight := range weighted {
			if weight != 0 {
				sum += uint64(t.mul(weight, t.residue(t.rows[chi], c)))
			}
		}
		if count := int(sum % t.p); count > 0 {
			dst = append(dst, Term{chi, count})
		}
	}
	return dst
}

// annihilator returns the minimal polynomial of the element x in the product of the rows a and b, modulo p.
// Its roots are the distinct products of an eigenvalue in a with an eigenvalue in b.
func (t *Table) annihilator(a, b, x int) []uint32 {
	var exponents []int
	second := t.Spectrum(b, x)
	for _, e := range t.Spectrum(a, x) {
		for _, f := range second {
			exponents = append(exponents, (e.Exponent+f.Exponent)%len(t.roots))
		}
	}
	slices.Sort(exponents)
	poly := []uint32{1}
	for _, exponent := range slices.Compact(exponents) {
		poly = slices.Insert(poly, 0, 0)
		for i, next := range poly[1:] {
			poly[i] = t.sub(poly[i], t.mul(t.roots[exponent], next))
		}
	}
	return poly
}

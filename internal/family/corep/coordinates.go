package corep

import "github.com/qgroup/qgroup/internal/num/ring"

// coordinates maps a Hermitian d×d matrix of polynomials to a row of real numbers, and back. Hamiltonians are brought
// into echelon form as such rows, by the same code in floats and in exact numbers.
//
// The polynomial matrix is one d×d matrix for each monomial. Its entries are also the components of a vector in the
// product r ⊗ conj(r) ⊗ (the polynomials), where index numbers them. With M monomials, a row holds
//
//	row[monomial]            the mean of the diagonal of that monomial's matrix, times traceWeight
//	row[M + 2·index]         the real part of an entry, once that mean is subtracted from the diagonal
//	row[M + 2·index + 1]     its imaginary part
//
// The traces come first so that the echelon form separates the multiples of the unit matrix from the traceless terms.
type coordinates[T ring.Number] struct {
	field       ring.Field[T]
	monomials   int // the number M of monomials
	norms       []T // the squared length of each basis vector of r; exact bases are not normalized
	inverses    []T // 1/norms[i], which is also the diagonal of the unit matrix in such a basis
	traceWeight T   // 1, unless the caller changes it
	imaginary   T   // the number i
}

func newCoordinates[T ring.Number](f ring.Field[T], norms []T, monomials int) *coordinates[T] {
	c := &coordinates[T]{field: f, monomials: monomials, norms: norms}
	c.traceWeight, c.imaginary = f.Ratio(1, 1), f.Phase(0.25) // the phase is in turns
	for _, norm := range norms {
		c.inverses = append(c.inverses, f.Inv(norm))
	}
	return c
}

// count returns the number of coordinates.
func (c *coordinates[T]) count() int { return c.monomials * (1 + 2*len(c.norms)*len(c.norms)) }

// index returns the position of entry (i, k) of a monomial's matrix in the product r ⊗ conj(r) ⊗ (the polynomials).
// The monomial runs fastest, and then k.
func (c *coordinates[T]) index(i, k, monomial int) int {
	return (i*len(c.norms)+k)*c.monomials + monomial
}

// write fills row, which must be all zeros, with the coordinates of A + A†. The function entry returns the entries of
// the polynomial matrix A by their index in the product.
func (c *coordinates[T]) write(row []T, entry func(index int) T) {
	f, d, parts := c.field, len(c.norms), row[c.monomials:]
	for monomial := range c.monomials {
		for ik := range d * d {
			at, mirrored := c.index(ik/d, ik%d, monomial), c.index(ik%d, ik/d, monomial)
			if x, y := entry(at), entry(mirrored); !f.IsZero(x) || !f.IsZero(y) {
				parts[2*at], parts[2*at+1] = f.Parts(f.Add(x, f.Conj(y)))
			}
		}
		// Move the multiple of the unit matrix out of the diagonal, into the monomial's trace coordinate.
		var mean T
		for i, norm := range c.norms {
			if x := parts[2*c.index(i, i, monomial)]; !f.IsZero(x) {
				mean = f.Add(mean, f.Div(f.Mul(x, norm), d))
			}
		}
		if f.IsZero(mean) {
			continue
		}
		row[monomial] = f.Mul(mean, c.traceWeight)
		negated := f.Mul(f.Ratio(-1, 1), mean)
		for i, inverse := range c.inverses {
			at := 2 * c.index(i, i, monomial)
			parts[at] = f.Add(parts[at], f.Mul(negated, inverse))
		}
	}
}

// isTrace reports whether a pivot is one of the trace coordinates. Its term is then a multiple of the unit matrix.
func (c *coordinates[T]) isTrace(pivot int) bool { return pivot < c.monomials }

// lead returns the index in the product of a term's leading entry, the one whose real or imaginary part is the pivot.
// For a multiple of the unit matrix, that is entry (0, 0) of the pivot's monomial.
func (c *coordinates[T]) lead(pivot int) int {
	if c.isTrace(pivot) {
		return pivot
	}
	return (pivot - c.monomials) / 2
}

// matrix returns the matrix of one monomial in a row of the echelon form, given the pivot of that row.
func (c *coordinates[T]) matrix(row []T, pivot, monomial int) ring.Matrix[T] {
	f, d, parts := c.field, len(c.norms), row[c.monomials:]
	return ring.Build(d, d, func(i, k int) T {
		at := 2 * c.index(i, k, monomial)
		switch {
		case i == k && c.isTrace(pivot):
			return row[monomial]
		case f.IsZero(parts[at+1]):
			return parts[at]
		}
		return f.Add(parts[at], f.Mul(c.imaginary, parts[at+1]))
	})
}

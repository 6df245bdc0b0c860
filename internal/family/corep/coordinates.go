package corep

import "github.com/qgroup/qgroup/internal/num/ring"

// coordinates are the real coordinates of a Hermitian matrix of polynomials, in which Hamiltonians are brought into
// echelon form. The traces of the matrices of the monomials come first. Then come the real and the imaginary part of
// each entry without those traces, in the order of the product r ⊗ conj(r) ⊗ (the polynomials).
type coordinates[T ring.Number] struct {
	field       ring.Field[T]
	monomials   int
	norms       []T // the squared lengths of the basis vectors of r
	inverses    []T // of the norms
	traceWeight T   // the first coordinates are the means of the diagonals times this
	imaginary   T   // the number i
}

func newCoordinates[T ring.Number](f ring.Field[T], norms []T, monomials int) *coordinates[T] {
	c := &coordinates[T]{field: f, monomials: monomials, norms: norms}
	c.traceWeight, c.imaginary = f.Ratio(1, 1), f.Phase(0.25)
	for _, norm := range norms {
		c.inverses = append(c.inverses, f.Inv(norm))
	}
	return c
}

// count returns the number of coordinates.
func (c *coordinates[T]) count() int { return c.monomials * (1 + 2*len(c.norms)*len(c.norms)) }

// index returns the place in the product of entry (i, k) in the matrix of a monomial.
func (c *coordinates[T]) index(i, k, monomial int) int {
	return (i*len(c.norms)+k)*c.monomials + monomial
}

// write fills a row of zeros with the coordinates of A + A†, given the entries of A in the product.
func (c *coordinates[T]) write(row []T, entry func(index int) T) {
	f, d, parts := c.field, len(c.norms), row[c.monomials:]
	for monomial := range c.monomials {
		for ik := range d * d {
			at, mirrored := c.index(ik/d, ik%d, monomial), c.index(ik%d, ik/d, monomial)
			if x, y := entry(at), entry(mirrored); !f.IsZero(x) || !f.IsZero(y) {
				parts[2*at], parts[2*at+1] = f.Parts(f.Add(x, f.Conj(y)))
			}
		}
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

// isTrace reports whether a coordinate is a trace. A term with its pivot there is a multiple of the unit matrix.
func (c *coordinates[T]) isTrace(pivot int) bool { return pivot < c.monomials }

// lead returns the place in the product of the entry that a pivot makes 1 or i.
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

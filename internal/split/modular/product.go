package modular

import "github.com/qgroup/qgroup/internal/num/cyclo"

// A Product is a matrix product that is prepared but not yet computed. So a caller can ask for its cost first.
type Product struct {
	*Field
	rows, columns []*Integers // the rows of the left factor, and the columns of the right one
	Primes        int         // how many primes determine the result
}

// NewProduct prepares the dot product of each row with each column, without complex conjugation. All these vectors must
// have the same length, and there must be at least one row.
func (f *Field) NewProduct(rows, columns []*Integers) *Product {
	// The bits bound the sum of the magnitudes of all terms of a dot product. They also bound each coefficient in the
	// basis, since a root of unity has only the coefficients 0 and ±1 there.
	return &Product{f, rows, columns, primesFor(mostBits(rows) + mostBits(columns) + bitsOfSum(rows[0].size))}
}

// mostBits returns the largest bound in bits among the vectors.
func mostBits(vectors []*Integers) (bits int) {
	for _, v := range vectors {
		bits = max(bits, v.bits)
	}
	return bits
}

// Steps estimates the cost of [Product.Entries].
func (p *Product) Steps() float64 {
	degree, entries := float64(len(p.units)), float64(len(p.rows))*float64(len(p.columns))
	perPrime := entries*degree*float64(p.rows[0].size)*productSteps + 2*degree*degree
	for _, vectors := range [][]*Integers{p.rows, p.columns} {
		for _, v := range vectors {
			perPrime += p.imageSteps(v)
		}
	}
	return float64(p.Primes)*perPrime + entries*p.liftSteps(p.Primes, len(p.units))
}

// Entries computes the product. Entry i·len(columns) + k is the dot product of row i and column k.
func (p *Product) Entries() ([]cyclo.Number, error) {
	if err := p.spend(p.Steps()); err != nil {
		return nil, err
	}
	l := lifter{Field: p.Field}
	for i := range p.Primes {
		if err := p.job.Err(); err != nil {
			return nil, err
		}
		l.add(p.view(p.modulus(i)))
	}
	out := make([]cyclo.Number, len(p.rows)*len(p.columns))
	err := p.job.Each(len(p.rows), float64(len(out))*l.steps(), func(i int) error {
		own := l.clone()
		for k, column := range p.columns {
			own.load(i*len(p.columns) + k)
			out[i*len(p.columns)+k] = own.over(p.rows[i].den.Mul(column.den))
		}
		return nil
	})
	return out, err
}

// view computes all dot products modulo m, in each distinct image. Their denominators are still cleared.
func (p *Product) view(m *modulus) *view {
	var images [][][]residue
	for _, vectors := range [][]*Integers{p.rows, p.columns} {
		for _, v := range vectors {
			images = append(images, p.images(m, v))
		}
	}
	v := p.newView(m, p.firstEqual(images...))
	for place, e := range v.images {
		columns := make([][]residue, len(p.columns))
		for k, column := range p.columns {
			columns[k] = column.spread(images[len(p.rows)+k][e])
		}
		values := make([]residue, 0, len(p.rows)*len(columns))
		for i, row := range p.rows {
			left := row.spread(images[i][e])
			for _, right := range columns {
				values = append(values, m.dot(left, right))
			}
		}
		v.values[place] = values
	}
	return v
}

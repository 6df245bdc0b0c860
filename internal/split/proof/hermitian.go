package proof

import (
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// Hermitian repeats the echelon form of package corep, whose coordinates it shares. The factors are r, conj(r) and the
// polynomials, and the means of the seeds span their invariants. Each monomial has so many orderings.
// For each pivot, it returns the matrices of all monomials in turn.
func Hermitian(m *Meter, factors []*Corep, withT bool, seeds []Seed, orderings []cyclo.Number, pivots []int) ([][]cyclo.Radical, error) {
	product := &Coupling{}
	for _, f := range factors {
		product.Factors = append(product.Factors, f.Rep)
	}
	if _, err := conductor(product.Factors...); err != nil {
		return nil, err
	}
	h := hermitian{norms: factors[0].Norms, p: len(orderings)}
	inverses, err := m.inverses(h.norms)
	if err != nil {
		return nil, err
	}
	h.inverses, h.scales = inverses, product.Norms()
	for i, scale := range h.scales {
		h.scales[i] = scale.Mul(orderings[i%h.p])
	}
	one := trivial(factors[0].Group)
	p, err := m.newProjector(product.Factors, one)
	if err != nil {
		return nil, err
	}
	var rows []Matrix
	for _, seed := range seeds {
		x, err := p.project(seed.Row)
		if err != nil {
			return nil, err
		}
		product.Blocks = []Block{{Target: one, X: x}}
		if err := product.Check(m, false); err != nil {
			return nil, err
		}
		c := Field{Meter: m}
		x = x.Map(seed.phase().Mul)
		if withT {
			x = plus(x, cyclo.Integer(1), c.reverse(factors, x))
		}
		if c.err != nil {
			return nil, c.err
		}
		rows = append(rows, h.coordinates(x.Data))
	}
	if err := m.eliminate(rows, pivots); err != nil {
		return nil, err
	}
	terms := make([][]cyclo.Radical, len(pivots))
	for k, pivot := range pivots {
		terms[k], err = h.entries(m, rows[k].Data, pivot)
		if err != nil {
			return nil, err
		}
	}
	return terms, nil
}

// A hermitian is the space of Hermitian matrices with p monomials.
type hermitian struct {
	p               int
	norms, inverses []cyclo.Number // of the matrices' basis
	scales          []cyclo.Number // the coefficient of a monomial is a coordinate times the root of its scale
}

func (h *hermitian) coordinates(x []cyclo.Number) Matrix {
	d, p := len(h.norms), h.p
	row := newMatrix(1, p+2*len(x))
	entry := func(ij, k int) cyclo.Number { return x[ij*p+k].Add(x[(ij%d*d+ij/d)*p+k].Conj()) }
	for k := range p {
		var mean cyclo.Number
		for i, norm := range h.norms {
			mean = mean.Add(entry(i*d+i, k).Mul(norm).Mul(cyclo.Ratio(1, d)))
		}
		row.Data[k] = mean
		for ij := range d * d {
			v := entry(ij, k)
			if ij%d == ij/d {
				v = v.Sub(mean.Mul(h.inverses[ij%d]))
			}
			if v.IsZero() {
				continue
			}
			row.Data[p+2*(ij*p+k)] = v.Add(v.Conj())
			row.Data[p+2*(ij*p+k)+1] = v.Sub(v.Conj()).Mul(cyclo.Root(3, 4))
		}
	}
	return row
}

// entries returns the coefficients of a row that is 1 at its pivot. It is a multiple of the unit matrix, or else traceless.
func (h *hermitian) entries(m *Meter, row []cyclo.Number, pivot int) ([]cyclo.Radical, error) {
	d, p := len(h.norms), h.p
	lead := pivot
	if pivot >= p {
		lead = (pivot - p) / 2
	}
	unit, err := m.inverse(h.scales[lead])
	if err != nil {
		return nil, err
	}
	entries := make([]cyclo.Radical, len(h.scales))
	for i := range entries {
		k, ij := i/(d*d), i%(d*d)
		at := ij*p + k
		value := row[p+2*at].Add(row[p+2*at+1].Mul(cyclo.Root(1, 4)))
		if pivot < p && ij%d == ij/d {
			at, value = k, row[k]
		}
		if !value.IsZero() {
			entries[i] = cyclo.Radical{C: value, Q: h.scales[at].Mul(unit)}
		}
	}
	return entries, nil
}

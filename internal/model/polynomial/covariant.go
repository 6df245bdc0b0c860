package polynomial

import (
	"errors"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Field is a vector of variables that the group turns into Rep(x)·vector, with the degree of the polynomials in it.
type Field struct {
	Rep    *core.Rep
	Names  []string // a name for each variable, or one stem for all
	Degree int
}

// A Basis is a basis of the multiplets F with F(ρ(x)·v) = Target(x)·F(v), in reduced echelon form.
// Set Target, call Add for each field, and then call Find, which fills Multiplets.
type Basis struct {
	Space
	Fields     []Field
	Target     *core.Rep       // nil for invariants
	Multiplets [][]*Polynomial // each has one polynomial for each basis vector of the target

	invariants *core.CG                      // the invariant vectors in floats; nil if solve found the multiplets
	width      int                           // the number of monomials
	pivots     []int                         // the leading coordinate of each multiplet; nil if solve found them
	exact      proof.Lazy[[][]cyclo.Radical] // the exact coefficients of each multiplet, by coordinate
}

// A Polynomial is one component of a multiplet: it is Basis.Multiplets[Multiplet][Component].
type Polynomial struct {
	core.Held[Polynomial]
	*Basis
	Multiplet, Component int
	Terms                []Term // the non-zero terms, in the order of the monomials
}

// A Term is a coefficient times a bare monomial, without its weight.
type Term struct {
	Coefficient complex128
	Powers      []int // the exponent of each variable
	index       int   // its coordinate in the multiplet
}

// Add adds a field, before Find is called. It returns the representation on the polynomials in that field alone, which
// is a symmetric power of the field's dual.
func (b *Basis) Add(j *job.Job, f Field) (*core.Rep, error) {
	b.Fields = append(b.Fields, f)
	return b.Space.Add(j, f.Rep.Dual(), slices.Clone(f.Names), f.Degree)
}

// Find computes b.Multiplets. The list powers has what Add returned for each field. These representations and the
// target must belong to one group.
func (b *Basis) Find(s *core.Settings, powers []*core.Rep) (err error) {
	factors, dim := powers, 1
	if b.Target != nil {
		factors, dim = append([]*core.Rep{b.Target}, powers...), b.Target.Dim
	}
	if err := b.CheckNames(); err != nil {
		return err
	}
	product, err := core.Kron(factors)
	if err != nil {
		return err
	}
	b.width = product.Dim / dim
	// In a non-unitary basis, try exact arithmetic first. Only if that is not available, go on with floats.
	if !product.Unitary {
		if err := b.solve(&s.Job, product); !errors.Is(err, proof.ErrInexact) {
			return err
		}
	}
	if err := checkRoom(&s.Job, product); err != nil {
		return err
	}
	b.invariants, err = product.Invariants(s)
	if err != nil || b.invariants.Cols() == 0 {
		return err
	}
	return b.eliminate(s, dim)
}

// checkRoom returns an error if the invariant vectors of the product, stored densely, would pass the limit.
// It needs only the characters, so it can refuse before the work starts.
func checkRoom(j *job.Job, product *core.Rep) error {
	series, err := product.Series(j)
	if err != nil || series[0].Target.Index != 0 {
		return err
	}
	return j.CheckEntries("the coefficients of the polynomials", float64(product.Dim)*float64(series[0].Count))
}

// addMultiplet appends a multiplet of dim polynomials without terms, and returns it.
func (b *Basis) addMultiplet(dim int) []*Polynomial {
	multiplet := make([]*Polynomial, dim)
	for l := range multiplet {
		p := &Polynomial{Basis: b, Multiplet: len(b.Multiplets), Component: l}
		multiplet[l] = p.Hold(p)
	}
	b.Multiplets = append(b.Multiplets, multiplet)
	return multiplet
}

// eliminate brings the floats of b.invariants into reduced echelon form, and turns each row into a multiplet of dim
// polynomials.
func (b *Basis) eliminate(s *core.Settings, dim int) error {
	rows, scales, err := b.balancedRows(&s.Job)
	if err != nil {
		return err
	}
	b.pivots, err = Echelon(&s.Job, rows)
	if err != nil {
		return err
	}
	noise, err := b.noise(&s.Job)
	if err != nil {
		return err
	}
	monomial := b.Monomials()
	for i, pivot := range b.pivots {
		multiplet := b.addMultiplet(dim)
		// A coefficient is a balanced coordinate times its scale and the weight of its monomial.
		// Dividing by that factor of the pivot makes the leading coefficient 1.
		unit := monomial(pivot%b.width).Weight * scales[pivot]
		for k, c := range rows.Row(i) {
			c = dense.Chop(c, noise)
			if c == 0 {
				continue
			}
			m, p := monomial(k%b.width), multiplet[k/b.width]
			p.Terms = append(p.Terms, Term{Round(dense.Times(m.Weight*scales[k]/unit, c), noise), m.Powers, k})
		}
		if err := s.Err(); err != nil {
			return err
		}
	}
	return nil
}

// balancedRows returns the invariant vectors as orthonormal rows, with coordinate k divided by scales[k]. That is the
// largest value which the coordinate has in a vector of length 1 of a unitary basis, and is 1 if the basis is unitary
// already. Only after this division can a small coefficient be told from rounding.
func (b *Basis) balancedRows(j *job.Job) (rows dense.Matrix, scales []float64, err error) {
	u, err := b.invariants.Dense(j)
	if err != nil {
		return rows, nil, err
	}
	rows, scales = u.Transpose(), []float64{1}
	for _, f := range b.invariants.Rep.Parts() {
		sizes := slices.Repeat([]float64{1}, f.Dim)
		if !f.Unitary {
			change, err := f.Unitarize(j)
			if err != nil {
				return rows, nil, err
			}
			sizes = change.From.RowLengths()
		}
		scales = dense.KronScales(scales, sizes)
	}
	// The division spoils the orthonormality, so Gram–Schmidt restores it. The second pass removes what rounding left.
	for i := 0; i < rows.Rows && !b.invariants.Rep.Unitary; i++ {
		row := rows.Row(i)
		for k, scale := range scales {
			row[k] = dense.Times(1/scale, row[k])
		}
		for range 2 {
			for earlier := range i {
				dense.Axpy(row, -dense.Dot(rows.Row(earlier), row), rows.Row(earlier))
			}
			dense.Normalize(row)
		}
	}
	return rows, scales, j.Err()
}

// noise returns the size up to which a balanced coordinate counts as zero. It follows from the residual of the
// invariant vectors in a unitary basis, and from their relative errors in any other.
func (b *Basis) noise(j *job.Job) (float64, error) {
	if !b.invariants.Rep.Unitary {
		misses, err := b.invariants.RelativeErrors(j)
		return Noise(slices.Max(append(misses, b.invariants.Rep.Noise))), err
	}
	residual, err := b.invariants.Residual(j)
	return Noise(residual), err
}

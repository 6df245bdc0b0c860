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

// A Field is variables that transform as a representation, and the degree in them.
type Field struct {
	Rep    *core.Rep
	Names  []string
	Degree int
}

// A Basis is the multiplets of polynomials F with F(ρ(x)·v) = Target(x)·F(v), in reduced echelon form.
// They are the invariants of the target times the powers of the fields' duals, so no basis need be unitary.
type Basis struct {
	Space
	Fields     []Field
	Target     *core.Rep // nil for invariants
	Multiplets [][]*Polynomial

	invariants *core.CG
	width      int // the number of monomials
	pivots     []int
	exact      proof.Lazy[[][]cyclo.Radical]
}

// A Polynomial is one component of a multiplet.
type Polynomial struct {
	core.Held[Polynomial]
	*Basis
	Multiplet, Component int
	Terms                []Term
}

// A Term is a coefficient times a monomial.
type Term struct {
	Coefficient complex128
	Powers      []int
	index       int // among the coordinates of its multiplet
}

// Add adds a field to a basis that is not found yet, and returns the polynomials in it.
func (b *Basis) Add(j *job.Job, f Field) (*core.Rep, error) {
	b.Fields = append(b.Fields, f)
	return b.Space.Add(j, f.Rep.Dual(), slices.Clone(f.Names), f.Degree)
}

// Find fills in the multiplets, given what Add returned for each field. Those and the target must be of one group.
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

// checkRoom refuses, before any work, a product whose invariants would pass the limit as dense rows.
func checkRoom(j *job.Job, product *core.Rep) error {
	series, err := product.Series(j)
	if err != nil || series[0].Target.Index != 0 {
		return err
	}
	return j.CheckEntries("the coefficients of the polynomials", float64(product.Dim)*float64(series[0].Count))
}

func (b *Basis) addMultiplet(dim int) []*Polynomial {
	multiplet := make([]*Polynomial, dim)
	for l := range multiplet {
		p := &Polynomial{Basis: b, Multiplet: len(b.Multiplets), Component: l}
		multiplet[l] = p.Hold(p)
	}
	b.Multiplets = append(b.Multiplets, multiplet)
	return multiplet
}

// eliminate reads the multiplets, of some dimension, off the floats of the invariants.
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

// balancedRows returns the invariants as orthonormal rows, with each coordinate divided by the size that it has
// in a unitary basis. Only then does a small coefficient differ from rounding.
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

// noise returns the size up to which a balanced coordinate is zero. The residual tells it only in a unitary basis.
func (b *Basis) noise(j *job.Job) (float64, error) {
	if !b.invariants.Rep.Unitary {
		misses, err := b.invariants.RelativeErrors(j)
		return Noise(slices.Max(append(misses, b.invariants.Rep.Noise))), err
	}
	residual, err := b.invariants.Residual(j)
	return Noise(residual), err
}

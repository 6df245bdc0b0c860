package corep

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/polynomial"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Field is real variables that transform as a representation of the base, and are even or odd under time reversal.
type Field struct {
	Rep    *core.Rep
	Names  []string
	Degree int
	Odd    bool
}

// A Hamiltonian is one term of a basis: a Hermitian matrix for each of some monomials.
type Hamiltonian struct {
	core.Held[Hamiltonian]
	*basis
	Index    int
	Powers   [][]int
	Matrices []dense.Matrix

	present []int // its monomials, among all
}

// A basis is the Hermitian invariants of r ⊗ conj(r) ⊗ (the polynomials), in reduced echelon form.
// In its [coordinates], each term is either a multiple of the unit matrix or traceless.
type basis struct {
	Rep   *Rep
	Names []string

	space      polynomial.Space
	monomials  []polynomial.Monomial
	invariants *CG
	pivots     []int
	exact      proof.Lazy[[][]cyclo.Radical]
}

// Count returns the number of terms.
func (b *basis) Count() int { return len(b.pivots) }

// Hamiltonians returns a basis of the Hermitian matrices on r that have the given degree in each field, and that the group allows.
func (r *Rep) Hamiltonians(s *core.Settings, fields []Field) ([]*Hamiltonian, error) {
	j := &s.Job
	if !r.Unitary {
		return nil, fmt.Errorf("the corepresentation %v: %w", r, job.ErrNotUnitary)
	}
	var space polynomial.Space
	factors := []*Rep{r.renamed(r.Group, r.String()), r.Conj()}
	for i, f := range fields {
		power, err := r.Group.addField(j, &space, f)
		if err != nil {
			return nil, fmt.Errorf("field %d: %w", i, err)
		}
		factors = append(factors, power)
	}
	if err := space.CheckNames(); err != nil {
		return nil, err
	}
	product, err := Kron(j, factors...)
	if err != nil {
		return nil, err
	}
	b := &basis{Rep: r, Names: space.Names, space: space}
	b.invariants, err = product.invariants(s)
	if err != nil {
		return nil, err
	}
	monomial := space.Monomials()
	for k := range product.Dim() / r.Dim() / r.Dim() {
		b.monomials = append(b.monomials, monomial(k))
	}
	return b.terms(j, polynomial.Noise(product.Noise))
}

// addField adds a field to a space, and returns the polynomials in it.
func (m *Group) addField(j *job.Job, space *polynomial.Space, f Field) (*Rep, error) {
	switch {
	case f.Rep.Group != m.Base:
		return nil, fmt.Errorf("%w; take it from the Base of this group", core.Foreign("the representation"))
	case f.Degree < 0:
		return nil, fmt.Errorf("%w: its degree is %d", job.ErrInvalid, f.Degree)
	case !f.Rep.Unitary:
		return nil, fmt.Errorf("%w; the variables need orthonormal axes", job.ErrNotUnitary)
	}
	if i := slices.IndexFunc(f.Names, isNoVariable); i >= 0 {
		return nil, fmt.Errorf("%w: in a polynomial, the name %s would not read as one variable", job.ErrInvalid, naming.Quote(f.Names[i]))
	}
	gens, err := f.Rep.SparseGenerators(j)
	if err != nil {
		return nil, err
	}
	for s, gen := range gens {
		if dense.Distance(gen.Values(), gen.Values().Conj()) > finite.Rounding {
			return nil, fmt.Errorf("%w: the variables must be real, but the matrix of generator %d in %v is not; catalog.Vector and the irreps of corep.Real are",
				job.ErrInvalid, s, f.Rep)
		}
	}
	power, err := space.Add(j, f.Rep, f.Names, f.Degree)
	if err != nil {
		return nil, err
	}
	sign := complex(1, 0)
	if f.Odd && f.Degree%2 == 1 {
		sign = -1
	}
	reversal, err := sparse.Build(j, reversalMatrix, power.Dim, power.Dim, float64(power.Dim), func(dst []dense.Term, i int) []dense.Term {
		return append(dst, dense.Term{Index: i, Value: sign})
	})
	if err != nil {
		return nil, err
	}
	return m.FromRep(j, power, hybrid.Sparse(reversal, j.Limits.ResultBytes))
}

func isNoVariable(name string) bool {
	return name == "" || name == "i" || strings.IndexAny(name, "0123456789") == 0 || strings.ContainsAny(name, "+-*/^ ")
}

// invariants returns the vectors of r that every element fixes. A user's trivial corepresentation might give them a phase.
func (r *Rep) invariants(s *core.Settings) (*CG, error) {
	series, err := r.Series(s)
	if err != nil {
		return nil, err
	}
	first := r.Group.coreps.Peek().List[0]
	plain, err := r.Group.FromRep(&s.Job, first.Irreps[0].Rep, hybrid.Matrix{})
	if err != nil {
		return nil, err
	}
	var trivial Series
	if series[0].Target == first {
		trivial = Series{{Target: first.with(plain), Count: series[0].Count}}
	}
	return r.reduceUnitary(s.ForStep().For(first.Irreps[0]), trivial)
}

// phases returns the factors by which the invariants span all of them over ℝ.
func (b *basis) phases() []complex128 {
	if b.Rep.Group.T == 0 {
		return []complex128{1, 1i}
	}
	return []complex128{1}
}

// terms brings the Hermitian parts of the invariants into echelon form, and reads a term off each row.
func (b *basis) terms(j *job.Job, noise float64) ([]*Hamiltonian, error) {
	u, err := sparse.Expand(j, "the invariants", b.invariants.U())
	if err != nil {
		return nil, err
	}
	d, phases := b.Rep.Dim(), b.phases()
	c := newCoordinates(&ring.Floats{Job: j}, slices.Repeat([]complex128{1}, d), len(b.monomials))
	// With this weight the coordinates keep the length of an invariant, which the least size of a pivot assumes.
	c.traceWeight = complex(math.Sqrt(float64(d)), 0)
	if err := j.CheckEntries("the Hamiltonians", float64(u.Cols*len(phases))*float64(c.count())); err != nil {
		return nil, err
	}
	rows := dense.New(u.Cols*len(phases), c.count())
	for k := range rows.Rows {
		factor, column := dense.Times(0.5, phases[k%len(phases)]), k/len(phases)
		c.write(rows.Row(k), func(i int) complex128 { return factor * u.At(i, column) })
	}
	b.pivots, err = polynomial.Echelon(j, rows)
	if err != nil {
		return nil, err
	}
	terms := make([]*Hamiltonian, len(b.pivots))
	for k := range terms {
		terms[k] = b.term(c, k, rows.Row(k), noise)
	}
	return terms, nil
}

// term reads a term off its row, scaled so that the monomial at its pivot has the coefficient 1 or i.
func (b *basis) term(c *coordinates[complex128], index int, row []complex128, noise float64) *Hamiltonian {
	h, pivot := &Hamiltonian{basis: b, Index: index}, b.pivots[index]
	lead := b.monomials[c.lead(pivot)%len(b.monomials)]
	for k, monomial := range b.monomials {
		m := dense.Matrix(c.matrix(row, pivot, k))
		for ij, v := range m.Data {
			m.Data[ij] = polynomial.Round(dense.Times(monomial.Weight/lead.Weight, dense.Chop(v, noise)), noise)
		}
		if m.MaxAbs() > 0 {
			h.present = append(h.present, k)
			h.Powers = append(h.Powers, monomial.Powers)
			h.Matrices = append(h.Matrices, m)
		}
	}
	return h.Hold(h)
}

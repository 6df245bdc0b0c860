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

// A Field is a vector of real variables on which a Hamiltonian depends, such as the momentum.
type Field struct {
	Rep    *core.Rep // how the variables transform: a real orthogonal representation of the base
	Names  []string  // a name for each variable, or a single name to be numbered
	Degree int       // of the polynomials in these variables
	Odd    bool      // whether time reversal negates the variables
}

// A Hamiltonian is one term of a basis of the allowed Hamiltonians. It is the sum of Matrices[k] times the monomial
// with the exponents Powers[k]. Each matrix is Hermitian, and none is 0.
type Hamiltonian struct {
	core.Held[Hamiltonian]
	*basis
	Index    int     // the position of the term in its basis
	Powers   [][]int // for each monomial, the exponent of each variable in Names
	Matrices []dense.Matrix

	present []int // the index in basis.monomials of each monomial in Powers, ascending
}

// A basis is what all terms from one call of [Rep.Hamiltonians] share. The terms are the Hermitian invariants of
// r ⊗ conj(r) ⊗ (the polynomials), in reduced echelon form. The trace of an invariant is invariant too, and the
// [coordinates] list the traces first. So each term is either a multiple of the unit matrix or traceless.
type basis struct {
	Rep   *Rep     // the corepresentation r on which the terms act
	Names []string // the variables of all fields in turn

	space      polynomial.Space
	monomials  []polynomial.Monomial // the monomial of each basis vector of space
	invariants *CG                   // its columns are the invariants of the product
	pivots     []int                 // for each term, the coordinate at which it has its pivot
	// exact caches the result of prove.
	exact proof.Lazy[[][]cyclo.Radical]
}

// Count returns the number of terms.
func (b *basis) Count() int { return len(b.pivots) }

// Hamiltonians returns a basis over ℝ of the Hermitian matrices H(v) that have the given degree in each field, and obey
// r(x)·H(v)·r(x)† = H(x·v) for every element x, with conj(H(v)) on the left if x is antiunitary. r must be unitary.
func (r *Rep) Hamiltonians(s *core.Settings, fields []Field) ([]*Hamiltonian, error) {
	j := &s.Job
	if !r.Unitary {
		return nil, fmt.Errorf("the corepresentation %v: %w", r, job.ErrNotUnitary)
	}
	var space polynomial.Space
	// Renaming hides any factors of r, so that r is the first factor of the product as a whole.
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

// addField checks a field and adds it to the space. It returns the corepresentation on the polynomials of the field's
// degree. Time reversal acts on those as −1 if both the field and the degree are odd, and otherwise as +1.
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
		return nil, fmt.Errorf("%w: in a polynomial, the name %s would not read as one variable",
			job.ErrInvalid, naming.Quote(f.Names[i]))
	}
	gens, err := f.Rep.SparseGenerators(j)
	if err != nil {
		return nil, err
	}
	for s, gen := range gens {
		if dense.Distance(gen.Values(), gen.Values().Conj()) > finite.Rounding {
			return nil, fmt.Errorf("%w: the variables must be real, but the matrix of generator %d in %v is not; "+
				"catalog.Vector and the irreps of corep.Real are",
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
	reversal, err := sparse.Build(j, reversalMatrix, power.Dim, power.Dim, float64(power.Dim),
		func(dst []dense.Term, i int) []dense.Term {
			return append(dst, dense.Term{Index: i, Value: sign})
		})
	if err != nil {
		return nil, err
	}
	return m.FromRep(j, power, hybrid.Sparse(reversal, j.Limits.ResultBytes))
}

// isNoVariable reports whether a name would be misread in a printed polynomial, as a number or as several symbols.
func isNoVariable(name string) bool {
	return name == "" || name == "i" || strings.IndexAny(name, "0123456789") == 0 || strings.ContainsAny(name, "+-*/^ ")
}

// invariants returns a decomposition whose columns are a basis of the vectors of r that every element fixes.
//
// Its target is a trivial corepresentation made here, not the first in the group's list. A user may have replaced that
// by one in which T is a phase other than 1, and T would not fix the copies of such a target.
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

// phases returns the factors by which the columns of b.invariants must be multiplied to span all invariants over ℝ.
// Without antiunitary elements, i times an invariant is an invariant too. With them it is not.
func (b *basis) phases() []complex128 {
	if b.Rep.Group.T == 0 {
		return []complex128{1, 1i}
	}
	return []complex128{1}
}

// terms brings the Hermitian parts of the invariants into reduced echelon form, sets b.pivots, and reads a term off
// each row that has a pivot. A coefficient within noise of 0 or of a whole number is rounded.
func (b *basis) terms(j *job.Job, noise float64) ([]*Hamiltonian, error) {
	u, err := sparse.Expand(j, "the invariants", b.invariants.U())
	if err != nil {
		return nil, err
	}
	d, phases := b.Rep.Dim(), b.phases()
	c := newCoordinates(&ring.Floats{Job: j}, slices.Repeat([]complex128{1}, d), len(b.monomials))
	// With this weight, a row is as long as its Hermitian matrix. The threshold for pivots in Echelon assumes that.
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

// term returns the Hamiltonian in row number index of the echelon form. A basis vector of the polynomials is a monomial
// times its Weight, so the weights turn coordinates into coefficients of monomials. The term is scaled so that its
// leading coefficient has the real part 1, or else is i.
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

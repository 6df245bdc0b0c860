package proof

import (
	"cmp"
	"fmt"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
)

// A Rep is a representation in an exact basis, which is orthogonal but not normalized. If M(x) is the product of the
// Generators along a word for x, then in the basis of the floats the matrix of x has the entries
//
//	M(x)[i,j]·√(Norms[i]/Norms[j]).
//
// A Rep that was made from raw numbers is only a claim until [Rep.Check] has passed. One that was made from checked
// representations, as by [Kron], needs no check of its own.
//
// A few functions also use a Rep just to carry some norms and matrices, which need not form a representation.
type Rep struct {
	Group      *finite.Group
	Norms      []cyclo.Number // the squared length of each exact basis vector
	Generators []Matrix       // the scaled matrix of each generator of Group
	Unitary    bool           // set by the checks, or inherited from the representations that it is made of

	relations *relations    // the check that CheckAsTarget put off; nil if none is due
	field     job.Lazy[int] // caches the result of the method conductor
	sides     [2]side       // caches the prepared matrices for each role, as a factor and as a target; see squares.go
}

// Dim returns the dimension.
func (r *Rep) Dim() int { return len(r.Norms) }

// conductor returns a conductor for all norms and generators of r, or a number above cyclo.MaxConductor.
func (r *Rep) conductor() int {
	return *r.field.Must(func() *int {
		n := conductorOf(r.Norms)
		for _, gen := range r.Generators {
			n = cyclo.Join(n, conductorOf(gen.Data))
		}
		return &n
	})
}

// conductor returns a conductor for all numbers in the representations, or an error if that is too large.
func conductor(reps ...*Rep) (int, error) {
	n := 1
	for _, r := range reps {
		n = cyclo.Join(n, r.conductor())
	}
	if n > cyclo.MaxConductor {
		return 0, fmt.Errorf("%w: the entries need roots of unity of order above %d", ErrInexact, cyclo.MaxConductor)
	}
	return n, nil
}

// Check proves that r is a representation and, if unitary is set, that it is unitary. It also tests that its generators
// agree with their floats.
func (r *Rep) Check(m *Meter, floats []dense.Matrix, unitary bool) error {
	if err := r.CheckAsTarget(m, floats, unitary); err != nil {
		return err
	}
	return r.CheckRelations(m)
}

// CheckAsTarget is [Rep.Check] without the group's relations, which are most of the work. It leaves them to a later
// call of [Rep.CheckRelations], and sets r.Unitary. So it is the first check of a factor too.
//
// An irreducible target never needs that call. If a nonzero block intertwines it with a product on the generators, it
// is a part of that product, and obeys the relations because the product does.
func (r *Rep) CheckAsTarget(m *Meter, floats []dense.Matrix, unitary bool) error {
	if _, err := conductor(r); err != nil {
		return err
	}
	for _, norm := range r.Norms {
		if !norm.IsReal() || !(norm.Real() > 0) {
			return fmt.Errorf("%w: a norm is not positive", ErrInexact)
		}
	}
	for s, scaled := range r.Generators {
		entries, err := m.entries(scaled, r.Norms, r.Norms)
		if err != nil {
			return err
		}
		if err := Agree(entries, floats[s]); err != nil {
			return err
		}
		if !unitary {
			continue
		}
		// With N the diagonal matrix of the norms, a scaled matrix M is unitary if M†·N·M = N.
		gram, err := m.mul(conj(scaled).Transpose(), scaleRows(scaled, r.Norms))
		if err != nil {
			return err
		}
		if !equal(gram, scaleRows(identity(r.Dim()), r.Norms)) {
			return fmt.Errorf("%w: matrix %d, as typed, is not exactly unitary", ErrInexact, s)
		}
	}
	r.Unitary = unitary
	r.relations = &relations{of: r}
	return nil
}

// A relations value is the check of the group's relations for one representation, with its cached outcome. The complex
// conjugate shares it, since it obeys the relations exactly if the original does.
type relations struct {
	of    *Rep
	proof Lazy[struct{}]
}

// CheckRelations proves that the generators obey the group's relations, if [Rep.CheckAsTarget] has left that to do.
// Otherwise it does nothing, even for a Rep that was never checked. The proof runs once, but is charged to each meter
// that asks for it.
func (r *Rep) CheckRelations(m *Meter) error {
	if r.relations == nil {
		return nil
	}
	_, err := r.relations.proof.Charge(m, func(m *Meter) (*struct{}, error) {
		return new(struct{}), r.relations.of.checkRelations(m)
	})
	return err
}

// checkRelations proves that the generators define a homomorphism, level by level along the group's chain.
func (r *Rep) checkRelations(m *Meter) error {
	subgroups, err := r.Group.Chain(m.Job)
	if err != nil {
		return err
	}
	squares, err := r.steps(m, subgroups, asFactor)
	if err != nil {
		return err
	}
	// These are the matrices of the steps of the chain.
	steps := each.Map(squares, func(a square) Matrix { return a.Matrix })
	// Forecast the cost from one sample product, so that a hopeless check ends before it starts.
	if n := len(steps); n > 0 {
		sample, _ := m.plan(steps[n-1], steps[n/2])
		if err := m.expect(sample * float64(subgroups.Products()) / 2); err != nil {
			return err
		}
	}
	f := &Field{Meter: m}
	mul := func(a, b Matrix) Matrix { return f.product(a, b) }
	same := func(a, b Matrix) bool { return f.err == nil && equal(a, b) }
	if !finite.IsHomomorphism(subgroups, steps, r.Generators, identity(r.Dim()), mul, same) {
		return cmp.Or(f.err,
			fmt.Errorf("%w: the matrices, as typed, obey the group's relations only approximately", ErrInexact))
	}
	return nil
}

// Element returns the scaled matrix of the element x in r. The caller must not change it.
func (f *Field) Element(r *Rep, x int) Matrix {
	return f.elements(r, []int{x})[0]
}

// elements is Element for several elements. They share the matrices of the group's letters, which are the few elements
// in which every element has a short word.
func (f *Field) elements(r *Rep, elements []int) []Matrix {
	at := finite.Extend(r.Group, r.Generators, identity(r.Dim()), func(a, b Matrix) Matrix { return f.product(a, b) })
	return each.Map(elements, at)
}

// InBasis returns the unitary representation r in a new exact basis, and the inverse of z. The columns of z are the new
// basis vectors in the old exact basis, and must be orthogonal. The result is not checked yet.
func (f *Field) InBasis(r *Rep, z Matrix) (rebased *Rep, inverse Matrix) {
	rebased = &Rep{Group: r.Group, Unitary: true}
	_, err := conductor(r, &Rep{Generators: []Matrix{z}})
	f.Fail(err)
	if f.err != nil {
		return r, z
	}
	for k := range z.Cols {
		vector := column(z.Column(k))
		rebased.Norms = append(rebased.Norms, overlap(vector, vector, r.Norms))
	}
	inverse = f.adjoint(z, r.Norms, rebased.Norms)
	for _, gen := range r.Generators {
		rebased.Generators = append(rebased.Generators, f.product(inverse, gen, z))
	}
	return rebased, inverse
}

// At returns the entries of the matrix of x in the basis of the floats, row by row.
func (r *Rep) At(m *Meter, x int) ([]cyclo.Radical, error) {
	f := &Field{Meter: m}
	scaled := f.Element(r, x)
	if f.err != nil {
		return nil, f.err
	}
	return m.entries(scaled, r.Norms, r.Norms)
}

// Generators holds the proven matrices of a representation's generators, for package format to write to a file.
type Generators struct {
	Entries []cyclo.Radical // in the basis of the floats: one matrix after another, each row by row
	// Norms and Scaled are the Norms and the Generators of a [Rep], so a later proof can start from them.
	Norms  []cyclo.Number
	Scaled []Matrix
}

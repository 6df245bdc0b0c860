// Package proof computes representations and Clebsch–Gordan matrices in exact
// arithmetic, and checks them there.
//
// It works in bases that are orthogonal but not normalized, where all entries
// are sums of roots of unity. The square roots come in last.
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

// A Rep has the entries M[i,j]·√(Norms[i]/Norms[j]), where M is a product of Generators.
type Rep struct {
	Group      *finite.Group
	Norms      []cyclo.Number
	Generators []Matrix
	Unitary    bool // set by Check

	relations *relations    // that are yet to be checked, if any
	field     job.Lazy[int] // the conductor
	sides     [2]side
}

// Dim returns the dimension.
func (r *Rep) Dim() int { return len(r.Norms) }

// conductor returns one for all its numbers, or more than cyclo.MaxConductor.
func (r *Rep) conductor() int {
	return *r.field.Must(func() *int {
		n := conductorOf(r.Norms)
		for _, gen := range r.Generators {
			n = cyclo.Join(n, conductorOf(gen.Data))
		}
		return &n
	})
}

// conductor returns a conductor for all numbers of the representations.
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

// Check proves that r is a representation, unitary if asked, and tests that it is the one that the floats describe.
func (r *Rep) Check(m *Meter, floats []dense.Matrix, unitary bool) error {
	if err := r.CheckAsTarget(m, floats, unitary); err != nil {
		return err
	}
	return r.CheckRelations(m)
}

// CheckAsTarget is Check without the relations, which are most of the work. An irreducible target
// needs no such check: if it intertwines on the generators, it is a part of the product and obeys what that does.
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

// The relations of a representation are also those of its conjugate.
type relations struct {
	of    *Rep
	proof Lazy[struct{}]
}

// CheckRelations does what CheckAsTarget left.
func (r *Rep) CheckRelations(m *Meter) error {
	if r.relations == nil {
		return nil
	}
	_, err := r.relations.proof.Charge(m, func(m *Meter) (*struct{}, error) { return new(struct{}), r.relations.of.checkRelations(m) })
	return err
}

func (r *Rep) checkRelations(m *Meter) error {
	subgroups, err := r.Group.Chain(m.Job)
	if err != nil {
		return err
	}
	squares, err := r.steps(m, subgroups, asFactor)
	if err != nil {
		return err
	}
	steps := each.Map(squares, func(a square) Matrix { return a.Matrix })
	// One product tells about what each will cost, and a hopeless check should end before it starts.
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
		return cmp.Or(f.err, fmt.Errorf("%w: the matrices, as typed, obey the group's relations only approximately", ErrInexact))
	}
	return nil
}

// Element returns M(x). The caller must not change it.
func (f *Field) Element(r *Rep, x int) Matrix {
	return f.elements(r, []int{x})[0]
}

// elements is Element for several elements, which share their letters.
func (f *Field) elements(r *Rep, elements []int) []Matrix {
	at := finite.Extend(r.Group, r.Generators, identity(r.Dim()), func(a, b Matrix) Matrix { return f.product(a, b) })
	return each.Map(elements, at)
}

// InBasis returns a unitary r in the basis of the columns of z, which must be orthogonal, and the inverse of z.
// The result is not checked yet.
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

// At returns the entries of the matrix of x.
func (r *Rep) At(m *Meter, x int) ([]cyclo.Radical, error) {
	f := &Field{Meter: m}
	scaled := f.Element(r, x)
	if f.err != nil {
		return nil, f.err
	}
	return m.entries(scaled, r.Norms, r.Norms)
}

// Generators are the proven matrices of a representation's generators.
type Generators struct {
	Entries []cyclo.Radical // of all matrices in turn
	// A later proof can start from these: the squared lengths of the exact basis, and the matrices in that basis.
	Norms  []cyclo.Number
	Scaled []Matrix
}

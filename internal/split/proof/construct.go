package proof

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// Character returns the exact value of the character in row chi of the table, at the element x. It is the sum of the
// eigenvalues of x, which the table knows as roots of unity.
func Character(t *chartab.Table, chi, x int) cyclo.Number {
	var sum cyclo.Sum
	for _, e := range t.Spectrum(chi, x) {
		sum.AddRoot(e.Count, e.Exponent, len(t.Roots))
	}
	return sum.Number()
}

// trivial returns the trivial representation of g.
func trivial(g *finite.Group) *Rep {
	one := identity(1)
	return &Rep{Group: g, Norms: one.Data, Generators: slices.Repeat([]Matrix{one}, len(g.Generators))}
}

// Linear returns the irrep for row chi of the table, which must have dimension 1. It is not checked yet.
func Linear(t *chartab.Table, chi int) *Rep {
	r := &Rep{Group: t.Group, Norms: []cyclo.Number{cyclo.Integer(1)}}
	for _, x := range t.Group.Generators {
		r.Generators = append(r.Generators, column([]cyclo.Number{Character(t, chi, x)}))
	}
	return r
}

// Conj returns the complex conjugate of r. If the check of the relations of r is still due, the two share it.
func (r *Rep) Conj() *Rep {
	out := &Rep{Group: r.Group, Norms: r.Norms, Unitary: r.Unitary, relations: r.relations}
	for _, gen := range r.Generators {
		out.Generators = append(out.Generators, conj(gen))
	}
	return out
}

// Pullback returns r as a representation of h, along the homomorphism that takes generator s of h to the element
// images[s] of r.Group.
func (r *Rep) Pullback(m *Meter, h *finite.Group, images []int) (*Rep, error) {
	f, out := &Field{Meter: m}, &Rep{Group: h, Norms: r.Norms, Unitary: r.Unitary}
	for _, x := range images {
		out.Generators = append(out.Generators, f.Element(r, x))
	}
	return out, f.err
}

// Dual returns the dual of r, whose matrices are the inverse transposes. Its norms are the reciprocals of those of r.
func (r *Rep) Dual(m *Meter) (*Rep, error) {
	f := &Field{Meter: m}
	out := &Rep{Group: r.Group, Norms: f.reciprocals(r.Norms), Unitary: r.Unitary}
	for _, x := range r.Group.Generators {
		out.Generators = append(out.Generators, f.Element(r, r.Group.Inv(x)).Transpose())
	}
	return out, f.err
}

// Induce returns the representation of g that r induces, given the left cosets of r.Group in g. Its basis is one copy
// of the basis of r for each coset, in the order of the cosets.
func (r *Rep) Induce(m *Meter, g *finite.Group, cosets *finite.Transversal) (*Rep, error) {
	f, d := &Field{Meter: m}, r.Dim()
	n := d * len(cosets.Leaders)
	if err := m.Spend(overhead * float64(len(g.Generators)+1) * float64(n) * float64(n)); err != nil {
		return nil, err
	}
	out := &Rep{Group: g, Norms: slices.Repeat(r.Norms, len(cosets.Leaders)), Unitary: r.Unitary}
	for _, x := range g.Generators {
		scaled := newMatrix(n, n)
		for from := range cosets.Leaders {
			to, y := cosets.Move(x, from)
			scaled.Paste(to*d, from*d, f.Element(r, y))
		}
		out.Generators = append(out.Generators, scaled)
	}
	return out, f.err
}

// Kron returns the Kronecker product of one or more representations of one group. The last index runs fastest.
func Kron(m *Meter, reps ...*Rep) (*Rep, error) {
	return fold(m, reps, func(a, b int) int { return a * b }, kron)
}

// Sum returns the direct sum of one or more representations of one group.
func Sum(m *Meter, reps ...*Rep) (*Rep, error) {
	return fold(m, reps, func(a, b int) int { return a + b }, ring.DirectSum)
}

// fold combines the representations from left to right. The function join combines two matrices, and dim gives the
// dimension of the result. The norms are combined by join too, as diagonal matrices.
func fold(m *Meter, reps []*Rep, dim func(a, b int) int, join func(a, b Matrix) Matrix) (*Rep, error) {
	if _, err := conductor(reps...); err != nil {
		return nil, err
	}
	a := reps[0]
	for _, b := range reps[1:] {
		n := dim(a.Dim(), b.Dim())
		if err := m.Spend(overhead * float64(len(a.Generators)+1) * float64(n) * float64(n)); err != nil {
			return nil, err
		}
		out := &Rep{Group: a.Group, Unitary: a.Unitary && b.Unitary}
		norms := join(scaleRows(identity(a.Dim()), a.Norms), scaleRows(identity(b.Dim()), b.Norms))
		for i := range n {
			out.Norms = append(out.Norms, norms.At(i, i))
		}
		for s, gen := range a.Generators {
			out.Generators = append(out.Generators, join(gen, b.Generators[s]))
		}
		a = out
	}
	return a, nil
}

// Negate changes the sign of the matrix of generator s, in place. It is only for a Rep that is still being made, and
// has been neither checked nor used.
func (r *Rep) Negate(s int) {
	r.Generators[s] = r.Generators[s].Map(cyclo.Number.Neg)
}

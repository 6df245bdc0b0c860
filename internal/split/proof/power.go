package proof

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/num/tensor"
)

// Power returns the symmetric or antisymmetric power of r that space describes. Its exact basis is the monomials in the
// exact basis vectors of r, in the order of package tensor.
func (r *Rep) Power(m *Meter, space tensor.Space) (*Rep, error) {
	low, ok := space.Complement()
	if !ok {
		return r.ladderPower(m, space)
	}
	f := &Field{Meter: m}
	var inverses []Matrix
	for _, x := range r.Group.Generators {
		inverses = append(inverses, f.Element(r, r.Group.Inv(x)))
	}
	if f.err != nil {
		return nil, f.err
	}
	return r.complementPower(m, low, inverses)
}

// Power is [Rep.Power] for a corepresentation. It raises the matrix of T too.
func (r *Corep) Power(m *Meter, space tensor.Space) (*Corep, error) {
	half, err := r.Rep.Power(m, space)
	if err != nil {
		return nil, err
	}
	// This Rep only carries the matrix of T. It is no representation, but each matrix is raised by itself.
	reversal := &Rep{Norms: r.Norms, Generators: []Matrix{r.Reversal}}
	f := Field{Meter: m}
	if low, ok := space.Complement(); ok {
		inverse := f.adjoint(r.Reversal, r.Norms, r.Norms) // the matrix of T is unitary
		reversal, err = reversal.complementPower(m, low, []Matrix{inverse})
	} else {
		reversal, err = reversal.ladderPower(m, space)
	}
	if err := cmp.Or(f.err, err); err != nil {
		return nil, err
	}
	return &Corep{half, reversal.Generators[0]}, nil
}

// ladderPower raises the matrix of each generator to the space of tensors, going from rank 0 up one rank at a time.
func (r *Rep) ladderPower(m *Meter, space tensor.Space) (*Rep, error) {
	out := &Rep{Group: r.Group, Unitary: r.Unitary, Norms: []cyclo.Number{cyclo.Integer(1)}}
	out.Generators = slices.Repeat([]Matrix{identity(1)}, len(r.Generators))
	for b := range space.Ladder {
		dim := len(b.Drops)
		// A drop splits a monomial into one basis vector and the rest.
		// The norm of the monomial Π vᵢ^kᵢ is Π kᵢ!·Norms[i]^kᵢ.
		norms := make([]cyclo.Number, dim)
		for i, drops := range b.Drops {
			d := drops[len(drops)-1]
			norms[i] = out.Norms[d.Rest].Mul(r.Norms[d.Index]).Mul(cyclo.Integer(d.Count))
		}
		for s, gen := range r.Generators {
			lower := out.Generators[s]
			perEntry := overhead + size(gen.Data)*size(lower.Data)/float64(r.Dim()*len(lower.Data))
			if err := m.Spend(float64(dim) * float64(dim) * perEntry); err != nil {
				return nil, err
			}
			// The image of monomial j is the image of its last basis vector times the image of the rest. Monomial i
			// occurs in that product once for each of its drops.
			out.Generators[s] = ring.Build(dim, dim, func(i, j int) cyclo.Number {
				var sum cyclo.Sum
				from := b.Drops[j][len(b.Drops[j])-1]
				for _, to := range b.Drops[i] {
					factor := gen.At(to.Index, from.Index).Mul(cyclo.Integer(to.Sign))
					sum.AddProduct(lower.At(to.Rest, from.Rest), factor)
				}
				return sum.Number()
			})
		}
		out.Norms = norms
	}
	return out, nil
}

// complementPower returns a high antisymmetric power of r, and avoids the larger spaces of lower rank. For the
// power k in dimension d, the argument space is the power d − k, and inverses holds the inverse of each generator.
//
// By Jacobi's identity, a minor of a matrix is its determinant times the complementary minor of its inverse transpose,
// up to a sign. Taking complements reverses the order of the basis.
func (r *Rep) complementPower(m *Meter, space tensor.Space, inverses []Matrix) (*Rep, error) {
	low, err := (&Rep{Norms: r.Norms, Generators: inverses}).ladderPower(m, space)
	if err != nil {
		return nil, err
	}
	f, out := &Field{Meter: m}, &Rep{Group: r.Group, Unitary: r.Unitary}
	b, last := space.Basis(), low.Dim()-1
	for _, drops := range slices.Backward(b.Drops) {
		norm := cyclo.Integer(1)
		for i, factor := range r.Norms {
			if !slices.ContainsFunc(drops, func(d tensor.Drop) bool { return d.Index == i }) {
				norm = norm.Mul(factor)
			}
		}
		out.Norms = append(out.Norms, norm)
	}
	for s, minors := range low.Generators {
		determinant := f.determinant(r.Generators[s])
		out.Generators = append(out.Generators, ring.Build(low.Dim(), low.Dim(), func(i, k int) cyclo.Number {
			sign := cyclo.Integer(b.Parity(last-i) * b.Parity(last-k))
			return minors.At(last-k, last-i).Mul(determinant).Mul(sign)
		}))
	}
	return out, f.err
}

// determinant returns the determinant of a. It comes from the traces of the powers of a by Newton's identities, which
// divide only by integers, and so need no inverse of a cyclotomic number.
func (f *Field) determinant(a Matrix) cyclo.Number {
	var traces []cyclo.Number                      // the traces of a, −a², a³, …
	elementary := []cyclo.Number{cyclo.Integer(1)} // the elementary symmetric polynomials of the eigenvalues
	power := identity(a.Rows)
	for k := 1; k <= a.Rows && f.err == nil; k++ {
		power = f.product(power, a)
		var trace, sum cyclo.Sum
		for i := range a.Rows {
			trace.AddProduct(power.At(i, i), cyclo.Integer(2*(k%2)-1))
		}
		traces = append(traces, trace.Number())
		for i, t := range traces {
			sum.AddProduct(t, elementary[k-1-i])
		}
		elementary = append(elementary, sum.Number().Mul(cyclo.Ratio(1, k)))
	}
	return elementary[len(elementary)-1]
}

package proof

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/num/tensor"
)

// Power returns the action on a space of tensors, in the basis of monomials.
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

// Power returns the action of the unitary half and of T on a space of tensors.
func (r *Corep) Power(m *Meter, space tensor.Space) (*Corep, error) {
	half, err := r.Rep.Power(m, space)
	if err != nil {
		return nil, err
	}
	// This is no representation, but a power raises each matrix by itself.
	reversal := &Rep{Norms: r.Norms, Generators: []Matrix{r.Reversal}}
	f := Field{Meter: m}
	if low, ok := space.Complement(); ok {
		inverse := f.adjoint(r.Reversal, r.Norms, r.Norms) // T is unitary
		reversal, err = reversal.complementPower(m, low, []Matrix{inverse})
	} else {
		reversal, err = reversal.ladderPower(m, space)
	}
	if err := cmp.Or(f.err, err); err != nil {
		return nil, err
	}
	return &Corep{half, reversal.Generators[0]}, nil
}

// ladderPower raises each generator's matrix to a space of tensors, one rank at a time.
func (r *Rep) ladderPower(m *Meter, space tensor.Space) (*Rep, error) {
	out := &Rep{Group: r.Group, Unitary: r.Unitary, Norms: []cyclo.Number{cyclo.Integer(1)}}
	out.Generators = slices.Repeat([]Matrix{identity(1)}, len(r.Generators))
	for b := range space.Ladder {
		dim := len(b.Drops)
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
			// The image of a monomial is that of its last factor times that of the rest.
			out.Generators[s] = ring.Build(dim, dim, func(i, j int) cyclo.Number {
				var sum cyclo.Sum
				from := b.Drops[j][len(b.Drops[j])-1]
				for _, to := range b.Drops[i] {
					sum.AddProduct(lower.At(to.Rest, from.Rest), gen.At(to.Index, from.Index).Mul(cyclo.Integer(to.Sign)))
				}
				return sum.Number()
			})
		}
		out.Norms = norms
	}
	return out, nil
}

// complementPower raises each generator's matrix to the antisymmetric space whose complement is given.
// By Jacobi's identity, the entries there are minors of the matrix's inverse, times its determinant.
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

// determinant follows from the traces of the powers by Newton's identities, which divide only by integers.
func (f *Field) determinant(a Matrix) cyclo.Number {
	var traces []cyclo.Number // of a, −a², a³, …
	elementary := []cyclo.Number{cyclo.Integer(1)}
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

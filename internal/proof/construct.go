package proof

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/chartab"
	"github.com/qgroup/qgroup/internal/cyclo"
	"github.com/qgroup/qgroup/internal/dixon"
	"github.com/qgroup/qgroup/internal/finite"
)

// Character returns the value of a row of the table at an element.
func Character(t *chartab.Table, chi, x int) cyclo.Number {
	var sum cyclo.Sum
	for _, e := range t.Spectrum(chi, x) {
		sum.AddRoot(e.Count, e.Exponent, len(t.Roots))
	}
	return sum.Number()
}

func trivial(g *finite.Group) *Rep {
	one := identity(1)
	return &Rep{Group: g, Norms: one.Data, Generators: slices.Repeat([]Matrix{one}, len(g.Generators))}
}

// Linear returns the irrep of a row of dimension 1. It is not checked yet.
func Linear(t *chartab.Table, chi int) *Rep {
	r := &Rep{Group: t.Group, Norms: []cyclo.Number{cyclo.Integer(1)}}
	for _, x := range t.Group.Generators {
		r.Generators = append(r.Generators, column([]cyclo.Number{Character(t, chi, x)}))
	}
	return r
}

// FromRecipe builds a computed irrep again, exactly. It is not checked yet.
func FromRecipe(m *Meter, t *chartab.Table, chi int, recipe *dixon.Recipe) (*Rep, error) {
	if recipe.H == nil {
		return nil, fmt.Errorf("%w: the irrep was started from a numerical eigenvector", ErrInexact)
	}
	g, n := t.Group, len(recipe.Starts)
	o := overlaps{Meter: m, table: t, chi: chi, recipe: recipe, terms: map[[2]int32]cyclo.Number{}, known: map[int]cyclo.Number{}}
	gram, err := o.matrix(0)
	if err != nil {
		return nil, err
	}
	// Gram–Schmidt: the rows of basis combine the translates into orthogonal vectors.
	basis, duals, norms := identity(n), NewMatrix(n, n), make([]cyclo.Number, n)
	for k := range n {
		u := Matrix{1, n, basis.row(k)}
		projections, err := m.mul(Matrix{k, n, duals.Data[:k*n]}, column(gram.transpose().row(k)))
		if err != nil {
			return nil, err
		}
		if k > 0 {
			along, err := m.mul(projections.transpose(), Matrix{k, n, basis.Data[:k*n]})
			if err != nil {
				return nil, err
			}
			copy(u.Data, u.plus(cyclo.Integer(-1), along).Data)
		}
		norm, err := m.mul(u.conj(), column(gram.transpose().row(k)))
		if err != nil {
			return nil, err
		}
		inverse, err := m.inverse(norm.Data[0])
		if err != nil {
			return nil, err
		}
		norms[k] = norm.Data[0]
		copy(duals.row(k), u.conj().scaleRows([]cyclo.Number{inverse}).Data)
	}
	r := &Rep{Group: g, Norms: slices.Repeat(norms, len(recipe.Leaders))}
	if err := m.Spend(overhead * float64(len(g.Generators)) * float64(r.Dim()) * float64(r.Dim())); err != nil {
		return nil, err
	}
	for _, x := range g.Generators {
		scaled := NewMatrix(r.Dim(), r.Dim())
		for from := range recipe.Leaders {
			to, y := recipe.Block(g, x, from)
			block, err := o.matrix(y)
			if err == nil {
				block, err = m.mul(block, basis.transpose())
			}
			if err == nil {
				block, err = m.mul(duals, block)
			}
			if err != nil {
				return nil, err
			}
			scaled.paste(to*n, from*n, block)
		}
		r.Generators = append(r.Generators, scaled)
	}
	return r, nil
}

func (a Matrix) paste(i, j int, block Matrix) {
	for r := range block.Rows {
		copy(a.row(i + r)[j:], block.row(r))
	}
}

// overlaps gives the function φ of package dixon.
type overlaps struct {
	*Meter
	table  *chartab.Table
	chi    int
	recipe *dixon.Recipe
	terms  map[[2]int32]cyclo.Number // of φ, by class and by the exponent of λ
	known  map[int]cyclo.Number
}

func (o *overlaps) phi(x int) cyclo.Number {
	if value, ok := o.known[x]; ok {
		return value
	}
	var sum cyclo.Sum
	for _, h := range o.recipe.H {
		y := o.table.Group.Mul(h, x)
		key := [2]int32{o.table.Classes.Of[y], o.recipe.Lambda[h]}
		term, ok := o.terms[key]
		if !ok {
			term = Character(o.table, o.chi, y).Mul(cyclo.Root(-int(key[1]), len(o.table.Roots)))
			o.terms[key] = term
		}
		sum.Add(term)
	}
	o.known[x] = sum.Number().Mul(cyclo.Ratio(1, len(o.recipe.H)))
	return o.known[x]
}

// matrix returns ⟨uᵢ, x·uₖ⟩ for the vectors u that Gram–Schmidt starts from.
func (o *overlaps) matrix(x int) (Matrix, error) {
	g, starts, e := o.table.Group, o.recipe.Starts, len(o.table.Roots)
	terms := float64(len(starts) * len(starts[0]))
	if err := o.Spend(terms*terms*overhead + min(terms*terms, float64(g.N))*float64(8*len(o.recipe.H)+e)); err != nil {
		return Matrix{}, err
	}
	return build(len(starts), len(starts), func(i, k int) cyclo.Number {
		var sum cyclo.Sum
		for _, left := range starts[i] {
			for _, right := range starts[k] {
				y := g.Mul(g.Mul(g.Inv(left.Element), x), right.Element)
				value := o.phi(y)
				if o.recipe.Mirror != 0 {
					value = value.Add(o.phi(g.Mul(y, o.recipe.Mirror)))
					value = value.Add(value.Conj()).Mul(cyclo.Ratio(1, 2))
				}
				sum.AddProduct(value, cyclo.Root(right.Exponent-left.Exponent, e))
			}
		}
		return sum.Number()
	}), nil
}

// Conj returns the complex conjugate.
func (r *Rep) Conj() *Rep {
	out := &Rep{Group: r.Group, Norms: r.Norms, Unitary: r.Unitary, relations: r.relations}
	for _, gen := range r.Generators {
		out.Generators = append(out.Generators, gen.conj())
	}
	return out
}

// Pullback returns r composed with the homomorphism that takes the generators of h to the images.
func (r *Rep) Pullback(m *Meter, h *finite.Group, images []int) (*Rep, error) {
	out := &Rep{Group: h, Norms: r.Norms, Unitary: r.Unitary}
	for _, x := range images {
		scaled, err := r.Scaled(m, x)
		if err != nil {
			return nil, err
		}
		out.Generators = append(out.Generators, scaled)
	}
	return out, nil
}

// Dual returns the representation with the inverse transposes.
func (r *Rep) Dual(m *Meter) (*Rep, error) {
	norms, err := m.inverses(r.Norms)
	if err != nil {
		return nil, err
	}
	out := &Rep{Group: r.Group, Norms: norms, Unitary: r.Unitary}
	for _, x := range r.Group.Generators {
		inverse, err := r.Scaled(m, r.Group.Inv(x))
		if err != nil {
			return nil, err
		}
		out.Generators = append(out.Generators, inverse.transpose())
	}
	return out, nil
}

// Induce returns the representation of g that r induces, given the cosets of r's group there.
func (r *Rep) Induce(m *Meter, g *finite.Group, cosets *finite.Transversal) (*Rep, error) {
	d := r.Dim()
	n := d * len(cosets.Leaders)
	if err := m.Spend(overhead * float64(len(g.Generators)+1) * float64(n) * float64(n)); err != nil {
		return nil, err
	}
	out := &Rep{Group: g, Norms: slices.Repeat(r.Norms, len(cosets.Leaders)), Unitary: r.Unitary}
	for _, x := range g.Generators {
		scaled := NewMatrix(n, n)
		for from := range cosets.Leaders {
			to, y := cosets.Move(x, from)
			block, err := r.Scaled(m, y)
			if err != nil {
				return nil, err
			}
			scaled.paste(to*d, from*d, block)
		}
		out.Generators = append(out.Generators, scaled)
	}
	return out, nil
}

// Kron returns the Kronecker product of representations of one group.
func Kron(m *Meter, reps ...*Rep) (*Rep, error) {
	return fold(m, reps, func(a, b int) int { return a * b }, kron)
}

// Sum returns the direct sum of representations of one group.
func Sum(m *Meter, reps ...*Rep) (*Rep, error) {
	return fold(m, reps, func(a, b int) int { return a + b }, directSum)
}

func directSum(a, b Matrix) Matrix {
	out := NewMatrix(a.Rows+b.Rows, a.Cols+b.Cols)
	out.paste(0, 0, a)
	out.paste(a.Rows, a.Cols, b)
	return out
}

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
		norms := join(identity(a.Dim()).scaleRows(a.Norms), identity(b.Dim()).scaleRows(b.Norms))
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

// Negate changes the sign of one generator of a representation that is being made.
func (r *Rep) Negate(s int) {
	r.Generators[s] = r.Generators[s].scaleRows(slices.Repeat([]cyclo.Number{cyclo.Integer(-1)}, r.Dim()))
}

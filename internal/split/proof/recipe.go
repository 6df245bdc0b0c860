package proof

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/dixon"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// FromRecipe builds the irrep for row chi of the table in exact arithmetic, in the basis in which package dixon built
// its floats. The result is not checked yet.
//
// The irrep is induced from a subgroup, which may be the whole group. So its space has one part for each coset in
// recipe.Leaders. In the first part, the basis comes by Gram–Schmidt from some vectors uₖ, which recipe.Starts
// describes. Those vectors are never formed: all that is needed is their inner products ⟨uᵢ, x·uₖ⟩, and these follow
// from the character.
func FromRecipe(m *Meter, t *chartab.Table, chi int, recipe *dixon.Recipe) (*Rep, error) {
	if recipe.H == nil {
		return nil, fmt.Errorf("%w: the irrep was started from a numerical eigenvector", ErrInexact)
	}
	g, n := t.Group, len(recipe.Starts)
	f := &Field{Meter: m}
	o := newOverlaps(f, t, chi, recipe)
	gram := o.matrix(0)
	// Gram–Schmidt, without normalizing. Basis vector k is wₖ = Σᵢ basis[k,i]·uᵢ, and norms[k] is ⟨wₖ, wₖ⟩. Row k of
	// duals takes the inner products of the uᵢ with any vector to that vector's coordinate along wₖ.
	basis, duals, norms := identity(n), newMatrix(n, n), make([]cyclo.Number, n)
	for k := 0; k < n && f.err == nil; k++ {
		u, overlaps := basis.Band(k, 1), column(gram.Column(k))
		if k > 0 {
			projections := f.product(duals.Band(0, k), overlaps)
			along := f.product(projections.Transpose(), basis.Band(0, k))
			copy(u.Data, plus(u, cyclo.Integer(-1), along).Data)
		}
		norms[k] = f.product(conj(u), overlaps).Data[0]
		duals.Paste(k, 0, conj(u).Map(f.Inv(norms[k]).Mul))
	}
	r := &Rep{Group: g, Norms: slices.Repeat(norms, len(recipe.Leaders))}
	if !f.spend(overhead * float64(len(g.Generators)) * float64(r.Dim()) * float64(r.Dim())) {
		return nil, f.err
	}
	// A generator takes each part to another, and acts between them as an element y of the subgroup does.
	for _, x := range g.Generators {
		scaled := newMatrix(r.Dim(), r.Dim())
		for from := range recipe.Leaders {
			to, y := recipe.Block(g, x, from)
			scaled.Paste(to*n, from*n, f.product(duals, o.matrix(y), basis.Transpose()))
		}
		r.Generators = append(r.Generators, scaled)
	}
	return r, f.err
}

// An overlaps value computes inner products in an irrep from its character χ. Package dixon has chosen a subgroup H
// with a linear character λ that occurs once in χ. So h·v = λ(h)·v singles out a unit vector v, up to its phase. Then
//
//	φ(x) = ⟨v, x·v⟩ = (1/|H|) Σₕ conj(λ(h))·χ(hx).
//
// Since φ(hx) = λ(h)·φ(x), one sum serves the whole coset Hx.
type overlaps struct {
	*Field
	table  *chartab.Table
	chi    int
	recipe *dixon.Recipe
	terms  map[[2]int32]cyclo.Number // the results of term, by the class of y and the exponent
	sums   []cyclo.Number            // φ(x), for one x in each coset that was met so far
	places []place                   // by element
}

// A place gives φ at one element, as sums[coset−1] times the table's root of unity with the given exponent. The zero
// value says that the element's coset has no sum yet.
type place struct{ coset, exponent int32 }

func newOverlaps(f *Field, t *chartab.Table, chi int, recipe *dixon.Recipe) *overlaps {
	o := &overlaps{
		Field: f, table: t, chi: chi, recipe: recipe,
		terms: map[[2]int32]cyclo.Number{}, places: make([]place, t.Group.N),
	}
	// The coset H itself needs no sum, since φ(1) = ⟨v, v⟩ = 1.
	o.addCoset(recipe.H, cyclo.Integer(1))
	return o
}

// addCoset records that φ(x) = value, and with that φ on the whole coset. The argument coset[i] is recipe.H[i]·x.
func (o *overlaps) addCoset(coset []int, value cyclo.Number) {
	o.sums = append(o.sums, value)
	for i, h := range o.recipe.H {
		o.places[coset[i]] = place{int32(len(o.sums)), o.recipe.Lambda[h]}
	}
}

// phi returns φ(x), and takes the sum for the coset of x if that is new.
func (o *overlaps) phi(x int) cyclo.Number {
	if o.places[x].coset == 0 {
		coset := o.table.Group.AppendRight(nil, o.recipe.H, x)
		var sum cyclo.Sum
		for i, y := range coset {
			sum.Add(o.term(y, o.recipe.Lambda[o.recipe.H[i]]))
		}
		o.addCoset(coset, sum.Number().Mul(cyclo.Ratio(1, len(coset))))
	}
	at := o.places[x]
	return o.sums[at.coset-1].Mul(cyclo.Root(int(at.exponent), len(o.table.Roots)))
}

// term returns one term of the sum for φ: χ(y), divided by the table's root of unity with the given exponent.
func (o *overlaps) term(y int, exponent int32) cyclo.Number {
	key := [2]int32{o.table.Classes.Of[y], exponent}
	value, ok := o.terms[key]
	if !ok {
		value = Character(o.table, o.chi, y).Mul(cyclo.Root(-int(exponent), len(o.table.Roots)))
		o.terms[key] = value
	}
	return value
}

// matrix returns the matrix of the ⟨uᵢ, x·uₖ⟩. Each uₖ is a sum of translates g·v with phases, which recipe.Starts[k]
// lists, so each entry is a sum of values of φ. For the identity, x = 0, it is the Gram matrix.
func (o *overlaps) matrix(x int) Matrix {
	g, starts, e := o.table.Group, o.recipe.Starts, len(o.table.Roots)
	terms := float64(len(starts) * len(starts[0]))
	// The new sums run over cosets that have no sum yet, so together they visit at most this many elements.
	unknown := float64(g.N - len(o.sums)*len(o.recipe.H))
	if !o.spend(2*overhead*terms*terms + overhead*min(terms*terms*float64(len(o.recipe.H)), unknown)) {
		return newMatrix(len(starts), len(starts))
	}
	return ring.Build(len(starts), len(starts), func(i, k int) cyclo.Number {
		var sum cyclo.Sum
		for _, left := range starts[i] {
			for _, right := range starts[k] {
				y := g.Mul(g.Mul(g.Inv(left.Element), x), right.Element)
				value := o.phi(y)
				// In a real irrep, the element Mirror may take v to its complex conjugate. The real vector
				// w = (v + Mirror·v)/√2 then takes the place of v, and ⟨w, y·w⟩ = Re(φ(y) + φ(y·Mirror)).
				if o.recipe.Mirror != 0 {
					value = value.Add(o.phi(g.Mul(y, o.recipe.Mirror)))
					value = value.Add(value.Conj()).Mul(cyclo.Ratio(1, 2))
				}
				sum.AddProduct(value, cyclo.Root(right.Exponent-left.Exponent, e))
			}
		}
		return sum.Number()
	})
}

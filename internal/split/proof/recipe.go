package proof

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/dixon"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// FromRecipe builds a computed irrep again, exactly. It is not checked yet.
func FromRecipe(m *Meter, t *chartab.Table, chi int, recipe *dixon.Recipe) (*Rep, error) {
	if recipe.H == nil {
		return nil, fmt.Errorf("%w: the irrep was started from a numerical eigenvector", ErrInexact)
	}
	g, n := t.Group, len(recipe.Starts)
	f := &Field{Meter: m}
	o := newOverlaps(f, t, chi, recipe)
	gram := o.matrix(0)
	// Gram–Schmidt: the rows of basis combine the translates into orthogonal vectors.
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

// overlaps gives the function φ of package dixon. Since φ(hx) = λ(h)·φ(x), it takes one sum for each coset of H.
type overlaps struct {
	*Field
	table  *chartab.Table
	chi    int
	recipe *dixon.Recipe
	terms  map[[2]int32]cyclo.Number // of the sums, by class and by the exponent of λ
	sums   []cyclo.Number
	places []place // of the elements
}

// A place says that φ is sums[coset−1] times a root of unity. The zero value is that of a coset without its sum.
type place struct{ coset, exponent int32 }

func newOverlaps(f *Field, t *chartab.Table, chi int, recipe *dixon.Recipe) *overlaps {
	o := &overlaps{Field: f, table: t, chi: chi, recipe: recipe, terms: map[[2]int32]cyclo.Number{}, places: make([]place, t.Group.N)}
	// φ(1) is the number of times that λ occurs.
	o.addCoset(recipe.H, cyclo.Integer(1))
	return o
}

// addCoset records φ(x), given hx for each h.
func (o *overlaps) addCoset(coset []int, value cyclo.Number) {
	o.sums = append(o.sums, value)
	for i, h := range o.recipe.H {
		o.places[coset[i]] = place{int32(len(o.sums)), o.recipe.Lambda[h]}
	}
}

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

// term returns χ(y) over a root of unity.
func (o *overlaps) term(y int, exponent int32) cyclo.Number {
	key := [2]int32{o.table.Classes.Of[y], exponent}
	value, ok := o.terms[key]
	if !ok {
		value = Character(o.table, o.chi, y).Mul(cyclo.Root(-int(exponent), len(o.table.Roots)))
		o.terms[key] = value
	}
	return value
}

// matrix returns ⟨uᵢ, x·uₖ⟩ for the vectors u that Gram–Schmidt starts from.
func (o *overlaps) matrix(x int) Matrix {
	g, starts, e := o.table.Group, o.recipe.Starts, len(o.table.Roots)
	terms := float64(len(starts) * len(starts[0]))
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

package polynomial_test

import (
	"fmt"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/polynomial"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	doublet := core.Open(kit.Must(catalog.Lookup("C3v")).MustIrrep("E"))
	basis, s := &polynomial.Basis{}, kit.Settings()
	power := kit.Must(basis.Add(&s.Job, polynomial.Field{Rep: doublet.Rep, Names: []string{"x", "y"}, Degree: 3}))
	invariant := kit.Must(power.Invariants(s)).U()
	for m := range power.Dim {
		monomial := basis.Monomials()(m)
		name := polynomial.Spell(basis.Names, monomial.Powers)
		fmt.Printf("%s: weight %.4f, coordinate %.4f\n", name, monomial.Weight, real(invariant.At(m, 0)))
	}
	kit.Must(0, basis.Find(s, []*core.Rep{power}))
	for _, t := range basis.Multiplets[0][0].Terms {
		fmt.Println(t.Coefficient, polynomial.Spell(basis.Names, t.Powers))
	}
	// Output:
	// x^3: weight 1.0000, coordinate -0.5000
	// x^2*y: weight 1.7321, coordinate 0.0000
	// x*y^2: weight 1.7321, coordinate 0.8660
	// y^3: weight 1.0000, coordinate 0.0000
	// (1+0i) x^3
	// (-3+0i) x*y^2
}

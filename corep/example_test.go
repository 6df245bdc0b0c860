package corep_test

import (
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/exact"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// The signed permutation e₂ → −e₃, e₃ → e₂ of four vectors leaves two of them alone, and turns the plane of the others.
func ExampleReal() {
	g := must(catalog.Lookup("C4"))
	r := must(qgroup.MonomialRep(g, [][]int{{0, 2, 1, 3}}, [][]complex128{{1, -1, 1, 1}}))
	m := must(corep.Real(g))
	c := must(must(corep.FromReal(m, r)).Reduce())
	fmt.Println(c.Series())
	fmt.Println(c.Matrix())
	fmt.Println(must(corep.Floats(m.MustCorep("1E2E").At(g.Generators()[0]))))
	// Output:
	// 2×A ⊕ 1E2E
	// 0  1   0  0
	// 0  0  -1  0
	// 0  0   0  1
	// 1  0   0  0
	// [0 -1 1 0]
}

func ExampleDecompose() {
	m := must(corep.Lookup("31'*"))
	spin := m.MustCorep("1E1/22E1/2")
	c := must(corep.Decompose(m, spin, spin))
	fmt.Println(c.Series())
	fmt.Println(must(exact.CorepCG(c)))
	// Output:
	// 2×A ⊕ 1E2E
	//    0      0  1  0
	// i/√2  -1/√2  0  0
	// i/√2   1/√2  0  0
	//    0      0  0  1
}

// With T² = −1, the irrep R5 of Q8 is the quaternion units themselves.
func ExampleGroup_Kramers() {
	g := catalog.Q8()
	m := must(must(corep.Grey(g, must(g.Element("-1")))).Kramers())
	for x := range g.Order() {
		fmt.Printf("%2s is %v\n", g.ElementName(x), must(corep.Quaternions(m.MustCorep("R5").At(x)))[0][0])
	}
	// Output:
	// 1 is 1
	// -1 is -1
	//  i is i
	// -i is -i
	//  j is j
	// -j is -j
	// -k is -k
	//  k is k
}

// The term of Dresselhaus, in the conduction band of gallium arsenide.
func ExampleHamiltonians() {
	m := must(corep.Lookup("-43m1'*"))
	k := corep.Field{Rep: must(catalog.Vector(m.Base(), -1)), Names: []string{"x", "y", "z"}, Degree: 3, Odd: true}
	for _, h := range must(corep.Hamiltonians(m.MustCorep("Γ6"), []corep.Field{k})) {
		fmt.Println(h)
	}
	// Output:
	// Term 1 of 1 for E1/2
	//   |                                  1                                  2
	// --+----------------------------------------------------------------------
	// 1 |                      x^2*z - y^2*z  i*x^2*y + x*y^2 - x*z^2 - i*y*z^2
	// 2 | -i*x^2*y + x*y^2 - x*z^2 + i*y*z^2                     -x^2*z + y^2*z
}

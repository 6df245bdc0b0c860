package projective_test

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/projective"
)

// must returns the result of a call that the example expects to succeed.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Half turns about x and z commute in space, and generate a group of four rotations. On a spin ½ they act as σx and σz,
// up to phases, and those matrices anticommute. No choice of phases removes that sign, and the only irrep that has it
// is of dimension 2. So every level of such a spin is degenerate as long as the two half turns are symmetries, which is
// what protects the spins at the ends of a Haldane chain.
func Example() {
	sigmaX := must(qgroup.NewMatrix(2, 2, []complex128{0, 1, 1, 0}))
	sigmaZ := must(qgroup.NewMatrix(2, 2, []complex128{1, 0, 0, -1}))
	system := must(projective.FromMatrices(nil, []qgroup.Matrix{sigmaX, sigmaZ})).System()

	g := system.Group()
	x, z := g.Generators()[0], g.Generators()[1]
	fmt.Println("order of the group:", g.Order())
	fmt.Printf("ω(x, z)/ω(z, x) = %.0f\n", real(system.Factor(x, z)/system.Factor(z, x)))
	for _, r := range system.Irreps() {
		fmt.Println(r, "has the dimension", r.Dim())
	}
	// Output:
	// order of the group: 4
	// ω(x, z)/ω(z, x) = -1
	// R1 has the dimension 2
}

// An electron hops on a periodic lattice of 3×3 sites. Without a magnetic field the translations commute, and their
// irreps are nine single states, one for each momentum. With a third of a flux quantum through each square, the
// translations commute only up to a phase. Then there is one irrep, and every level is threefold, as in Hofstadter's
// butterfly.
func ExampleNew() {
	const n = 3
	cycle := must(qgroup.FromPermutations([][]int{{1, 2, 0}}))
	translations := must(qgroup.DirectProduct(cycle, cycle)) // element n·x + y shifts by (x, y)

	for _, flux := range []float64{0, 1.0 / 3} {
		// In the Landau gauge, the phase of s·t is the flux times the y of s and the x of t.
		factor := func(s, t int) complex128 { return cmplx.Rect(1, 2*math.Pi*flux*float64((s%n)*(t/n))) }
		irreps := must(projective.New(translations, factor)).Irreps()
		fmt.Printf("flux %.2f: %d × dimension %d\n", flux, len(irreps), irreps[0].Dim())
	}
	// Output:
	// flux 0.00: 9 × dimension 1
	// flux 0.33: 1 × dimension 3
}

// On two qubits, σx ⊗ σx and σz ⊗ σz commute, because the signs of the two factor systems cancel. So the product splits
// into four irreps of dimension 1. The columns of U are the common eigenvectors, which are the four Bell states. The
// first three are symmetric under the exchange of the qubits, and the last is the antisymmetric singlet.
func ExampleDecompose() {
	sigmaX := must(qgroup.NewMatrix(2, 2, []complex128{0, 1, 1, 0}))
	sigmaZ := must(qgroup.NewMatrix(2, 2, []complex128{1, 0, 0, -1}))
	qubit := must(projective.FromMatrices(nil, []qgroup.Matrix{sigmaX, sigmaZ}))
	fmt.Println(must(projective.Decompose(qubit, qubit)))
	// Output:
	// D ⊗ D = R1 ⊕ R2 ⊕ R3 ⊕ R4
	// j  k |   R1 (s) |   R2 (s) |    R3 (s) |    R4 (a)
	// -----+----------+----------+-----------+----------
	// 1  1 | 0.707107 |        0 | -0.707107 |         0
	// 1  2 |        0 | 0.707107 |         0 | -0.707107
	// 2  1 |        0 | 0.707107 |         0 |  0.707107
	// 2  2 | 0.707107 |        0 |  0.707107 |         0
	// The targets have the factor system ω·ω.
}

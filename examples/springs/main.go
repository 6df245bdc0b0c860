// Springs labels the phonons of a spring model of silicon along the line from Γ to X.
//
// The library finds the space group from the atoms, and gives the symmetry-adapted basis at each wave vector. In that
// basis the dynamical matrix falls into one small block for each irrep, so every frequency gets its label, even where
// two branches cross. The frequencies are in arbitrary units, and the number after × is the degeneracy.
package main

import (
	"fmt"
	"log"
	"math"
	"math/cmplx"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/space"
)

// The primitive cell of silicon, in ångström, and its two atoms.
var (
	lattice = [3][3]float64{{0, 2.715, 2.715}, {2.715, 0, 2.715}, {2.715, 2.715, 0}}
	atoms   = []space.Atom{{Species: "Si"}, {Species: "Si", Position: [3]float64{0.25, 0.25, 0.25}}}
)

func main() {
	silicon := must(space.NewCrystal(lattice, atoms, 0.01))
	x := must(silicon.Group().Point("X"))
	fmt.Println(silicon.Group(), "has X at", x)
	for _, part := range []float64{0, 0.25, 0.5, 0.75, 1} {
		k := [3]float64{part * x[0], part * x[1], part * x[2]}
		adapted := must(must(silicon.Phonons(k)).Reduce())
		fmt.Printf("%.2f", part)
		printFrequencies(adapted, dynamicalMatrix(k))
	}
}

// printFrequencies prints the frequencies of each irrep. The rows of U start with those of k itself, and so do the
// columns of each block. All partners in an irrep have the same frequencies, so the first of each copy is enough.
func printFrequencies(adapted *space.CG, d [6][6]complex128) {
	u := adapted.Matrix()
	for _, term := range adapted.Series() {
		var columns []int
		for _, b := range adapted.Blocks() {
			if b.Irrep.Equivalent(term.Irrep) {
				columns = append(columns, b.Column)
			}
		}
		var block []complex128
		for _, left := range columns {
			for _, right := range columns {
				var sum complex128
				for i := range 36 {
					sum += cmplx.Conj(u.At(i/6, left)) * d[i/6][i%6] * u.At(i%6, right)
				}
				block = append(block, sum)
			}
		}
		squares, _, err := qgroup.Eigen(must(qgroup.NewMatrix(len(columns), len(columns), block)))
		for _, square := range must(squares, err) {
			fmt.Printf("  %s×%d %.3f", term.Irrep.Label(), term.Irrep.SmallDim(), math.Sqrt(math.Abs(square)))
		}
	}
	fmt.Println()
}

// dynamicalMatrix returns the matrix of stiff springs between first neighbours, and of soft ones between second
// neighbours. Its phase is exp(2πi k·t) for the lattice translation t, as in the Bloch sums of a space.Crystal.
func dynamicalMatrix(k [3]float64) (d [6][6]complex128) {
	for a, from := range atoms {
		for b, to := range atoms {
			for cell := range 27 {
				t := [3]float64{float64(cell%3 - 1), float64(cell/3%3 - 1), float64(cell/9 - 1)}
				var bond [3]float64
				for i := range 9 {
					bond[i%3] += (to.Position[i/3] + t[i/3] - from.Position[i/3]) * lattice[i/3][i%3]
				}
				length := math.Hypot(bond[0], math.Hypot(bond[1], bond[2]))
				stiffness := map[int]float64{2: 1, 3: 0.1}[int(length)] // the neighbours are 2.35 Å and 3.84 Å away
				phase := cmplx.Rect(1, 2*math.Pi*(k[0]*t[0]+k[1]*t[1]+k[2]*t[2]))
				for i := 0; i < 9 && stiffness > 0; i++ {
					force := complex(stiffness*bond[i/3]*bond[i%3]/length/length, 0)
					d[3*a+i/3][3*a+i%3] += force
					d[3*a+i/3][3*b+i%3] -= force * phase
				}
			}
		}
	}
	return d
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

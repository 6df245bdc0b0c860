// Valleys finds the phonons that scatter an electron between the six valleys of silicon.
package main

import (
	"cmp"
	"fmt"
	"log"

	"github.com/qgroup/qgroup/space"
)

func main() {
	silicon := must(space.Lookup("Fd-3m"))
	// The lowest conduction state is Δ1, at 0.85 of the way to X.
	electron := must(silicon.Irrep("A1", [3]float64{0, 0, 0.85}))
	// Time reversal takes the final state's bra to a ket of the same irrep. A phonon is even
	// under it, and so must lie in the symmetric square.
	c := must(space.Decompose(electron, electron))
	valleys := electron.Star()
	for i, block := range c.Blocks() {
		first := must(c.ByArms(i))[0]
		k, q := valleys[first.A], valleys[first.B]
		process := map[int]string{1: "g, to the opposite valley", 0: "f, to a valley at a right angle", -1: "within one valley"}
		verdict := map[int]string{1: "allowed", -1: "forbidden by time reversal"}
		overlap := k[0]*q[0] + k[1]*q[1] + k[2]*q[2]
		fmt.Printf("%-32s %-16v %s\n", process[cmp.Compare(overlap, 0)], block.Irrep, verdict[block.Symmetry])
	}
	// Tables name the f phonons by the line Σ, which has left the zone by then.
	sigma1 := must(silicon.Irrep("A1", [3]float64{0.5, 0.5, 0}))
	fmt.Println("Σ1 goes on as", must(sigma1.Compatibility([3]float64{0.85, 0.85, 0})))
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

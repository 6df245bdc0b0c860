// Valleys answers the question: which phonons can scatter a conduction electron between the six valleys of silicon?
//
// It splits the square of the electron's irrep of the space group Fd-3m. Each irrep in that square is a phonon that the
// space group allows, and gets one line of the output. The line names the process: within one valley, to the opposite
// valley (a g process), or to a valley at a right angle (an f process). It then gives the phonon's irrep with its wave
// vector, in units of 2π/a, and says whether time reversal allows it too.
//
// The last line translates the label Σ1, by which tables know the allowed f phonon, into the label that is used here.
package main

import (
	"cmp"
	"fmt"
	"log"

	"github.com/qgroup/qgroup/space"
)

func main() {
	silicon := must(space.Lookup("Fd-3m"))
	// The lowest conduction state is Δ1, here A1, at 0.85 of the way from Γ to X. The six valleys are its star.
	electron := must(silicon.Irrep("A1", [3]float64{0, 0, 0.85}))
	// Time reversal turns the bra of the final state into a ket of the same irrep, so the matrix element belongs to
	// electron ⊗ electron. A phonon is even under time reversal, and so must lie in the symmetric part of that square.
	c := must(space.Decompose(electron, electron))
	valleys := electron.Star()
	for i, block := range c.Blocks() {
		// Any pair of valleys that this block couples shows the process. Valley q is the time reverse of the final
		// valley, so opposite k and q mean that the electron stays where it is.
		first := must(c.ByArms(i))[0]
		k, q := valleys[first.A], valleys[first.B]
		process := map[int]string{
			1: "g, to the opposite valley", 0: "f, to a valley at a right angle", -1: "within one valley",
		}
		verdict := map[int]string{1: "allowed", -1: "forbidden by time reversal"}
		overlap := k[0]*q[0] + k[1]*q[1] + k[2]*q[2]
		fmt.Printf("%-32s %-16v %s\n", process[cmp.Compare(overlap, 0)], block.Irrep, verdict[block.Symmetry])
	}
	// Tables label the f phonons by the line Σ, although their wave vector lies on that line only beyond the first
	// Brillouin zone. So follow Σ1 out to that point.
	sigma1 := must(silicon.Irrep("A1", [3]float64{0.5, 0.5, 0}))
	fmt.Println("Σ1 goes on as", must(sigma1.Compatibility([3]float64{0.85, 0.85, 0})))
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// Crystalfield answers the question: how does an octahedral crystal field split the d shell of one electron?
//
// It first prints the splitting without spin, Eg ⊕ T2g, and a table of the states. Each column is one orbital of Eg or
// T2g, written in the states |2, m⟩ of the rows. The table's heading j is only the number of a row.
//
// It then adds spin–orbit coupling, in the two limits. If the field is the stronger, each of its levels is multiplied
// by the spin, E1/2g, and splits further. If the coupling is the stronger, the field splits the levels j = 3/2 and
// j = 5/2. Both ways lead to one doublet E5/2g and two quartets F3/2g, which Koster calls Γ7+ and Γ8+.
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/format"
)

func main() {
	d := must(catalog.AngularMomentum(must(catalog.Lookup("Oh")), 2, +1))
	fmt.Println("The d shell; j = 1, …, 5 stands for m = 2, …, −2.")
	must(0, format.Write(os.Stdout, format.Text, format.CG(must(d.Reduce()))))

	double := must(catalog.Lookup("Oh*"))
	fmt.Println("\nWeak spin–orbit coupling splits the levels of the field:")
	for _, label := range []string{"Eg", "T2g"} {
		level := must(qgroup.Kron(double.MustIrrep(label), double.MustIrrep("E1/2g")))
		fmt.Println(level, "=", must(level.Series()))
	}
	fmt.Println("\nA weak field splits the levels of spin–orbit coupling:")
	for _, j := range []float64{1.5, 2.5} {
		level := must(catalog.AngularMomentum(double, j, +1))
		fmt.Println(level, "=", must(level.Series()))
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

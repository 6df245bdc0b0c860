package molecule_test

import (
	"fmt"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/molecule"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	atoms := []point.Atom{
		{Species: "S", Position: [3]float64{0, 0, 0.1}},
		{Species: "H", Position: [3]float64{0, 0.98, -0.82}},
		{Species: "H", Position: [3]float64{0, -0.96, -0.82}},
	}
	for _, tolerance := range []float64{0.01, 0.02} {
		p := kit.Must(molecule.Find(job.Default(), bridge.Catalog(catalog.Lookup), atoms, tolerance))
		fmt.Println(p.Single, p.Molecule.Remarks)
	}
	// Output:
	// Cs [a tolerance of 0.011 would give C2v]
	// C2v []
}

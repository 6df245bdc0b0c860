package cif_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/cif"
	"github.com/qgroup/qgroup/internal/read/text"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	const file = `data_example
_cell_length_a 4.512(3)
_cell_length_b 4.514(3)
_cell_length_c 7.0
_space_group.name_Hall 'P 4w'
`
	// A Hall symbol alone needs no table of symbols, so the Lookup may be nil.
	crystal := kit.Must(cif.Read(kit.Must(text.Decode(job.Default(), []byte(file))), nil))
	fmt.Println(crystal.Title)
	fmt.Println(crystal.Operations)
	fmt.Printf("a = %.3f, b = %.3f\n", crystal.Lattice.Row(0).Norm(), crystal.Lattice.Row(1).Norm())
	// Output:
	// the group with the Hall symbol P 4w
	// [x,y,z -y,x,z+1/4 -x,-y,z+1/2 y,-x,z+3/4]
	// a = 4.513, b = 4.513
}

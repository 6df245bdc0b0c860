package point_test

import (
	"fmt"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	swapXY, flipZ := euclid.Matrix{{0, 1, 0}, {1, 0, 0}, {0, 0, 1}}, euclid.Matrix{{1, 0, 0}, {0, 1, 0}, {0, 0, -1}}
	p := kit.Must(point.Identify(job.Default(), bridge.Catalog(catalog.Lookup), []euclid.Matrix{swapXY, flipZ}))
	fmt.Println(p.Single, "holds the matrices as", p.Single.Name(p.Elements[0]), "and", p.Single.Name(p.Elements[1]))
	for _, frame := range p.Choices() {
		fmt.Println(point.SpellAxes(frame))
	}
	// Output:
	// C2v holds the matrices as σ(yz) and σ(xz)
	// z along (0.707107, 0.707107, 0) and x along (0.707107, -0.707107, 0)
	// z along (0.707107, 0.707107, 0) and x along (0, 0, 1)
}

package embedding_test

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/embedding"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	j, h, g := job.Default(), lookup("C3v"), lookup("Oh")
	image := kit.Must(embedding.Find(j, h, g))
	for _, x := range h.Generators {
		fmt.Println(h.Name(x), "→", g.Name(image[x]))
	}
	for _, name := range []string{"C3v", "D3"} {
		branched := kit.Must(embedding.Branch(j, irrep("Oh", "T1u"), lookup(name)))
		fmt.Printf("%s: %v\n", name, kit.Must(branched.Series(j)))
	}
	// Output:
	// C3(z) → C3(1,1,1)
	// σ(xz) → σ(0,-1,1)
	// C3v: A1 ⊕ E
	// D3: A2 ⊕ E
}

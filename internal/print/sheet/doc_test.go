package sheet_test

import (
	"fmt"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/print/sheet"
	"github.com/qgroup/qgroup/internal/split"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This is the worked case of the package comment.
func Example() {
	g := kit.Must(catalog.Lookup("S3"))
	d := split.Open(kit.Must(cg.Decompose(g, g.MustIrrep("2"), g.MustIrrep("2"))))

	s := sheet.Coefficients(job.Default(), d)
	kit.Must(0, s.FindForms())
	fmt.Printf("%s %v %.6f %s\n", s.Key, s.Shape, real(s.Value(5)), s.Form(5).Text)
	for keys, i := range s.Records {
		for k := 0; i == 5 && k < len(keys); k++ {
			fmt.Println(s.Header[k], keys[k].Text)
		}
	}

	rules := sheet.Coefficients(job.Default(), d)
	kit.Must(0, rules.AsRules())
	kit.Must(0, rules.FindForms())
	fmt.Println(rules.Grid())
	// Output:
	// cg_2_2 [4 4] -0.707107 -1/√2
	// product 2 ⊗ 2
	// j 1
	// k 2
	// irrep 1'
	// copy 1
	// l 1
	// 2 ⊗ 2 = 1 ⊕ 1' ⊕ 2
	//     1 = (a₁b₁ + a₂b₂)/√2
	//    1' = (-a₁b₂ + a₂b₁)/√2
	// 2 [1] = (-a₁b₁ + a₂b₂)/√2
	// 2 [2] = (a₁b₂ + a₂b₁)/√2
}

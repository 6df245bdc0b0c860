package chartab

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// This is the worked case of the package comment: the characters of S4.
func Example() {
	j := job.Default()
	g, _ := finite.FromPermutations(j, [][]int{{1, 0, 2, 3}, {1, 2, 3, 0}})
	t, _ := New(j, g)
	fmt.Println("prime", t.p, "orders", t.Classes.Orders)
	for chi, r := range t.rows[2:] {
		fmt.Println("residues", t.residues(2+chi), "twist", r.twist)
	}

	// Forget all but the two linear characters, and take the first split again.
	t.rows = t.rows[:2]
	s := &splitter{Table: t, job: j, products: map[int][]int32{}}
	s.prepare()
	e, class := s.missing(), s.schedule[1]
	_, poly, _ := s.minimalPolynomial(e, class)
	fmt.Println("rank", s.dot(s.rank, e), "class size", len(t.Classes.Members[class]), "eigenvalues", s.field.roots(poly))
	// Output:
	// prime 37 orders [1 2 4 3 2]
	// residues [2 0 0 36 2] twist 0
	// residues [3 1 36 0 36] twist 0
	// residues [3 36 1 0 36] twist 1
	// rank 3 class size 3 eigenvalues [3 36]
}

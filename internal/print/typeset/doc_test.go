package typeset

import "fmt"

// This is the worked case of the package comment.
func Example() {
	g := &Glossary{}
	g.Add("T1u", Label("T1u"))
	g.Add("my T1u", g.Typed("my T1u", Label))
	fmt.Println(g.LaTeX("T1u ⊗ my T1u"))
	// Output: $T_{1u}$ \ensuremath{\otimes} my T1u
}

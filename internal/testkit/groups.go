package testkit

import (
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
)

// Elements returns all elements of g, class by class.
func Elements(g *qgroup.Group) []int { return slices.Concat(g.Classes()...) }

// EachOrderedPair calls f for each ordered pair of irreps a and b of g, with the CG matrix c of a ⊗ b.
func EachOrderedPair(g *qgroup.Group, f func(a, b *qgroup.Irrep, c *qgroup.CG)) {
	for _, a := range Must(g.Irreps()) {
		for _, b := range Must(g.Irreps()) {
			f(a, b, Must(cg.Decompose(g, a, b)))
		}
	}
}

// AllEntries returns, in one list, the entries of the generators in every irrep of g, and then the entries of the CG
// matrices of all pairs a ≤ b.
func AllEntries(g *qgroup.Group) (all []complex128) {
	for _, r := range Must(g.Irreps(qgroup.Eager())) {
		for _, s := range g.Generators() {
			all = append(all, r.At(s).Data()...)
		}
	}
	for c := range Products(g) {
		all = append(all, c.Matrix().Data()...)
	}
	return all
}

// CheckHomomorphism fails the test unless the map x ↦ image[x] is a homomorphism between the two groups, and its
// kernel has the given number of elements.
func CheckHomomorphism(t *testing.T, from, to *qgroup.Group, image []int, kernel int) {
	t.Helper()
	for x := range from.Order() {
		for y := range from.Order() {
			if image[from.Mul(x, y)] != to.Mul(image[x], image[y]) {
				t.Fatalf("the map fails at %d·%d", x, y)
			}
		}
		if image[x] == 0 {
			kernel--
		}
	}
	if kernel != 0 {
		t.Error("the kernel has another size")
	}
}

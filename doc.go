// Package qgroup computes Clebsch–Gordan (CG) coefficients of finite groups.
// This program splits the product of two triplets of A4:
//
//	package main
//
//	import (
//		"fmt"
//		"log"
//
//		"github.com/qgroup/qgroup/catalog"
//		"github.com/qgroup/qgroup/cg"
//	)
//
//	func main() {
//		g, err := catalog.Lookup("A4")
//		if err != nil {
//			log.Fatal(err)
//		}
//		triplet := g.MustIrrep("3")
//		c, err := cg.Decompose(g, triplet, triplet)
//		if err != nil {
//			log.Fatal(err)
//		}
//		fmt.Println(c) // the series, and the table of the coefficients
//	}
//
// An [Irrep] is one of a group's own irreducible representations, which you ask it
// for by label. A [Rep] is any representation, which you make from matrices, from
// permutations, or from others by [Kron], [Sum] or [Restrict]. Use cg.Decompose for the
// product of two irreps. For more factors, use cg.Couple if you want each copy to come from a
// chain of intermediate irreps. Use [Rep.Reduce] for everything else, and [Rep.Series]
// if you only need to know which irreps occur.
// Decompose, Couple and Reduce each return a [CG]. A [MonomialRep] may have millions of
// states, and cg.OperatorBlocks then brings a sparse operator into blocks.
//
// Your own group comes from [FromPresentation], [FromPermutations], [FromMatrices] or
// [FromTable], and [Group.WithIrreps] puts it in your basis. Package catalog has named
// groups, corep has real irreps and time reversal, space has point and space
// groups from operations, projective has factor systems, exact gives closed forms,
// and format reads and writes.
//
// # Conventions
//
// Everything counts from 0, and element 0 is the identity. Printed tables count
// from 1. The trivial irrep comes first.
//
// The matrix U of a [CG] satisfies
//
//	(a ⊗ b)(x)·U = U·(c₁ ⊕ c₂ ⊕ …)(x)
//
// where each cᵢ is one of the group's own irreps, matrix for matrix. Row
// j·dim(b)+k of U is |a j, b k⟩, and its blocks follow the order of [Group.Irreps].
//
// That equation leaves the phases of the blocks open, and the mixing of the copies of one irrep.
// A rule that we call the gauge fixes both. For an irrep c of dimension d in the product, let
//
//	P = (d/|G|) Σₓ conj(c(x)[d−1, d−1])·(a ⊗ b)(x).
//
// Let p run from the last row to the first. Where column p of P, less its
// components along the vectors already taken, is longer than 1e-3, it is
// normalized and becomes the last column of the next copy of c. With one copy,
// the last entry above 1e-3 of a block's last column is real and positive. Any other
// representation takes the place of a ⊗ b in the same rule.
//
// If a is b, the rule is applied twice: to the part of each column of P that is symmetric under the
// exchange of the factors, and then to the antisymmetric part. "a is b" means that both
// factors are the same pointer, and that this factor is not itself a product.
//
// The same input gives the same irreps and coefficients on every run and, up to rounding, on every
// processor and in every release. All values are immutable and safe to share between goroutines.
//
// # Bad input
//
// Errors name the cause and the place, and wrap one of the Err values. A method
// without an error result answers an index that is out of range with −1, NaN or
// an empty value. Such a method needs a receiver that this module made, not nil.
package qgroup

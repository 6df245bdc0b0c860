// Package space starts from operations on space: point groups in any orientation, and the 230 space groups.
//
// [Identify] names the point group of some 3×3 matrices, and returns it with the catalog's labels on the user's own axes.
// [LittleGroup], [StarOf] and [Vibrations] take that, or any point group of the catalog.
//
// [Lookup] and [FromOperations] return a space group. Its irreps come by their wave vector:
//
//	g, _ := space.Lookup("Fd-3m")
//	irreps, _ := g.Irreps([3]float64{0, 0, 1})
//	c, _ := space.Decompose(irreps[0], irreps[1])
//
// # Conventions
//
// Lattice vectors are rows. The operations of a space group act on fractional coordinates, as in spglib, and
// a wave vector k is in the reciprocal basis of the same cell, whether that is primitive or not.
// A lattice translation t is exp(−2πi k·t) in a small irrep. The gauge of U is that of package qgroup.
//
// The file docs/space.md has the rules for labels, axes and digits.
package space

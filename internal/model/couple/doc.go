// Package couple handles products of several factors, and the ways to reorder them. It has three algorithms: coupling
// irreps from left to right, the F- and R-symbols that relate different orders of coupling, and sorting a power by its
// symmetry under the exchange of factors. The first two multiply the coefficients of pairs. The third starts from the
// CG matrix of the whole power.
//
// # Notation
//
// A CG matrix has a block of columns for each copy of an irrep. In the index of a row, the last factor runs fastest:
// for three doublets, |j₀ j₁ j₂⟩ is row 4j₀ + 2j₁ + j₂. Factors and copies count from 0.
//
// A vertex is the block of one copy of an irrep c in a product a ⊗ b of two irreps. [Vertices] computes the vertices
// that one call needs, and keeps them. A path is a sequence of vertices, each of which couples the irrep that has been
// reached to the next factor. A channel is a path for three factors, in either order of coupling.
//
// In unitary bases, two copies X and Y of an irrep have X†·Y = z·1, by Schur's lemma. The number z is their overlap,
// and one column of each is enough to find it.
//
// # Coupling from left to right
//
// [Vertices.Couple] gives one block for each path. The path V₁, V₂, … starts with the block B₁ = V₁, and each further
// vertex extends it to Bₙ = (Bₙ₋₁ ⊗ 1)·Vₙ, where the unit matrix belongs to the new factor.
//
//  1. countPaths counts, from the characters alone, the paths to each irrep after each factor.
//  2. If only one target is wanted, prune drops the intermediate irreps that do not lead to it.
//  3. layOut checks the size, and allocates the result.
//  4. descend walks the paths depth first, so that paths with a common start share its product.
//
// # Recoupling
//
// [Vertices.Recouple] builds the last column of each channel of (ab)c → d and of a(bc) → d. The F-symbols are the
// overlaps of the two sets. [Vertices.Exchange] finds the R-symbols as the overlaps between the vertices of a ⊗ b, with
// their factors swapped, and the vertices of b ⊗ a. Both need unitary bases.
//
// # Symmetry under exchange
//
// Permuting the n factors of r ⊗ … ⊗ r commutes with the group. So the copies of each irrep carry a representation of
// the symmetric group Sₙ, and [Symmetrize] recombines them into its irreps. Each new copy belongs to a standard Young
// tableau: a diagram of n boxes that holds the factors 0, …, n−1, ascending along its rows and columns. The lengths of
// the rows are its shape. The content of a factor is the column of its box less the row. The copies for all tableaux
// of one shape form a multiplet. The first tableau of a shape is the one that is filled row by row.
//
//  1. core.Rep.Reduce finds the copies, unsorted.
//  2. For each shape, project takes each old copy to its part in the first tableau. It uses the elements of Jucys and
//     Murphy, Xₖ = (0 k) + … + (k−1 k), whose eigenvalue on a tableau is the content of factor k.
//  3. addShape applies Gram–Schmidt to these parts, as whole copies. Each that survives starts a multiplet.
//  4. Young's orthogonal form leads from the first tableau to the others. If t′ is the tableau t with k and k+1
//     exchanged, and δ is the content of k+1 less that of k in t, then (k k+1)·v(t) = v(t)/δ + √(1 − 1/δ²)·v(t′).
//
// # A worked case
//
// Let "2" be the doublet of S3 with the matrices diag(ω, ω²) and σx. Then 2 ⊗ 2 = R1 ⊕ R2 ⊕ 2, and each of these
// holds the doublet once when it is multiplied by a third "2". So the doublet has three copies in 2 ⊗ 2 ⊗ 2.
// These are their last columns:
//
//	Couple                            Symmetrize
//	via R1   ( |011⟩ + |101⟩)/√2      {0 1 2}     ( |011⟩ + |101⟩ +  |110⟩)/√3
//	via R2   (−|011⟩ + |101⟩)/√2      {0 1 | 2}   (−|011⟩ − |101⟩ + 2|110⟩)/√6
//	via 2      |110⟩                  {0 2 | 1}   (−|011⟩ + |101⟩)/√2
//
// The first on the left is the vertex (|01⟩ + |10⟩)/√2 of R1, times the last basis vector of the third factor.
// On the right, the last two form one multiplet, and step 4 leads from one to the other with k = 1 and δ = −2.
//
// # Closed forms
//
// Each algorithm can be repeated in exact arithmetic. A prover holds exact vertices, which compose multiplies along
// the paths, and from which [Vertices.ProveRecoupling] and [Vertices.ProveExchange] take their overlaps. The sorter
// of Symmetrize is one generic code for floats and exact numbers.
//
// # Files
//
//	vertices.go     the cache of vertices
//	tree.go         Couple, and the order of the paths
//	recouple.go     the F- and R-symbols, in floats and exactly
//	symmetrize.go   Symmetrize, in floats and exactly
//	tableau.go      Young tableaux, and the order of the shapes and of the tableaux
//	exact.go        exact vertices, and exact paths
//
// Package cg is the public face. Package format couples again when it reads a file, and print/sheet prints the
// symbols. A new quantity that is made of pair coefficients is a method of [Vertices], with a prover for its closed
// forms.
package couple

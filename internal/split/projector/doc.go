// Package projector splits a product a ⊗ b of two representations into irreps, with dense matrices.
//
// # The problem
//
// The characters say which irreps occur in a ⊗ b, and how often. Call such an irrep c a target, and let d be its
// dimension. A copy of c is a block X of d columns with (a ⊗ b)(x)·X = X·c(x) for all x in the group G. The
// Clebsch–Gordan matrix u holds all copies side by side. For any fixed basis vector s of c, the operator
//
//	P(l) = (d/|G|) Σₓ conj(c(x)[l, s])·(a ⊗ b)(x)
//
// takes column s of each copy to its column l. So P(s) is the projector on the span of those columns s, and each
// unit vector v in its range grows into a copy with the columns P(0)·v, …, P(d−1)·v. The code calls s the start.
//
// Mathar's paper finds the coefficients as eigenvectors of a projector that is a sum over the whole group, which
// qgroup.TripleProduct returns. This package finds the same vectors with less work. A representation that is no
// product is split as its product with the trivial irrep.
//
// # Weights and double cosets
//
// Let K be a large abelian subgroup. Each of a, b and c has an eigenbasis: an orthonormal basis of common
// eigenvectors of K. The character by which K acts on an eigenvector is its weight, and the eigenvectors of one
// weight span a weight space. We write weights additively, so the product of two eigenvectors has the sum of their
// weights. The basis in which the caller has a representation is its own basis. Eigenbases save work in two ways:
//
//   - The entry P(l)[r, r′] is zero, unless r has the weight of l and r′ has the weight of s.
//   - For those entries, the term of x in the sum equals the term of k·x·k′ for all k and k′ in K, since the phases
//     cancel. So the sum needs one element t of each double coset KtK, its leader: about |G|/|K|² terms.
//
// # The steps
//
// Steps 1 and 2 are done once for a group and once for a representation, and the callers keep their results.
//
//  1. [NewPlan] lists the double cosets of K.
//  2. [Plan.NewEigenbasis] diagonalizes K in one representation, and stores the matrix of each leader in that basis.
//  3. [Plan.NewReduction] and [Reduction.AddTarget] set up one product, and give each target its columns of u.
//  4. [Reduction.Project] finds the copies of each target. It takes s from the weight space of c whose weight the
//     fewest rows of a ⊗ b have. Those rows are the seeds. Given an eigensolver, it forms P(s) on the seeds and grows
//     the copies from its eigenvectors (fromEigenvectors). Otherwise it grows each copy from one column of P(s), and
//     forms neither P(s) nor any matrix of a ⊗ b (fromColumns).
//  5. Project then recombines the copies by the rule of package gauge, which makes them unique (chooseCopies). The
//     rule reads only the last rows of the last columns, so just those are taken to the factors' own bases. The
//     copies are written into u with their columns in the own basis of c, and their rows still in the eigenbases.
//  6. [Reduction.ChangeBasis] takes all rows to the own bases, one factor at a time. This step takes most of the
//     time: dim(a) + dim(b) operations for each entry of u, or fewer if the eigenvectors are sparse. It works on real
//     and imaginary parts. A real vector has conjugate components in opposite weights, so if all three bases are real,
//     it leaves out half of the weights.
//
// If an own basis is not unitary, the caller supplies an equivalent unitary representation, and steps 2 to 4 use
// that. (Package rep finds it from the Cholesky factor of the mean of ρ(x)†ρ(x). It treats a product factor by factor,
// and first rescales any other reducible representation so that its rows and columns are of like size.) The gauge
// then comes last, in [Reduction.FixNonUnitaryGauge], and the caller checks how many digits the result has kept.
//
// # Layout
//
// The matrix u is row-major, and row i·dim(b) + k belongs to basis vector i of a and k of b. Its columns go target
// by target, then copy by copy. In step 4 a copy is a flat slice of only those entries that the weights allow: by
// weight space of c, then by row, and fastest by column. An [Eigenbasis] stores one matrix entry for all leaders in
// a run, so that the sum over the double cosets reads consecutive memory.
//
// # A worked case
//
// Let a = b be the doublet of S3, with the rotation diag(ω, ω²) for ω = exp(2πi/3), and a reflection t that swaps
// the two basis vectors. K is the group of the three rotations. Its double cosets are K and KtK, each half of G.
// The own basis is an eigenbasis already, with the weights 1 and 2 modulo 3, so step 6 has nothing to do.
// The rows |00⟩, |01⟩, |10⟩ and |11⟩ have the weights 2, 0, 0 and 1.
//
//	target    seeds        P(s) on the seeds   copy
//	trivial   |01⟩, |10⟩   (1 + t)/2           (|01⟩ + |10⟩)/√2
//	sign      |01⟩, |10⟩   (1 − t)/2           (−|01⟩ + |10⟩)/√2
//	doublet   |11⟩         1                   P(0)·|11⟩ = |11⟩ and P(1)·|11⟩ = |00⟩
//
// # Files
//
//   - plan.go has step 1. eigenbasis.go has step 2, with its eigenvectors from diagonalize.go.
//   - reduction.go has step 3, and shares the later steps among the processors.
//   - projection.go has step 4. gauge.go and store.go have step 5.
//   - basis.go has step 6, with its matrices in change.go and its inner loops in planes.go.
//   - nonunitary.go has the gauge for bases that are not unitary.
//   - workspace.go has the scratch memory, and the index of the rows by weight.
//
// The function project in cg.go of the root package runs steps 3 to 6. That file passes its Jacobi solver up to
// dim(a)·dim(b) = 16, which covers all products of the paper's groups. Package rep gathers the [Source] of step 2.
// Package model/core chooses K. If the largest irrep is real and large, it takes the conjugate of K that shares the
// most elements with the diagonal involutions of that irrep, which makes step 6 sparser. Because of the gauge,
// another K or another way to find the copies changes the result only by rounding.
package projector

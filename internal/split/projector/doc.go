// Package projector splits a product a ⊗ b of two representations into irreps, with dense matrices.
//
// # The problem
//
// The characters say which irreps occur in a ⊗ b, and how often. Call such an irrep c a target, and let d be its
// dimension. A copy of c is a block X of d columns with (a ⊗ b)(x)·X = X·c(x) for all x in the group G. The
// Clebsch–Gordan matrix u holds all copies side by side. Its rows belong to the basis vectors of a ⊗ b, which we
// therefore call rows too. If c is unitary, then for any orthonormal basis of c and any vector s of it, the operator
//
//	P(l) = (d/|G|) Σₓ conj(c(x)[l, s])·(a ⊗ b)(x)
//
// takes column s of each copy to its column l. So P(s) is the projector on the span of those columns s, and each
// unit vector v in its range grows into a copy with the columns P(0)·v, …, P(d−1)·v. The code calls s the start.
//
// R. J. Mathar's paper, "Clebsch–Gordan Coefficients of the Quaternion Group", finds the coefficients as eigenvectors
// of a projector that is a sum over the whole group, which qgroup.TripleProduct returns. This package finds the same
// vectors with less work. A representation that is no product is split as its product with the trivial irrep.
//
// # The gauge
//
// Any unitary mixture of the copies of a target would do as well. The gauge is the convention that picks one, and
// package gauge states it in full. Take the last column of each copy, and project the basis vectors of a ⊗ b on the
// span of those columns, from the last row to the first. Gram–Schmidt on these projections, skipping the short ones,
// gives the last columns of the chosen copies. In a square a ⊗ a, the copies that are symmetric under the exchange of
// the factors are chosen first, and then the antisymmetric ones.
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
//  4. [Reduction.Project] finds the copies of each target. For each weight of c, it lists the rows of that weight. The
//     shortest list is the seeds, and s is the first eigenvector of c with their weight, so P(s) is zero outside the
//     seeds. Given an eigensolver, Project follows the paper: it forms P(s) on the seeds, and grows the copies from its
//     eigenvectors (fromEigenvectors). Otherwise it grows each copy from one column of P(s), which is less work, and
//     forms neither P(s) nor any matrix of a ⊗ b (fromColumns).
//  5. Project then recombines the copies as the gauge prescribes (chooseCopies). The gauge is defined in the own bases,
//     but reads only the last column of each copy, and usually only a few of its rows. So just those entries are taken
//     to the own bases. The copies are written into u with their columns in the own basis of c, and their rows still in
//     the eigenbases.
//  6. [Reduction.ChangeBasis] takes all rows to the own bases, one factor at a time. This step takes most of the
//     time: dim(a) + dim(b) operations for each entry of u, or fewer if the eigenvectors are sparse. It works on real
//     and imaginary parts. A real vector has conjugate components in opposite weights, so if all three bases are real,
//     it leaves out half of the weights.
//
// If an own basis is not unitary, the caller supplies an equivalent unitary representation (from rep.Rep.Unitarize),
// and steps 2 to 4 use that. The gauge then comes last, in [Reduction.FixNonUnitaryGauge], and the caller checks how
// many digits the result has kept.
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
// Each copy has the sign that makes the last non-zero entry of its last column positive, as the gauge demands.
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
// # Callers, and where changes go
//
// The function project in cg.go of the root package runs steps 3 to 6. That file passes its Jacobi solver up to
// dim(a)·dim(b) = 16, which covers all products of the paper's groups. The [Source] of step 2 is gathered in
// internal/rep/eigenbasis.go.
//
// K is chosen outside this package, by the function weights in internal/model/core/group.go. It starts from the greedy
// search finite.Group.LargeAbelian. If the largest irrep is real and large, it takes the conjugate of that subgroup in
// which the most elements are known to be diagonal in that irrep, which makes step 6 sparser. Because of the gauge,
// another K or another way to find the copies changes the result only by rounding.
//
// The order in which the gauge tries the rows is in chooser.walk. Three other packages have a loop for the same rule,
// and package gauge lists them. A change to the rule must be made in all four, and would change published signs.
package projector

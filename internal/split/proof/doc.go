// Package proof computes representations and Clebsch–Gordan matrices in exact arithmetic, and checks them there.
//
// The rest of the library finds a Clebsch–Gordan matrix U in floating point. "The floats" means that computation and
// its results. To print U in closed form, we never guess a form from their digits. We compute U again with cyclotomic
// numbers, which are sums of roots of unity (package num/cyclo), and prove that it obeys its laws. The floats only say
// which choices were made. If the proof fails, or would take too long, the error is [ErrInexact], and the caller still
// has its floats.
//
// # Notation
//
// Normalizing a vector takes a square root, which need not be a cyclotomic number. So exact bases are orthogonal, but
// not normalized. Exact basis vector i is √N[i] times basis vector i of the floats, and we call N[i] its norm. In this
// package, a norm is always such a squared length. A matrix M in exact bases is called scaled. Its entries, in the
// bases of the floats, are
//
//	M[i,j]·√(norm of row i / norm of column j).
//
// So the square roots come in only at the end (Meter.entries), and every entry has the form c·√q.
//
// A [Rep] is the norms and the scaled matrices of the group's generators. A product a ⊗ b of two factors has the row
// j·dim(b) + k for their basis vectors j and k. An irrep c that occurs in it is a target. Each copy of the target is a
// [Block]: a matrix X with dim(c) columns that intertwines,
//
//	(a ⊗ b)(g)·X = X·c(g)   for all g.
//
// All matrices are stored row by row. So X is also a tensor, with one index for each factor and a last, fastest index
// for the target. Indices count from 0. A [Coupling] is the factors and their blocks.
//
// Since c is irreducible, the last column of X determines the others. The last columns of all copies span the range of
// a projector P. The gauge (package split/gauge) is the rule that picks the copies: it applies Gram–Schmidt to some
// columns P·eₚ, where eₚ is the basis vector of row p. We say that it takes a copy at row p.
//
// # The five stages
//
//  1. Make the exact representations. [FromEntries] starts from typed matrices, which a user or the catalog wrote down.
//     [FromRecipe] and [Linear] make the irreps that the library computed. [Rep.CheckAsTarget] compares any of these
//     with its floats, and proves that it is unitary, if it should be. [Kron], [Sum], [Rep.Power] and their like build
//     on checked representations, and need no check of their own.
//  2. Prove that the factors obey the group's relations ([Rep.CheckRelations]). A target needs no such check, since
//     stage 4 shows that it is a part of the product.
//  3. Find each copy ([Couple]). The floats tell at which row the gauge took it. With E the matrix whose only nonzero
//     entry is a 1 in that row of the last column, the sum Σ (a ⊗ b)(g)·E·c(g)⁻¹ over the group intertwines.
//     In a square a ⊗ a, take its symmetric or antisymmetric part. Gram–Schmidt then makes it orthogonal to the
//     earlier copies. If some basis is not unitary, the gauge's P is the orthogonal projector on the span of all
//     those sums, so that span is found first.
//  4. Prove that each block intertwines on every generator, and that the last columns of the copies of each target are
//     orthonormal ([Coupling.Check]). If the representations are unitary, Schur's lemma then makes all of U unitary.
//  5. Put in the square roots ([Coupling.Entries]), and compare with the floats ([Agree]).
//
// Stages 2 and 3 do not walk the whole group. They go along a [finite.Chain] of subgroups from 1 to the group, with one
// more generator in each, so the work goes with the sum of the indices of those subgroups and not with their product.
// A level is the cosets of one subgroup in the next, and a leader is the representative of a coset. The sum is taken
// level by level, over the leaders. The relations hold if, at each level, every generator times every leader has the
// matrix that the group's law demands. A long cyclic level over a normal subgroup is taken by doubling, and costs only
// the logarithm of its index. The group elements that this work multiplies by are called the steps of the chain.
//
// # Two kinds of arithmetic
//
// A conductor for some numbers is an n such that all of them are sums of n-th roots of unity. Stages 3 and 4 usually
// run on residues modulo large primes, in package split/modular, whose cost grows with the conductor. A sum that comes
// back from its residues is only very likely right, and stage 4 makes it certain.
//
// The other way computes with the cyclotomic numbers themselves, on sparse tensors. Where the two ways are contrasted,
// "exact arithmetic" means this one. It is far slower for each entry, but it skips zeros, and a single root of high
// order costs it no more than any other. That suits monomial matrices, which have one nonzero entry in each column. So
// above the conductor 16 (smallField) it gets a first try, for a part of what the residues would cost (firstTry).
// A product of two matrices takes whichever arithmetic is estimated to be cheaper (Meter.plan).
//
// # The budget
//
// A [Meter] counts the work of a proof in steps, each about one product of machine words. These have nothing to do with
// the steps of a chain. The meter ends the proof as soon as the count, or a forecast of it, passes Limits.ProofSteps.
// A [Field] wraps a meter and keeps the first error, so that a long formula needs only one check at its end. A [Lazy]
// caches a proof with its price, so that the outcome of a later proof does not depend on what is cached.
//
// # A worked case
//
// The doublet of S3 is generated by the reflection diag(1, −1) and a rotation by 120°. FromEntries chooses the norms
// (1, 3), which make the rotation rational:
//
//	entries   −1/2  −√3/2      scaled   −1/2  −3/2
//	          √3/2   −1/2                1/2  −1/2
//
// The square of the doublet has the norms W = (1, 3, 3, 9), and holds the doublet once, in its symmetric part. The
// gauge takes that copy at row 2. Stage 3 gives the X below. Its last column has the squared length
// W[1]·3² + W[2]·3² = 54. Divided by the last of the target's norms N = (1, 3), that is the block's Norm, 18.
// Stage 5 gives U[p,l] = X[p,l]·√(W[p]/(18·N[l])):
//
//	X   −3   0      U   −1/√2    0
//	     0   3            0     1/√2
//	     0   3            0     1/√2
//	     1   0           1/√2    0
//
// The package's example runs this case.
//
// # Corepresentations and polynomials
//
// If a group has antiunitary elements, its unitary elements are a subgroup of index 2, the half. A [Corep] is a Rep of
// the half, and the matrix of one antiunitary element T. [Corep.CheckReversal] proves the laws of T. [CoupleCoreps]
// does stages 3 and 4. It also checks that T intertwines, and all overlaps between the copies, not only those of their
// last columns.
//
// Polynomials and Hamiltonians are invariants of a product, which are the copies of the trivial irrep. They come from
// stage 3, from [CorepInvariants] or, in a basis that is not unitary, from solving the equations of the generators
// ([Rep.Invariants]). [Meter.Eliminate] then brings them into the echelon form that the floats have.
//
// # The files
//
//   - rep.go has Rep and its checks. entries.go (FromEntries), recipe.go, construct.go and power.go make a Rep.
//   - coupling.go has blocks, Gram–Schmidt and their check. intertwiner.go has the sum over the group and the test of
//     intertwining, and chooses their arithmetic. sparse.go has the sparse tensors, and squares.go prepares square
//     matrices for both kinds of arithmetic.
//   - radicals.go puts in the roots (Meter.entries), and compares with the floats.
//   - corep.go makes and checks a Corep, Wigner's three types included. wigner.go finds its bases and copies.
//   - echelon.go serves polynomials. linear.go has the linear algebra of recoupling, and the inverse of U.
//   - meter.go, lazy.go and field.go keep the budget. matrix.go multiplies matrices.
//
// Package rep does stages 1 and 2. Packages model/core and family/corep do stages 3 to 5, and split.Decomposition.Prove
// calls Agree. Packages model/couple, model/adapt and model/polynomial build on their blocks. Space groups and factor
// systems take exact irreps from stages 1 and 2, but split their products in package split/groupsum, which runs its own
// code on a Field. Package print/spell turns the entries into text.
//
// A new kind of representation gets a method named exact in package rep. If no constructor here will do, add one to
// construct.go, like [Rep.Dual]. It must set all four exported fields of the Rep, such that the entries are those of
// the floats, and charge its work to the meter.
package proof

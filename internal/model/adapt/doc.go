// Package adapt gives the irreps of a group bases that fit a subgroup and each other, which makes closed forms short.
//
// A basis fits a subgroup H if the irrep, restricted to H, is a direct sum of H's own irreps, matrix for matrix. That
// leaves a phase open for each summand, and a unitary mixing where an irrep of H occurs several times. If each irrep
// settled these alone, the CG coefficients would be full of arbitrary phases. So, as Condon and Shortley do for
// rotations, this package reads each new basis off a product of irreps that have their new bases already.
//
// # Notation
//
// The subgroup H is the first group of a chain, itself adapted to the rest of the chain, or else the abelian group
// of some elements that are to be diagonal. The branching of an irrep is the CG matrix that splits it into irreps
// of H. A component is one basis vector of an irrep of H, and a copy is a matrix with one column for each component.
//
// The old irreps are those of the given group, and must be unitary. An irrep is known once it has its new basis, and
// missing until then. A seed is a missing irrep that gets its basis without a product, because no product leads
// further. The sources are the irreps by which the known ones are multiplied: the seeds and the irreps that keep their
// old bases, with the conjugates that become known along with them.
//
// All vectors are written in the old basis of the irrep at hand. The new basis vectors are the columns of a unitary
// matrix Z, and the new matrices are Z†·old(x)·Z. The columns run through the irreps of H, then through the copies of
// each, and fastest through the components. For a chain, the irreps of H come in their own order. For diagonal
// elements, they are sorted by the angles of the eigenvalues, from 0 upward. An irrep that is kept, or that gets the
// conjugate matrices of another, has no such Z, and its components may come in another order.
//
// # The order of the irreps
//
// [Group] does the following.
//
//  1. findSubgroup chooses H.
//  2. keep takes the irreps of dimension 1, and those that the caller wants kept, as they are. They are the first
//     sources.
//  3. complete multiplies each known irrep by each source. A missing irrep that occurs exactly once in such a product
//     gets its basis from there (multiply, add).
//  4. If irreps are still missing, seed picks the one with the smallest kernel, then the least dimension, then the
//     least index. It gets a basis without a product, and step 3 starts again.
//
// Whenever an irrep becomes known, addConjugate gives its conjugate irrep the conjugate matrices, if those fit H.
// At the end, components labels each basis vector, which also checks that every basis fits.
//
// # The basis of one irrep
//
// recipe.build is Gram–Schmidt on whole copies. It goes through a sequence of trial vectors. It projects each on each
// component of each irrep of H, completes the projection to a copy, and removes the copies that were taken before.
// If the rest is longer than the threshold gauge.Pivot, it is normalized and taken.
//
// With a product, the trial vectors are the product's basis vectors, from first to last, projected on the irrep.
// A seed starts with one copy of the first irrep of H that it holds least often. Its trial vectors are the images,
// under the group's generators, of the basis vectors found so far. So the old bases affect the new matrices only
// through the kept irreps, and through any seed that holds no irrep of H exactly once.
//
// The floats decide which projections are taken, and the recipe records these steps. When closed forms are asked for,
// recipe.prove repeats just those steps in exact numbers, with the same generic code.
//
// # A worked case
//
// Let the doublet of S3 have the old matrices a = diag(ω, ω²) and b = σx, with ω = exp(2πi/3), and ask for b to be
// diagonal. H is {1, b}. The two irreps of dimension 1 are kept. Their products do not hold the doublet, so it is a
// seed. It starts with the eigenvector of b for +1, z₀ = (1, 1)/√2. The first trial vector is
//
//	a·z₀ = (ω, ω²)/√2 = −(1/2)·z₀ + (√3/2)·(i, −i)/√2.
//
// Its projection on the eigenvalue −1, normalized, is z₁ = (i, −i)/√2. In the basis z₀, z₁ the matrices are real:
//
//	a = ( −1/2  −√3/2 )      b = ( 1   0 )
//	    ( √3/2  −1/2  )          ( 0  −1 )
//
// # Files
//
//	adapt.go      Group, the order in which the irreps get their bases, and the labels of the components
//	basis.go      the basis of one irrep, in floats and exactly
//	subgroup.go   the choice of H, and the order of its irreps
//
// The callers are cg.Adapt, and the catalog for its entries with adapted bases, such as A5-T. A new way to name H is
// a field of [Fit] and a case in findSubgroup. Released bases must not change, so neither may the rule above.
package adapt

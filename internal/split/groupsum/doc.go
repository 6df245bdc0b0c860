// Package groupsum splits a product of representations by plain sums over the group, in floats or in exact numbers.
//
// # The problem
//
// A space group is infinite, and the matrices of a projective representation multiply only up to phases. In neither
// case do the matrices represent a finite group, so the packages projector and orbit do not apply. But there is a
// finite list of elements, numbered from 0, that gives all matrices up to phases. For a space group these are the
// coset leaders: one operation for each element of the point group. This package needs only their matrices.
//
// Let ρ be one representation or the product of two, and let c be a target: an irreducible representation that occurs
// in ρ. A copy of c is a block X of columns with ρ(x)·X = X·c(x) for all x. In the product ρ(x)·X·c(x)⁻¹ the phases
// of ρ and c cancel, so it can be averaged over the finite list, and the mean is a copy or zero. If x is
// antiunitary, X is conjugated on the left.
//
// # Notation
//
// The space of a [Rep] is a sum of arms of equal dimension, which the elements permute. In a space group, an arm
// belongs to one wave vector of the star. A projective representation has one arm. Basis vector i of an arm has the
// index arm·Dim + i. In a row of a product, the index of the last factor runs fastest.
//
// The little group of a target is the list of the elements that keep its last arm: the little co-group of that wave
// vector. Only the pairs of arms of the factors whose wave vectors add up to it can hold that arm. A [Fibre] lists
// their rows, together with the little group. Below, d is the dimension of one arm of the target.
//
// A seed is the vector from which a candidate for a copy is made. It is the basis vector of one row or, in a square
// a ⊗ a, the symmetric or the antisymmetric part of that vector. If the little group has antiunitary elements, i times
// each seed is a seed too.
//
// # The steps
//
// The caller finds the targets and their multiplicities from the characters, and lists them in a [Problem].
// For each target, [Search.Copies] takes steps 1 to 3. They are the rule of package gauge, on the rows of the Fibre.
//
//  1. walk goes through the seeds, from the last row to the first, until it has all copies.
//  2. grow puts a seed into the last of d zero columns X, and takes d times the mean of ρ(x)·X·c(x)⁻¹ over the little
//     group. The last column of that mean is the projector of the gauge applied to the seed.
//  3. orthogonalize removes the parts along the earlier copies. If the rest is longer than the gauge's pivot, it is
//     the last arm of the next copy. It is not normalized, but keeps its squared length beside it.
//  4. eachCopy carries each copy to the other arms of the target, with one element for each arm.
//  5. [Problem.Decompose] divides by the lengths, and stores the matrix U without its zeros.
//
// # Exact numbers
//
// Steps 1 to 4 are generic in the type of the numbers. For closed forms, [Problem.ExactEntries] runs them again in
// sums of roots of unity. Copies then also checks that the copies intertwine and are orthogonal. It is left to each
// [Source] to make sure that its exact matrices obey the group's laws. Package family/space checks them on the way.
//
// Square roots would lead out of that field, so they come in last. For the same reason, projective irreps enter the
// exact run in bases that are orthogonal but not normalized. The file basis.go explains how that changes adjoints.
//
// # A worked case
//
// The Pauli matrices 1, X, Z and XZ are a projective representation a of Z2 × Z2. Their signs cancel in a ⊗ a, so its
// targets are ordinary irreps. Take the target with the values 1, −1, −1 and 1. The mean in step 2 is then
// (1 − X⊗X − Z⊗Z + XZ⊗XZ)/4, applied to the seed.
//
//	row   symmetry   seed               mean
//	3     +1         |11⟩               0
//	3     −1         0                  0
//	2     +1         (|10⟩ + |01⟩)/2    0
//	2     −1         (|10⟩ − |01⟩)/2    (|10⟩ − |01⟩)/2
//
// The last mean has the squared length 1/2, and step 5 makes it the singlet (|10⟩ − |01⟩)/√2.
//
// # Files
//
//   - copies.go has steps 1 to 3 and the exact check. Its [Equivalence] uses them to find the change of basis between
//     two equivalent irreps.
//   - cg.go has steps 4 and 5, in floats and in exact numbers, and makes a Problem the origin of its result.
//   - basis.go has the inner products and inverses for bases that are not normalized.
//   - columns.go has the storage of a copy.
//
// The callers are the packages family/space and family/projective. A new family of symmetries implements Source and
// fills a Problem, as newProblem in family/projective does, and needs no change here.
package groupsum

// Package tensor has the symmetric and antisymmetric powers of a vector space: their bases, and how a matrix acts on
// them.
//
// # The problem
//
// A matrix m acts on a space V, the base, of dimension d. Then m ⊗ … ⊗ m acts on the tensors of rank n, and maps the
// symmetric tensors to themselves, and the antisymmetric ones too. A [Space] is one of these two subspaces. The task
// is to find how m acts on it, without forming the dⁿ components of a general tensor.
//
// # The basis
//
// A basis vector of a symmetric power belongs to a multiset of n indices below d. It is the sum of the distinct
// tensor products with those indices, normalized. In an antisymmetric power the indices are distinct, so the multiset
// is a set. There the terms have the signs of their permutations, with + for ascending indices. Comments say multiset
// for both cases. The basis is orthonormal. It is numbered in the dictionary order of the ascending lists of indices:
// for d = 3 and n = 2, that is 00, 01, 02, 11, 12, 22, or 01, 02, 12.
//
// A [Drop] is a way to take one index i out of a multiset M. The drops write each basis vector in terms of the basis of
// the rank below:
//
//	|M⟩ = Σᵢ sign·√(count/n)·|M − i⟩ ⊗ |i⟩.
//
// The sum runs over the distinct indices of M, and count is how often i occurs. In a set, sign is the sign of moving i
// to the end, and otherwise it is 1. This formula is an isometry W from rank n into (rank n−1) ⊗ V. A [Basis] lists the
// drops of every multiset, and [Space.Ladder] builds the bases of the ranks 1, 2, …, n, each from the one before.
//
// # Three ways to act
//
//   - [Space.Matrices] builds the dense matrix one rank at a time, as Pₙ = Wᵀ·(Pₙ₋₁ ⊗ m)·W (compress). An isometry does
//     not magnify errors, so this loses no digits, where expanding polynomials would.
//   - [Space.Apply] acts on a few tensors without forming that matrix. It splits off one index (peel), applies m to it,
//     and joins it to the indices that are done (attach), n times over.
//   - [Space.Sparse] builds the sparse matrix for a sparse m. For each multiset it multiplies out the rows of m that
//     the multiset names. It computes the number of a multiset by counting, and needs no Basis.
//
// The antisymmetric powers are largest at rank d/2, so the ladder to a higher rank would pass through spaces that are
// larger than its goal. Matrices and Apply then use the rank d − n, whose sets are the complements. By Jacobi's
// identity, m acts on rank n as det(m) times the action of m⁻ᵀ on rank d − n, up to signs and with the basis in reverse
// order. See [Space.Complement] and mirror.
//
// # A worked case
//
// The symmetric square of a plane has the basis |00⟩, |01⟩ = (|1⟩ ⊗ |0⟩ + |0⟩ ⊗ |1⟩)/√2 and |11⟩. There
//
//	                                  ⎡  1     2√2    4  ⎤
//	m = ⎡ 1  2 ⎤      acts as    P₂ = ⎢ 3√2    10    8√2 ⎥.
//	    ⎣ 3  4 ⎦                      ⎣  9    12√2   16  ⎦
//
// The middle entry has a term for each pair of drops of |01⟩: (4·1 + 3·2 + 2·3 + 1·4)/2 = 10. The antisymmetric square
// has the one set 01. Its complement is empty, so m acts there as det(m) = −2.
//
// # Files
//
// space.go has Space, and basis.go the bases. matrices.go, apply.go and sparse.go have the three ways to act. Package
// rep uses them for powers and spins, and chooses between them. Packages model/polynomial and split/proof read the
// drops themselves, so a change of the basis reaches them too.
package tensor

// Package dixon builds the unitary matrices of an irrep from its character χ, without random numbers.
//
// # The idea
//
// Suppose that a subgroup H has a linear character λ that occurs exactly once in χ. Then the vectors on which H acts
// by λ form a line. Let v be a unit vector on it. We have no matrices yet, but the character alone gives
//
//	φ(x) = ⟨v, x·v⟩ = (1/|H|) Σₕ conj(λ(h))·χ(hx).
//
// The vectors x·v are the translates of v. They span the irrep, and their inner products are ⟨x·v, y·v⟩ = φ(x⁻¹y).
// So Gram–Schmidt on the translates needs nothing but φ. It gives an orthonormal basis, and the matrices follow.
//
// To build an irrep from such a subgroup is known as Dixon's method. The algorithm of Dixon and Schneider for the
// characters is a different one, and is in package chartab.
//
// # Notation
//
// A pair is a subgroup H with a linear character λ that occurs in χ, any number of times. Its subspace is the set of
// vectors on which H acts by λ, and the dimension of that subspace is the multiplicity of λ. To extend a pair is to
// add one generator to H, with a value of λ. The subspace can only shrink by that. To saturate a pair is to add all
// elements that act on its subspace as scalars, which leaves the subspace as it is.
//
// T is a subgroup of the group G, and may be all of it. The irrep is induced from a smaller irrep of T. The base is the
// pair whose subspace is the space of that smaller irrep. Its subgroup consists of the elements of T that act there as
// scalars, and its λ gives those scalars. The searches extend the base, and Gram–Schmidt runs only in its subspace.
//
// An element of G is an int, and 0 is the identity. A value of λ is stored as an integer m, and means Roots[m] of the
// [chartab.Table]. That is exp(2πi·m/e), where e is the exponent of G, so m = 0 means λ = 1. The functions λ and φ are
// slices with one entry for each element of G. In the code, a variable h is a pair, and not an element of H.
//
// "Real" means that the Frobenius–Schur indicator is +1. Such an irrep gets real matrices. A closed form is an exact
// expression for an entry, such as −√3/2.
//
// # The steps
//
// The method find takes steps 1 to 3, and finish takes the others.
//
//  1. reduce applies Clifford's theorem. Where a normal subgroup acts diagonally, the irrep is induced from the
//     stabilizer of one of its eigenspaces. That stabilizer becomes T, and the step is repeated there.
//  2. If the irrep is not real, monomial searches the extensions of the base for one in which H has the index χ(1)
//     in G. The irrep is then induced from λ itself, so H becomes T. The matrices are monomial: they have one nonzero
//     entry in each row. A real irrep skips this step.
//  3. Otherwise line extends the base along a chain of subgroups until the subspace is a line. It tries roots of unity
//     of low order first. For a real irrep it admits only λ = ±1. Failing that, it admits a complex λ if some element,
//     the mirror, conjugates λ to its inverse. Then v + mirror·v is real, and takes the place of v.
//  4. If no pair gives a line, purify takes for v an eigenvector of a Hermitian operator on the smallest subspace that
//     was found. Such an irrep has no closed form. No group in the test data needs this step.
//  5. tabulate computes φ on T, and orthonormalize runs Gram–Schmidt on the translates. It always takes the translate
//     that is farthest from the span so far.
//  6. If the irrep of T is real and has more than two dimensions, adapt changes to an eigenbasis of commuting
//     involutions. It runs Gram–Schmidt again, on the projections of the translates on each eigenspace, and that
//     basis replaces the one of step 5. The eigenspaces are small, which keeps the closed forms short.
//  7. induce builds the matrices of G, which have one block from the irrep of T for each coset of T.
//
// The searches of steps 2 and 3 have budgets, monomialBudget and lineBudget. These count products of group elements and
// not time, so the result is the same on every machine. Step 2 misses a monomial basis only if it runs out of its
// budget of 10⁸ products.
//
// # A worked case
//
// The doublet of S3 has χ = 2 at the identity, −1 at the rotations and 0 at the reflections. It is real, and the
// rotations have complex eigenvalues, so step 1 leaves T = G. Step 3 takes H = {1, s} for a reflection s, with
// λ(s) = 1, which occurs (2 + 0)/2 = 1 time. For a rotation r, φ(r) = (χ(r) + χ(sr))/2 = −1/2. Gram–Schmidt on v and
// r·v gives the basis v and (r·v + v/2)/(√3/2). In it the matrices are
//
//	r = ⎡ −1/2   −√3/2 ⎤     s = ⎡ 1    0 ⎤
//	    ⎣ √3/2   −1/2  ⎦         ⎣ 0   −1 ⎦
//
// # Files
//
//   - dixon.go has the entry points, the order of the steps, and steps 5 and 7.
//   - search.go has steps 1 to 3. They extend and saturate pairs with pair.go, and conjugation.go spares them the
//     pairs that are conjugate to earlier ones.
//   - purify.go has step 4, and adapt.go has step 6.
//   - room.go has the scratch memory that is reused from one irrep to the next.
//
// Package rep calls [Matrices] for the floats of a computed irrep. For closed forms it calls [Build], and package
// split/proof follows the resulting [Recipe] in exact numbers. So a new way to choose basis vectors must be recorded
// in the Recipe. Package model/core calls [Diagonal].
//
// The order in which the searches try things, their budgets and the way they count work all decide the bases of the
// computed irreps. Those bases are promised to users, so a change here must leave every choice as it is.
package dixon

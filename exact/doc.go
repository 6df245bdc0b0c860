// Package exact gives characters, representations and Clebsch–Gordan matrices in closed form, such as -i/√2 or
// (1+√5)/4. They are in the same bases, and have the same signs, as the floats of the other packages.
//
// # What it gives
//
//   - [Character] is one value of the character of an irrep.
//   - [At] is the matrix of an element in a representation. [CorepAt], [SpaceAt] and [ProjectiveAt] do the same for
//     packages corep, space and projective.
//   - [Coefficients] is a Clebsch–Gordan matrix of any symmetry. [CG], [CorepCG], [SpaceCG] and [ProjectiveCG] are the
//     same function, each for one type.
//   - [PolynomialOf] is an invariant or covariant polynomial, and [Hamiltonian] a term of a k·p Hamiltonian.
//
// The results are made of values of the type [Number], which print as text, LaTeX or Mathematica, and convert to
// floats. They have no arithmetic. To write whole tables in closed form, use package format.
//
// # Closed forms are proven
//
// No result is guessed from its floats. Each matrix is computed again in exact arithmetic, and is returned only once it
// has passed its checks there. A Clebsch–Gordan matrix U, for instance, must intertwine: it must take the product of
// the factors to the direct sum of its irreps. In unitary bases, its columns must be orthonormal. It must also agree
// with the floats.
//
// Where that cannot be done, the error is [ErrInexact], and the floats are still good. The work of a proof is bounded
// by the field ProofSteps of [qgroup.Limits], which the option [qgroup.WithLimits] can raise.
//
// # Your own bases
//
// Matrices that you supply have closed forms in two cases. Either package format read them from exact text, such as
// sqrt(3)/2, or their floats are short decimals, such as 0.5. In both cases they must obey the group's relations
// exactly. A float such as 0.8660254037844386 is never taken for √3/2.
//
// The phases that come from a wave vector or a factor system are different. Each is taken for the root of unity that it
// equals up to rounding, if the order of that root is at most 65,536.
package exact

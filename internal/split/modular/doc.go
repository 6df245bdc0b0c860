// Package modular does exact linear algebra with cyclotomic numbers through their residues modulo large primes.
//
// A cyclotomic number is a sum of n-th roots of unity with rational coefficients (package num/cyclo). Multiplying two
// of them directly takes up to φ(n)² products of ever longer integers, where φ is Euler's function. Modulo a suitable
// prime it takes φ(n) products of machine words.
//
// # Notation
//
// Let ζ = exp(2πi/n). The sums of powers of ζ form a [Field], and n is its conductor. Modulo a prime p ≡ 1 (mod n),
// some integer r is a primitive n-th root of unity, and so is rᵘ for each of the φ(n) exponents u that are prime to n.
// Replacing ζ by rᵘ takes a number to a residue, and keeps all sums and products. That residue is an image of the
// number. So a number has φ(n) images for each prime, and a computation can run on each image alone.
//
// Numbers of a subfield, such as the real ones, have equal images for several u. Only the images that differ are
// computed (Field.firstEqual).
//
// The way back is called lifting, and lift.go does it:
//
//  1. A linear map, the inverse Fourier transform, takes the images of a number to its coefficients modulo p. These
//     refer to the basis of φ(n) powers of ζ that package num/cyclo has fixed.
//  2. The Chinese remainder theorem joins the coefficients modulo several primes to integers. They are right once the
//     product of the primes is more than twice their magnitude.
//
// All primes have 58 bits, and are taken in descending order. Work is counted in steps, of about one machine product
// each, and is charged to the caller's budget before it is done.
//
// # Layout
//
// [Integers] is a list of numbers with their common denominator cleared. It keeps only the numbers that are not 0,
// and places says where they are in the list. Their images are indexed [e][i], for image e of the number at places[i].
//
// A tensor is a flat slice in which the last index runs fastest. An [Operator] is a Kronecker product, with one
// [Square] matrix for each index, and is applied one index at a time. A [System] is a list of operators.
//
// # The four computations
//
// They differ in how they know that they have taken enough primes.
//
//   - [Product.Entries] multiplies two matrices. The sizes of the factors bound the coefficients of the result, and
//     so give the number of primes in advance. The result is certain.
//   - [System.SumImages] sums g·t over all elements g of a group, for a basis tensor t. (The images in its name are
//     these g·t.) No bound is known. It takes primes until every coefficient is a fraction that is 30 bits shorter
//     than their product. That is a guess, which the caller must confirm.
//   - [System.Differ] decides whether A·x = B·x for two operators, and lifts nothing. With the denominators cleared,
//     an entry of the difference is an algebraic integer, and the sizes of A, B and x bound all its Galois conjugates.
//     If it vanishes in all images, modulo primes whose product exceeds that bound, it is 0. That is a proof.
//   - [Claim.Refute] tests whether the matrices that a user typed obey the multiplication table of a group. It takes
//     one image modulo one prime, and also allows square roots in the entries. A failure is a proof, and a pass is
//     nearly certain. It needs no Field, and charges no budget.
//
// # A worked case
//
// Take n = 4, so ζ = i, and the small prime p = 17. The primitive fourth roots of unity are 13 and 13³ ≡ 4.
//
//	number      i → 13   i → 4
//	x = 4 + i      0       8
//	y = 1 + i     14       5
//	x·y            0       6
//
// To lift x·y = a + b·i, solve a + 13·b ≡ 0 and a + 4·b ≡ 6 (mod 17). The solution of least magnitude is a = 3 and
// b = 5, and indeed x·y = 3 + 5i. A coefficient above 8 would need a second prime. Note that x vanishes in one image
// although it is not 0, which is why Differ must look at all images. TestTheWorkedCase runs this.
//
// # The files
//
//   - prime.go finds the primes, and does the arithmetic modulo one of them.
//   - integers.go clears denominators, field.go takes numbers to their images, and lift.go takes them back.
//   - tensor.go applies an operator to one image of a tensor. It has the innermost loops.
//   - product.go, sum.go and system.go have the first three computations.
//   - claim.go has the fourth, and residuemap.go its one image. infinite.go proves that a matrix has infinite order.
//
// Package split/proof calls the first three, and decides by their estimated steps when they beat plain exact
// arithmetic. So a change of speed here also calls for a change in the functions whose names end in "steps".
// Packages model/core, read/groups and family/projective make claims.
//
// For a new computation, follow product.go: take images, compute with each distinct one, put the results in a view
// for each prime, and give the views to a lifter.
package modular

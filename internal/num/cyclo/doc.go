// Package cyclo does exact arithmetic with cyclotomic numbers, which are sums of roots of unity with rational
// coefficients, and with the product of such a number and a square root.
//
// Every character value of a finite group is a cyclotomic number. So is every entry of our irreps and Clebsch–Gordan
// matrices, as long as the basis vectors are not normalized. Normalizing them brings in the square root.
//
// # Notation
//
// Let ζ = exp(2πi/n). A [Number] is
//
//	x = (c₁·ζ^k₁ + c₂·ζ^k₂ + …) / den,
//
// with integers cᵢ and den of any size. Each cᵢ·ζ^kᵢ is a [Term]. The conductor of x is the least n that allows this.
// "A conductor for" several numbers is a common multiple of their conductors, which [Join] computes.
//
// For each u prime to n, replacing ζ by ζᵘ keeps all sums and products. This map is the Galois automorphism u, and
// the results are the Galois conjugates of x. Complex conjugation is u = −1.
//
// A [Radical] is C·√Q for two such numbers. Numbers and radicals are values: no operation changes its operands.
//
// # The normal form
//
// The n powers of ζ are not linearly independent. For each prime p that divides n, the p corners of a regular polygon
// add up to 0:
//
//	ζᵏ + ζ^(k + n/p) + ζ^(k + 2n/p) + … + ζ^(k + (p−1)n/p) = 0.
//
// Only φ(n) powers are independent, where φ is Euler's function, and we fix which ones to use. Let q run over the
// highest prime powers that divide n. Each ζᵏ is in just one way a product of roots exp(2πi·e/q) with 0 ≤ e < q, one
// for each q. It belongs to the basis if each e is below φ(q). For a prime n, the basis is 1, ζ, …, ζⁿ⁻².
//
// A Number is always in normal form: n is its conductor, the terms lie in the basis and ascend by exponent, no
// coefficient is 0, and the fraction is in lowest terms, with a positive denominator. Equal numbers are therefore
// stored alike, and comparing them takes no arithmetic. [Sum.Number] reaches this form in three steps:
//
//  1. Sum.merge adds up the terms that have the same exponent.
//  2. For each prime p of n, Sum.eliminate replaces each root outside of the basis by minus the other corners of
//     its polygon.
//  3. [FromTerms] divides n and the exponents by their greatest common divisor, and cancels the fraction.
//
// # Arithmetic
//
// A sum or a product has two ways to the same result. The general way collects raw terms in a [Sum], and normalizes
// once at the end. Callers should use a Sum for a long sum or a dot product too. The fast way, in small.go, serves
// conductors up to 512 with coefficients that fit a machine word. It keeps one int64 for each power of ζ, and takes
// them to the basis with a table.
//
// [Number.Inv] multiplies x by its other Galois conjugates. That product is rational, and is easy to divide by.
//
// [Sqrt] simplifies a square root, and [Radical.Number] writes the root of a small integer as a cyclotomic number,
// by Gauss sums. [Number.Complex] rounds to a float, and raises its precision until cancellation does no harm.
//
// This package keeps no budget. It offers estimates of cost, such as [Number.MulCost], which its callers charge to
// their own budgets. They must also keep the conductors of sums and products within [MaxConductor].
//
// # A worked case
//
// Take n = 5 and x = 2·cos(72°) = ζ + ζ⁴ = 0.618…. The root ζ⁴ is outside of the basis, and is replaced:
//
//	x  = ζ − (1 + ζ + ζ² + ζ³) = −1 − ζ² − ζ³.
//
// The only other Galois conjugate of x, from u = 2, is x′ = ζ² + ζ³. Their product is rational:
//
//	x·x′ = ζ + ζ² + ζ³ + ζ⁴ = −1,   so   1/x = −x′ = −ζ² − ζ³.
//
// The normal form need not be the shortest. For printing, [Number.Short] adds 1 + ζ + ζ² + ζ³ + ζ⁴ = 0 to x, and so
// gets back the two terms ζ + ζ⁴. The package's example runs this case.
//
// # The files
//
//   - int.go has [Int], the integers. square.go takes their square factors out.
//   - number.go has [Number] and its operations, and inverse.go its inverse.
//   - sum.go has [Sum] and the normal form. small.go has the fast way.
//   - float.go and double.go round a number to a float.
//   - radical.go has [Radical]. A new identity that simplifies square roots goes into [Sqrt] there.
//   - short.go has the short form for printing, and String.
//
// The main callers are split/proof, which does linear algebra with these numbers, and num/hybrid, which keeps them
// beside the floats that a user typed. Package print/spell turns them into forms such as (√5−1)/2. Package
// split/modular builds numbers term by term. Its bounds rely on a property of the basis: every root of unity has only
// the coefficients 0 and ±1 in it.
package cyclo

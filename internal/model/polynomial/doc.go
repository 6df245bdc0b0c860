// Package polynomial finds the polynomials that are invariant under a group, or that transform as a given
// representation. It also has the helpers that write any polynomial as text.
//
// # Notation
//
// A field is a vector v of variables, its components, which the group turns into ρ(x)·v. The polynomials have a fixed
// degree in each of one or more fields. A multiplet is a vector F of such polynomials, one for each basis vector of a
// target representation, with
//
//	F(ρ(x)·v) = target(x)·F(v)    for all elements x.
//
// An invariant is a multiplet without a target, and has one polynomial.
//
// The polynomials of degree n in a field are the n-th symmetric power of the dual of ρ. So the multiplets are the
// invariant vectors of
//
//	target ⊗ Sym(dual of field 0) ⊗ Sym(dual of field 1) ⊗ …
//
// Since this uses duals and not conjugates, no basis need be unitary.
//
// The coordinates of a multiplet are its entries as a vector of that product. Coordinate l·width + m belongs to
// polynomial l and monomial m, where width is the number of monomials. In m, the last field runs fastest, and the
// monomials of one field are in dictionary order: x², xy, y². A symmetric power has an orthonormal basis, so its basis
// vector is not the bare monomial. It is the monomial times a weight, the square root of the number of ways to order
// its variables: x², √2·xy, y².
//
// The invariant vectors are unique only up to linear combinations. To make them unique and short, they are brought
// into reduced echelon form. The first non-zero coordinate of a multiplet is its pivot. That term has the coefficient
// 1, and the other multiplets are 0 in that coordinate.
//
// # The steps
//
// The caller makes a [Basis], calls [Basis.Add] for each field, and then [Basis.Find], which does the following.
//
//  1. It forms the product above, and has core.Rep.Invariants find the invariant vectors.
//  2. balancedRows makes them the rows of a matrix. In a non-unitary basis, it divides each coordinate by the size
//     that it has in a unitary basis, so that a small coefficient can be told from rounding.
//  3. [Echelon] brings the rows into reduced echelon form.
//  4. eliminate clears the noise, and multiplies by the weights to get the coefficients of bare monomials.
//
// For closed forms, [Polynomial.Prove] finds the invariant vectors again exactly, and eliminates at the same pivots.
//
// If a basis is not unitary, floats of a high degree keep too few digits. So Find then first tries solve, which finds
// the multiplets as the exact solutions of (M(s) − 1)·u = 0, with M(s) the matrix of generator s in the product. It
// falls back on the steps above if the matrices are not known exactly, or if the exact work would be too long.
//
// # A worked case
//
// Take the doublet E of C3v, with the variables x and y, in degree 3. It is real and unitary, and so its own dual.
//
//	basis vector       x³     √3·x²y   √3·xy²   y³
//	invariant vector   −1/2   0        √3/2     0
//	echelon form       1      0        −√3      0
//	times the weights  1      0        −3       0
//
// So the one invariant is x³ − 3xy².
//
// # Files
//
//	polynomial.go   Space: the names of the variables, and the monomials with their order and weights
//	covariant.go    Basis: the multiplets in floats
//	exact.go        the multiplets in exact arithmetic
//	echelon.go      the elimination, and the thresholds for pivots and noise
//	sum.go          the text of a sum of terms
//	matrix.go       a polynomial with matrices as coefficients, as the printers take it
//
// The multiplets serve cg.Polynomials and cg.Covariants, and the basis functions of print/sheet. Package family/corep
// uses Space and Echelon for its Hamiltonians. A change to the normal form must be made both in eliminate and in
// exact.go, since the closed forms are compared with the floats.
package polynomial

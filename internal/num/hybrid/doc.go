// Package hybrid has numbers and matrices that carry an exact value beside their floats for as long as they can.
//
// # The problem
//
// The library computes in floats, but it can prove closed forms only from exact input. A user who writes sqrt(3)/2 in
// a matrix, and the catalog when it builds a basis, know the exact value. So the arithmetic that builds such matrices
// is done twice at once: in floats, and exactly. Exact arithmetic never fails here. Where it is impossible or too
// costly, the exact value is dropped, and the float goes on alone.
//
// # Values
//
// A [Value] is a complex float Z, and perhaps an exact value. That is a [cyclo.Radical] C·√Q, where C and Q are sums
// of roots of unity with rational coefficients. A value is in one of three states:
//
//   - It is a bare float. If its real and imaginary parts are short decimals, [Value.Exact] reads them as fractions.
//     A short decimal has at most eight significant digits, or is an integer below 2³⁰. So most typed numbers need no
//     stored exact value.
//   - It has a stored exact value.
//   - It is a stored exact value times π. That is no radical, and serves only to reach [Value.Exp], [Value.Cos] and
//     [Value.Sin], which turn a rational multiple of π into roots of unity.
//
// An exact value need not be what its writer meant, since 0.866025 is probably meant for √3/2. A value is certain if
// it has an exact value into which only integers, roots and plain decimals went. A plain decimal has at most two
// places, or is a multiple of 1/16. Any other decimal marks the result as rounded, and madeOf passes that mark on.
// A bare float has no such mark, and is judged by its digits alone. So cos(1e-9), whose float is 1, counts as exactly
// and certainly 1. See [Value.IsCertain].
//
// Most operations compute their float from the floats of their operands, so rounding errors add up. [Value.Settle]
// removes them by computing the float anew from the exact value. [Build] settles every entry of a [Matrix].
//
// # A worked case
//
//	expression    float        Exact gives        certain
//	sqrt(3)/2     0.8660254…   √3/2               yes
//	cos(π/6)      0.8660254…   √3/2               yes
//	1.732051/2    0.8660255    1732051/2000000    no
//	cos(1)        0.5403023…   nothing            no
//
// # Matrices
//
// A Matrix is a [dense.Matrix] of floats, with a parallel slice of exact values in the same order, row by row. The
// public qgroup.Matrix is defined on this type, and must also hold matrices that are too large to store with their
// zeros. So a Matrix can instead wrap a [sparse.Reader]. It then has no exact values, and must be expanded before any
// arithmetic.
//
// # Files
//
//   - value.go has the arithmetic. A new function goes there: it computes the float, tries the exact value, and ends
//     with the calls with(…).madeOf(…).
//   - certain.go decides what is certain. cost.go estimates the cost of operations, for parsers that must bound it.
//   - matrix.go has dense matrices, and sparse.go the sparse ones.
//
// Package read/expr and the catalog make most values. Packages split/proof and split/modular take their exact parts.
package hybrid

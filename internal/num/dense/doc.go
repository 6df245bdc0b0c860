// Package dense is the complex linear algebra under the rest of the library. It does not check shapes: its callers
// must have done so.
//
// # Layout
//
// A [Matrix] is stored row by row, so entry (i, j) is Data[i·Cols + j]. It is a small header, and copying it shares the
// entries. A method returns a new matrix unless its comment says otherwise. A vector is a plain []complex128, and a
// sparse vector is a list of [Term]. In a Kronecker product a ⊗ b the index of b runs fastest: row i of a and row k of
// b give row i·b.Rows + k.
//
// # Products
//
// The matrices of representations often have many zeros. So a product a·b lists the non-zero entries of each row of a
// ([Terms]), and adds up the rows of b that they select ([Combine]). For example, the row (0, 2, 0, 5) of a gives twice
// row 1 of b plus five times row 3. Operations that can take long take a job or are methods of [Work], so that they can
// be cancelled. Work also spreads a large product over the processors by bands of rows.
//
// # The same result everywhere
//
// The library's results must not depend on the run, and only by rounding on the machine. Several functions serve that:
// [Root] gives roots of unity with exact zeros and signs, [Chop] turns noise and −0 into +0, [Least] and [Tie] settle
// choices between values that differ only by rounding, and [Probe] is a fixed vector where a textbook would take a
// random one.
//
// # Files
//
//   - matrix.go has Matrix and its cheap operations. work.go has products, Cholesky factors, inverses and [Kron].
//   - vector.go has the loops over vectors, in which products spend their time.
//   - scalar.go has single numbers and the tolerances.
//   - scale.go measures entries in bases that are not unitary.
//
// The eigensolver is in the root package, and reaches internal code as an [Eigensolver]. Package sparse has matrices
// that are too large to store with their zeros, and package ring has algorithms that must also run in exact numbers.
package dense

// Package sparse has complex matrices that are stored without their zeros. Like package dense, it does not check
// shapes, except in the functions for a user's input: [FromList], [CheckGiven] and [CompressGiven].
//
// # Compressed rows
//
// A [Matrix] keeps its non-zero entries in one slice, values, row by row and by ascending column. The parallel slice
// columns has the column of each entry, and row i is the range from start[i] to start[i+1] in both. For example:
//
//	⎡ 0  2  0 ⎤      start     0 1 1 3
//	⎢ 0  0  0 ⎥      columns   1 0 2
//	⎣ 3  0  4 ⎦      values    2 3 4
//
// A Matrix never changes once it is built, so matrices can share slices. There are two general ways to build one.
// [Build] asks a function for each row in turn, as a list of [dense.Term]. [FromEntries] takes entries in any order.
// A row that is a sum of other rows is added up with [Merge], which sorts the terms, or with an [Accumulator], which
// has a cell for each column.
//
// Most functions that build a Matrix take a job, which holds the limits and the context of a call, and check the size
// against Limits.ResultBytes. [Identity] and [Matrix.Conj] do not. A parameter what names the matrix in the error.
//
// # Readers
//
// Code that only reads a matrix takes an interface, and so works however the matrix is stored. A [Reader] gives single
// entries, and all non-zero entries in order. A [RowReader] also gives any one row. A [LineReader] gives any line,
// which means a row or a column.
//
//	type      holds                                          is a
//	Matrix    compressed rows                                RowReader
//	Lines     a Matrix and its transpose                     LineReader
//	Full      a dense matrix                                 LineReader
//	Product   two factors, multiplied when an entry is read  LineReader
//	Folded    one sparse vector, cut into rows               Reader
//
// [Compress] turns any reader into a Matrix, and [Expand] into a dense matrix.
//
// # Files
//
// matrix.go has Matrix and the ways to build it. reader.go has the interfaces, and product.go has [Product]. Arithmetic
// is in algebra.go, and a new operation usually goes there, as one call of Build. commutator.go and hermitian.go test
// operators. Package rep keeps the generators of large representations in these matrices, and package split/orbit
// splits them.
package sparse

// Package ring lets one piece of linear algebra run both in floats and in exact numbers.
//
// # Fields
//
// The library finds a result in floats, and repeats the work exactly when a closed form is wanted. An algorithm that
// serves both is generic in a [Number], which is complex128 or cyclo.Number, and does all its arithmetic through a
// [Field]. [Floats] is the field of floats. Package split/proof has the exact field.
//
// The methods of a field return no errors. A field remembers its first failure, such as a cancellation or a passed
// limit, and its results are meaningless from then on. So an algorithm asks Err in its long loops and at its end.
//
// Exact work avoids square roots, which lead into larger fields. Its bases are therefore orthogonal, but need not be
// normalized, and come with norms: the squared length of each basis vector. The inner product is then
//
//	⟨x, y⟩ = Σᵢ conj(xᵢ)·yᵢ·normᵢ.
//
// In floats, the norms are usually all 1.
//
// # The algorithms
//
//   - [Matrix] has the usual operations. It is stored row by row, as a dense.Matrix is.
//   - [Echelon] is Gauss–Jordan elimination. The caller chooses the order of the columns, and how to rank pivots.
//   - [Span] is Gram–Schmidt on whole copies of an irrep. A copy of an irrep c in a representation ρ is a matrix X with
//     ρ(g)·X = X·c(g), which has one column for each basis vector of c. If ρ and c are unitary, then by Schur's lemma
//     the overlap of two copies is the same in every column, up to that column's norm. So inner products are taken of
//     one column, and the resulting combinations are applied to whole matrices.
//   - [Reversal] builds the matrix of an antiunitary element in a corepresentation.
//
// # A worked case
//
// Let c have dimension 1, so that a copy is a single column, and let the two basis vectors of ρ have the norms 1 and 3.
// The copy (1, 1) has the squared length 4, so [Span.Add] stores it as u = (1/2, 1/2). The candidate v = (1, 0) has
// ⟨u, v⟩ = 1/2. [Span.Orthogonalize] leaves v − u/2 = (3/4, −1/4), and returns its squared length, 9/16 + 3/16 = 3/4.
// The caller decides from that length whether the rest is a new copy.
//
// # Files
//
// field.go has Field and Floats, with helpers for phases and fractions. matrix.go, echelon.go, span.go and wigner.go
// have the four items above. A new operation on numbers needs a method in Field, in Floats and in the exact field. The
// main callers are split/groupsum, model/adapt, model/couple and the packages under family.
package ring

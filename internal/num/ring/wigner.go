package ring

// Reversal returns the matrix of an antiunitary element T in Wigner's corepresentation.
//
// The unitary elements h form a subgroup of index 2, the unitary half. Let Δ be one of its irreps, and Δ′ the irrep
// into which T turns Δ: conj(Δ(T⁻¹hT))·Z = Z·Δ′(h) for a unitary Z. Then T maps the space of Δ to the space of Δ′ by
// Z⁻¹. In Wigner's real type these are one space, and Z⁻¹ is the whole matrix. Reversal serves the other two types,
// which act on Δ ⊕ Δ′. There the argument square = Δ(T²) determines the map back from Δ′ to Δ:
//
//	⎡ 0     Δ(T²)·conj(Z) ⎤
//	⎣ Z⁻¹   0             ⎦
//
// The caller gives the inverse of Z, since that equals the plain adjoint only in a normalized basis.
func Reversal[T Number](f Field[T], z, inverse, square Matrix[T]) Matrix[T] {
	d := z.Rows
	reversal := New[T](2*d, 2*d)
	reversal.Paste(d, 0, inverse)
	reversal.Paste(0, d, square.Mul(f, z.Conj(f)))
	return reversal
}

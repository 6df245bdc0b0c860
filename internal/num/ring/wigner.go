package ring

// Reversal returns the matrix of an antiunitary element T in Wigner's corepresentation.
//
// Let Δ be an irrep of the unitary half, and Δ′ the irrep that T makes of it: conj(Δ(T⁻¹hT))·Z = Z·Δ′(h) for a
// unitary Z. Then T takes the space of Δ to the space of Δ′ by Z⁻¹. In the real type these are one space, and Z⁻¹
// is all there is. Reversal serves the other types, which lie on Δ ⊕ Δ′. There square = Δ(T²) fixes the way back:
//
//	⎡ 0     Δ(T²)·conj(Z) ⎤
//	⎣ Z⁻¹   0             ⎦
//
// The caller gives the inverse of Z, since that is the plain adjoint only in a normalized basis.
func Reversal[T Number](f Field[T], z, inverse, square Matrix[T]) Matrix[T] {
	d := z.Rows
	reversal := New[T](2*d, 2*d)
	reversal.Paste(d, 0, inverse)
	reversal.Paste(0, d, square.Mul(f, z.Conj(f)))
	return reversal
}

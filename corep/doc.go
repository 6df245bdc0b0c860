// Package corep is time reversal: groups in which half the elements are antiunitary, and their
// corepresentations. The same mechanism gives real irreps, Kramers pairs and magnetic point groups.
//
// With a real representation r of a group g, this finds real symmetry-adapted vectors:
//
//	m, err := corep.Real(g)
//	modes, err := corep.FromReal(m, r)
//	c, err := modes.Reduce()
//	u, err := corep.Floats(c.Matrix())
//
// [Grey] adds time reversal to any group, [Lookup] has the magnetic point groups,
// and [Hamiltonians] lists the terms that a symmetry allows.
//
// # Conventions
//
// With K the complex conjugation, an element x acts as At(x) if it is unitary, and as At(x)·K if not. So
//
//	At(x·y) = At(x)·At(y)          if x is unitary,
//	At(x·y) = At(x)·conj(At(y))    if it is antiunitary,
//
// and a matrix U that splits ρ satisfies ρ(x)·U = U·(c₁ ⊕ c₂ ⊕ …)(x), with conj(U) on the left if x is antiunitary.
// Rows and blocks are in the order that they have in package qgroup.
//
// The gauge is that of package qgroup, taken over the real numbers. The last columns of all copies
// of a target span a real subspace. Let P be the projector on it that is orthogonal under Re⟨u, v⟩.
// For p from the last row to the first, take P·eₚ and then P·(i·eₚ), less their components along the
// copies already taken. What is longer than 1e-3 is normalized, and becomes the last column of the
// next copy. In a ⊗ a the symmetric copies come first. The file docs/reversal.md has the bases.
package corep

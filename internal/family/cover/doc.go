// Package cover reduces the projective irreps of a finite group to ordinary irreps of a larger group, a central
// extension, which the rest of the library knows how to compute.
//
// # Notation
//
// All phases are measured in turns: the phase p stands for the number exp(2πi·p), and counts modulo 1. A projective
// representation D of a group G multiplies up to phases,
//
//	D(x)·D(y) = exp(2πi·w(x, y))·D(xy).
//
// The function w is the factor system, and its values are the factors. They may be any real numbers. Elements are
// numbers from 0 to |G|−1, and 0 is the identity.
//
// # The idea
//
// If all factors are multiples of 1/N, the matrices exp(2πi·z/N)·D(x) with z = 0, …, N−1 multiply as a group of
// order N·|G|, the extension. The projective irreps are then those ordinary irreps of the extension in which the
// element exp(2πi/N) acts as that very number.
//
// In general the factors are not rational. But multiplying each matrix by a phase changes them. Write
//
//	D(x) = exp(2πi·φ(x))·E(x).
//
// Then E has the factor system w(x, y) + φ(xy) − φ(x) − φ(y), which the code calls the defect. A choice of φ that
// makes every defect a multiple of 1/N is a normal form. One always exists:
//
//   - For a generator s of order n, D(s)ⁿ is a scalar. Choose φ(s) so that E(s)ⁿ = 1. There are n such roots.
//   - For any other element x, choose φ(x) so that E(x) is the product of the E(s) along the shortest word for x.
//
// In the regular projective representation, of dimension |G|, every E(s) and so every E(x) then has the determinant
// ±1. Taking determinants in the law of E shows that each defect is a multiple of 1/(2|G|).
//
// # The steps
//
//  1. [Normalize] lists the roots of each generator (roots), extends the first choice of roots to all elements
//     (spread), and rounds its defects to multiples of 1/(2|G|).
//  2. It then tries other choices of roots (advance), at most 4,096 in all, and keeps the first that has the least N
//     (size). A small N makes the extension small, and for N = 1 none is needed.
//  3. [Normal.Exponents] tabulates N times the defect of each element with each generator.
//  4. [Extend] builds the extension from that table, and selects its irreps.
//
// The caller gets D(x) as exp(2πi·φ(x)) times the matrix of the extension's element x. So D has the very factor system
// that was given, and not only an equivalent one.
//
// # A worked case
//
// Let G = {1, a, b, ab} be Klein's four-group, with D(a) = exp(2πi·0.1)·σx, D(b) = σz and D(ab) = D(a)·D(b). Then
//
//	w(aⁱbʲ, aᵏbˡ) = 0.2·ik + 0.5·jk.
//
// D(a)² has the phase 0.2, so the roots of a are 0.1 and −0.4. The roots of b are 0 and 0.5. The roots nearest to 0
// give φ = (0, 0.1, 0, 0.1), and E(a) = σx, E(b) = σz. Only the defect 0.5·jk is left, so N = 2. No other choice does
// better, since no phases make σx and σz commute. The exponents are (0, 0, 1, 1) for the generator a, and all 0 for b.
// The extension is the group of order 8 that σx and σz generate. Of its five irreps, only the irrep of dimension 2
// has −1 on the element −1, so G has one projective irrep for this w.
//
// # Callers
//
// All the code is in cover.go. Package family/projective passes a user's factor system. Package family/space passes
// the factor system of a wave vector, and keeps each extension for reuse. The order in which the roots are tried
// decides φ, and with it the labels and matrices of the callers' irreps, which must not change between releases.
package cover

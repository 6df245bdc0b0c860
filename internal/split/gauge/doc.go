// Package gauge holds the rule that makes a Clebsch–Gordan matrix unique, with its thresholds and its fallback.
// We call that rule the gauge. It fixes the phase of each block, and the mixing of the blocks of one irrep.
//
// # The rule
//
// Say that an irrep c of dimension d, the target, occurs m times in a representation ρ. Each copy is a block of d
// columns, and its last column decides the others. The m last columns are an orthonormal basis of the range of
//
//	P = (d/|G|) Σₓ conj(c(x)[d−1, d−1])·ρ(x).
//
// Any such basis would split ρ, so a convention must pick one. It is Gram–Schmidt on the columns of P:
//
//  1. Walk the rows p from the last to the first. The candidate of row p is P·eₚ, where eₚ is basis vector p.
//  2. Remove from the candidate its components along the copies already taken.
//  3. If the rest is longer than a threshold, the [Pivot], normalize it. It is the last column of the next copy.
//
// One such pass over the rows is a walk. The last column of each copy is real and positive in the row at which the
// copy was taken, and the last columns of the later copies of the same walk are 0 in that row.
//
// A square a ⊗ a is walked twice: with the part of each candidate that is symmetric under the exchange of the
// factors, and then with the antisymmetric part.
//
// If the group has antiunitary elements, P is linear over the real numbers only, and each row has a second candidate
// P·(i·eₚ). What was said of the entry in row p then holds for its real part, or for its imaginary part if the copy
// came from the second candidate.
//
// # A worked case
//
// Let a group of order 2 reflect space in the plane x + y + z = 0. The trivial irrep occurs twice, and P projects
// on that plane.
//
//	row   P·eₚ            less the copies taken   copy
//	2     (−1, −1, 2)/3   (−1, −1, 2)/3           (−1, −1, 2)/√6
//	1     (−1, 2, −1)/3   (−1, 1, 0)/2            (−1, 1, 0)/√2
//
// # The fallback
//
// While a copy is missing, the squared lengths of the rests add up to 1 or more over all rows. So some rest is longer
// than the pivot, unless there are about a million rows or more. If a walk ends with too few copies, [TryPivots]
// starts it afresh with a smaller pivot.
//
// # The four walks
//
// Four packages follow the rule, each in the form in which it holds its vectors:
//
//   - split/projector has dense copies, in the eigenbases of an abelian subgroup.
//   - split/orbit walks each orbit of the basis vectors alone.
//   - family/corep mixes the copies that were found for the subgroup of the unitary elements.
//   - split/groupsum sums over the group for each candidate, in floats or in exact numbers.
//
// Each package has its own loop, since one loop for all would have to undo their different phases and conjugations.
// TestEveryWalkFollowsTheRule in walks_test.go compares all four with the plain statement of the rule in rule_test.go.
//
// # Files
//
//   - gauge.go has the pivots and the fallback.
//   - choice.go has [Choice], which does steps 2 and 3 for a walk that already has all copies in some other gauge.
//   - tidy.go has [Tidy], which removes rounding noise from a finished coefficient.
//
// The rule and its pivots decide the signs of all published coefficients, so they must never change. A new way to
// find copies calls [TryPivots] around its own walk, and joins the list of walks in walks_test.go.
package gauge

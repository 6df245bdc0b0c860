// Package point recognizes point groups in any orientation, and gives them the labels and bases of the catalog.
// It also finds little groups, names classes as chemists do, and builds the vibrations of molecules.
//
// # Notation
//
// An operation is a rotation, perhaps followed by the inversion, in which case it is improper. It is held as a unit
// quaternion with a flag, [action.Operation]. The axis of a mirror is therefore its normal. In a double group the sign
// of the quaternion counts too, and −1 is the full turn, the rotation by 2π.
//
// Under its Schoenflies symbol, the catalog has each point group on standard axes, with its element names, irrep labels
// and bases. That group is the model. A user's operations form the same group on other axes. A [Shape] is the list of
// all those operations together with their model.
//
// A frame is a rotation matrix R whose rows are the model's x, y and z in the user's coordinates. It fits if R·op·Rᵀ is
// an operation of the model for each of the user's operations. Usually several frames fit, and they may give different
// labels, such as B1 for B2. So the frames have a fixed order, and the first frame is the default:
//
//   - z is uppermost: it has the largest z coordinate, and among those the largest y, and then the largest x.
//   - For that z, x has the largest x coordinate, and among those the largest y, and then the largest z.
//
// A twin of the model has the model's elements, names and irreps, but acts on space by the user's operations.
//
// # Identifying a group
//
// The user's matrices may have only five digits, so every comparison has a tolerance. [Identify] does this:
//
//  1. [FromMatrices] checks that each matrix is nearly orthogonal, and converts it to an operation.
//  2. closure multiplies the operations until the list is a whole group.
//  3. name finds the Schoenflies symbol from the order of the group, the highest order of an axis, and whether there
//     are improper operations and the inversion. [NewShape] looks that name up in the catalog.
//  4. If the operations are, within their rounding, elements of the model, of Oh or of D6h on the standard axes,
//     findHost returns that group, the host. Its exact operations then replace the typed ones, so that the group has
//     closed forms.
//  5. [Shape.Frames] tries each axis of the group as z and each distinguished direction across it as x, and
//     [Shape.Along] takes the first frame that fits and has the axes that the user stated, if any.
//  6. That frame inherits the errors of two axes. refine turns it slightly, to fit all given operations best.
//  7. twin makes the twins of the model and of its double group.
//
// # A worked case
//
// Take the mirror that swaps x and y, and the mirror z → −z. With their product, a half turn about (1,1,0), and the
// identity they are four operations. The highest order of an axis is 2, there are improper operations but no inversion,
// and there is a proper half turn. So the group is C2v. Its z must lie along ±(1,1,0), and the plus sign is uppermost.
// Its x may be ±(1,−1,0) or ±(0,0,1), of which +(1,−1,0) has the largest x coordinate. In that frame the two mirrors
// are σ(yz) and σ(xz). [Group.Choices] lists one more frame, with x along (0,0,1), in which B1 and B2 swap.
//
// # Little groups
//
// The little group of a vector is the subgroup that keeps it fixed, and its [Orbit], or star, is the list of its
// images. If each little group took its own first frame, a label could mean different irreps at two vectors of one
// star. So [Orbit.Little] takes the first frame only at the uppermost vector of the star, and conjugates by an element,
// the carrier, that takes the uppermost vector to the user's.
//
// # Molecules
//
// [NewAtoms] finds how each generator permutes the atoms. On the 3n displacements of n atoms, where index 3i + α moves
// atom i along axis α, a generator acts as the Kronecker product of that permutation with its 3×3 matrix.
// [Atoms.Vibrations] restricts this matrix to the orthogonal complement of the rigid translations and rotations.
//
// # Files
//
//   - name.go has the tolerances and steps 1 to 3. finite.go has a further check for exactly typed matrices.
//   - frame.go has Shape, the order of the frames, and refine.
//   - group.go has Identify, the hosts and the twins. placed.go has groups in a known frame, and exact frames.
//   - little.go has orbits and little groups, and [Label] and [Entry], which find the model of a group at hand.
//   - model.go gives the model of a [Group].
//   - classes.go names and orders the classes for a character table, and headings.go spells those names.
//   - atoms.go and vibrations.go have the molecules, and molecule.go what a group remembers of its own.
//   - moments.go says when the moments of atoms count.
//
// The public package space wraps this package. Package family/space uses it to label the point groups of crystals,
// corep to label the unitary half of a magnetic group, format for character tables, and cli and read/cif for atoms.
// The catalog lies in a higher layer, so a function that needs it takes a [Catalog]. The order of the frames decides
// labels, which must not change between releases.
package point

// Package molecule finds the point group of some atoms, lays it on Mulliken's axes, and builds the representations and
// the symmetrized coordinates of the molecule.
//
// # Notation
//
// Every operation keeps the mean of the positions, so positions are taken relative to it. A symmetry is an operation
// together with a permutation of the atoms. Its matrix is the one that fits the permutation best, by least squares. Its
// miss is then the largest distance between the image of an atom and the atom that the permutation names. It holds if
// its miss is within the tolerance. Models and frames are those of package point.
//
// # Finding the group
//
// The matrices are only as good as the atoms, but the permutations are exact. So [Find] decides on the permutations
// what is a group, and makes the matrices exact afterwards.
//
//  1. newCloud sorts the atoms into the cells of a grid, so that finding the atom near a point takes constant time.
//  2. If the atoms lie on a line, the group is C∞v or D∞h; see below.
//  3. An operation is fixed by its determinant and the images of two atoms, the guides. These are the atom farthest
//     from the mean, and the atom farthest from the line through that one, so no atom magnifies their noise by much.
//     symmetries tries all pairs that have the species and the distances of the guides, and keeps the operations that
//     hold within three tolerances. No moment of inertia enters, so an accidental spherical top is no special case.
//  4. groupOrders sorts out which initial parts of that list, ordered by miss, are closed under products. The largest
//     one beyond the tolerance is reported to the user. The result is the largest group among the operations that hold
//     within the tolerance, which is all of them unless the noise is near the tolerance.
//  5. settle makes the matrices an exact group, and package point names it. If the atoms lie on simple axes up to their
//     noise, exactAxes puts the group on those.
//  6. The mean of the atoms' images under the group gives the symmetrized atoms, and mullikenFrame chooses the axes.
//
// # A worked case
//
// Take S at (0, 0, 0.1), and H at (0, 0.98, −0.82) and (0, −0.96, −0.82). The identity and the mirror in the plane of
// the atoms have the miss 0. The half turn and the other mirror exchange the two H. Since one bond is longer by 0.014,
// they both miss by a little more than 0.01. The first one, two and four symmetries are groups. So the tolerance 0.01
// gives Cs with a remark on C2v, and the tolerance 0.02 gives C2v.
//
// # Mulliken's axes
//
// In Cnv, Dn and Dnh with an even n, the axes decide which irrep is B1. Mulliken's report (J. Chem. Phys. 23, 1997,
// 1955) settles that for planar molecules. The rules here extend it to all molecules. Each breaks the ties of the last.
//
//	C2v, D2 and D2h                   a larger n
//	most atoms in the mirror yz       most atoms in the mirror xz, a σv
//	most atoms on z, and then on y    most atoms on x, a C2'
//	farthest reach along z, then y    farthest reach along x
//
// The reach takes the place of the bonds that Mulliken counts, since no bonds are known here. If all that ties, the
// reach of each species in a general direction decides. Frames that differ only in which of two conjugate irreps is 1E
// are not ranked: the two occur equally often in anything real.
//
// # Linear molecules
//
// The irreps of C∞v and D∞h are named by the angular momentum Λ about the axis. The subgroup with an axis of the order
// [Fold] keeps those with Λ < Fold/2 irreducible and distinct, so it stands in for the infinite group, with its labels.
//
// # Files
//
//   - cloud.go has the checks of the input, and the grid. search.go has steps 3 and 4, and the fit.
//   - find.go has Find and step 5. axes.go has the exact axes and Mulliken's. linear.go has the linear molecules.
//   - motions.go has the representations and the symmetrized coordinates, and masses.go the atomic weights.
//
// The public package space wraps Find and [Along], and package cli uses the rest.
package molecule

// Package crystal finds the space group of some atoms in a cell. It is the inside of the type Crystal of the public
// package space.
//
// # Notation
//
// A motion is a map x ↦ R·x + t of fractional coordinates, perhaps with time reversal. It holds if it takes each atom
// to within the tolerance of an atom of the same species, and with the same moment. Then it permutes the atoms, since
// no two atoms are within three tolerances of each other. The anchor is one atom of the rarest species. Every motion
// takes it to an atom of that species, so those few atoms give all candidates for t.
//
// # The steps
//
//  1. newCell checks the input, and reduces the basis of the cell, so that its vectors are as short as can be.
//  2. search.translations tries the pure translations, but none that the earlier ones generate. search.primitive
//     merges the atoms that they take to each other into a primitive cell.
//  3. cell.rotations lists the R that keep the primitive lattice, of which there are 48 at most. For each,
//     search.operations tries the candidates for t. A [euclid.Torus] finds the image of an atom in constant time.
//  4. The t of a motion is fitted to all atoms by least squares. If the permutations form a group, the fitted motions
//     obey its law exactly, whatever the noise is. If they do not, search.largestGroup takes the largest group among
//     them. If already the translations are no group, [Find] starts again with a tighter tolerance.
//  5. cell.average moves each atom to the mean of its images, and strains the lattice likewise.
//  6. Package space makes the group, carries it to the user's cell, and lists its standard settings. cell.choose takes
//     one of them by the atoms alone, and the group gets the labels of that setting.
//
// The time is linear in the number of atoms. A wrong candidate fails at one of the first atoms, unless the cell is
// nearly periodic. Then it fails where the last candidate did, and search.passesSample looks there first.
//
// # A worked case
//
// A cube of caesium chloride has Cs at (0.1,0.1,0.1) and Cl at (0.6,0.6,0.6). The species are equally rare, and Cl
// comes first by its name, so it is the anchor. There is no other Cl, so there is no further translation, and each of
// the 48 rotations of the cube has the one candidate that keeps Cl. All hold, and the group is Pm-3m. Its standard
// origin may lie on either atom. Step 6 takes the origin on the first species, at (−0.4,−0.4,−0.4).
//
// # Files
//
//   - cell.go has step 1 and the lattice, and search.go steps 2 to 4.
//   - crystal.go has Find, with step 5. setting.go has the choice of step 6.
//   - atoms.go has what is done with a crystal: its representation on the atoms, another group, a primitive cell.
package crystal

// Package space computes the irreps of a space group at any wave vector, with or without spin and time reversal, and
// splits their products. It is the inside of the space groups of the public package of the same name.
//
// # Notation
//
// An [Operation] takes the fractional coordinates x to R·x + τ, and may reverse time, which makes it antiunitary. Its
// linear part is R together with that flag. The operations with one linear part form a coset of the lattice. One of
// them is chosen as the leader, so every operation is a leader followed by a lattice translation: see type element.
//
// The matrices R form the class, one of the 32 point groups of crystals. Package catalog has each class on standard
// axes, with its labels and bases. The grey group of the class has each R twice: as element x of the catalog's group,
// and with time reversal as element n + x, where n is the order of the class. A coset has the number of its linear part
// in the grey group. So x and y in the code are such numbers, and a slice that is indexed by cosets has gaps for the
// linear parts that the space group lacks.
//
// The product of two leaders is a third leader followed by a lattice translation, their carry:
//
//	leader(x)·leader(y) = carry(x, y)·leader(xy).
//
// The user's cell may be centred or a supercell. Exported functions take and return its coordinates, and wave vectors
// in its reciprocal basis. An Operation is always in that cell. Elements, carries and the wave vectors inside are in a
// primitive cell, where the lattice and the reciprocal lattice are the integer vectors. Phases are in turns: p stands
// for exp(2πi·p).
//
// The little group of a wave vector k has the operations that keep k up to the reciprocal lattice, and its cosets form
// the little co-group. Time reversal takes k to −k. A small irrep is an irrep of the little group in which the lattice
// translation t is exp(−2πi k·t). The different images of k are the arms of its star. A full irrep has one copy of the
// small irrep's space for each arm: with a small irrep of dimension d, basis vector a·d + i is vector i of arm a.
//
// # The group
//
// [New] checks that the operations close and keep the lattice (newRoll), finds a primitive cell (primitive), chooses
// the leaders, and has package point name the class and choose its axes (orient). A carry is an integer vector, and is
// rounded. So neither the choice of origin nor the digits of the translations cause any error in the irreps.
//
// # The standard setting
//
// The axes of the rotations give a few candidates for a conventional cell (conventionalCells). In each, the generators
// are compared with those of every [Type] of the class, and congruences give the origins (Group.origins). A cell with
// such an origin is a [Setting].
//
// A group may carry a setting, as that of a crystal does. Its labels are then those of the type. They depend on three
// things, which all come from the setting: the axes, the lengths that decide the first wave vector (Setting.idealCell),
// and the origin from which the translations of the leaders are seen (Group.standardShift).
//
// # The irreps
//
//  1. Group.typed turns the user's digits into a wave vector that has its symmetry exactly, or refuses them.
//  2. Group.first picks the first wave vector of the star: among the shortest images without time reversal, the one
//     with the largest z, then y, then x on the catalog's axes. Labels and bases are fixed there. So a label means the
//     same at all those images, but not at an arm that only time reversal reaches: 1E at k may be 2E at −k.
//  3. On the leaders, a small irrep D is a projective representation of the little co-group:
//     D(x)·D(y) = exp(−2πi k·carry(x, y))·D(xy). smallIrreps hands that factor system to package cover, which writes
//     D(x) as a phase times an ordinary irrep of an extension by the N-th roots of unity. If N is 1, that is an irrep
//     of the catalog's point group, with Mulliken's label. Otherwise the labels are R1, R2, …. For spinors the double
//     group takes the place of the point group, and S the place of R. N divides twice the order of the little
//     co-group, whatever the denominators of k are. Each extension is built once for all space groups ([Classes]).
//  4. If the little group has antiunitary elements, step 3 is for its unitary half. Wigner's test then says whether
//     each irrep stays alone, doubles or pairs with another in a corepresentation (join). extend builds the matrices.
//  5. Group.irreps lists the arms, starting with the user's k, and an element that takes the first wave vector to each.
//     The full irrep is induced from the small one. It stores no matrices: move and block compute them arm by arm.
//
// # Other representations
//
// A [Rep] is a sum, a product, a conjugate, a power or a restriction of irreps, of states on atoms (induced), and of
// vectors and spins (uniform). Package algebra has its matrices and its traces, and knows the wave vector of each of
// its states. The irreps into which it splits are its targets.
//
//  1. Group.stars sorts the wave vectors of the states into stars.
//  2. An arm of a target can lie only in the states that have its wave vector. Their traces give the multiplicity of
//     each target at that star (census.among). [Rep.Series] stops here.
//  3. [Rep.Reduce] has package groupsum project those states on the last arm of the target, by a sum over the little
//     co-group. Leaders then take the result from the last arm to the others. The phases and the mixing of repeated
//     targets follow the library's convention, the gauge.
//
// To restrict a representation, [Group.Include] finds the element of the group that each leader of the subgroup is.
// At rational wave vectors, [Image] turns representations into those of a finite group.
//
// The generic functions run in floats and, for closed forms, in exact numbers. The exact run checks the group law of
// each small irrep (obeysLaws), and groupsum checks that the blocks of coefficients intertwine and are orthogonal.
//
// # A worked case
//
// The group P2₁ has two leaders: the identity, and the screw s = (−x, −y, z + 1/2). Since s² is the translation by
// (0,0,1), that is carry(s, s). At k = (0,0,1/2) the screw keeps k, so the star has one arm, and D(s)² = −1. Dividing
// D(s) by exp(−2πi k·τ) = −i removes this factor, so N is 1. The small irreps are the irreps A and B of C2 times that
// phase: A has −i on the screw, and B has +i. Their squares lie at 2k, which is equivalent to 0, and since (−i)² = −1,
// A ⊗ A is B at k = 0. Time reversal takes −i to +i, so it joins A and B into one corepresentation AB of dimension 2.
//
// # Files
//
//   - operation.go has operations and the check that they close, and group.go has the cosets and their products.
//   - cell.go has lattices and the primitive cell. measured.go fits a cell with uncertainties, as from a CIF file.
//   - variants.go makes one group from another. standard.go has the settings, and conventional.go their cells.
//   - points.go has the names of the special points, and tabled.go the labels from a user's table.
//   - class.go has what all space groups share: the 32 classes, their subgroups and their extensions.
//   - wave.go has steps 1 and 2 of the irreps, and the rules for the digits of a user's wave vector.
//   - small.go has steps 3 and 4, and so the labels. irrep.go has step 5.
//   - rep.go has Rep. series.go has its series, with the rules for the digits of a sum of wave vectors, and
//     compatibility relations. product.go has its decomposition.
//   - induced.go has the states on atoms, sites.go the symmetry of a position, and centre.go the vectors and spins.
//   - widen.go carries an operator from one arm to the whole star.
//   - subgroup.go has subgroups in another cell, and image.go the finite image.
//   - magnetic.go has what it takes to compare a group with the table of the magnetic groups.
//   - stored.go makes irreps and other representations again from a JSON file.
//   - generators.go has what a decomposition asks of its factors and targets, and labels.go the notes under tables.
//   - hamiltonian.go has the point group in the user's axes, and hands bands to package corep for their k·p terms.
//
// The public packages space, exact and format call this package, and read/cif builds its operations. The symbols of
// the 230 groups are not here, but in the public package space.
package space

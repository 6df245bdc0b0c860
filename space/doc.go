// Package space has the symmetries of molecules and crystals, starting from their atoms or operations: point groups in
// any orientation, and the 230 space groups in any setting, with spin and time reversal.
//
// # Point groups
//
// [Identify] names the point group that some 3×3 matrices generate. From its result, [PointGroup.Group] gives an
// ordinary [qgroup.Group] that acts by those matrices, but has the labels and bases of package catalog. For that group,
// or any point group of the catalog:
//
//   - [LittleGroup] and [StarOf] give the subgroup that keeps a vector, and the images of the vector.
//   - [Atoms], [Displacements] and [Vibrations] give the representations on a molecule.
//   - [Activity] gives the dipoles and the Raman tensors of an irrep.
//   - [Cartesian] gives the 3×3 matrix of an element.
//
// [FindPointGroup] starts from the atoms of a molecule instead, and takes the axes that Mulliken recommends.
//
// # Space groups
//
// A space group is infinite, so it has its own types here. [Lookup] returns a [Group] by its symbol or number, and
// [FromOperations] from a lattice and the operations of one cell. Its irreps are asked for by wave vector:
//
//	g, _ := space.Lookup("Fd-3m")
//	irreps, _ := g.Irreps([3]float64{0, 0, 1})
//	c, _ := space.Decompose(irreps[0], irreps[1])
//
// [Product] gives the selection rules of a product, [Decompose] its Clebsch–Gordan coefficients, and
// [Irrep.Compatibility] the way that a level splits along a line in the Brillouin zone. [Hamiltonians]
// gives the terms of a k·p Hamiltonian of some bands.
//
// A [Rep] is what [Sum], [Kron], [SymmetricPower], [AntisymmetricPower] and [Rep.Conj] build from irreps. [Restrict]
// takes it to a subgroup, whose cell may be larger. At rational wave vectors, [Image] turns irreps into representations
// of a finite group, for the invariants of a Landau expansion.
//
// # Crystals
//
// [NewCrystal] finds the space group of the atoms in any cell. [Crystal.Phonons], [Crystal.Orbitals] and
// [Crystal.Moments] give the representations on them, and [Group.Induce] what an irrep of a site induces. Any group has
// a [Group.Number], a [Group.Standard] setting, and names for its special points in [Group.Point].
//
// # Words
//
// The little group of a wave vector k has the operations that keep k, up to a vector of the reciprocal lattice.
// Without their translations, they form the little co-group. A small irrep is an irrep of the little group that belongs
// to k, and its dimension is the degeneracy of a band there.
//
// The different images of k under the whole group are the arms of its star. An [Irrep] is an irrep of the whole
// group, and has the states of a small irrep at each arm. The irreps into which a product splits are its targets.
//
// A scalar irrep is single-valued, and a spinor irrep is double-valued: the full turn, the rotation by 2π, is −1 in it.
// Time reversal is antiunitary, so a group that has it has corepresentations in the place of irreps.
//
// # Conventions
//
// Lattice vectors are rows. The operations of a space group act on fractional coordinates, as in spglib. A wave vector
// k is in the reciprocal basis of the same cell, whether that is primitive or not. In a small irrep, the translation by
// a lattice vector t is exp(−2πi k·t). The phases of the coefficients follow the convention that package [qgroup] calls
// the gauge.
//
// The files docs/space.md and docs/structure.md have the rules for labels, axes and digits.
package space

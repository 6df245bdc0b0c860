// Package embedding finds the way in which a group h lies in a group g, and moves representations along it.
//
// Most pairs of groups have many embeddings, and these branch the irreps of g differently: a group of order 2 may be a
// rotation or a mirror. A user who asks to branch from Oh to C3v means one in particular. This package guesses which,
// from what the two groups remember of their origin. The choice is fixed, since every branching table depends on it.
//
// # Notation
//
// Throughout, h is the smaller group and g the larger, and x is an element of h and y one of g. A map from h to g is
// stored in one of two forms: "images" lists the element of g for each generator of h, and "image" lists it for each
// element of h. An embedding is an injective homomorphism.
//
// A group remembers its lineage and its action. The lineage is the parent of a subgroup, or the two factors of a
// product. The ancestors of a group are itself, its parent, and so on, and the last of them is its root. The action
// says what the elements are: permutations of points, matrices, or operations in space.
//
// A double group acts on spinors too. It has two elements for each operation, which differ by the full turn, the
// central rotation by 2π. A binary group is a double group under an abstract name, such as 2O. A charge is a cyclic
// group of rotations Cn that was not made as a subgroup. The catalog gives that group for Zn too, so it may stand for
// an internal symmetry and not for rotations.
//
// A route is the chosen map from h to g. A likeness compares the elements of two groups. It knows which elements are
// the very same thing, and which are merely alike. Its method embed keeps the very same elements if g has them all,
// and otherwise searches for an embedding that takes each element to one that is alike:
//
//	likeness         applies to                        elements are alike if they have
//	byAncestor       subgroups of one group            the same class in that group
//	byOperations     two point or two double groups    the same angle, and both or neither the inversion
//	byPermutations   groups of permutations            equally many moved points
//	byMatrices       matrices, in h or g from a user   the same trace
//
// If g is the group of a molecule and h is from the catalog, byOperations first lays h on the molecule's axes.
//
// # The steps
//
// findRoute takes the first of these that exists.
//
//  1. A natural route, which follows from lineage and action. The method explore tries five ways in turn:
//     withinAncestor, for two subgroups of one group; intoProduct, into the factors of g; alongAction, by what both
//     groups act on; outOfProduct, from the factors of h; and intoSpatialFactors, into the point group that some
//     factors of g make together. The ways for products recurse on the factors.
//  2. A natural route with a detour. Where a double group meets a group that acts on space alone, the double group is
//     replaced by its point group (fromDouble, intoDouble). Such a route need not be an embedding, since one side lacks
//     the full turn. It still branches every representation that holds no spinor. If g is a product, an embedding into
//     its abstract factors (amongAbstractFactors) is preferred to the detour.
//  3. The first embedding that a search of the abstract groups finds (search). If h and g are both point groups or
//     double groups, this step is skipped, so Td does not lie in O, although the two are isomorphic. The exception is
//     a charge in a binary group, which takes only this step: Z2 in 2O is the centre.
//
// # A worked case
//
// Take h = C3v and g = Oh from the catalog. They have no common ancestor, and neither is a product. Both act on space,
// so alongAction applies, with the likeness byOperations. The generators of C3v are C3(z) and σ(xz). Oh has no
// threefold axis along z, so the very same elements are not there. The search for alike elements gives
//
//	C3(z) → C3(1,1,1),    σ(xz) → σ(0,-1,1).
//
// Along this route, the vector T1u of Oh branches to A1 ⊕ E. Oh also has subgroups D3, which are isomorphic to C3v and
// would give A2 ⊕ E. The likeness rules them out, since a twofold rotation is not like a mirror.
//
// # Files
//
//	embedding.go    Find, Branch, Restrict and Induce; the checks of images that a user gives
//	inclusions.go   all embeddings up to conjugacy
//	route.go        findRoute, and the order in which the ways are tried
//	likeness.go     the four likenesses, and the search
//	factors.go      the ways into and out of products
//	double.go       the detours, and branching along them
//
// The callers are qgroup.Embedding and qgroup.Restrict, cg.Branch, cg.Induce and cg.Inclusions, and the packages adapt,
// family/point, family/corep, print/sheet and cli. A new kind of action needs a likeness and a case in byAction. A new
// natural way goes into the list in explore. Released routes must not change; docs/conventions.md describes them to
// users.
package embedding

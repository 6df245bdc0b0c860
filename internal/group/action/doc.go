// Package action records what the elements of a group act on: nothing, points, vectors, signed axes, or space and its
// spinors.
//
// A [finite.Group] knows only its products. But a user who gives permutations, or asks for a point group, means more
// than an abstract group. The [Action] keeps that meaning. It lets an element be named and found by its cycles or its
// rotation, and it decides in which way one group lies in another. A subgroup inherits the action through Restrict.
//
// # The actions
//
//	type      an element is                                       stored for
//	None      only itself
//	Points    a permutation                                       the generators
//	Vectors   a matrix                                            the generators
//	Axes      a signed permutation, as both Points and Vectors    the generators
//	Space     an operation in three dimensions                    every element
//
// Where only the generators are stored, an element is evaluated as a short product of a few chosen elements, the
// group's letters (see [finite.Letter]). A permutation is an image list p, which maps point i to p[i]. Permutations
// compose as functions, so x·y applies y first.
//
// # Operations
//
// An [Operation] is a rotation by an angle θ about a unit axis n, perhaps followed by the inversion, which makes it
// improper. The rotation is stored as the unit quaternion q = (cos(θ/2), sin(θ/2)·n). Both q and −q give the same 3×3
// matrix, since they differ by a full turn, a rotation by 2π. On spinors they act with opposite signs, as
// exp(−iθ n·σ/2). So the sign of q is ignored in a point group, and counts in a double group, which has two elements
// for each operation in space. The field Spinor says which of the two is meant.
//
// [Operation.Symbol] gives the Schoenflies symbol. It points the axis upward, and reduces the angle to (−π, π], which
// may leave a full turn over. An improper operation is written as a rotation and a reflection: the inversion is a half
// turn about n followed by the reflection in the plane normal to n.
//
// # A worked case
//
// Let a be the quarter turn about z in a double group, with q = (1, 0, 0, 1)/√2, and let i be the inversion.
//
//	power   angle   symbol       symbol of i times it
//	a       π/2     C4(z)        S4^-1(z)
//	a²      π       C2(z)        σ(xy)
//	a³      3π/2    -C4^-1(z)    -S4(z)
//	a⁴      2π      -E           -i
//
// The leading minus stands for the full turn. In a point group it would be absent, and a⁴ would be the identity.
//
// # Files
//
// action.go has the interface. points.go has [Points], vectors.go has [Vectors] and [Axes], and space.go has [Space].
// operation.go has the arithmetic of operations, and symbol.go their names. Package model/core gives each group its
// action, and package model/embedding compares actions. A new thing to act on needs a type here that implements Action,
// an accessor in core/action.go, a case in byAction of embedding/likeness.go, and fields in format/schema.go.
package action

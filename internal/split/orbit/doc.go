// Package orbit splits a large sparse representation into irreps, one orbit of basis vectors at a time.
//
// # The problem
//
// A representation ρ of a group G may have millions of dimensions, if its generators do little more than permute the
// basis vectors. The characters say which irreps occur in it, and how often. Call such an irrep c a target, and let
// d be its dimension. A copy of c is a matrix X of d columns with ρ(x)·X = X·c(x) for all x in G. We want all
// copies, side by side in the Clebsch–Gordan matrix U, without ever storing a dense matrix of that size.
//
// # Notation
//
// A row is the index of a basis vector of ρ, and so a row of U.
//
// An orbit is a smallest set of rows that no generator joins to any other row. So ρ is the direct sum of its orbits.
//
// An orbit falls into fibres: the smallest sets of rows such that each generator maps the span of each set onto the
// span of another, or onto itself. The fibres of an orbit have one size f, and G permutes them transitively. So the
// orbit is induced from what the stabilizer H of fibre 0 does on that fibre. In a monomial representation f is 1.
//
// Many orbits have equal generators once their rows are renumbered and multiplied by phases. Those common generators
// are a shape. The costly work is done once for each shape, and most of the memory is shared in the same way.
// Equivalent orbits may still get different shapes. That costs time and memory, and changes U only by rounding.
//
// A row has two more numbers within its orbit. Its label is its position in a breadth-first search, and serves to
// compare orbits. Its place is (its fibre)·f + (its index in that fibre), and is the row at which copies are stored.
// Fibre 0 is the fibre with the highest label, and need not hold the row at which the search starts.
//
// A seed is the f × d part of a copy in fibre 0. By Frobenius reciprocity, the copies in an orbit correspond one to
// one to the matrices S with ρ(h)·S = S·c(h) for all h in H.
//
// The gauge is the rule that makes the copies unique; package gauge states it in full. A copy is fixed by its last
// column. Let P project on the span of the last columns of all copies of c. The gauge applies Gram–Schmidt to the
// columns of P, from the last to the first, and skips each whose remainder is too short. If the remainder of column p
// is kept, it is the last column of the next copy, and we say that this copy was taken at row p.
//
// # The steps
//
// [New] takes steps 1 to 3, which need no irreps, and returns a [Partition]. [Partition.Basis] takes the others.
//
//  1. findOrbits joins the rows into orbits.
//  2. label searches each orbit from its last row. It numbers the rows, and gives them the phases that make the
//     entries along the search positive. Orbits whose generators then agree have one shape (classify).
//  3. For a new shape, findFibres finds the fibres by Atkinson's algorithm. newShape joins them in a Schreier tree:
//     a spanning tree from fibre 0, each of whose edges is one generator.
//  4. findSeeds finds an orthonormal basis of the seeds, for each target and shape. A seed is the mean of
//     ρ(h)·S·c(h)⁻¹ over H, for a fixed matrix S in general position. The mean is taken along a chain of subgroups, so
//     it costs the sum of their indices and not |H|. Over all orbits, the seeds must be as many as the characters say.
//  5. grow spreads the seeds to the other fibres along the Schreier tree, one generator at a time, and makes the last
//     columns orthonormal. The resulting copies of one target in one shape, side by side, are a panel.
//  6. choose applies the gauge. P joins no two orbits, so each orbit chooses its copies alone. The copies are then
//     sorted by the rows at which they were taken. Each is kept as a mixture: its orbit, and its coefficients as a
//     combination of the copies in the panel.
//
// The result is a [Basis], which stores no entry of U but computes each when it is read:
//
//	U[row, column l of a mixture] = phase(row)·Σᵣ coefficient(r)·panel[place(row), r·d + l].
//
// A square is the product a ⊗ a of a representation with itself. There [NewSquare] makes the exchange of the factors
// one more generator, so the group is G × Z2. Each target is then sought twice, once with each sign under exchange.
//
// # A worked case
//
// Let Z4 rotate a ring of four spins, and number the 16 states by their bits. There are six orbits in three shapes:
// {15} and {0} have H = Z4, {10, 5} has H = Z2, and the other three have four rows each and a trivial H. Let c be
// the irrep in which the rotation is −1. It has no seed where H is Z4, and one seed in the other two shapes, since
// it is 1 on Z2. So two panels of one column give all four copies. Each is positive in the last row of its orbit:
//
//	(|14⟩ − |13⟩ + |11⟩ − |7⟩)/2
//	(|12⟩ − |9⟩ − |6⟩ + |3⟩)/2
//	(|10⟩ − |5⟩)/√2
//	(|8⟩ − |4⟩ + |2⟩ − |1⟩)/2
//
// # Other uses of the orbits
//
// If an operator commutes with G, each fibre of an orbit adds the same to its matrix element between two copies.
// So a row of the operator's block needs the operator's rows in only one fibre; see [Basis.AppendSample].
// Package model/core builds the block from that and [Basis.AppendCopies]. For time reversal, which may join orbits,
// package family/corep applies its gauge to each of the [Basis.Sectors] alone.
//
// For a monomial representation, [Partition.Walk] checks the relations on one row of each shape, along every edge of
// the Cayley graph. [Partition.Traces] gives the character from the stabilizers, as a sum of induced characters.
//
// # Files
//
//   - partition.go has step 1, label.go step 2, and shape.go step 3 and the stabilizers.
//   - copies.go has steps 4 and 5. assemble.go runs them, checks the memory limit, and has step 6.
//   - basis.go has all the ways to read U, such as [Basis.AppendRow]. A new one goes there.
//   - monomial.go has what needs fibres of one row.
//
// Package rep makes and keeps the Partition of a representation. The file orbits.go of package model/core decides
// between this package and the dense one, split/projector, which gives the same U up to rounding.
package orbit

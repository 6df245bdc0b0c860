// Package finite holds a finite group as the numbers 0, …, N−1 with a fast product. It also has the group theory
// that needs no representation: subgroups, cosets, conjugacy classes, abelian quotients and homomorphisms.
//
// # Notation
//
// An element is an int below the order N, and 0 is the identity. The right table of an element s lists the map
// x ↦ x·s, so right[x] = x·s. Its left table lists x ↦ s·x. The right tables of the generators determine the group,
// and are all that [New] needs. A word is a list of factors, which are multiplied from left to right.
//
// A [Tree] records a breadth-first search from 0 along some tables, and so gives every element a shortest word without
// inverses. In standard order, the elements are numbered as that search finds them along the right tables of the
// generators: by the length of their words, and then in dictionary order. The leader of a coset is its chosen
// representative.
//
// # From the input to the tables
//
// Every kind of input is reduced to the right tables of its generators. No permutation or matrix is kept.
//
//   - [FromPermutations] enumerates the orbit of a tuple of points. It lengthens the tuple until only the identity
//     fixes it. The tuples in the orbit then correspond one to one to the elements.
//   - [FromMatrices] enumerates the orbit of a pair of vectors in general position. The vectors are fixed, not random.
//     Matrices may have only six digits, so it first compares loosely. The powers of any rotation come close to 1
//     sooner or later, so it accepts that result only if rounding explains the mismatch and chance does not.
//     Otherwise it enumerates again with a tight tolerance.
//   - [FromTable] checks a Cayley table, picks generators, and keeps their columns.
//   - A presentation is enumerated by package coset, whose result goes to [New].
//
// An orbit gives left tables, which fromLeft turns into right tables in standard order.
//
// # The product
//
// A whole Cayley table would take N² cells. [New] prepares [Group.Mul] with far fewer:
//
//  1. It drops redundant generators. Those that remain are the first letters: a [Letter] is an element whose right
//     table is kept.
//  2. shorten adds letters until every element has a word of at most six letters, or eight if N ≤ 1200. Each new
//     letter is one of 64 scattered elements with long words. nextLetter takes the candidate with the least detour,
//     which is the number of generators in its word, written out, less the fewest that the element needs. The reason
//     is that the rounding error of the letter's matrix grows with the number of generators multiplied.
//  3. If N ≤ 1200, keepColumns stores about 3√N columns of the Cayley table, such that every element y is a product
//     y₁·y₂ of two elements whose columns are stored. Then x·y = (x·y₁)·y₂ is two look-ups.
//  4. In a larger group, x·y is one look-up for each letter in the word of y, so at most six. Many products with a
//     common factor are done letter by letter, so that their look-ups overlap in time ([Group.AppendRight]).
//
// The letters also serve representations. Given the matrices of the letters, the matrix of an element of a large group
// is at most five matrix products ([Extend], [OnLetters]).
//
// # Sums over the group
//
// A [Chain] is a sequence of subgroups 1 = H₀ < H₁ < … < Hₖ = G, each with one more generator than the one before.
// Level i consists of the left cosets of Hᵢ in Hᵢ₊₁. Every element is exactly one product tₖ₋₁ ⋯ t₁·t₀ of a leader
// from each level, so the sum of all elements factors into one short sum for each level. [SumImages] uses that to sum
// over the group, and [IsHomomorphism] to test all relations. Their work grows with the sum of the indices
// [Hᵢ₊₁ : Hᵢ], whereas N is their product. A long level whose leaders are the powers of one element that normalizes Hᵢ
// is called cyclic. It is summed by doubling, and costs only the logarithm of its index.
//
// # A worked case
//
// The permutations a = (0 1 2) and b = (0 1) generate S3. The orbit of the point 0 has three members, and its
// stabilizer moves the point 1. So the tuple grows to (0, 1), whose orbit has six. In standard order, with e for the
// empty word:
//
//	x      0   1   2   3    4    5
//	word   e   a   b   aa   ab   ba
//	x·a    1   3   5   0    2    4
//	x·b    2   4   0   5    1    3
//
// The product 4·5 = ab·ba follows the word of 5 through the tables: 4·b = 1, and 1·a = 3. The conjugacy classes are
// {0}, {1, 3} and {2, 4, 5}. The chain is 1 < ⟨a⟩ < S3, and the sum of all elements is (e + b)(e + a + aa), which
// applies a generator three times.
//
// # Files
//
//   - group.go has [Group] and its arithmetic. letters.go, columns.go and batch.go make the product fast.
//   - tree.go searches, renumbers and checks tables.
//   - permutations.go (with pairset.go), matrices.go and table.go build a group from input. construct.go builds
//     subgroups, quotients and products as groups of their own.
//   - subgroup.go has [Subgroup] and cosets, with scratch memory in room.go. orbit.go has Schreier trees.
//   - classes.go has the conjugacy classes. abelian.go splits abelian groups into cyclic factors, numbers their
//     characters, and finds a large abelian subgroup.
//   - chain.go and relations.go have the chain and its uses. embed.go searches for embeddings.
//   - closed.go finds the largest group among elements that are not closed under products.
//
// Package model/core wraps a Group in its own group type. Packages chartab and dixon, and those under split, compute
// with it. A new kind of input needs only a function that produces right tables, and calls [CheckGrowth] while it does.
// A Group is safe for concurrent use: what it computes later is held in a [job.Lazy].
//
// The generators that [FromTable] and [EachEmbedding] choose decide bases and maps that users see, and must not change.
package finite

// Package cycles reads permutations: as cycles, and in the calls of GAP, Sage, Magma, SymPy, Oscar and Mathematica.
// Its input is a tidied text, the result of text.Tidy, in which no comments, prompts or LaTeX are left.
//
// # Notation
//
//   - A point is one of the numbers that are permuted. The degree is the number of points.
//   - A list of images gives a permutation p as [p(1), p(2), …], or as [p(0), p(1), …].
//   - The base is the first point, 0 or 1. All permutations of one text have the same base, but the evidence for it
//     may come late. So a [Permutation] keeps its points as they were written, until [Parser.Images] converts them all.
//   - Bare cycles are cycles outside the calls that make one permutation, such as Permutation(…), and outside
//     PermutationGroup(…) and PermGroup(…). The cycles in GAP's Group(…) are bare.
//   - A statement is whole if it gives a group, as Group(…) does, and not just some of its generators.
//
// # The grammar
//
// Here [x] is optional, and {x} is any number of x. Each rule is read by the method that is named beside it.
//
//	statement   = group call, with a list of statements              several
//	            | list of permutations | known name | permutation
//	list of x   = bracket [name "="] x {"," [name "="] x} bracket    list
//	permutation = ["G!"] cycles | ["G!"] images | known name         permutation
//	            | "Id(G)" | ["perm"] permutation in quotes
//	            | permutation call, with its arguments               arguments
//	cycles      = cycle {cycle}                                      cycles
//	cycle       = "(" {point [","]} ")"                              cycle
//	images      = "[" {point [","]} "]"                              images
//
// These are statements:
//
//	(1,2,3)(4,5)                                      bare cycles
//	Group([ (1,2,3), (1,2) ])                         GAP
//	PermList([2,3,1])                                 GAP
//	PermutationGroup([[(1,2,3),(4,5)], [(1,2)]])      Sage
//	PermutationGroup< 3 | (1,2,3), (1,2) >            Magma
//	Permutation(0, 1, 2)(3, 4)                        SymPy
//	Cycles[{{1, 2, 3}, {4, 5}}]                       Mathematica
//
// A list of images alone, such as [2, 3, 1], could also be a row of a matrix. [Parser.Starts] does not claim it.
// Package expr reads it, and package groups decides what it is, with the help of [Base].
//
// # What is ambiguous
//
//   - The base is 1, unless the text has a point 0 or a call that only SymPy has. In bare cycles a 0 is taken for a
//     slip, except as SymPy prints it, (0 1 2), or where the caller has set [Parser.AnyBase].
//   - A bare (123) may be a cycle or a fixed point. It is refused, unless the text counts from 0 or AnyBase is set.
//   - Cycles of one permutation that overlap are refused, since programs differ in which of them acts first.
//   - Outside brackets a line break separates two permutations, but GAP also wraps one long permutation over several
//     lines. The method isWrapped decides, from the length, the indent and the padding of the lines.
//
// A reading that is likely but not certain is taken, and [Parser.Doubts] then has a warning.
//
// # A worked case
//
// In Group((1,2,3)(4,5), (1,2)), [Parser.Statement] finds a whole group with two permutations. No point is 0, so the
// base is 1. The largest point is 5, so Images makes two lists of length 5, which count from 0:
//
//	cycles         as kept                    Images
//	(1,2,3)(4,5)   1→2 2→3 3→1 4→5 5→4        [1 2 0 4 3]
//	(1,2)          1→2 2→1                    [1 0 2 3 4]
//
// # The files
//
//   - cycles.go has the types, reads cycles and lists of images, and converts them.
//   - calls.go reads statements, lists and calls. A new program's function goes into groupCall or permutationCall,
//     and into the method arguments if it has arguments of a new kind.
//   - wrap.go decides whether a line continues a permutation.
//
// Package groups reads generators with a [Parser], and package find reads the name of an element with [One].
package cycles

// Package coset finds the elements of a finitely presented group by the Todd–Coxeter algorithm, in the HLT strategy
// (Haselgrove, Leech and Trotter) with lookahead.
//
// # The problem
//
// A [Presentation] gives generators and relators. A relator is a word in the generators and their inverses that must
// equal the identity. [Enumerate] numbers the elements of the group, and returns for each generator s the table of
// x ↦ x·s. The algorithm enumerates the cosets of a subgroup. Here that subgroup is always trivial, so each coset is
// one element.
//
// # The table
//
// The coset table has a row for each coset found so far. It has a column for each generator and one for its inverse.
// A generator s with the relator s² is its own inverse, and has a single column. The cell in row c and the column of s
// holds the coset c·s, or 0 while that is unknown. So cosets count from 1, and coset 1 is the identity. The table is
// one flat slice, row by row. Cells are filled in pairs: c·s = d together with d·s⁻¹ = c.
//
// Two rows may turn out to be the same element. That is a coincidence. The row with the higher number is then dead,
// and the other stays live.
//
// # The steps
//
//  1. prepare lays out the columns, rewrites the relators as lists of columns, and sorts them by length. It cancels
//     each letter against an inverse beside it, also across the two ends. A relator s² thereby vanishes.
//  2. run takes the cosets in turn. A relator must lead from every coset c back to c. To scan it is to follow it
//     through the table, forward from its start and backward from its end, as far as the cells are known. What scan
//     does next depends on the gap between the two ends. If two letters or more are missing, define makes a new coset
//     for the first, and the scan goes on. If one is missing, its cell is deduced. If none is missing but the ends are
//     different cosets, those coincide.
//  3. coincide merges the two rows. Where both have an entry in one column, those entries coincide too, and so on.
//  4. After the scans at c, run defines a new coset for each cell of row c that is still unknown. When the last coset
//     is done, the table is full and every relator holds everywhere, so the group acts on the live rows. Rows were
//     merged only where the relators forced it, so there is one for each element.
//
// That order of work is the HLT strategy. It can define far more cosets than the group has elements. So from time to
// time run looks ahead: it scans all later cosets without defining any, to find coincidences early. Then compact
// removes the dead rows. As a further shortcut, markCycle spares most scans of a high power such as a¹⁰⁰.
//
// The enumeration of an infinite group never ends, and no general test can tell it from a hard finite one. So run gives
// up with job.ErrLimit when the table or the count of steps passes a multiple of Limits.Order, the most elements that
// the caller's job.Job allows a group. It counts steps and not time, so the outcome is the same on every machine.
//
// # A worked case
//
// S3 is ⟨a, b | a³, b², abab⟩. The columns are a, a⁻¹ and b, and the relator b² needs no scan.
//
//	at coset   scan of   defines              deduces
//	1          aaa       2 = 1·a, 3 = 2·a     3·a = 1
//	1          abab      4 = 2·b, 5 = 4·a     5·b = 1
//	2          abab      6 = 3·b              6·a = 4
//	3          abab                           5·a = 6
//
// All other scans find the relator already satisfied, and there is no coincidence. The table is then
//
//	c      1   2   3   4   5   6
//	c·a    2   3   1   5   6   4
//	c·b    5   4   6   2   1   3
//
// Enumerate returns these two lines with 1 subtracted, since elements count from 0.
//
// For a coincidence, take ⟨a | a³, a⁴⟩. The scan of aaa is as above. Then aaaa leads from 1 to 2, so 2 = 1. Merging
// their rows gives 2·a = 1·a, which is 3 = 2, and one coset is left.
//
// # Files
//
// presentation.go has the input types, which package read/words fills from text. coset.go has the algorithm. The bounds
// for giving up are at its top. The strategy is in run, whose variable review sets how often it looks ahead.
//
// The caller is core.FromPresentation, which renumbers the elements with finite.Standardize. So a change of strategy
// does not change the numbers that users see.
package coset

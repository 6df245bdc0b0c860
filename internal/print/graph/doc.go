// Package graph draws the Cayley graph of a finite group, as input for Graphviz or as a finished SVG picture.
//
// # The graph
//
// The vertices are the elements. For each generator s there is an edge from x to x·s, in the colour of s. If s is an
// involution, the edges x → x·s and x·s → x are drawn as one undirected edge. A generator that is the identity, or
// that repeats an earlier generator, is left out. cayleyGraph lists the edges.
//
// [DOT] writes that list, and leaves the layout to Graphviz. [SVG] finds a layout itself.
//
// # The layout
//
// A slot is a point at which a vertex may be drawn. Points are complex numbers, and no two slots are less than 1
// apart. For n vertices, placeOnRings takes these steps:
//
//  1. makeSlots puts n slots on concentric rings.
//  2. Each pair of slots gets the cost of an edge between them: 100 times their distance, plus 300 if the straight
//     line passes within 0.3 of a third slot. The cost of a layout is the sum over its edges.
//  3. Simulated annealing assigns the vertices to the slots. Vertex x starts in slot x. Each step swaps two vertices,
//     and undoes the swap if the cost has risen by more than an allowance. The allowance is picked at random, from
//     0 up to a bound that falls linearly from 700 to 0 during the run.
//  4. A small graph gets up to eight such runs, and the cheapest result is kept.
//
// The random numbers are hashes of the numbers of the run and the step, and the costs are integers. So every machine
// finds the same picture.
//
// SVG then scales the layout so that the longest name fits into its circle. An edge is straight, unless a vertex is
// in its way or another edge runs in the opposite direction. Then it is bent to one side.
//
// # A worked case
//
// Take four vertices, joined in the cycle 0, 2, 1, 3. The slots are the corners of a square on a ring of radius 0.9.
// A side has the length 1.27 and the cost 127, and a diagonal costs 180. At the start the edges 0–2 and 1–3 are
// diagonals, so the layout costs 2·127 + 2·180 = 614. After the annealing all four edges are sides, at the cost 508.
//
// # Files
//
// graph.go has the graph, the colours and DOT. rings.go has the layout, and svg.go draws it. Package format calls DOT
// and SVG for the table format.Cayley.
package graph

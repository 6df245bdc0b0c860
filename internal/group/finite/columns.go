package finite

import "math"

// maxTabled is the largest order for which columns of the Cayley table are kept.
const maxTabled = 1200

// The table's entries are elements, so this compiles only while they fit.
const _ = uint16(maxTabled)

// A split writes an element as a product y₁·y₂ of two elements whose columns are kept. The fields are the offsets in
// Group.table at which the columns of y₁ and y₂ start. The column of y lists x·y for all x. Offset 0 is the identity's.
type split struct{ first, second uint32 }

// keepColumns stores about 3√N columns of the Cayley table, and gives each element a split, so that every product
// takes two look-ups. The whole table would take longer to write than most uses of the group, and would not stay in
// the cache.
//
// The first factors are the √(2N) or so elements nearest to the identity in the tree. The other elements are visited
// in the tree's order, and each that has no split yet gets a column and becomes a second factor.
func (g *Group) keepColumns(tree *Tree) {
	n := g.N
	near := tree.Order[:min(n, int(math.Sqrt(2*float64(n)))+1)]
	g.splits = make([]split, n)
	g.table = make([]uint16, n, n*min(n, 5*len(near)/2))
	for x := range n {
		g.table[x] = uint16(x)
	}
	for i, y := range tree.Order[1:] {
		if g.splits[y] != (split{}) {
			continue
		}
		// y is its parent times a letter, and the parent already has a split. That gives the column of y.
		start := len(g.table)
		g.table = append(g.table, make([]uint16, n)...)
		column, step := g.table[start:], g.right[tree.Step[y]]
		first, second := g.columns(int(tree.Parent[y]))
		for x, v := range first {
			column[x] = uint16(step[second[v]])
		}
		if i+1 < len(near) {
			g.splits[y] = split{first: uint32(start)}
			continue
		}
		// y is a second factor, and splits each product x·y that lacks a split. The column of near[k] is the k-th.
		for k, x := range near {
			if z := column[x]; z != 0 && g.splits[z] == (split{}) {
				g.splits[z] = split{uint32(k * n), uint32(start)}
			}
		}
	}
}

// columns returns the two columns that multiply by y: x·y is second[first[x]].
func (g *Group) columns(y int) (first, second []uint16) {
	at := g.splits[y]
	return g.table[at.first:][:g.N], g.table[at.second:][:g.N]
}

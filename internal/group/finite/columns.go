package finite

import "math"

// maxTabled is the largest order for which columns of the Cayley table are kept.
const maxTabled = 1200

// The table's entries are elements, so this compiles only while they fit.
const _ = uint16(maxTabled)

// A split writes an element as a product of two whose columns are kept, by where those start in the table.
type split struct{ first, second uint32 }

// keepColumns fills the table with about 3√N columns, so that every product takes two look-ups.
// The whole table would take longer to write than most uses of the group, and not stay in the cache.
// The first factors are the elements nearest to 1, and each element that is no product yet becomes a second one.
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
		for k, x := range near {
			if z := column[x]; z != 0 && g.splits[z] == (split{}) {
				g.splits[z] = split{uint32(k * n), uint32(start)}
			}
		}
	}
}

// columns returns the tables for which x·y is second[first[x]].
func (g *Group) columns(y int) (first, second []uint16) {
	at := g.splits[y]
	return g.table[at.first:][:g.N], g.table[at.second:][:g.N]
}

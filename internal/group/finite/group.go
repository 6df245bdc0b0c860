package finite

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/each"
)

// Group is a finite group whose elements are the numbers 0, …, N−1. Element 0 is the identity.
type Group struct {
	N          int      // the order
	Generators []int    // the elements that the caller gave as generators, perhaps redundant
	Basic      []int    // the generators that the earlier ones do not generate
	Letters    []Letter // the elements of Basic, and then those that were added to shorten the words

	primes  []int     // the prime factors of N, ascending and with repetition
	right   [][]int32 // right[l][x] is x times letter l
	words   []uint64  // words[x] is the word of x in the letters, a byte for each, the first letter lowest
	inverse []int32   // inverse[x] is x⁻¹
	table   []uint16  // some columns of the Cayley table, N cells each; nil if N > maxTabled
	splits  []split   // splits[y] locates the two columns that multiply by y; nil if table is

	// These are computed on first use, by Classes, Tree, Chain and LargeAbelian.
	classes job.Lazy[Classes]
	tree    job.Lazy[Tree]
	chain   job.Lazy[Chain]
	abelian job.Lazy[Subgroup]
}

// New returns the group in which right[s][x] is x times generator s. It keeps the tables and their numbering.
// They must be the tables of a group, which [CheckRegular] can test. No tables give the trivial group.
func New(j *job.Job, right [][]int32) (*Group, error) {
	g := &Group{N: 1}
	if len(right) > 0 {
		g.N = len(right[0])
	}
	g.primes = arith.Factors(g.N)
	tree := span(g.N, nil)
	for s, table := range right {
		x := int(table[0])
		g.Generators = append(g.Generators, x)
		// Each basic generator at least doubles the subgroup, and N ≤ 2²⁸. So there are at most 28 of them.
		if !tree.reaches(x) {
			g.Basic = append(g.Basic, x)
			g.Letters = append(g.Letters, Letter{Element: x, Generator: s})
			g.right = append(g.right, table)
			tree.walk(g.right)
		}
	}
	tree, err := g.shorten(j, tree, mostLetters)
	if err != nil {
		return nil, err
	}
	g.tabulate(tree)
	return g, nil
}

// tabulate fills in the words, the columns and the inverses, given the tree of all letters.
func (g *Group) tabulate(tree *Tree) {
	n := g.N
	g.words = pack(tree)
	if n <= maxTabled {
		g.keepColumns(tree)
	}
	// undo[l] is the inverse of letter l. If x = parent·l, then x⁻¹ = l⁻¹·parent⁻¹, and the parent comes first.
	undo := make([]int, len(g.right))
	for l, table := range g.right {
		undo[l] = slices.Index(table, 0)
	}
	g.inverse = make([]int32, n)
	for _, x := range tree.Order[1:] {
		g.inverse[x] = int32(g.Mul(undo[tree.Step[x]], g.Inv(int(tree.Parent[x]))))
	}
}

// Mul returns x·y.
func (g *Group) Mul(x, y int) int {
	if g.table != nil {
		at := g.splits[y]
		return int(g.table[at.second+uint32(g.table[int(at.first)+x])])
	}
	for w := g.words[y]; w != 0; w >>= 8 {
		x = int(g.right[uint8(w)-1][x])
	}
	return x
}

// Inv returns x⁻¹.
func (g *Group) Inv(x int) int { return int(g.inverse[x]) }

// Conj returns t⁻¹·x·t.
func (g *Group) Conj(x, t int) int {
	// Without a table, Mul costs a look-up for each letter of its right factor. If t has at most three letters,
	// ((x·t)⁻¹·t)⁻¹ is cheaper, since both of its products have t on the right.
	const threeLetters = 1 << 24
	if g.table == nil && g.words[t] < threeLetters {
		return g.Inv(g.Mul(g.Inv(g.Mul(x, t)), t))
	}
	return g.Mul(g.Mul(g.Inv(t), x), t)
}

// Commutator returns x⁻¹y⁻¹xy.
func (g *Group) Commutator(x, y int) int { return g.Mul(g.Inv(x), g.Conj(x, y)) }

// Commute reports whether xy = yx.
func (g *Group) Commute(x, y int) bool { return g.Mul(x, y) == g.Mul(y, x) }

// Pow returns x^k for k ≥ 0.
func (g *Group) Pow(x, k int) int {
	result := 0
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			result = g.Mul(result, x)
		}
		if k > 1 {
			x = g.Mul(x, x)
		}
	}
	return result
}

// OrderModulo returns the least k > 0 for which x^k lies in a subgroup. The function contains tests for membership.
func (g *Group) OrderModulo(x int, contains func(int) bool) int {
	// Most orders are small, and trying the first powers is cheaper than the general method below.
	for k, y := 1, x; k <= 16; k, y = k+1, g.Mul(y, x) {
		if contains(y) {
			return k
		}
	}
	// The order divides N. Remove from N each prime factor that is not needed.
	k := g.N
	for _, p := range g.primes {
		if contains(g.Pow(x, k/p)) {
			k /= p
		}
	}
	return k
}

// Order returns the order of x.
func (g *Group) Order(x int) int { return g.OrderModulo(x, func(y int) bool { return y == 0 }) }

// Right returns the table of x ↦ x·y.
func (g *Group) Right(y int) []int32 {
	table := make([]int32, g.N)
	for x := range table {
		table[x] = int32(g.Mul(x, y))
	}
	return table
}

// RightTables returns the table of x ↦ x·y for each of the given elements y, in the form that [New] takes.
func (g *Group) RightTables(elements []int) [][]int32 { return each.Map(elements, g.Right) }

// Tree returns the tree that gives each element a shortest word in Generators, without inverses.
// Its steps are indices in Generators. The caller must not change it.
func (g *Group) Tree() *Tree {
	return g.tree.Must(func() *Tree { return span(g.N, g.RightTables(g.Generators)) })
}

package finite

import (
	"fmt"
	"slices"
	"sort"

	"github.com/qgroup/qgroup/internal/job"
)

// A Tree records a breadth-first search from point 0 along some tables, each of which permutes the points.
// Parent, Step and Depth are indexed by point. They are 0 for point 0, and for a point that was not reached.
type Tree struct {
	Order  []int32 // the points reached, nearest first
	Parent []int32 // the point from which x was first reached
	Step   []int32 // the table that led there: x = tables[Step[x]][Parent[x]]
	Depth  []int32 // the number of steps from point 0 to x

	reached []int32 // a bit for each point; these bits stay in the cache, where Depth would not
}

// span returns the tree of some tables on n points. Without tables, it holds only point 0.
func span(n int, tables [][]int32) *Tree {
	cells := make([]int32, 4*n+(n+31)/32)
	t := &Tree{
		Order: cells[:1:n], Parent: cells[n : 2*n], Step: cells[2*n : 3*n], Depth: cells[3*n : 4*n],
		reached: cells[4*n:],
	}
	t.walk(tables)
	return t
}

// walk repeats the search in place, along other tables. They must reach every point that the tree reached before,
// since the entries of a point that is not reached are not cleared.
func (t *Tree) walk(tables [][]int32) {
	n, reached := len(t.Parent), t.reached
	clear(reached)
	reached[0] = 1
	t.Order = t.Order[:1]
	for i := 0; i < len(t.Order) && len(t.Order) < n; i++ {
		x := t.Order[i]
		for s, table := range tables {
			y := table[x]
			if bit := int32(1) << (y & 31); reached[y>>5]&bit == 0 {
				reached[y>>5] |= bit
				t.Order = append(t.Order, y)
				t.Parent[y] = x
				t.Step[y] = int32(s)
				t.Depth[y] = t.Depth[x] + 1
			}
		}
	}
}

func (t *Tree) reaches(x int) bool { return x == 0 || t.Depth[x] > 0 }

// level returns the index in Order of the first point with at least the given depth, or len(Order) if there is none.
func (t *Tree) level(depth int32) int {
	return sort.Search(len(t.Order), func(i int) bool { return t.Depth[t.Order[i]] >= depth })
}

// Word returns the indices of the tables that lead from 0 to x, in the order in which they are applied.
func (t *Tree) Word(x int) []int {
	word := make([]int, t.Depth[x])
	for i := len(word) - 1; i >= 0; i, x = i-1, int(t.Parent[x]) {
		word[i] = int(t.Step[x])
	}
	return word
}

// Standardize renumbers the points in the order in which a breadth-first search from 0 finds them, and drops the
// points that it does not reach. It returns the new tables, and the old number of each new point.
func Standardize(right [][]int32) ([][]int32, []int) {
	if len(right) == 0 {
		return nil, []int{0}
	}
	order := span(len(right[0]), right).Order
	old := make([]int, len(order))
	for i, x := range order {
		old[i] = int(x)
	}
	return Renumber(right, old), old
}

// Renumber returns new tables in which point i is the former point old[i].
// The list may leave points out, if the tables never lead from a listed point to one of those.
func Renumber(tables [][]int32, old []int) [][]int32 {
	out := make([][]int32, len(tables))
	if len(tables) == 0 {
		return out
	}
	number := make([]int32, len(tables[0]))
	for i, x := range old {
		number[x] = int32(i)
	}
	for s, table := range tables {
		out[s] = make([]int32, len(old))
		for i, x := range old {
			out[s][i] = number[table[x]]
		}
	}
	return out
}

// opposite turns the tables of x ↦ s·x into the tables of x ↦ x·s, or the reverse, given the tree of the tables.
// Multiplications on opposite sides commute: if x = t·parent, then x·s = t·(parent·s).
func opposite(tables [][]int32, tree *Tree) [][]int32 {
	out := make([][]int32, len(tables))
	for s, table := range tables {
		out[s] = make([]int32, len(table))
		out[s][0] = table[0]
		for _, x := range tree.Order[1:] {
			out[s][x] = tables[tree.Step[x]][out[s][tree.Parent[x]]]
		}
	}
	return out
}

// fromLeft returns the group whose generators s have the tables x ↦ s·x, with its elements renumbered in standard
// order. There must be at least one table. The tree must be that of the tables, and is overwritten.
func fromLeft(j *job.Job, left [][]int32, tree *Tree) (*Group, error) {
	right := opposite(left, tree)
	tree.walk(right)
	// The depths are no longer needed, so their memory holds the new number of each element.
	number := tree.Depth
	for i, x := range tree.Order {
		number[x] = int32(i)
	}
	standard := make([][]int32, len(right))
	for s, table := range right {
		standard[s] = make([]int32, len(table))
		for i, x := range tree.Order {
			standard[s][i] = number[table[x]]
		}
	}
	return New(j, standard)
}

// CheckRegular returns an error unless the tables describe a group that multiplies its own elements from one side.
// That is, they must generate a regular permutation group. The tables must all have the same length.
func CheckRegular(tables [][]int32) error {
	if len(tables) == 0 {
		return nil
	}
	n := len(tables[0])
	for s, table := range tables {
		seen := make([]bool, n)
		for _, y := range table {
			if y < 0 || int(y) >= n || seen[y] {
				return fmt.Errorf("%w: generator %d does not permute the elements", job.ErrInvalid, s)
			}
			seen[y] = true
		}
	}
	tree := span(n, tables)
	if len(tree.Order) != n {
		return fmt.Errorf("%w: the generators do not reach every element", job.ErrInvalid)
	}
	// A transitive action is regular if another transitive action commutes with it. The candidate is multiplication
	// from the other side. Only those of its tables are tested that enlarge the orbit of 0.
	var needed [][]int32
	reached := span(n, nil)
	for _, other := range opposite(tables, tree) {
		if reached.reaches(int(other[0])) {
			continue
		}
		for s, table := range tables {
			for x := range table {
				if table[other[x]] != other[table[x]] {
					return fmt.Errorf("%w: the products of generator %d are not associative", job.ErrInvalid, s)
				}
			}
		}
		needed = append(needed, other)
		reached = span(n, needed)
	}
	if slices.Contains(reached.Depth[1:], 0) {
		return fmt.Errorf("%w: the products of the generators are not associative", job.ErrInvalid)
	}
	return nil
}

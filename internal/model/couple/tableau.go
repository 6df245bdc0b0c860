package couple

import (
	"slices"
)

// A tableau is a standard Young tableau. Entry k is the row in which factor k stands. That fixes its column too, since
// each row is filled from left to right. So {0 2 | 1} is tableau{0, 1, 0}.
type tableau []int

// firstTableaux returns the tableau that is filled row by row, for each partition of n into at most the given number
// of rows. The partitions are in descending dictionary order, from [n]. A power of a space of dimension d has no
// tensors of a shape with more than d rows.
func firstTableaux(n, rows int) (all []tableau) {
	// extend tries each length for the next row, up to longest, with which the remaining rows can hold the rest.
	var extend func(t tableau, row, longest int)
	extend = func(t tableau, row, longest int) {
		if len(t) == n {
			all = append(all, t)
			return
		}
		for length := min(longest, n-len(t)); length*(rows-row) >= n-len(t); length-- {
			extend(slices.Concat(t, slices.Repeat(tableau{row}, length)), row+1, length)
		}
	}
	extend(nil, 0, n)
	return all
}

// shape returns the lengths of the rows.
func (t tableau) shape() (lengths []int) {
	for _, row := range t {
		if row == len(lengths) {
			lengths = append(lengths, 0)
		}
		lengths[row]++
	}
	return lengths
}

// content returns the column in which factor k stands, less its row.
func (t tableau) content(k int) int { return t[:k+1].shape()[t[k]] - 1 - t[k] }

// rivals returns the contents of the other boxes in which factor k could stand, given where the factors before it
// stand. Only the given number of rows is considered.
func (t tableau) rivals(k, rows int) (contents []int) {
	lengths := append(t[:k].shape(), 0)
	for row, length := range lengths {
		if row != t[k] && row < rows && (row == 0 || length < lengths[row-1]) {
			contents = append(contents, length-row)
		}
	}
	return contents
}

// A move is a tableau, with the way to make it: exchange the factors k and k+1 in the tableau of the earlier move with
// the index from.
type move struct {
	tableau
	from, k int
}

// moves returns all standard tableaux of the shape of t, which must be filled row by row. The first entry is t itself,
// and the others follow in the order of a breadth-first search.
func (t tableau) moves() []move {
	all := []move{{tableau: t}}
	for i := 0; i < len(all); i++ {
		from := all[i].tableau
		for k := range len(t) - 1 {
			// Move k to a lower row only, so that the search never goes back. If k+1 stands right below k, the exchange
			// would give no standard tableau.
			if from[k] >= from[k+1] || from.content(k)-from.content(k+1) == 1 {
				continue
			}
			next := slices.Clone(from)
			next[k], next[k+1] = next[k+1], next[k]
			if !slices.ContainsFunc(all[i:], func(m move) bool { return slices.Equal(m.tableau, next) }) {
				all = append(all, move{next, i, k})
			}
		}
	}
	return all
}

// rows returns the factors that stand in each row, from left to right.
func (t tableau) rows() [][]int {
	rows := make([][]int, len(t.shape()))
	for k, row := range t {
		rows[row] = append(rows[row], k)
	}
	return rows
}

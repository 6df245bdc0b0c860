package couple

import (
	"slices"
)

// A tableau is a standard Young tableau: the row of each of the factors 0, 1, ….
type tableau []int

// firstTableaux returns, for each partition of n into at most so many rows, the tableau that is filled row by row.
// The partitions go from [n] down, in dictionary order.
func firstTableaux(n, rows int) (all []tableau) {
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

// content returns the column of a factor less its row.
func (t tableau) content(k int) int { return t[:k+1].shape()[t[k]] - 1 - t[k] }

// rivals returns the contents of the other places where factor k might stand, in up to so many rows.
func (t tableau) rivals(k, rows int) (contents []int) {
	lengths := append(t[:k].shape(), 0)
	for row, length := range lengths {
		if row != t[k] && row < rows && (row == 0 || length < lengths[row-1]) {
			contents = append(contents, length-row)
		}
	}
	return contents
}

// A move makes a tableau from an earlier one, by exchanging the factors k and k+1.
type move struct {
	tableau
	from, k int
}

// moves returns all tableaux of the shape of a first one, each after the one that it comes from.
func (t tableau) moves() []move {
	all := []move{{tableau: t}}
	for i := 0; i < len(all); i++ {
		from := all[i].tableau
		for k := range len(t) - 1 {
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

// rows returns the factors in each row.
func (t tableau) rows() [][]int {
	rows := make([][]int, len(t.shape()))
	for k, row := range t {
		rows[row] = append(rows[row], k)
	}
	return rows
}

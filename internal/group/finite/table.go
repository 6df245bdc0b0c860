package finite

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
)

// FromTable checks a Cayley table, in which table[x][y] is x·y, and returns its group. It also returns the row of the
// table for each element: the identity moves to the front, and the other elements keep their order.
// Error messages call row i name(i).
func FromTable(j *job.Job, table [][]int, name func(int) string) (*Group, []int, error) {
	n := len(table)
	if err := j.CheckOrder(float64(n)); err != nil {
		return nil, nil, err
	}
	if err := checkLatin(j, table, name); err != nil {
		return nil, nil, err
	}
	// In a Latin square, exactly one element e has e·0 = 0. No other can be the identity.
	identity := slices.IndexFunc(table, func(row []int) bool { return row[0] == 0 })
	for x := range n {
		if table[identity][x] != x || table[x][identity] != x {
			return nil, nil, fmt.Errorf(
				"%w: the table has no identity: only %s fixes %s, and it does not fix %s from both sides",
				job.ErrInvalid, name(identity), name(0), name(x))
		}
	}
	rows := []int{identity}
	for x := range n {
		if x != identity {
			rows = append(rows, x)
		}
	}
	// Each element that the generators so far do not reach becomes the next generator.
	var right [][]int32
	reached := span(n, nil)
	for i, s := range rows {
		if reached.reaches(i) {
			continue
		}
		// Light's test: the table is associative if (x·s)·y = x·(s·y) for all x and y, and for each generator s.
		column := make([]int32, n)
		for x, row := range table {
			if err := j.Err(); err != nil {
				return nil, nil, err
			}
			column[x] = int32(row[s])
			for y, sy := range table[s] {
				if table[row[s]][y] != row[sy] {
					return nil, nil, fmt.Errorf(
						"%w: the table is not associative: (%s·%s)·%s = %s, but %[2]s·(%[3]s·%[4]s) = %[6]s",
						job.ErrInvalid, name(x), name(s), name(y), name(table[row[s]][y]), name(row[sy]))
				}
			}
		}
		right = append(right, Renumber([][]int32{column}, rows)[0])
		reached = span(n, right)
	}
	g, err := New(j, right)
	return g, rows, err
}

// checkLatin returns an error unless the table is a Latin square: each row and each column is a permutation of 0…n−1.
func checkLatin(j *job.Job, table [][]int, name func(int) string) error {
	n := len(table)
	if n == 0 {
		return fmt.Errorf("%w: the table is empty", job.ErrInvalid)
	}
	// seenIn[z] is the last row x in which z was seen, and in the second pass n + y for the last column y.
	seenIn := slices.Repeat([]int{-1}, n)
	for x, row := range table {
		if err := j.Err(); err != nil {
			return err
		}
		if len(row) != n {
			return fmt.Errorf("%w: row %s has %d entries, but the table has %d rows",
				job.ErrInvalid, name(x), len(row), n)
		}
		for y, z := range row {
			if z < 0 || z >= n {
				return fmt.Errorf("%w: row %s, column %s holds %d, outside 0…%d",
					job.ErrInvalid, name(x), name(y), z, n-1)
			}
			if seenIn[z] == x {
				return fmt.Errorf("%w: row %s holds %s twice, in columns %s and %s",
					job.ErrInvalid, name(x), name(z), name(slices.Index(row, z)), name(y))
			}
			seenIn[z] = x
		}
	}
	for y := range n {
		if err := j.Err(); err != nil {
			return err
		}
		for x, row := range table {
			if seenIn[row[y]] == n+y {
				return fmt.Errorf("%w: column %s holds %s twice, the second time in row %s",
					job.ErrInvalid, name(y), name(row[y]), name(x))
			}
			seenIn[row[y]] = n + y
		}
	}
	return nil
}

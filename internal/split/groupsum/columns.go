package groupsum

import "github.com/qgroup/qgroup/internal/num/ring"

// Columns are a few vectors of the product, side by side. The Matrix has only the rows that were written to, in the
// order in which that first happened. All other rows are zero.
type Columns[T ring.Number] struct {
	ring.Matrix[T]
	Places []int // for each row of the Matrix, the row of the product that it holds

	stored map[int]int // the inverse of Places
}

// newColumns returns n columns of zeros.
func newColumns[T ring.Number](n int) *Columns[T] {
	return &Columns[T]{Matrix: ring.New[T](0, n), stored: map[int]int{}}
}

// row returns the entries in one row of the product, for reading or writing, and stores that row if it is new.
// The slice stays valid until the next call.
func (c *Columns[T]) row(place int) []T {
	i, ok := c.stored[place]
	if !ok {
		i = c.Rows
		c.Rows++
		c.stored[place] = i
		c.Places = append(c.Places, place)
		c.Data = append(c.Data, make([]T, c.Cols)...)
	}
	return c.Row(i)
}

// add adds factor times row i of rows to the row places[i] of the product, for each i.
func (c *Columns[T]) add(f ring.Field[T], factor T, places []int, rows ring.Matrix[T]) {
	for i, place := range places {
		f.Axpy(c.row(place), factor, rows.Row(i))
	}
}

package groupsum

import "github.com/qgroup/qgroup/internal/num/ring"

// Columns are a few long vectors, of which only the rows that were touched are stored.
type Columns[T ring.Number] struct {
	ring.Matrix[T]
	Places []int // of each stored row

	stored map[int]int // the inverse of Places
}

func newColumns[T ring.Number](n int) *Columns[T] {
	return &Columns[T]{Matrix: ring.New[T](0, n), stored: map[int]int{}}
}

// row returns the entries in one place, which stay valid until the next call.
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

// add adds a multiple of some rows in their places.
func (c *Columns[T]) add(f ring.Field[T], factor T, places []int, rows ring.Matrix[T]) {
	for i, place := range places {
		f.Axpy(c.row(place), factor, rows.Row(i))
	}
}

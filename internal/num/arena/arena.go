// Package arena hands out short-lived slices from memory that is used again.
// In a small job, touching fresh memory costs more than the arithmetic.
package arena

// An arena grows from the least to the most cells. What does not fit then is left
// to the collector, so a long search keeps no more than this of its garbage.
const (
	leastCells = 1 << 8
	mostCells  = 1 << 16
)

// Of is an arena of cells that hold no pointers. The zero value is ready, and serves one goroutine.
type Of[T any] struct {
	cells []T
	used  int
}

// Empty returns an empty slice of capacity n.
func (a *Of[T]) Empty(n int) []T {
	if n > len(a.cells)-a.used {
		size := max(4*len(a.cells), 4*min(n, mostCells), leastCells)
		if size > 2*mostCells {
			return make([]T, 0, n)
		}
		a.cells = make([]T, min(size, mostCells))
		a.used = 0
	}
	start := a.used
	a.used += n
	return a.cells[start:start:a.used]
}

// Make returns n zeros.
func (a *Of[T]) Make(n int) []T {
	s := a.Empty(n)[:n]
	clear(s)
	return s
}

// Clone returns a copy of s, with room for some more cells.
func (a *Of[T]) Clone(s []T, more int) []T { return append(a.Empty(len(s)+more), s...) }

// Grow returns s or a copy of it, with room for some more cells.
func (a *Of[T]) Grow(s []T, more int) []T {
	if more <= cap(s)-len(s) {
		return s
	}
	return a.Clone(s, max(more, len(s)))
}

// Reset takes back all slices, which nobody may use after that.
func (a *Of[T]) Reset() { a.used = 0 }

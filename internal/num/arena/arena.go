// Package arena hands out short-lived slices from a block of memory that is used again and again. In a small job,
// touching fresh memory costs more than the arithmetic.
//
// An arena cuts each slice off the front of the unused part of its block. Nothing is freed singly: [Of.Reset] makes the
// whole block available again. If a slice does not fit, the arena moves on to a larger block, and the old block lives
// only as long as the slices in it. Blocks have a size limit, beyond which slices come from the heap.
package arena

// A block has between leastCells and mostCells cells. A slice that does not fit comes from the heap if either it or the
// current block has more than mostCells/2 cells. So an arena in a long search holds on to little garbage.
const (
	leastCells = 1 << 8
	mostCells  = 1 << 16
)

// Of is an arena for cells of type T, which should hold no pointers, since old values are not cleared. The zero value
// is ready. An arena is not safe for concurrent use.
type Of[T any] struct {
	cells []T // the current block
	used  int // how many of its cells are handed out
}

// Empty returns an empty slice of capacity n. The spare capacity may hold old values.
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

// Make returns a slice of n zeros.
func (a *Of[T]) Make(n int) []T {
	s := a.Empty(n)[:n]
	clear(s)
	return s
}

// Clone returns a copy of s whose capacity is len(s) + more.
func (a *Of[T]) Clone(s []T, more int) []T { return append(a.Empty(len(s)+more), s...) }

// Grow returns s if its capacity is at least len(s) + more. Otherwise it returns a copy with that capacity or twice the
// length, whichever is larger.
func (a *Of[T]) Grow(s []T, more int) []T {
	if more <= cap(s)-len(s) {
		return s
	}
	return a.Clone(s, max(more, len(s)))
}

// Reset makes the arena's memory available again. The slices that it handed out must no longer be used.
func (a *Of[T]) Reset() { a.used = 0 }

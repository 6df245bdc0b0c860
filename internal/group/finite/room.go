package finite

import "github.com/qgroup/qgroup/internal/num/arena"

// A Room is scratch memory for subgroups and cosets that are soon dropped, as in a search. Functions whose names end
// in "In" allocate from a room, or from the heap if it is nil. The zero value is ready. A Room is not safe for
// concurrent use.
type Room struct {
	Ints    arena.Of[int]
	Numbers arena.Of[int32]
	Flags   arena.Of[bool]
}

// Reset frees the room's memory for reuse. Nothing that was made in the room may be used afterwards.
func (r *Room) Reset() {
	r.Ints.Reset()
	r.Numbers.Reset()
	r.Flags.Reset()
}

// ints returns an empty slice of capacity n, from the heap if r is nil. The spare capacity may hold old values.
// The methods numbers and flags do the same for their types.
func (r *Room) ints(n int) []int {
	if r == nil {
		return make([]int, 0, n)
	}
	return r.Ints.Empty(n)
}

func (r *Room) numbers(n int) []int32 {
	if r == nil {
		return make([]int32, 0, n)
	}
	return r.Numbers.Empty(n)
}

func (r *Room) flags(n int) []bool {
	if r == nil {
		return make([]bool, 0, n)
	}
	return r.Flags.Empty(n)
}

// filled extends s to its capacity, which must not be 0, and sets every cell to value.
func filled[T any](s []T, value T) []T {
	s = s[:cap(s)]
	s[0] = value
	for done := 1; done < len(s); done *= 2 {
		copy(s[done:], s[:done])
	}
	return s
}

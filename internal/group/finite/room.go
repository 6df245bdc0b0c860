package finite

import "github.com/qgroup/qgroup/internal/num/arena"

// A Room is memory for subgroups and cosets that are soon dropped. It serves one goroutine.
type Room struct {
	Ints    arena.Of[int]
	Numbers arena.Of[int32]
	Flags   arena.Of[bool]
}

// Reset takes back all that was made in the room.
func (r *Room) Reset() {
	r.Ints.Reset()
	r.Numbers.Reset()
	r.Flags.Reset()
}

// ints returns an empty slice of capacity n, as numbers and flags do. Without a room, it is on the heap.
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

// filled returns all the capacity of s, set to one value.
func filled[T any](s []T, value T) []T {
	s = s[:cap(s)]
	s[0] = value
	for done := 1; done < len(s); done *= 2 {
		copy(s[done:], s[:done])
	}
	return s
}

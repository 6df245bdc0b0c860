package arith

import (
	"slices"
)

// A Union is some classes of points that can be joined. Each point leads to a higher one of its class, or to itself.
type Union []int32

// NewUnion returns n points, each in a class of its own.
func NewUnion(n int) Union {
	u := make(Union, n)
	for i := range u {
		u[i] = int32(i)
	}
	return u
}

// highest returns the highest point of a class.
func (u Union) highest(i int32) int32 {
	for u[i] != i {
		u[i] = u[u[i]]
		i = u[i]
	}
	return i
}

// Join merges the classes of two points, and reports whether they were two.
func (u Union) Join(a, b int32) bool {
	a, b = u.highest(a), u.highest(b)
	u[min(a, b)] = max(a, b)
	return a != b
}

// Classes returns the class of each point and the size of each class. They are numbered from the highest point down.
func (u Union) Classes() (of []int32, sizes []int) {
	of = make([]int32, len(u))
	for i, higher := range slices.Backward(u) {
		if int(higher) == i {
			of[i] = int32(len(sizes))
			sizes = append(sizes, 0)
		} else {
			of[i] = of[higher]
		}
		sizes[of[i]]++
	}
	return of, sizes
}

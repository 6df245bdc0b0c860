package arith

import (
	"slices"
)

// A Union is a union–find structure: a partition of the points 0, …, n−1 into classes that can be joined. The entry
// u[i] is a higher point in the class of i, or i itself if i is the highest.
type Union []int32

// NewUnion returns n points, each in a class of its own.
func NewUnion(n int) Union {
	u := make(Union, n)
	for i := range u {
		u[i] = int32(i)
	}
	return u
}

// highest returns the highest point in the class of i. It shortens the path there on the way.
func (u Union) highest(i int32) int32 {
	for u[i] != i {
		u[i] = u[u[i]]
		i = u[i]
	}
	return i
}

// Join merges the classes of a and b, and reports whether they were different.
func (u Union) Join(a, b int32) bool {
	a, b = u.highest(a), u.highest(b)
	u[min(a, b)] = max(a, b)
	return a != b
}

// Classes returns the number of each point's class, and the size of each class. The classes are numbered from 0 in
// descending order of their highest points, so the last point is in class 0.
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

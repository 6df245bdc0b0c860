package finite

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
)

// CheckPermutations returns an error unless all lists have one length n, and each is a permutation of 0, …, n−1.
func CheckPermutations(gens [][]int) error {
	for s, p := range gens {
		if len(p) != len(gens[0]) {
			return fmt.Errorf("%w: permutation %d has %d points, but permutation 0 has %d",
				job.ErrInvalid, s, len(p), len(gens[0]))
		}
		if err := checkPermutation(s, p); err != nil {
			return err
		}
	}
	return nil
}

// checkPermutation returns an error unless p is a permutation. The message calls it permutation s.
func checkPermutation(s int, p []int) error {
	seen := make([]bool, len(p))
	for i, image := range p {
		if image < 0 || image >= len(p) {
			return fmt.Errorf("%w: permutation %d maps %d to %d, outside 0…%d (points count from 0)",
				job.ErrInvalid, s, i, image, len(p)-1)
		}
		if seen[image] {
			return fmt.Errorf("%w: permutation %d maps both %d and %d to %d",
				job.ErrInvalid, s, slices.Index(p, image), i, image)
		}
		seen[image] = true
	}
	return nil
}

// Pad checks that each list is a permutation, and returns them all at the length of the longest. The added points are
// fixed. A list that needs no padding is not copied.
func Pad(j *job.Job, gens [][]int) ([][]int, error) {
	degree := 0
	for s, p := range gens {
		if err := checkPermutation(s, p); err != nil {
			return nil, err
		}
		degree = max(degree, len(p))
	}
	added := 0.0
	for _, p := range gens {
		added += float64(degree - len(p))
	}
	if err := j.CheckBytes("padding the permutations", 8*added); err != nil {
		return nil, err
	}
	padded := make([][]int, len(gens))
	for s, p := range gens {
		padded[s] = slices.Clip(p)
		for i := len(p); i < degree; i++ {
			padded[s] = append(padded[s], i)
		}
	}
	return padded, nil
}

// FromPermutations returns the group that some permutations generate, in standard order. Generator s maps point i to
// gens[s][i], and permutations compose as functions.
//
// It stores no permutation. It enumerates the orbit of a tuple of points, whose members it calls states, and appends to
// the tuple each tested point that the tuple's stabilizer moves. It tests one point of every orbit, and the images of
// each appended point under the generators. At the end the stabilizer fixes those images, and so is normal. A normal
// subgroup that fixes a point of every orbit is trivial, so the states are then the elements of the group.
func FromPermutations(j *job.Job, gens [][]int) (*Group, error) {
	if err := CheckPermutations(gens); err != nil {
		return nil, err
	}
	if len(gens) == 0 {
		return New(j, nil)
	}
	// left[s][x] is the state to which generator s maps state x. The tuple starts empty, with a single state.
	left := slices.Repeat([][]int32{{0}}, len(gens))
	tree := span(1, left)
	image := make([]int32, 1)
	for points := orbitLeaders(gens); len(points) > 0; points = points[1:] {
		if err := j.Err(); err != nil {
			return nil, err
		}
		point := points[0]
		if fixesPoint(left, tree, gens, point, image) {
			continue
		}
		var err error
		left, err = pairOrbit(j, left, gens, point)
		if err != nil {
			return nil, err
		}
		tree = span(len(left[0]), left)
		image = make([]int32, len(left[0]))
		for _, p := range gens {
			points = append(points, p[point])
		}
	}
	return fromLeft(j, left, tree)
}

// orbitLeaders returns the least point of each orbit that has more than one point.
func orbitLeaders(gens [][]int) []int {
	var leaders, stack []int
	seen := make([]bool, len(gens[0]))
	for point := range seen {
		if seen[point] {
			continue
		}
		size := 0
		stack = append(stack, point)
		seen[point] = true
		for ; len(stack) > 0; size++ {
			i := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, p := range gens {
				if !seen[p[i]] {
					stack = append(stack, p[i])
					seen[p[i]] = true
				}
			}
		}
		if size > 1 {
			leaders = append(leaders, point)
		}
	}
	return leaders
}

// fixesPoint reports whether the stabilizer of state 0 fixes the point. That is so if all words that lead to one state
// map the point to the same image. The slice image is scratch space, with a cell for each state.
func fixesPoint(left [][]int32, tree *Tree, gens [][]int, point int, image []int32) bool {
	image[0] = int32(point)
	for _, x := range tree.Order[1:] {
		image[x] = int32(gens[tree.Step[x]][image[tree.Parent[x]]])
	}
	for s, table := range left {
		for x, y := range table {
			if int(image[y]) != gens[s][image[x]] {
				return false
			}
		}
	}
	return true
}

// pairOrbit appends a point to the tuple. It returns the tables of the generators on the orbit of (state 0, point),
// whose members are the new states.
func pairOrbit(j *job.Job, left [][]int32, gens [][]int, point int) ([][]int32, error) {
	// The point is not fixed, so the orbit at least doubles.
	orbit := newPairSet(2 * len(left[0]))
	orbit.number(pair{0, int32(point)})
	out := make([][]int32, len(gens))
	for i := 0; i < len(orbit.pairs); i++ {
		at := orbit.pairs[i]
		for s, p := range gens {
			if i == cap(out[s]) {
				out[s] = append(make([]int32, 0, max(2*i, 16)), out[s]...)
			}
			out[s] = append(out[s], orbit.number(pair{left[s][at.state], int32(p[at.point])}))
		}
		if err := CheckGrowth(j, i, len(orbit.pairs), len(gens)); err != nil {
			return nil, err
		}
	}
	return out, nil
}

// CheckGrowth is the check for each step of an enumeration that has found so many elements, with gens generators.
// It returns an error if the elements or their tables pass the limits, or if the job is cancelled.
func CheckGrowth(j *job.Job, step, found, gens int) error {
	if err := j.CheckOrder(float64(found)); err != nil {
		return err
	}
	if err := CheckTables(j, found, gens); err != nil {
		return err
	}
	return j.Poll(step)
}

// CheckTables returns ErrLimit if the tables of gens generators on n elements would be huge. Only redundant generators
// can cause that, since no group needs more than log₂ n of them.
func CheckTables(j *job.Job, n, gens int) error {
	const cellsPerElement = 100
	if limit := cellsPerElement * float64(max(j.Limits.Order, job.Defaults.Order)); float64(n)*float64(gens) > limit {
		return fmt.Errorf(
			"%w: %d generators times %d or more elements is above %.0f (100 × Limits.Order); drop redundant generators",
			job.ErrLimit, gens, n, limit)
	}
	return nil
}

// Places inverts a list of distinct numbers below n: places[list[i]] = i. A number that is not listed gets −1.
func Places(list []int, n int) []int {
	places := slices.Repeat([]int{-1}, n)
	for i, x := range list {
		places[x] = i
	}
	return places
}

// Compose returns the map i ↦ outer[inner[i]].
func Compose[T any](outer []T, inner []int) []T {
	composed := make([]T, len(inner))
	for i, k := range inner {
		composed[i] = outer[k]
	}
	return composed
}

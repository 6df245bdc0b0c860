package graph

import (
	"math"

	"github.com/qgroup/qgroup/internal/num/dense"
)

// touching is the distance below which an edge seems to touch a vertex, in the units of the slots.
const touching = 0.3

// placeOnRings returns the position of each of n vertices. The positions lie on rings around 0, and are at least 1
// apart. It uses simulated annealing to make the edges short and to keep them clear of other vertices. The costs are
// integers, so that every machine finds the same picture. The vertices to swap are picked by 16 bits of a hash,
// so n must be at most 2¹⁶.
func placeOnRings(n int, edges [][2]int) []complex128 {
	// A cost is truncated to an integer. This offset keeps round lengths away from the points where the truncation
	// jumps, at which the rounding of different machines could give different costs.
	const offset = 0.123
	slots := makeSlots(n)
	// cost[a*n+b] is the cost of an edge between the slots a and b: its length in hundredths, plus a penalty if it
	// touches a third slot.
	cost := make([]int64, n*n)
	for a := range n {
		for b := range a {
			length := math.Sqrt(dense.Abs2(slots[a] - slots[b]))
			cost[a*n+b] = int64(100*length + offset)
			if clearance(slots, a, b) < touching {
				cost[a*n+b] += 300
			}
			cost[b*n+a] = cost[a*n+b]
		}
	}
	neighbours := make([][]int, n)
	for _, e := range edges {
		neighbours[e[0]] = append(neighbours[e[0]], e[1])
		neighbours[e[1]] = append(neighbours[e[1]], e[0])
	}
	// slot[x] is the slot that vertex x occupies, and around(x) is the total cost of the edges at x.
	slot := make([]int, n)
	around := func(x int) (sum int64) {
		for _, y := range neighbours[x] {
			sum += cost[slot[x]*n+slot[y]]
		}
		return sum
	}
	points, least := make([]complex128, n), int64(math.MaxInt64)
	// The work of a step grows with the number of edges at a vertex, so a graph with many edges gets fewer steps.
	steps := int64(min(8000*n, 100_000_000/(len(edges)/n+1)/32))
	for attempt := range uint64(max(1, 256/max(n, 32))) {
		for x := range slot {
			slot[x] = x
		}
		for step := range steps {
			// One hash gives three numbers of 16 bits: the two vertices to swap, and the rise in cost that is allowed.
			// The bound on that rise falls to 0 during the run.
			h := dense.Mix(attempt<<32 + uint64(step) + 1)
			x, y := int(h&0xffff)%n, int(h>>16&0xffff)%n
			before := around(x) + around(y)
			slot[x], slot[y] = slot[y], slot[x]
			if allowed := int64(h>>32&0xffff) % (1 + 700*(steps-step)/steps); around(x)+around(y) > before+allowed {
				slot[x], slot[y] = slot[y], slot[x]
			}
		}
		// Keep this run's layout if it is cheaper than all earlier ones.
		var total int64
		for x := range slot {
			total += around(x)
		}
		for x := 0; total < least && x < n; x++ {
			points[x] = slots[slot[x]]
		}
		least = min(least, total)
	}
	return points
}

// makeSlots returns n points on concentric rings, the outermost ring first. Up to 6 points share one ring, and more
// take about √(n/10) rings, but at least two. All rings have equally many points, except that the innermost may have
// fewer. The rings are 1.5 apart, and the innermost is large enough to keep its points at least 1 apart.
func makeSlots(n int) []complex128 {
	rings := 1
	if n > 6 {
		rings = max(2, int(math.Sqrt(float64(n)/10)+0.5))
	}
	each := (n + rings - 1) / rings
	inner := max(0.9, 0.21*float64(each))
	slots := make([]complex128, n)
	for i := range slots {
		slots[i] = dense.Times(inner+1.5*float64(rings-1-i/each), dense.Root(2*(i%each)+1, 2*each)) * -1i
	}
	return slots
}

// clearance returns the least distance between the segment from points[a] to points[b] and any other point. Only
// points whose perpendicular meets the inside of the segment count. If there is none, it returns +Inf.
func clearance(points []complex128, a, b int) float64 {
	least, along := math.Inf(1), points[b]-points[a]
	for i, p := range points {
		t := real((p-points[a])*dense.Conj(along)) / dense.Abs2(along)
		if i != a && i != b && 0 < t && t < 1 {
			least = min(least, dense.Abs2(p-points[a]-dense.Times(t, along)))
		}
	}
	return math.Sqrt(least)
}

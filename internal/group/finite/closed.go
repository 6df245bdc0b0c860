package finite

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
)

// LargestClosed returns the largest group among n elements that need not be closed under products, as the operations
// that nearly keep some atoms are not. Element 0 must be the identity. The function product returns the number of a·b,
// or −1 if that is not among the elements.
//
// The result is ascending. Of several largest groups it is the one whose last element comes first, so the caller should
// list the elements from the best to the worst. It finds all groups, by adding one generator at a time.
func LargestClosed(j *job.Job, n int, product func(a, b int) int) ([]int, error) {
	table := make([]int, n*n)
	for i := range table {
		table[i] = product(i/n, i%n)
		if err := j.Poll(i); err != nil {
			return nil, err
		}
	}
	// generated returns the elements of the group that some generators give, or nil if a product is missing.
	generated := func(generators []int) []int {
		elements, has := []int{0}, make([]bool, n)
		has[0] = true
		for i := 0; i < len(elements); i++ {
			for _, s := range generators {
				x := table[elements[i]*n+s]
				if x < 0 {
					return nil
				}
				if !has[x] {
					elements, has[x] = append(elements, x), true
				}
			}
		}
		slices.Sort(elements)
		return elements
	}
	best, seen := []int{0}, map[string]bool{}
	for queue := [][]int{nil}; len(queue) > 0 && j.Err() == nil; queue = queue[1:] {
		for s := 1; s < n; s++ {
			generators := append(slices.Clip(queue[0]), s)
			elements := generated(generators)
			var key []rune
			for _, x := range elements {
				key = append(key, rune(x))
			}
			if elements == nil || seen[string(key)] {
				continue
			}
			queue, seen[string(key)] = append(queue, generators), true
			if len(elements) > len(best) || len(elements) == len(best) && slices.Max(elements) < slices.Max(best) {
				best = elements
			}
		}
	}
	return best, j.Err()
}

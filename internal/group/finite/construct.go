package finite

import "github.com/qgroup/qgroup/internal/job"

// Sub returns the subgroup with the given generators as a group of its own, in standard order.
// It also returns the inclusion: for each element of the subgroup, its number in g.
func (g *Group) Sub(j *job.Job, gens []int) (*Group, []int, error) {
	right, inclusion := Standardize(g.RightTables(gens))
	h, err := New(j, right)
	return h, inclusion, err
}

// Quotient returns g/n for a normal subgroup n, and the image of each element of g.
// The cosets are numbered in the order of their least elements. The generators are the images of g's generators.
func (g *Group) Quotient(j *job.Job, n *Subgroup) (*Group, []int, error) {
	leaders, coset := g.LeftCosets(g.Whole().Elements, n.Elements)
	right := make([][]int32, len(g.Generators))
	for s, y := range g.Generators {
		right[s] = make([]int32, len(leaders))
		for i, x := range leaders {
			right[s][i] = coset[g.Mul(x, y)]
		}
	}
	projection := make([]int, g.N)
	for x, i := range coset {
		projection[x] = int(i)
	}
	q, err := New(j, right)
	return q, projection, err
}

// Product returns g × h, in which the pair (x, y) is element x·h.N + y. It has the generators of g, and then the
// generators of h.
func Product(j *job.Job, g, h *Group) (*Group, error) {
	var right [][]int32
	add := func(a, b []int32) {
		table := make([]int32, 0, g.N*h.N)
		for _, x := range a {
			for _, y := range b {
				table = append(table, x*int32(h.N)+y)
			}
		}
		right = append(right, table)
	}
	for _, s := range g.Generators {
		add(g.Right(s), h.Right(0))
	}
	for _, s := range h.Generators {
		add(g.Right(0), h.Right(s))
	}
	return New(j, right)
}

// CentralProduct returns g × h with each element z of centre identified with the element image[z] of h. The list
// centre must be a central subgroup of g, and image an isomorphism from it to a central subgroup of h.
// Element i·h.N + y of the product is the pair (leaders[i], y), where leaders has the least element of each coset
// of centre in g. The product has the generators of g, and then the generators of h.
func CentralProduct(
	j *job.Job, g, h *Group, centre []int, image map[int]int,
) (product *Group, leaders []int, err error) {
	leaders, coset := g.LeftCosets(g.Whole().Elements, centre)
	var right [][]int32
	// add appends the right table of the pair (s, t). If x·s = leaders[i]·z, the central factor z moves over to h.
	add := func(s, t int) {
		table := make([]int32, 0, len(leaders)*h.N)
		for _, x := range leaders {
			i := int(coset[g.Mul(x, s)])
			shift := h.Mul(image[g.Mul(g.Inv(leaders[i]), g.Mul(x, s))], t)
			for y := range h.N {
				table = append(table, int32(i*h.N+h.Mul(y, shift)))
			}
		}
		right = append(right, table)
	}
	for _, s := range g.Generators {
		add(s, 0)
	}
	for _, t := range h.Generators {
		add(0, t)
	}
	product, err = New(j, right)
	return product, leaders, err
}

package finite

// An Orbit is a set of points on which some elements of a group act transitively from the left. Its Tree is a
// Schreier tree: it gives a path from point 0 to every other point.
type Orbit struct {
	*Tree
	Moves   [][]int32 // Moves[s][p] is the point to which elements[s] maps point p
	Leaders []int     // for each point, the element that maps point 0 to it along the tree

	g        *Group
	elements []int
}

// NewOrbit returns the orbit of n points in which elements[s] maps point p to moves[s][p]. The action must be
// transitive. The orbit keeps both slices.
func (g *Group) NewOrbit(n int, elements []int, moves [][]int32) *Orbit {
	o := &Orbit{Tree: span(n, moves), Moves: moves, Leaders: make([]int, n), g: g, elements: elements}
	for _, p := range o.Order[1:] {
		o.Leaders[p] = g.Mul(elements[o.Step[p]], o.Leaders[o.Parent[p]])
	}
	return o
}

// Cosets returns the action of h.Gens on the left cosets of a subgroup of h, which is given by its elements.
// Point 0 is the subgroup itself.
func (h *Subgroup) Cosets(subgroup []int) *Orbit {
	leaders, coset := h.g.LeftCosets(h.Elements, subgroup)
	moves := make([][]int32, len(h.Gens))
	for s, x := range h.Gens {
		moves[s] = make([]int32, len(leaders))
		for p, t := range leaders {
			moves[s][p] = coset[h.g.Mul(x, t)]
		}
	}
	return h.g.NewOrbit(len(leaders), h.Gens, moves)
}

// Stabilizer returns the subgroup that fixes point 0. The orbit's elements must generate the whole group.
//
// An edge from point p to q = Moves[s][p] closes the loop Leaders[q]⁻¹·elements[s]·Leaders[p], and by Schreier's lemma
// these loops generate the stabilizer. Unless grown is nil, it is called with the subgroup so far and with s and p,
// each time that a loop has been adjoined as a new generator.
func (o *Orbit) Stabilizer(grown func(h *Subgroup, s, p int)) *Subgroup {
	g := o.g
	h := g.Generate()
	for p := 0; p < len(o.Leaders) && h.Order()*len(o.Leaders) < g.N; p++ {
		for s, x := range o.elements {
			loop := g.Mul(g.Inv(o.Leaders[o.Moves[s][p]]), g.Mul(x, o.Leaders[p]))
			if h.Contains(loop) {
				continue
			}
			h.Adjoin(loop)
			if grown != nil {
				grown(h, s, p)
			}
		}
	}
	return h
}

// A Transversal lists the left cosets of a subgroup H, in the order of their least elements. H has its own numbering
// of its elements, as when it is a Group of its own.
type Transversal struct {
	Image   []int // for each element of H, its number in the whole group
	Leaders []int // the least element of each coset

	g             *Group
	coset, within []int32 // x is Leaders[coset[x]] times Image[within[x]]
}

// NewTransversal returns the left cosets of the subgroup whose element y is image[y] in g. It keeps the slice.
func (g *Group) NewTransversal(image []int) *Transversal {
	t := &Transversal{Image: image, g: g, within: make([]int32, g.N)}
	t.Leaders, t.coset = g.LeftCosets(g.Whole().Elements, image)
	for _, leader := range t.Leaders {
		for y, x := range image {
			t.within[g.Mul(leader, x)] = int32(y)
		}
	}
	return t
}

// Move returns the coset to and the element y of the subgroup for which x·Leaders[from] = Leaders[to]·Image[y].
func (t *Transversal) Move(x, from int) (to, y int) {
	product := t.g.Mul(x, t.Leaders[from])
	return int(t.coset[product]), int(t.within[product])
}

package finite

// An Orbit is the points to which some elements lead from point 0, with a way to each: a Schreier tree.
type Orbit struct {
	*Tree
	Moves   [][]int32 // Moves[s][p] is where element s takes point p
	Leaders []int     // for each point, the element that takes point 0 there along the tree

	g        *Group
	elements []int
}

// NewOrbit returns the orbit of n points that some elements move transitively.
func (g *Group) NewOrbit(n int, elements []int, moves [][]int32) *Orbit {
	o := &Orbit{Tree: span(n, moves), Moves: moves, Leaders: make([]int, n), g: g, elements: elements}
	for _, p := range o.Order[1:] {
		o.Leaders[p] = g.Mul(elements[o.Step[p]], o.Leaders[o.Parent[p]])
	}
	return o
}

// Cosets returns the left cosets of a subgroup of h, as an orbit of the generators of h.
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

// Stabilizer returns the elements that fix point 0, in an orbit of the whole group. By Schreier's lemma the
// loops that one edge closes generate them. Unless grown is nil, it hears of each edge that adds a generator.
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

// A Transversal is the left cosets of a subgroup, in the order of their least elements.
type Transversal struct {
	Image   []int // of each element of the subgroup
	Leaders []int // the least element of each coset

	g             *Group
	coset, within []int32 // x is Leaders[coset[x]] times Image[within[x]]
}

// NewTransversal returns the cosets of the subgroup whose elements have the given images. It keeps them.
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

// Move returns the coset and the element y of the subgroup for which x·Leaders[from] = Leaders[to]·y.
func (t *Transversal) Move(x, from int) (to, y int) {
	product := t.g.Mul(x, t.Leaders[from])
	return int(t.coset[product]), int(t.within[product])
}
